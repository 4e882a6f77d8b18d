import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { Client } from "../../lib/net/client.ts";
import { autoplay } from "../../lib/net/autoplay.ts";
import { overWebSocket } from "../../lib/net/transport.ts";
import type { End } from "../../lib/protocol/messages.ts";
import { Player, runBigtwo, spawnServer, testServer } from "../support/server.ts";
import { eventually, tempFolder } from "../support/test.ts";
import { builds, java, javaTest } from "./jvm.ts";
import { seededServer, thinker } from "./peers.ts";

/** A deal's end as the Java client prints it. */
const printed = ({ hands }: End) => `[${hands.map((hand) => `[${hand.join(", ")}]`).join(", ")}]`;

const ends = (jvm: ReturnType<typeof java>, name: string) =>
  jvm.all(new RegExp(`^${name} end `)).map((line) => line.slice(name.length + 5));

javaTest("four copies of a JVM client play with no flag, whatever their habits", async () => {
  const { standard } = await builds();
  for (const habits of ["padded", "early,blocks,unsorted,empty"]) {
    await using server = await testServer();
    const players = [..."ABCD"].map((name) => `${name},${habits}`);
    using jvm = java(standard, "Client", server.tcpPort, 2, ...players);
    await jvm.until(/ end /, 8);
    for (const name of "BCD") assert.deepEqual(ends(jvm, name), ends(jvm, "A"));
    assert.deepEqual(jvm.all(/died|refused/), []);
  }
});

javaTest("JVM clients of different habits play with a browser and a bot", async () => {
  const { standard } = await builds();
  await using server = await testServer("--bots", "1");
  const browser = await Player.join(server, { name: "Mei" }, "ws");
  const players = [
    "A,unsorted,padded,say=hello",
    "B,early,blocks,empty,say=/deal blocks,say=/pass empty",
  ];
  using jvm = java(standard, "Client", server.tcpPort, 2, ...players);
  const results = [];
  for (let game = 0; game < 2; game++) {
    browser.send({ type: "ready" });
    await browser.next("start");
    results.push(printed(await browser.finish()));
  }
  await jvm.until(/ end /, 4);
  assert.deepEqual([ends(jvm, "A"), ends(jvm, "B")], [results, results]);
  assert.deepEqual(jvm.all(/died|refused/), []);
  assert.match(jvm.all(/^A msg A/)[0], /^A msg A \(\/127\.0\.0\.1:\d+\): hello$/);
});

javaTest("a JVM client with an unusual UID needs --client, and is told so in time", async () => {
  const { unusual } = await builds();
  {
    await using server = await testServer("--bots", "3");
    using jvm = java(unusual, "Client", server.tcpPort, 1, "A");
    await jvm.until(/died .*InvalidClassException/);
    assert.equal(jvm.all(/If no cards appear, type \/uid/).length, 1);
  }
  await using server = await testServer("--bots", "3", "--client", unusual);
  using jvm = java(unusual, "Client", server.tcpPort, 1, "A");
  await jvm.until(/^A end /);
  assert.deepEqual(jvm.all(/died|refused/), []);
});

javaTest("bigtwo bot plays at a JVM server, undisturbed, under either deal order", async () => {
  const { standard } = await builds();
  // With this seed the bot, in the last seat, is not the first to act under either order.
  for (const habits of ["padded", "blocks,empty"]) {
    using server = java(standard, "Server", 1);
    const port = (await server.until(/^port /))[0].slice(5);
    using jvm = java(standard, "Client", port, 2, ...[..."ABC"].map((name) => `${name},${habits}`));
    await jvm.until(/ seat /, 3);
    const flags = ["--level", "easy", ...habits.includes("empty") ? ["--pass", "empty"] : []];
    const bot = await runBigtwo(["bot", `127.0.0.1:${port}`, "--games", "2", ...flags]);
    assert.deepEqual([bot.code, bot.stderr], [0, ""]);
    await jvm.until(/ end /, 6);
    assert.deepEqual(jvm.all(/died|refused/), []);
    assert.equal(server.all(/^arrived/).length, 4);
    const left = ends(jvm, "A").map((hands) => hands.split("], [")[3].match(/\w\w/g)?.length ?? 0);
    const scores = [...bot.stdout.matchAll(/Score (\S+),/g)].map(([, score]) => Number(score));
    assert.deepEqual(scores.map((score) => Math.max(0, -score)), left);
  }
});

javaTest("the bridge carries a browser to a JVM server, where it can add bots", async () => {
  const { standard } = await builds();
  using upstream = java(standard, "Server", 2);
  const port = (await upstream.until(/^port /))[0].slice(5);
  await using server = await testServer("--upstream", `127.0.0.1:${port}`);
  using jvm = java(standard, "Client", port, 1, "A,blocks");
  await jvm.until(/ seat /);
  const client = new Client({
    connect: overWebSocket(
      `${server.url.replace("http", "ws")}/ws?upstream=127.0.0.1:${port}&deal=blocks`,
    ),
    join: { name: "Mei" },
    onMessage: autoplay({ level: "easy", thinker, delayMs: 0 }),
  });
  try {
    await eventually("a seat", () => client.status === "live");
    client.send({ type: "add_bot", level: "easy" });
    const end = await eventually("the end", () => client.view.result);
    await jvm.until(/ end /);
    assert.deepEqual(ends(jvm, "A"), [printed(end)]);
    assert.deepEqual(jvm.all(/died|refused/), []);
  } finally {
    client.close();
  }
  await upstream.until(/^left /, 4);
});

javaTest(
  "JVM clients finish with no flag, whatever they do with notices and refusals",
  async () => {
    const { standard } = await builds();
    const habits = ["lookup,modest", "fumble,waits", "fumble,waits,fragile", "blocks,lenient"];
    await using server = await seededServer({ bots: 3, tables: habits.length, echoMs: 50 });
    using jvm = java(
      standard,
      "Client",
      server.tcpPort,
      1,
      ...habits.map((it, at) => `S${at},${it}`),
    );
    await jvm.until(/ end /, habits.length);
    assert.deepEqual(jvm.all(/died/), []);
    assert.ok(jvm.all(/^S0 msg bigtwo: Open deck/).length > 0);
    assert.equal(jvm.all(/^S[12] refused/).length, 2);
  },
);

javaTest("a JVM client that tries again by itself is never sent an illegal move", async () => {
  const { standard } = await builds();
  await using server = await seededServer({ bots: 3 });
  using jvm = java(standard, "Client", server.tcpPort, 1, "A,fumble,fragile");
  await jvm.until(/Move refused/);
  jvm.type("A press");
  await jvm.until(/ end /);
  assert.deepEqual(jvm.all(/died|^A refused/), []);
});

javaTest("a server started in a student's folder finds their classes, and says so", async () => {
  const { unusual } = await builds();
  await using project = await tempFolder();
  await using server = await spawnServer(["--bots", "3", "--data", `${project.path}/.data`], {
    cwd: project.path,
  });
  await Deno.mkdir(`${project.path}/out/production`, { recursive: true });
  // The new name is as long as the old, so the class files stay whole.
  const rename = (text: string) => text.replaceAll("BigTwoCard", "MyOwnCard2");
  for await (const { name } of Deno.readDir(unusual)) {
    const bytes = rename(readFileSync(`${unusual}/${name}`, "latin1"));
    writeFileSync(`${project.path}/out/production/${rename(name)}`, bytes, "latin1");
  }
  using jvm = java(`${project.path}/out/production`, "Client", server.tcpPort, 1, "A");
  await jvm.until(/^A end /);
  await server.prints(/Found your Java client in out.production: MyOwnCard2 UID/);
});

import assert from "node:assert/strict";
import { readDestination } from "../../lib/cli/terminal/destination.ts";
import { builds, java, javaTest } from "../course/jvm.ts";
import { Player, spawnBigtwo, testServer } from "../support/server.ts";
import { tempFolder, test } from "../support/test.ts";

/** `bigtwo play` on pipes, for the user whose configuration is in `home`. */
function play(home: { path: string }, ...args: string[]) {
  const run = spawnBigtwo(["play", ...args], {
    stdin: "piped",
    env: { XDG_CONFIG_HOME: home.path },
  });
  return run;
}

const at = (port: number) => [`127.0.0.1:${port}`, "--dialect", "json"];

Deno.test("a link names a site's socket and a table, under any path", () => {
  const socket = (typed: string) => (readDestination(typed) as { socket: string }).socket;
  assert.equal(
    socket("Join me: https://example.org/big/two/t/abc234!"),
    "wss://example.org/big/two/ws",
  );
  assert.equal(socket("192.0.2.1:8000/t/ABC234"), "ws://192.0.2.1:8000/ws");
  assert.equal(socket("example.org/bigtwo/"), "wss://example.org/bigtwo/ws");
  assert.equal(socket("ws://[::1]:8000/ws"), "ws://[::1]:8000/ws");
  assert.deepEqual(readDestination("<http://a.example/t/abc234#seat=ABC234-x>").join, {
    table: "ABC234",
    token: "ABC234-x",
    watch: undefined,
  });
  assert.throws(() => readDestination("/t/ABC234"), /give the whole link/);
  const identities = [
    ...["a.example", "a.example:2397", "b.example", "https://a.example", "http://a.example"],
    ...["https://a.example/x", "https://a.example/t/main?upstream=b.example"],
  ].map((typed) => readDestination(typed).identity);
  assert.equal(new Set(identities).size, identities.length);
  assert.equal(readDestination("A.example:2396").identity, identities[0]);
  assert.equal(readDestination("https://a.example:443/t/ABC234").identity, identities[3]);
});

test(
  "each server is sent a secret of its own, from a key that only the user can read",
  [],
  async () => {
    await using home = await tempFolder();
    using one = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    using other = Deno.listen({ hostname: "127.0.0.1", port: 0 });
    async function secretAt(listener: Deno.TcpListener, ...flags: string[]) {
      await using _run = play(home, ...at(listener.addr.port), ...flags);
      using conn = await listener.accept();
      const buffer = new Uint8Array(1000);
      return JSON.parse(new TextDecoder().decode(buffer.slice(0, await conn.read(buffer) ?? 0)))
        .player;
    }
    const [first, elsewhere] = await Promise.all([secretAt(one), secretAt(other)]);
    assert.match(first, /^[\da-f]{64}$/);
    assert.notEqual(elsewhere, first);
    assert.equal(await secretAt(one), first);
    assert.equal(await secretAt(one, "--guest"), undefined);
    assert.equal(Deno.statSync(`${home.path}/bigtwo/key`).mode! & 0o077, 0);
  },
);

test(
  "an invitation link joins its table, and after a crash takes the same seat back",
  [],
  async () => {
    await using server = await testServer();
    await using home = await tempFolder();
    const host = await Player.join(server, {
      name: "Ada",
      table: "new",
      rules: "course,players=2",
    });
    const link = `${server.url}/t/${host.view.table}`;
    await using first = play(home, link, "--name", "Bo");
    await host.next("ready");
    host.send({ type: "ready" });
    const [cards] = await first.prints(/Your cards: .*\n/);
    first.type("rename Bob");
    await host.next("join", ({ was, name }) => was === "Bo" && name === "Bob");
    await first.kill();
    await using second = play(home, link);
    assert.equal((await second.prints(/Your cards: .*\n/))[0], cards);
    await second.prints(/You are Bob, in seat 2/);
  },
);

test("a host bans after a yes and lifts it; someone in line is seated and ready", [], async () => {
  await using server = await testServer();
  await using home = await tempFolder();
  await using host = play(
    home,
    ...at(server.tcpPort),
    "--name",
    "Ada",
    "--rules",
    "course,players=2",
  );
  const [, table] = await host.prints(/--table (\w+)/);
  const eve = await Player.join(server, { name: "Eve", table, player: "e".repeat(16) });
  await using next = play(
    home,
    ...at(server.tcpPort),
    "--name",
    "Bo",
    "--table",
    table,
    "--wait",
    "--guest",
  );
  await host.prints(/Bo is waiting for a seat/);
  await next.prints(/You are in line/);
  host.type("ban eve\nhello\ny");
  await eve.next("msg", ({ text }) => text === "y");
  host.type("ban eve\ny\nunban eve");
  await host.prints(/Eve is banned[^]*Eve may come back/);
  await next.prints(/You are Bo, in seat 2[^]*New deal/);
});

javaTest("--bots fills the seats of a Java server", async () => {
  await using home = await tempFolder();
  using server = java((await builds()).standard, "Server", 2);
  const port = (await server.until(/^port /))[0].slice(5);
  await using run = play(home, `127.0.0.1:${port}`, "--bots", "easy");
  await run.prints(/Your cards: /);
});

test(
  "a code links the terminal, which takes the person's seat in mid-deal and links another",
  [],
  async () => {
    await using server = await testServer();
    await using home = await tempFolder();
    const player = "p".repeat(16);
    const api = async (path: string, secret: string, body = {}) => {
      const init = { method: "POST", headers: { authorization: `Bearer ${secret}` } };
      return (await fetch(`${server.url}/api/me/${path}`, { ...init, body: JSON.stringify(body) }))
        .json();
    };
    const phone = await Player.join(server, { name: "Mei", table: "new", bots: "easy", player });
    phone.send({ type: "ready" });
    const { hand } = await phone.next("start");

    await using wrong = play(home, ...at(server.tcpPort), "--link", "222-222-222");
    await wrong.prints(/code is wrong/);
    await using run = play(home, ...at(server.tcpPort), "--link", (await api("link", player)).code);
    await run.prints(RegExp(`linked to Mei[^]*Your cards: ${hand.join(" ")}\n[^]*You are Mei`));
    await phone.next("error", ({ code }) => code === "replaced");
    run.type("link");
    const [, code] = await run.prints(/Your code is ([\w-]+)/);
    assert.equal((await api("redeem", "q".repeat(16), { code })).name, "Mei");
  },
);

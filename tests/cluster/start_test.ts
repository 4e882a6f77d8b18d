import assert from "node:assert/strict";
import { startNats } from "../support/nats.ts";
import { runBigtwo, spawnServer, testServer } from "../support/server.ts";
import { eventually, test } from "../support/test.ts";
import { openNats } from "./support.ts";

const NEEDS = ["nats-server"];

test("an unreachable NATS gets one plain line, without the password", NEEDS, async () => {
  await using nats = await startNats();
  await nats.kill();
  const address = `127.0.0.1:${nats.port}`;
  const listen = ["--host", "127.0.0.1", "--port", "0", "--tcp-port", "0"];
  const { code, stdout, stderr } = await runBigtwo(
    [...listen, "--cluster", `nats://ada:hunter2@${address}`],
  );
  assert.deepEqual([code, stdout, stderr.trim().split("\n").length], [1, "", 1]);
  assert.ok(stderr.includes(`cannot connect to NATS at nats://${address}: connection refused`));
  assert.doesNotMatch(stderr, /ada|hunter2/);
});

test("credentials work, and reach neither the banner nor the log", NEEDS, async () => {
  await using nats = await startNats(["-js", "--user", "lovelace", "--pass", "p@ss,w/rd"]);
  const at = `127.0.0.1:${nats.port}`;
  await assert.rejects(
    testServer("--cluster", `nats://lovelace:wrong@${at}`),
    ({ message }) => /Authorization Violation/.test(message) && !/lovelace|wrong/.test(message),
  );
  const env = { BIGTWO_CLUSTER: `nats://lovelace:p%40ss%2Cw%2Frd@${at}` };
  await using node = await spawnServer(["--log-level", "debug"], { env });
  await nats.kill();
  await eventually("the loss to be logged", () => node.output.stderr.includes("Lost NATS"));
  assert.equal((await node.kill("SIGTERM")).code, 0);
  assert.ok(node.output.stdout.includes(`nats://${at}`));
  assert.doesNotMatch(node.output.stdout + node.output.stderr, /lovelace|p%40ss|p@ss/);
});

test("a NATS without JetStream is named as such", NEEDS, async () => {
  await using nats = await startNats([]);
  await assert.rejects(testServer("--cluster", nats.url), /has no JetStream: start it with -js/);
});

test("--cluster takes NATS's forms of URL, and never repeats a wrong one", [], async () => {
  const { parseNatsUrl } = await import("../../lib/store/nats_connection.ts");
  assert.deepEqual(parseNatsUrl("tls://t%2Fken@a, b:5 ,nats://[::1]/"), {
    options: { servers: ["a:4222", "b:5", "[::1]:4222"], token: "t/ken", tls: {} },
    shown: "tls://a:4222,nats://b:5,nats://[::1]:4222",
  });
  const wrong = ["", "http://u:secret@a", "nats://u:secret/@a", "nats://u:1#secret@a", "a,,b"];
  for (const text of [...wrong, "nats://u:12,secret@a", "nats://a:secret"]) {
    assert.throws(
      () => parseNatsUrl(text),
      ({ message }) => /^--cluster (?!.*secret)/.test(message),
    );
  }
});

test("a NATS that resets as it refuses a login leaves no stray error", NEEDS, async () => {
  await using nats = await startNats(["--auth", "right"]);
  const attempt = () => assert.rejects(openNats(`nats://wrong@127.0.0.1:${nats.port}`));
  for (let round = 0; round < 20; round++) await Promise.all(Array.from({ length: 20 }, attempt));
});

import assert from "node:assert/strict";
import { once } from "node:events";
import net from "node:net";
import { Gate } from "../../lib/net/gate.ts";
import { LIMITS, RATES } from "../../lib/net/limits.ts";
import { Session } from "../../lib/net/session.ts";
import { isRefusal } from "../../lib/protocol/refusal.ts";
import { MAX_WATCHERS } from "../../lib/table/audience.ts";
import { MAX_WAITING, type Tables } from "../../lib/table/ports.ts";
import { upgradeRequest } from "../support/frames.ts";
import { upgrade } from "../support/raw.ts";
import { Player, testServer } from "../support/server.ts";
import { eventually, test } from "../support/test.ts";

const [ONE, OTHER] = ["192.0.2.1", "192.0.2.2"];

function gate() {
  const options = { maxConnections: 1000, maxPerAddress: 1000, trustProxy: false };
  return new Gate(options, {} as Tables);
}

test("a caller that resets during its WebSocket handshake stops being counted", [], async () => {
  await using server = await testServer();
  for (let i = 0; i < 10; i++) {
    const socket = net.connect({ host: "127.0.0.1", port: Number(new URL(server.url).port) });
    await once(socket, "connect");
    await new Promise((resolve) => socket.write(upgradeRequest(server.url), resolve));
    socket.resetAndDestroy();
  }
  const player = await Player.join(server, { name: "A" }, "ws");
  const metrics = async () => await (await fetch(`${server.url}/metrics`)).text();
  await eventually("one connection", async () => /^bigtwo_connections 1$/m.test(await metrics()));
  player.send({ type: "ping" });
  await player.next("pong");
});

Deno.test("a made-up token does not let a spectator guess codes unthrottled", async () => {
  await using server = await testServer("--trust-proxy");
  const { table } = (await Player.join(server, { name: "A", table: "new" })).view;
  using page = await upgrade(server.url, { "X-Forwarded-For": ONE });
  const answers = () => page.text.match(/"type":"(error|player_list)"/g)?.length ?? 0;
  const codes = [...Array.from({ length: 30 }, (_, i) => `GUESS${i}`), table];
  for (const code of codes) await page.send({ type: "join", watch: true, token: `${code}-x` });
  await eventually("every answer", () => answers() === codes.length);
  assert.doesNotMatch(page.text, /player_list/);
});

Deno.test("a table has room for only so many spectators", async () => {
  await using server = await testServer();
  const watchers = await Promise.all(
    Array.from({ length: MAX_WATCHERS }, () => Player.join(server, { watch: true })),
  );
  const late = await Player.connect(server);
  late.send({ type: "join", watch: true });
  assert.equal((await late.next("error")).code, "too_many_watchers");
  watchers[0].send({ type: "quit" });
  watchers[0].send({ type: "ping" });
  await watchers[0].next("pong");
  late.send({ type: "join", watch: true });
  await late.next("player_list");
});

Deno.test("a look-up that fails is not a wrong guess", async () => {
  const limits = gate();
  for (let i = 0; i < 2 * RATES.guesses.device.burst; i++) {
    const down = () => Promise.reject(new Error("down"));
    await assert.rejects(limits.guess({ address: ONE, device: 1 }, `${i}`, down, () => true));
  }
});

Deno.test("guesses made at once gain nothing, even if right ones are answered sooner", async () => {
  const limits = gate();
  const { burst } = RATES.guesses.address;
  const guess = (address: string, device: number, right: boolean) =>
    limits.guess({ address, device }, `${device}`, async () => {
      if (!right) await new Promise((resolve) => setTimeout(resolve, 5));
      return right;
    }, (found) => !found);
  const many = (address: string, isRight: (n: number) => boolean) =>
    Promise.all(Array.from({ length: 3 * burst }, (_, n) => guess(address, n, isRight(n))));

  const answers = await many(ONE, (n) => n === 2 * burst);
  assert.equal(answers.filter((answer) => answer === false).length, burst);
  assert.ok(answers.slice(burst).every((it) => isRefusal(it) && it.limit === "address_guesses"));
  assert.ok((await many(OTHER, () => true)).every((answer) => answer === true));
});

Deno.test("tables are opened only so quickly, by a device and by its address", async () => {
  const limits = new Gate(
    { maxConnections: 1, maxPerAddress: 9999, trustProxy: false },
    {} as Tables,
  );
  const open = async (address: string, device: number) => {
    const admission = await limits.open({ address, device }, () => Promise.resolve({} as never));
    return isRefusal(admission) ? admission.limit : "opened";
  };
  const outcomes = async (count: number, device: (n: number) => number) =>
    new Set(await Promise.all(Array.from({ length: count }, (_, n) => open(ONE, device(n)))));
  assert.deepEqual(await outcomes(2000, () => -1), new Set(["opened", "device_openings"]));
  assert.deepEqual(await outcomes(900, (n) => n), new Set(["opened"]));
  assert.deepEqual(await outcomes(900, (n) => n), new Set(["opened", "address_openings"]));
  assert.equal(await open(OTHER, 0), "opened");
});

Deno.test("a page may send another server only so much", async () => {
  await using far = await testServer();
  const upstream = `127.0.0.1:${far.tcpPort}`;
  await using server = await testServer("--upstream", upstream);
  const socket = new WebSocket(`${server.url.replace("http", "ws")}/ws?upstream=${upstream}`);
  const codes: string[] = [];
  const send = () => socket.send("nonsense");
  socket.onopen = send;
  socket.onmessage = ({ data }) => {
    codes.push(JSON.parse(data).code);
    if (codes.at(-1) === "bad_json") send();
  };
  await eventually("the close", () => socket.readyState === WebSocket.CLOSED);
  assert.equal(codes.at(-1), "rate_limited");
  assert.ok(codes.length > LIMITS.upstream.burst);
});

Deno.test("only so many messages may wait for a join to be answered", () => {
  const sent: string[] = [];
  const link = { address: ONE, send: (json: string) => sent.push(JSON.parse(json).code) };
  const tables = { join: () => new Promise(() => {}) } as unknown as Tables;
  const session = new Session({ ...link, close: () => sent.push("closed") }, {
    tables,
    gate: gate(),
  });
  session.receive('{"type":"join","name":"A"}');
  for (let i = 0; i < MAX_WAITING; i++) session.receive('{"type":"ready"}');
  assert.deepEqual(sent, []);
  session.receive('{"type":"ready"}');
  assert.deepEqual(sent, ["rate_limited", "closed"]);
});

import assert from "node:assert/strict";
import { seededRandom } from "../../lib/game/random.ts";
import { Fenced } from "../../lib/table/journal.ts";
import { startNats, startNatsCluster } from "../support/nats.ts";
import { flakyProxy } from "../support/proxy.ts";
import { deal, Player, spawnServer, testServer } from "../support/server.ts";
import { eventually, test } from "../support/test.ts";
import {
  finishUnbroken,
  get,
  healthIs,
  mover,
  openNats,
  ownerOf,
  plainMove,
  playSome,
  seatAcross,
  setLeases,
} from "./support.ts";

const NEEDS = ["nats-server"];

test(
  "with NATS down, players are told and nothing is acknowledged until it is back",
  NEEDS,
  async () => {
    await using nats = await startNats();
    await setLeases(nats.url);
    await using a = await testServer("--cluster", nats.url);
    await using b = await testServer("--cluster", nats.url);
    const { players } = await seatAcross(a, [a, b, a, b]);
    await deal(players);
    await playSome(players, 5);
    await healthIs(a, 200);

    await nats.kill();
    for (const player of players) assert.match((await player.next("error")).message, /cannot save/);
    for (const node of [a, b]) {
      assert.equal((await get(node, "/healthz")).status, 503);
      assert.equal((await get(node, "/")).status, 200);
    }
    const player = await mover(players);
    player.send(plainMove(player));
    assert.match((await player.next("error")).message, /nothing has changed/);
    const newcomer = await Player.connect(b);
    newcomer.send({ type: "join", name: "New", table: "new" });
    assert.equal((await newcomer.next("error")).code, "unavailable");

    await nats.start();
    for (const node of [a, b]) await healthIs(node, 200);
    player.send({ type: "msg", text: "Are we back?" });
    for (const each of players) {
      await each.next("msg");
      assert.equal(each.all("move").length, 5);
    }
    await finishUnbroken(players, b);
  },
);

test("a pause of NATS that outlasts every lease costs no table, seat or turn", NEEDS, async () => {
  await using nats = await startNats();
  await setLeases(nats.url, 2000);
  await using a = await testServer("--cluster", nats.url);
  await using b = await testServer("--cluster", nats.url);
  const tables = [
    await seatAcross(a, [a, b, a, b]),
    await seatAcross(b, [a, a, a, a], { clock: 3 }),
  ];
  const owners = () => Promise.all(tables.map(({ table }) => ownerOf(nats.url, table)));
  const before = await owners();
  for (const { players } of tables) await deal(players);
  const player = await mover(tables[0].players);

  Deno.kill(nats.pid, "SIGSTOP");
  player.play();
  await new Promise((resolve) => setTimeout(resolve, 3500));
  Deno.kill(nats.pid, "SIGCONT");
  await player.next("move");
  for (const node of [a, b]) await healthIs(node, 200);
  const records = await Promise.all(tables.map(({ players }) => finishUnbroken(players, a)));
  assert.deepEqual(records[1].moves.filter(({ auto }) => auto), []);
  assert.deepEqual(await owners(), before);
  for (const { players } of tables) {
    const seats = players[0].all("table").flatMap(({ seats }) => seats);
    assert.deepEqual(seats.filter((seat) => seat && seat.presence !== "here"), []);
  }
});

test("nodes exit with the cause if NATS returns without its streams", NEEDS, async () => {
  await using nats = await startNats();
  await using node = await spawnServer(["--cluster", nats.url]);
  await using asleep = await spawnServer(["--cluster", nats.url]);
  const { players } = await seatAcross(asleep, [asleep, asleep, asleep, asleep]);
  await deal(players);
  await playSome(players, 8);
  asleep.child.kill("SIGSTOP");
  await nats.kill();
  Deno.removeSync(`${nats.folder}/jetstream`, { recursive: true });
  await nats.start();
  await node.prints(/NATS at \S+ has lost what it stored in BIGTWO_/);
  assert.equal((await node.finish()).code, 1);

  // One that is started again makes them afresh, which must not fool the other.
  await using restarted = await testServer("--cluster", nats.url);
  await healthIs(restarted, 200);
  asleep.child.kill("SIGCONT");
  await asleep.prints(/has lost what it stored in BIGTWO_TABLES/);
  assert.equal((await asleep.finish()).code, 1);
});

test("with three NATS servers the fence holds, and losing one loses nothing", NEEDS, async () => {
  await using cluster = await startNatsCluster();
  await using a = await testServer("--cluster", cluster.url);
  await using b = await testServer("--cluster", cluster.url);
  await using nats = new AsyncDisposableStack();
  const client = nats.adopt(await openNats(cluster.url), (it) => it.close());
  const streams = await client.manager.streams.list().next();
  assert.deepEqual(streams.map(({ config }) => config.num_replicas), [3, 3, 3, 3, 3]);

  const { KeyedStream } = await import("../../lib/store/nats_stream.ts");
  const stream = await KeyedStream.open<number>(client, "games");
  for (let round = 0, revision = 0; round < 20; round++) {
    const rivals = await Promise.allSettled([1, 2, 3].map((n) => stream.append("x", revision, n)));
    const won = rivals.filter((it) => it.status === "fulfilled");
    assert.ok(rivals.every((it) => it.status === "fulfilled" || it.reason instanceof Fenced));
    revision = (await stream.last("x"))!.revision;
    assert.deepEqual(won.map(({ value }) => value), [revision]);
  }

  const { players } = await seatAcross(a, [a, b, a, b]);
  await deal(players);
  await playSome(players, 6);
  const { leader } = (await client.manager.streams.info("BIGTWO_TABLES")).cluster!;
  let asked: unknown;
  const player = await mover(players);
  player.send({ ...plainMove(player), turn: player.view.turn });
  await cluster.servers[Number(leader!.slice(1))].kill();
  // An election that drags on has moves refused, so play goes on only once chat does.
  await eventually("a new leader", () => {
    const last = players[0].messages.at(-1)!;
    if (last !== asked && last.type !== "msg") players[0].send({ type: "msg", text: "Hello?" });
    asked = last;
    return players.every((player) => player.all("msg").length > 0);
  }, 60_000);
  await finishUnbroken(players, b);
});

test("however often the way to NATS is cut, everything is done and told once", NEEDS, async () => {
  await using nats = await startNats();
  await setLeases(nats.url, 2000);
  using first = flakyProxy(nats.port);
  using second = flakyProxy(nats.port);
  await using owner = await testServer("--cluster", `nats://127.0.0.1:${first.port}`);
  await using edge = await testServer("--cluster", `nats://127.0.0.1:${second.port}`);
  const { players } = await seatAcross(owner, [owner, edge, edge, edge]);
  await deal(players);

  const random = seededRandom(8);
  const said: string[] = [];
  for (const [round, way] of (["down", "up", "down", "up"] as const).entries()) {
    const proxy = round < 2 ? first : second;
    const player = await mover(players);
    const { turn } = player.view;
    proxy.swallow(way);
    player.play();
    for (let line = 0; line < 3; line++) {
      said.push(`round ${round} line ${line}`);
      players[random(4)].send({ type: "msg", text: said.at(-1) });
    }
    for (const each of players) each.send({ type: "ping" });
    await Promise.all(players.map((each) => each.next("pong")));
    proxy.cut();
    await eventually(
      "everything to arrive",
      () => players.every((each) => each.view.turn > turn && each.all("msg").length >= said.length),
    );
  }
  await finishUnbroken(players, edge);
  for (const player of players) {
    assert.deepEqual(player.all("msg"), players[0].all("msg"));
    assert.deepEqual(player.all("error"), []);
  }
  assert.deepEqual(players[0].all("msg").map(({ text }) => text).sort(), said);
});

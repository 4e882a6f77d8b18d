import assert from "node:assert/strict";
import { Type } from "../../lib/course/message.ts";
import { DEFAULT_CONFIG } from "../../lib/table/config.ts";
import { FRIENDLY } from "../../lib/table/friendly.ts";
import { restore } from "../../lib/table/journal.ts";
import { JavaPeer, thinker } from "../course/peers.ts";
import { startNats } from "../support/nats.ts";
import { flakyProxy } from "../support/proxy.ts";
import { deal, Player, spawnServer, testServer } from "../support/server.ts";
import { eventually, test } from "../support/test.ts";
import {
  finishUnbroken,
  healthIs,
  journalOf,
  mover,
  ownerOf,
  plainMove,
  playSome,
  seatAcross,
  setLeases,
  tablesOn,
} from "./support.ts";

const NEEDS = ["nats-server"];

test("after kill -9 of the owner, play goes on elsewhere with no move lost", NEEDS, async () => {
  await using nats = await startNats();
  await using owner = await spawnServer(["--cluster", nats.url]);
  await using b = await testServer("--cluster", nats.url);
  await using c = await testServer("--cluster", nats.url);

  // One table of JSON clients, one with a Java client, and one whose only player dies with it.
  const { players } = await seatAcross(owner, [b, c, b, c]);
  await deal(players);
  await playSome(players, 6);
  const java = await JavaPeer.join(b, "Java");
  const others = [];
  for (const name of "XYZ") others.push(await Player.join(c, { name }));
  java.send(Type.READY);
  await deal(others);
  const lone = await Player.join(owner, { name: "Lone", table: "new", bots: "easy" });
  const [{ hand }] = await deal([lone]);
  assert.equal(await tablesOn(owner), 3);

  await owner.kill();
  const [record] = await Promise.all([
    finishUnbroken(players, b),
    finishUnbroken(others, c),
    java.finish(),
  ]);
  assert.ok(record.moves.length > 6);
  assert.deepEqual([...players, ...others].flatMap((player) => player.all("error")), []);
  assert.deepEqual(
    [Type.PLAYER_LIST, Type.START, Type.QUIT, Type.MOVE].map((type) => java.all(type).length),
    [1, 1, 0, others[0].all("move").length],
  );

  await eventually(
    "every table's adoption",
    async () => await tablesOn(b) + await tablesOn(c) === 3,
  );
  const back = await Player.join(c, { token: lone.view.token });
  const state = await back.next("state");
  assert.deepEqual(state.hand, hand);
  assert.ok(state.moves.length >= lone.all("move").length);
});

test(
  "a move that the owner stored but never told of is told once, not made twice",
  NEEDS,
  async () => {
    await using nats = await startNats();
    await setLeases(nats.url);
    using proxy = flakyProxy(nats.port);
    await using owner = await spawnServer(["--cluster", `nats://127.0.0.1:${proxy.port}`]);
    await using edge = await testServer("--cluster", nats.url);
    const { table, players } = await seatAcross(owner, [edge, edge, edge]);
    const local = await Player.join(owner, { name: "Local", table });
    await deal([...players, local]);
    while (await mover([...players, local]) !== local) await playSome([...players, local], 1);

    // The owner's write arrives, and the acknowledgement never does.
    const { turn } = local.view;
    const { cards } = plainMove(local);
    proxy.swallow("down");
    local.send({ type: "move", cards });
    const isStored = async () =>
      JSON.stringify(await journalOf(nats.url, table)).split('"moved"').length - 1 >
        local.all("move").length;
    await eventually("the move to be stored", isStored);
    await owner.kill();
    assert.equal(local.view.turn, turn);

    for (const player of players) {
      assert.deepEqual((await player.next("move", (it) => it.turn === turn + 1)).cards, cards);
    }
    const back = await Player.join(edge, { token: local.view.token });
    assert.equal((await back.next("state")).turn, turn + 1);
    await Promise.all([finishUnbroken(players, edge), back.finish()]);
  },
);

test("an owner that was frozen and wakes cannot write, and its players go on", NEEDS, async () => {
  await using nats = await startNats();
  await setLeases(nats.url);
  await using owner = await spawnServer(["--cluster", nats.url]);
  await using edge = await testServer("--cluster", nats.url);
  const { table, players } = await seatAcross(owner, [edge, edge, edge, owner]);
  await deal(players);
  await playSome(players, 4);
  const frozen = await ownerOf(nats.url, table);

  owner.child.kill("SIGSTOP");
  players[3].send({ type: "msg", text: "sent to the frozen node" });
  players[0].send({ type: "msg", text: "sent past it" });
  await players[1].next("msg");
  const heir = await ownerOf(nats.url, table);
  assert.notEqual(heir, frozen);

  owner.child.kill("SIGCONT");
  for (const player of players) await eventually("both lines", () => player.all("msg").length > 1);
  const pages = await journalOf(nats.url, table);
  assert.deepEqual([...new Set(pages.map(({ value }) => value.note!.owner))], [heir]);
  await finishUnbroken(players, edge);
  for (const player of players) {
    const lines = player.all("msg").map(({ text }) => text);
    assert.deepEqual(lines, ["sent past it", "sent to the frozen node"]);
  }
  await healthIs(owner, 200);
});

test("when an edge dies, the owner sees its players go and holds their seats", NEEDS, async () => {
  await using nats = await startNats();
  await setLeases(nats.url);
  await using owner = await testServer("--cluster", nats.url);
  await using edge = await spawnServer(["--cluster", nats.url]);
  const { table, players: [stays, lost] } = await seatAcross(owner, [owner, edge]);
  await Player.join(edge, { table, watch: true });
  await stays.next("table", ({ watchers }) => watchers === 1);

  await edge.kill();
  const presence = () => stays.view.details!.seats[lost.view.seat!]!.presence;
  await eventually(
    "both to be missed",
    () => presence() === "away" && !stays.view.details!.watchers,
  );
  await Player.join(owner, { token: lost.view.token });
  await eventually("the player's return", () => presence() === "here");
});

test(
  "a node that is stopped hands its tables over without waiting for its lease",
  NEEDS,
  async () => {
    await using nats = await startNats();
    await setLeases(nats.url, 600_000);
    await using owner = await testServer("--cluster", nats.url);
    await using edge = await testServer("--cluster", nats.url);
    const { players } = await seatAcross(owner, [edge, edge, edge, edge]);
    await deal(players);
    await playSome(players, 3);
    await Promise.all([finishUnbroken(players, edge), owner.close()]);
    assert.deepEqual(players.flatMap((player) => player.all("error")), []);
  },
);

test("a hint is answered though its table changes node meanwhile", NEEDS, async () => {
  const { ClusterNode } = await import("../../lib/cluster/node.ts");
  await using nats = await startNats();
  await using edge = await testServer("--cluster", nats.url);
  await using stack = new AsyncDisposableStack();
  const asked = Promise.withResolvers<void>();
  const owner = stack.adopt(
    await ClusterNode.start({
      url: nats.url,
      keepDays: 0,
      maxTables: 1,
      config: DEFAULT_CONFIG,
      kinds: [FRIENDLY],
      thinker: { ...thinker, hint: () => (asked.resolve(), new Promise(() => {})) },
    }),
    (node) => node.close(),
  );
  const opener = await owner.join({ table: "new", name: "Opener" }, { send() {}, part() {} });
  assert.ok("request" in opener);
  const players = [await Player.join(edge, { name: "A", table: opener.table })];
  opener.request({ type: "quit" });
  await players[0].next("quit");
  for (const name of "BCD") players.push(await Player.join(edge, { name, table: opener.table }));
  await deal(players);

  const player = await mover(players);
  player.send({ type: "hint" });
  await asked.promise;
  player.send({ type: "ping" });
  await player.next("pong");
  await owner.close();
  assert.ok((await player.next("hint")).cards.includes("3D"));
  await finishUnbroken(players, edge);
  assert.equal(player.all("hint").length, 1);
});

test(
  "an owner that was cut off lets go of what was taken, with nothing to write",
  NEEDS,
  async () => {
    await using nats = await startNats();
    await setLeases(nats.url);
    using proxy = flakyProxy(nats.port);
    await using owner = await testServer("--cluster", `nats://127.0.0.1:${proxy.port}`);
    await using edge = await testServer("--cluster", nats.url);
    const { players: [near, far] } = await seatAcross(owner, [owner, edge]);

    proxy.swallow("up", "down");
    far.send({ type: "msg", text: "said at the new owner" });
    await far.next("msg");
    proxy.cut();
    assert.equal((await near.next("msg")).text, "said at the new owner");
  },
);

test("an owner that still trusts its lease is stopped by the fence", NEEDS, async () => {
  const { NatsStore } = await import("../../lib/store/nats.ts");
  await using nats = await startNats();
  await using node = await testServer("--cluster", nats.url);
  const { table, players } = await seatAcross(node, [node, node]);

  // Another owner came, let someone speak, and went, all unknown to this node.
  const rival = await NatsStore.open<object>(nats.url);
  const { entries } = await rival.load(table);
  const said = { type: "said", player: restore(entries).players[1].id, text: "first" } as const;
  const page = { entry: [said], note: { owner: "rival" } };
  await eventually(
    "the rival's write",
    async () => rival.write(table, (await rival.last(table))!.revision, page).catch(() => 0),
  );
  await rival.close();

  players[0].send({ type: "msg", text: "second" });
  for (const player of players) {
    await player.next("msg", ({ text }) => text === "second");
    assert.deepEqual(player.all("msg").map(({ text }) => text), ["first", "second"]);
    assert.deepEqual(player.all("error"), []);
  }
});

test(
  "a connection that has missed too much is welcomed afresh, or told of its fate",
  NEEDS,
  async () => {
    await using nats = await startNats();
    await setLeases(nats.url, 2000);
    using proxy = flakyProxy(nats.port);
    await using owner = await testServer("--cluster", nats.url);
    await using edge = await testServer("--cluster", `nats://127.0.0.1:${proxy.port}`);
    const { players: [host, other, behind, replaced] } = await seatAcross(owner, [
      owner,
      owner,
      edge,
      edge,
    ]);

    proxy.swallow("down");
    for (let line = 0; line < 22; line++) {
      for (const player of [host, other]) player.send({ type: "msg", text: `${line}` });
    }
    await eventually("the chat", () => host.all("msg").length === 44);
    const successor = await Player.join(owner, { token: replaced.view.token });
    proxy.cut();

    await replaced.next("error", ({ code }) => code === "replaced");
    await eventually("a second welcome", () => behind.all("player_list").length === 2);
    assert.equal(behind.all("player_list")[1].token, behind.all("player_list")[0].token);
    successor.send({ type: "msg", text: "still mine" });
    await behind.next("msg", ({ text }) => text === "still mine");
  },
);

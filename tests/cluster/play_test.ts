import assert from "node:assert/strict";
import { hashSecret } from "../../lib/protocol/codes.ts";
import { Type } from "../../lib/course/message.ts";
import { JavaPeer, start } from "../course/peers.ts";
import { startNats } from "../support/nats.ts";
import { deal, Player, testServer } from "../support/server.ts";
import { eventually, test } from "../support/test.ts";
import {
  finishUnbroken,
  get,
  journalOf,
  openNats,
  seatAcross,
  setLeases,
  tablesOn,
} from "./support.ts";

const NEEDS = ["nats-server"];

async function threeNodes(...flags: string[]) {
  await using stack = new AsyncDisposableStack();
  const nats = stack.use(await startNats());
  const nodes = await Promise.all([0, 1, 2].map(() => testServer("--cluster", nats.url, ...flags)));
  for (const node of nodes) stack.use(node);
  return Object.assign(stack.move(), { nats, nodes });
}

test("four players on three nodes finish a game, which every node then has", NEEDS, async () => {
  await using cluster = await threeNodes();
  const { nodes, nats } = cluster;
  const secret = "abcdefghjkmnpqrstvwxyz2345";
  const overheard = await openNats(nats.url);
  let traffic = "";
  overheard.core.subscribe("bigtwo.>", { callback: (_, it) => void (traffic += it.string()) });
  await overheard.core.flush();

  const players = [await Player.join(nodes[0], { name: "North", table: "new" })];
  const { table } = players[0].view;
  players.push(await Player.join(nodes[1], { name: "East", table, player: secret }, "ws"));
  players.push(await Player.join(nodes[2], { name: "South", table }));
  players.push(await Player.join(nodes[1], { name: "West", table }));
  const watcher = await Player.join(nodes[2], { table, watch: true }, "ws");
  await deal(players);
  const record = await finishUnbroken([...players, watcher], nodes[2]);

  assert.deepEqual(record.players, ["North", "East", "South", "West"]);
  for (const [seat, player] of players.entries()) {
    assert.deepEqual(player.all("start")[0].hand, record.hands[seat]);
    assert.deepEqual(player.all("error"), []);
  }
  assert.deepEqual(watcher.all("start")[0].hand, []);
  for (const node of nodes) {
    const history = await get(node, "/history", { headers: { cookie: `player=${secret}` } });
    assert.ok(history.text.includes(`/games/${record.id}`));
    assert.deepEqual([...Deno.readDirSync(node.data)], []);
  }

  await overheard.close();
  assert.ok(traffic.includes(await hashSecret(secret)));
  for (const hidden of [secret, ...players.map(({ view }) => view.token!.split("-")[1])]) {
    assert.ok(!traffic.includes(hidden), "a secret reached NATS");
  }
  assert.equal((await journalOf(nats.url, table!)).length, 1);
});

test("main, further course tables and the lobby are the same on every node", NEEDS, async () => {
  await using cluster = await threeNodes("--course-tables", "2");
  const { nodes } = cluster;
  const players = await Promise.all(
    Array.from({ length: 8 }, (_, at) => Player.join(nodes[at % 3], { name: `Student ${at}` })),
  );
  assert.deepEqual(
    players.map(({ view }) => `${view.table} ${view.seat}`).sort(),
    ["main", "main2"].flatMap((code) => [0, 1, 2, 3].map((seat) => `${code} ${seat}`)),
  );
  const late = await Player.connect(nodes[0]);
  late.send({ type: "join", name: "Late" });
  await late.next("full");

  const open = await Player.join(nodes[1], { name: "Host", table: "new", public: true });
  const closed = await Player.join(nodes[2], { name: "Hermit", table: "new" });
  for (const node of nodes) {
    const { text } = await get(node, "/");
    const listed = ["main", "main2", open.view.table, closed.view.table]
      .map((code) => new RegExp(`/t/${code}\\b`).test(text));
    assert.deepEqual(listed, [true, true, true, false]);
    assert.equal((await get(node, `/t/${closed.view.table}`)).status, 200);
    assert.equal((await get(node, "/t/ZZZZZZ")).status, 404);
  }
  const owned = await Promise.all(nodes.map(tablesOn));
  assert.equal(owned[0] + owned[1] + owned[2], 4);
});

test("a seat moves between nodes by token, and refusals find their way back", NEEDS, async () => {
  await using cluster = await threeNodes();
  const [a, b, c] = cluster.nodes;
  const { table, players: [host, guest] } = await seatAcross(a, [b, b]);

  const again = await Player.join(c, { token: guest.view.token });
  assert.equal((await guest.next("error")).code, "replaced");
  await eventually("the old connection to close", () => guest.closed);
  assert.deepEqual([again.view.seat, again.view.token], [guest.view.seat, guest.view.token]);

  for (const text of ["one", "two", "three"]) again.send({ type: "msg", text });
  again.send({ type: "move", cards: [] });
  assert.equal((await again.next("error")).code, "no_deal");
  assert.deepEqual(again.all("msg").map(({ text }) => text), ["one", "two", "three"]);
  host.send({ type: "remove", seat: again.view.seat });
  assert.equal((await again.next("error")).code, "removed");

  const stranger = await Player.connect(c);
  const wrong = [
    [{ token: `${table}-wrong` }, "bad_token"],
    [{ token: "ZZZZZZ-wrong" }, "bad_token"],
    [{ name: "Eve", table: "ZZZZZZ" }, "unknown_table"],
    [{ name: "Eve", table: "*" }, "unknown_table"],
  ] as const;
  for (const [fields, code] of wrong) {
    stranger.send({ type: "join", ...fields });
    assert.equal((await stranger.next("error")).code, code);
  }

  host.send({ type: "msg", text: "last words" });
  host.send({ type: "quit" });
  host.close();
  await eventually("the table to close", async () => (await get(c, `/t/${table}`)).status === 404);
  assert.deepEqual(await journalOf(cluster.nats.url, table), []);
});

test("four Java clients on three nodes are dealt one deck and finish a game", NEEDS, async () => {
  await using cluster = await threeNodes();
  const peers = [];
  for (const [at, name] of [..."ABCD"].entries()) {
    peers.push(await JavaPeer.join(cluster.nodes[at % 3], name));
  }
  const decks = await start(...peers);
  for (const { cards } of decks) assert.deepEqual(cards, decks[0].cards);
  await Promise.all(peers.map((peer) => peer.finish()));
  for (const peer of peers) assert.deepEqual(peer.all(Type.MOVE), peers[0].all(Type.MOVE));
});

test("a table that nobody returns to is adopted, and closed once idle", NEEDS, async () => {
  await using nats = await startNats();
  await setLeases(nats.url);
  const flags = ["--cluster", nats.url, "--seat-hold", "0"];
  await using first = await testServer(...flags);
  const { view } = await Player.join(first, { name: "Ada", table: "new" });
  await first.close();
  assert.notDeepEqual(await journalOf(nats.url, view.table!), []);

  await using _second = await testServer(...flags, "--table-idle", "0.00001");
  await eventually("the table to go", async () => !(await journalOf(nats.url, view.table!)).length);
});

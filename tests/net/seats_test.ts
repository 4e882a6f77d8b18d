import assert from "node:assert/strict";
import { cardSet } from "../../lib/game/notation.ts";
import { Client, overWebSocket } from "../../lib/net/mod.ts";
import { flakyProxy } from "../support/proxy.ts";
import { raw } from "../support/raw.ts";
import { deal, Player, type Ports, seatPlayers, testServer } from "../support/server.ts";
import { eventually } from "../support/test.ts";

/** Deals, and hands the opening seat to a real client that connects through a flaky proxy. */
async function openerBehindProxy(server: Ports) {
  const players = await seatPlayers(server);
  const seat = (await deal(players))[0].next!;
  const proxy = flakyProxy(Number(new URL(server.url).port));
  const statuses: string[] = [];
  const client = new Client({
    connect: overWebSocket(`ws://127.0.0.1:${proxy.port}/ws`),
    join: { token: players[seat].view.token },
    heartbeatMs: 250,
    onStatus: (status) => statuses.push(status),
  });
  await eventually("the client", () => client.status === "live");
  const dispose = () => (client.close(), proxy[Symbol.dispose]());
  return { client, proxy, statuses, next: players[(seat + 1) % 4], [Symbol.dispose]: dispose };
}

Deno.test(
  "a token takes its seat from a connection that has not closed, which is told",
  async () => {
    await using server = await testServer();
    const players = await seatPlayers(server, 4, { details: true });
    const starts = await deal(players);
    const old = players[1];
    const fresh = await Player.join(server, { token: old.view.token }, "ws");
    const state = await fresh.next("state");
    assert.deepEqual([fresh.view.seat, state.hand, state.counts], [1, starts[1].hand, [
      13,
      13,
      13,
      13,
    ]]);
    assert.equal((await old.next("error")).code, "replaced");
    await eventually("the close", () => old.closed);
    await Promise.all(players.with(1, fresh).map((player) => player.finish()));
    assert.ok(
      players[0].all("table").every(({ seats }) => (seats[1]?.presence ?? "here") === "here"),
    );
  },
);

Deno.test("a name is no way into a seat, and a bot plays it until its token returns", async () => {
  await using server = await testServer("--seat-hold", "0.2");
  const players = await seatPlayers(server);
  const seat = (await deal(players))[0].next!;
  const { table, token, players: names } = players[seat].view;
  players[seat].close();
  const stranger = await Player.connect(server);
  stranger.send({ type: "join", table, token: `${table}-${"a".repeat(26)}` });
  assert.equal((await stranger.next("error")).code, "bad_token");
  stranger.send({ type: "join", table, name: names[seat] });
  await stranger.next("full");
  assert.equal((await players[(seat + 1) % 4].next("move")).auto, "stand_in");
  const back = await Player.join(server, { token });
  assert.equal((await back.next("state")).moves.length, 1);
  await Promise.all(players.with(seat, back).map((player) => player.finish()));
  assert.equal(back.all("move").filter(({ auto }) => auto).length, 0);
});

Deno.test("a client notices a silent network, reconnects and sends its lost move", async () => {
  await using server = await testServer();
  using table = await openerBehindProxy(server);
  table.proxy.swallow("up", "down");
  table.client.move(cardSet("3D"));
  assert.deepEqual((await table.next.next("move")).cards, ["3D"]);
  assert.deepEqual(table.statuses.slice(0, 3), ["live", "reconnecting", "live"]);
});

Deno.test(
  "a client whose move arrived unanswered comes back current, without repeating it",
  async () => {
    await using server = await testServer();
    using table = await openerBehindProxy(server);
    const { client, next, proxy, statuses } = table;
    proxy.swallow("down");
    client.move(cardSet("3D"));
    await next.next("move");
    next.play();
    await next.next("move");
    await eventually(
      "the return",
      () => statuses.length > 1 && client.view.deal?.moves.length === 2,
    );
    assert.deepEqual(client.view.deal!.moves, next.view.deal!.moves);
  },
);

Deno.test("a move sent twice is played once, even if the turn has come round again", async () => {
  await using server = await testServer();
  const players = await seatPlayers(server, 2, { rules: "course,players=2" });
  const starts = await deal(players);
  const seat = starts[0].next!;
  const [leader, passer] = [players[seat], players[1 - seat]];
  const pass = { type: "move", cards: [], turn: 2 };
  for (const card of starts[seat].hand.slice(0, 2)) {
    leader.send({ type: "move", cards: [card] });
    await passer.next("move", (move) => move.seat === seat);
    passer.send(pass);
    if (card === starts[seat].hand[0]) await leader.next("move", ({ lead }) => lead);
  }
  assert.equal((await passer.next("error")).code, "stale_move");
});

Deno.test("someone who missed the end of a deal is shown it on their return", async () => {
  await using server = await testServer();
  const player = await Player.join(server, { name: "North", table: "new", bots: "easy" });
  await deal([player]);
  const end = await player.finish();
  const back = await Player.join(server, { token: player.view.token });
  assert.deepEqual(await back.next("end"), { ...end, past: true });
});

Deno.test("the host removes a player, who is told and whose token dies", async () => {
  await using server = await testServer();
  const [host, guest] = await seatPlayers(server, 2);
  guest.send({ type: "remove", seat: 0 });
  assert.equal((await guest.next("error")).code, "not_host");
  host.send({ type: "remove", seat: 1 });
  assert.equal((await guest.next("error")).code, "removed");
  const again = await Player.connect(server);
  again.send({ type: "join", token: guest.view.token });
  assert.equal((await again.next("error")).code, "bad_token");
});

Deno.test("the turn clock plays for a slow player", async () => {
  await using server = await testServer();
  const players = await seatPlayers(server, 4, { clock: 1 });
  await deal(players);
  const { cards, auto } = await players[0].next("move");
  assert.deepEqual([cards, auto], [["3D"], "clock"]);
});

Deno.test("an idle table expires, and its spectators are told", async () => {
  await using server = await testServer("--table-idle", "0.00001");
  const [host] = await seatPlayers(server, 1);
  const { table, token } = host.view;
  const watcher = await Player.join(server, { table, watch: true });
  host.close();
  assert.equal((await watcher.next("error")).code, "table_closed");
  const late = await Player.connect(server);
  late.send({ type: "join", token });
  assert.equal((await late.next("error")).code, "bad_token");
});

Deno.test("a blank token is no token, so those who send one do not share a seat", async () => {
  await using server = await testServer();
  const players = [];
  for (const token of ["", " ", null]) {
    players.push(await Player.join(server, { name: "A", token }));
  }
  assert.deepEqual(players.map(({ view }) => view.seat), [0, 1, 2]);
  for (const { view } of players) assert.match(view.token!, /^main-\w{26}$/);
});

Deno.test("a join waits for the quit before it, even if an earlier request is refused", async () => {
  await using server = await testServer();
  using socket = await raw(server.tcpPort);
  const join = { type: "join", name: "A" };
  const script = [join, { type: "ready" }, { type: "move", cards: [] }, { type: "quit" }, join];
  await socket.write(script.map((message) => `${JSON.stringify(message)}\n`).join(""));
  await eventually("every answer", () => socket.kinds().length >= 7 || /already/.test(socket.text));
  const seated = ["player_list", "join"];
  assert.deepEqual(socket.kinds(), [...seated, "ready", "no_deal", "quit", ...seated]);
});

Deno.test("after a restart, a player is shown what was played first, and their clock", async () => {
  await using server = await testServer();
  const players = await seatPlayers(server, 4, { clock: 600 });
  const seat = (await deal(players))[0].next!;
  await server.close();
  await using again = await testServer("--data", server.data);
  const opener = await Player.join(again, { token: players[seat].view.token });
  await opener.next("state");
  opener.play();
  const { cards, next } = await opener.next("move");
  const state = await (await Player.join(again, { token: players[next!].view.token })).next(
    "state",
  );
  assert.deepEqual([state.last, state.next], [cards, next]);
  assert.ok(state.clock! > 500_000 && state.clock! <= 600_000);
});

Deno.test("a spectator's rename is refused, and changes nothing", async () => {
  await using server = await testServer();
  const player = "a secret of some length";
  await Player.join(server, { name: "Ada", table: "new", player });
  const watcher = await Player.join(server, { watch: true, player });
  watcher.send({ type: "rename", name: "Bo" });
  assert.equal((await watcher.next("error")).code, "not_seated");
  const again = await Player.join(server, {
    name: "Guest",
    placeholder: true,
    table: "new",
    player,
  });
  assert.equal(again.view.players[0], "Ada");
});

import assert from "node:assert/strict";
import { easyMove } from "../../lib/bot/easy.ts";
import { cardsOf, DECK } from "../../lib/game/cards.ts";
import { cardName, cardSet } from "../../lib/game/notation.ts";
import { seededRandom, shuffle } from "../../lib/game/random.ts";
import { encodeMessage } from "../../lib/course/encoder.ts";
import { STREAM_HEADER } from "../../lib/course/java.ts";
import type { DealOrder } from "../../lib/course/layout.ts";
import { dataOf, Type } from "../../lib/course/message.ts";
import { dial, type DialOptions } from "../../lib/course/dial.ts";
import { Reading } from "../../lib/course/reading.ts";
import { Wire } from "../../lib/course/wire.ts";
import { updateView } from "../../lib/protocol/view.ts";
import { Player } from "../support/server.ts";
import { eventually } from "../support/test.ts";
import { indicesOf, JavaPeer, seededServer, thinker } from "./peers.ts";
import { bytes, messagesOf, recording } from "./support.ts";

const NAMES = { kind: "names", names: ["Ada", null, "Cy", "Di"] } as const;
const CLASSES = { deckClass: { name: "BigTwoDeck", uid: 1n }, cardClass: { name: "X", uid: 2n } };

/** A scripted player whose connection `dial` makes. */
async function dialled(port: number, options: DialOptions = {}) {
  const player = new Player();
  player.transport = await dial({ hostname: "127.0.0.1", port }, { thinker, ...options })({
    message(message) {
      player.messages.push(message);
      player.view = updateView(player.view, message);
    },
    close: () => player.closed = true,
  });
  player.send({ type: "join", name: "Bo" });
  return player;
}

/** A player at a scripted Java server, which has written `opening`: by default, seat 1 for it. */
async function atJavaServer(options: DialOptions = {}, opening?: Uint8Array) {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const joining = dialled(listener.addr.port, options);
  const server = new JavaPeer(await listener.accept());
  server.wire.write(opening ?? STREAM_HEADER);
  if (!opening) server.send(Type.PLAYER_LIST, NAMES, 1);
  return { server, player: await joining, [Symbol.dispose]: () => server.wire.destroy() };
}

/** The first seeded deck under which these seats open, round-robin and in blocks. */
function deckOpenedBy(roundRobin: number, blocks: number) {
  for (let seed = 0;; seed++) {
    const cards = shuffle(cardsOf(DECK), seededRandom(seed));
    const at = cards.indexOf(0);
    if (at % 4 === roundRobin && Math.floor(at / 13) === blocks) return cards;
  }
}

function begin(server: JavaPeer, cards: number[], order: DealOrder) {
  server.send(Type.START, { kind: "deck", cards, ...CLASSES });
  return new Reading(cards, order);
}

/** Makes the greedy move for the seat whose turn it is. */
function relayNext(server: JavaPeer, game: Reading) {
  const { position, hands } = game.deal;
  const indices = game.indices(position.next, easyMove(position, hands[position.next]));
  server.send(Type.MOVE, indices.length ? indices : null, position.next);
  game.play(position.next, indices);
}

Deno.test(
  "our own server is recognised without taking a seat or being marked open deck",
  async () => {
    await using server = await seededServer();
    const first = await Player.join(server, { name: "Ada" });
    const list = await (await dialled(server.tcpPort)).next("player_list");
    assert.deepEqual([list.seat, list.openDeck, typeof list.token], [1, false, "string"]);
    await first.next("join", ({ seat }) => seat === 1);
    assert.deepEqual(first.all("quit"), []);
    assert.ok(server.trace.every((line) => !line.includes("Java")));
  },
);

Deno.test("a server that waits for its client to speak is sent nothing but JSON", async () => {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const joining = dialled(listener.addr.port, { silenceMs: 1 });
  const heard = async () => {
    using conn = await listener.accept();
    return new TextDecoder().decode(await new Wire(conn).peek(1));
  };
  assert.deepEqual([await heard(), await heard()], ["", '{"type":"join","name":"Bo"}\n']);
  const player = await joining;
  await eventually("the close", () => player.closed);
});

Deno.test(
  "at a Java server the client joins, readies and chats as the assignment says",
  async () => {
    using table = await atJavaServer();
    const { server, player } = table;
    const list = await player.next("player_list");
    assert.deepEqual([list.seat, list.players, list.openDeck], [
      1,
      ["Ada", "Bo", "Cy", "Di"],
      true,
    ]);
    player.send({ type: "ready" });
    player.send({ type: "ready" });
    player.send({ type: "msg", text: "hi 😀" });
    await server.next(Type.MSG);
    assert.deepEqual(
      server.messages.map((
        { className, type, playerID, data },
      ) => [className, type, playerID, data]),
      [[Type.JOIN, "Bo"], [Type.READY, null], [Type.MSG, "hi 😀"]]
        .map(([type, data]) => ["CardGameMessage", type, -1, data]),
    );
    server.send(Type.JOIN, "Eve\x1b", 0);
    server.send(Type.READY, null, 3);
    server.send(Type.MSG, "Cy (/10.0.0.7:9394): look (here:1): ok\n", 2);
    assert.deepEqual(await player.next("join"), { type: "join", seat: 0, name: "Eve" });
    assert.equal((await player.next("ready")).seat, 3);
    const chat = { type: "msg", seat: 2, name: "Cy", text: "look (here:1): ok" };
    assert.deepEqual(await player.next("msg"), chat);
    player.send({ type: "quit" });
    await eventually("the close", () => server.closed && player.closed);
  },
);

Deno.test("a name that is taken at a Java server is numbered", async () => {
  using table = await atJavaServer({ dialect: "course" }, STREAM_HEADER);
  table.server.send(Type.PLAYER_LIST, { kind: "names", names: ["Bo", null, "Bo 2", null] }, 1);
  assert.equal((await table.server.next(Type.JOIN)).data, "Bo 3");
  assert.equal((await table.player.next("player_list")).players[1], "Bo 3");
  for (const seat of [3, 0]) table.server.send(Type.JOIN, "Bo 3", seat);
  assert.equal((await table.server.next(Type.JOIN)).data, "Bo");
  assert.equal(table.server.all(Type.JOIN).length, 2);
});

Deno.test("FULL from a Java server is passed on", async () => {
  using table = await atJavaServer({}, recording("full/conn4.s2c").bytes);
  await table.player.next("full");
  await eventually("the close", () => table.player.closed);
});

Deno.test("recorded games are followed to their ends with no word of how they deal", async () => {
  const games = {
    "game-2021": [3, 0, 3, 1],
    "game-2020": [5, 0, 8, 3],
    "empty-pass": [0, 7, 5, 1],
    "unsorted-hands": [6, 6, 0, 8],
    "padded-indices": [2, 3, 0, 5],
  };
  for (const [name, left] of Object.entries(games)) {
    for (const seat of [0, 1, 2, 3]) {
      using table = await atJavaServer({ graceMs: 1 }, recording(`${name}/conn${seat}.s2c`).bytes);
      const end = await table.player.next("end");
      assert.deepEqual(end.hands.map((hand) => hand.length), left, `${name} ${seat}`);
    }
  }
});

Deno.test("the player is shown no card of another's until it is played", async () => {
  const { bytes } = recording("game-2021/conn2.s2c");
  using table = await atJavaServer({}, bytes);
  const { player } = table;
  const end = await player.next("end");
  const deck = dataOf(messagesOf(bytes).find(({ type }) => type === Type.START)!, "deck")!;
  const own = new Reading(deck.cards, "round-robin").hand(2).map(cardName);
  const shown = player.messages.slice(0, player.messages.indexOf(end))
    .filter(({ type }) => type !== "move");
  assert.deepEqual(JSON.stringify(shown).match(/\b[2-9TJQKA][DCHS]\b/g), own);
});

Deno.test("illegal moves are ignored from others and never sent for the player", async () => {
  using table = await atJavaServer({ deal: "round-robin" });
  const { server, player } = table;
  const game = begin(server, deckOpenedBy(0, 2), "round-robin");
  await player.next("start");
  player.send({ type: "move", cards: [] });
  assert.equal((await player.next("error")).code, "not_your_turn");
  for (const data of [null, [1], [0, 12], [0, 0], [99]]) server.send(Type.MOVE, data, 0);
  server.send(Type.MOVE, [0], 3);
  server.send(Type.MOVE, [0], 7);
  server.send(Type.MOVE, [0, -1], 0);
  game.play(0, [0]);
  assert.deepEqual((await player.next("move")).cards, ["3D"]);
  player.send({ type: "hint" });
  assert.deepEqual((await player.next("hint")).cards, [cardName(game.hand(1)[0])]);
  const highest = cardName(game.hand(1)[12]);
  for (const cards of [["3D"], [highest], []]) player.send({ type: "move", cards });
  assert.equal((await player.next("error")).code, "not_your_cards");
  assert.equal((await player.next("error")).code, "stale_move");
  const move = await server.next(Type.MOVE);
  assert.deepEqual([move.playerID, indicesOf(move)], [-1, [12]]);
  assert.equal(player.all("move").length, 1);
  server.send(Type.MOVE, [12], 1);
  assert.deepEqual((await player.next("move")).cards, [highest]);
  assert.deepEqual([player.all("state"), server.all(Type.MOVE).length], [[], 1]);
});

Deno.test("the first move that fits only the other order changes the player's hand", async () => {
  using table = await atJavaServer();
  const { server, player } = table;
  const game = begin(server, deckOpenedBy(2, 3), "blocks");
  await player.next("msg", ({ text }) => /Assuming round-robin, Cy opens/.test(text));
  relayNext(server, game);
  const state = await player.next("state");
  assert.deepEqual([cardSet(state.hand), state.next], [game.deal.hands[1], 0]);
});

Deno.test("a player who only seems to open first lets the real opener move", async () => {
  using table = await atJavaServer({ graceMs: 60_000 });
  const { server, player } = table;
  const game = begin(server, deckOpenedBy(1, 3), "blocks");
  relayNext(server, game);
  const start = await player.next("start");
  assert.deepEqual([cardSet(start.hand), start.next], [game.deal.hands[1], 3]);
  await player.next("state");
  assert.deepEqual(player.view.deal!.position, game.deal.position);
});

Deno.test("a player who must open is told the order by a setting or by /deal", async () => {
  for (const teller of ["setting", "player", "neighbour"]) {
    using table = await atJavaServer(teller === "setting" ? { deal: "blocks" } : {});
    const { server, player } = table;
    const game = begin(server, deckOpenedBy(0, 1), "blocks");
    await player.next("start");
    if (teller === "player") player.send({ type: "msg", text: "/deal blocks" });
    if (teller === "neighbour") server.send(Type.MSG, "Ada (/10.0.0.7:9394): /deal blocks", 0);
    if (teller !== "setting") await player.next("state");
    assert.equal(player.view.deal!.hand, game.deal.hands[1]);
    player.send({ type: "move", cards: ["3D"] });
    assert.deepEqual(indicesOf(await server.next(Type.MOVE)), [0]);
    const guess = "I guess that you deal round-robin. If you do not, say /deal blocks";
    const said = { setting: [], player: [guess, "/deal blocks"], neighbour: [guess] }[teller];
    assert.deepEqual(server.all(Type.MSG).map(({ data }) => data), said);
  }
});

Deno.test("the moves of others who only guess the order do not outweigh a Java player", async () => {
  for (const word of ["a move", "/deal"]) {
    using table = await atJavaServer();
    const { server, player } = table;
    const cards = deckOpenedBy(2, 0);
    const guessed = begin(server, cards, "round-robin");
    const { data: guess } = await server.next(Type.MSG);
    for (const seat of [2, 3]) server.send(Type.MSG, `Bot (/10.0.0.7:9394): ${guess}`, seat);
    for (const _ of [2, 3]) relayNext(server, guessed);
    const game = new Reading(cards, "blocks");
    if (word === "a move") relayNext(server, game);
    else server.send(Type.MSG, "Ada (/10.0.0.7:9394): /deal blocks", 0);
    await player.next("state");
    assert.deepEqual(player.view.deal!.position, game.deal.position);
    assert.equal(player.view.deal!.hand, game.deal.hands[1]);
    assert.ok(player.all("msg").every(({ text }) => text !== guess));
  }
});

Deno.test("/pass from a Java player is heeded even once the order is known", async () => {
  using table = await atJavaServer({ deal: "blocks" });
  const { server, player } = table;
  server.send(Type.MSG, "Ada (/10.0.0.7:9394): /pass empty", 0);
  relayNext(server, begin(server, deckOpenedBy(0, 0), "blocks"));
  await player.next("move");
  player.send({ type: "move", cards: [] });
  assert.deepEqual(indicesOf(await server.next(Type.MOVE)), []);
});

Deno.test("moves are written for unsorted hands and empty passes when told so", async () => {
  using table = await atJavaServer({ deal: "blocks", unsorted: true, pass: "empty" });
  const { server, player } = table;
  const cards = deckOpenedBy(2, 1);
  begin(server, cards, "blocks");
  await player.next("start");
  player.send({ type: "move", cards: ["3D"] });
  const opening = [cards.indexOf(0) - 13];
  assert.deepEqual(indicesOf(await server.next(Type.MOVE)), opening);
  server.send(Type.MOVE, opening, 1);
  server.send(Type.MOVE, [0], 2);
  for (const seat of [3, 0]) server.send(Type.MOVE, [], seat);
  assert.deepEqual((await player.next("move", ({ seat }) => seat === 2)).cards, [
    cardName(cards[26]),
  ]);
  await player.next("move", ({ next }) => next === 1);
  player.send({ type: "move", cards: [] });
  assert.deepEqual(indicesOf(await server.next(Type.MOVE)), []);
});

Deno.test("a QUIT during a game stops it and is answered with READY", async () => {
  using table = await atJavaServer({ deal: "blocks" });
  const { server, player } = table;
  begin(server, deckOpenedBy(0, 0), "blocks");
  server.send(Type.QUIT, "/10.0.0.7:9394", 2);
  const quit = { type: "quit", seat: 2, reason: "lost", stopped: true };
  assert.deepEqual(await player.next("quit"), quit);
  await server.next(Type.READY);
  assert.deepEqual([player.view.deal, player.view.players[2]], [null, null]);
});

Deno.test("a Java server that cannot be read is reported and left", async () => {
  using table = await atJavaServer();
  await table.player.next("table");
  table.server.wire.write(bytes("00"));
  assert.match((await table.player.next("error")).message, /byte 00 cannot start a value/);
  await eventually("the close", () => table.server.closed);
});

Deno.test("a name is numbered again if it is taken while its echoes are on their way", async () => {
  const data = { kind: "names", names: [null, null, null, null] } as const;
  const list = encodeMessage({ type: Type.PLAYER_LIST, playerID: 2, data });
  using table = await atJavaServer({}, bytes(STREAM_HEADER, list));
  const { server } = table;
  await server.next(Type.JOIN);
  for (const [seat, name] of [[0, "Bo"], [2, "Bo"], [1, "Bo 2"]] as const) {
    server.send(Type.JOIN, name, seat);
  }
  await server.next(Type.JOIN, ({ data }) => data === "Bo 3");
});

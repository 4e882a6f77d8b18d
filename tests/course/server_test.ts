import assert from "node:assert/strict";
import { legalPlays } from "../../lib/game/position.ts";
import { STREAM_HEADER } from "../../lib/course/java.ts";
import { Type } from "../../lib/course/message.ts";
import { Wire } from "../../lib/course/wire.ts";
import { Player, testServer } from "../support/server.ts";
import { eventually } from "../support/test.ts";
import { indicesOf, JavaPeer, joinAll, seededServer, start } from "./peers.ts";
import { bytes, recording } from "./support.ts";

const message = (type: number, playerID: number, data: unknown) => ({
  className: "CardGameMessage",
  type,
  playerID,
  data,
});

Deno.test("a client that only connects is sent its seat and the names so far", async () => {
  await using server = await seededServer();
  await JavaPeer.join(server, "陳大文");
  await (await JavaPeer.connect(server)).next(Type.PLAYER_LIST);
  const third = await JavaPeer.connect(server);
  await third.next(Type.PLAYER_LIST);
  const names = { kind: "names", names: ["陳大文", null, null, null] };
  assert.deepEqual(third.messages, [message(Type.PLAYER_LIST, 2, names)]);
});

Deno.test("a client that waits for the server's header is sent it, once", async () => {
  await using server = await seededServer();
  const conn = await Deno.connect({ hostname: "127.0.0.1", port: server.tcpPort });
  const header = await new Wire(conn).peek(4);
  assert.deepEqual(header, STREAM_HEADER);
  const peer = new JavaPeer(conn, header);
  for (const byte of STREAM_HEADER) peer.wire.write(Uint8Array.of(byte));
  assert.equal((await peer.next(Type.PLAYER_LIST)).playerID, 0);
});

Deno.test("JOIN and READY reach everyone under the sender's seat, in both join flows", async () => {
  await using server = await seededServer();
  const first = await JavaPeer.join(server, "Ada");
  const early = await JavaPeer.connect(server);
  early.send(Type.JOIN, "Bo", 3);
  early.send(Type.READY, null, 0);
  const expected = [message(Type.JOIN, 1, "Bo"), message(Type.READY, 1, null)];
  for (const peer of [first, early]) {
    await peer.next(Type.READY);
    assert.deepEqual(peer.messages.slice(-2), expected);
  }
  assert.equal(early.messages[0].type, Type.PLAYER_LIST);
  early.send(Type.READY);
  await first.next(Type.READY);
});

Deno.test("a fifth client is sent FULL and then closed, whatever it has sent", async () => {
  await using server = await testServer();
  const [first] = await joinAll(server);
  const fifth = new JavaPeer(await Deno.connect({ hostname: "127.0.0.1", port: server.tcpPort }));
  fifth.wire.write(recording("full/conn5.c2s").bytes);
  await eventually("the close", () => fifth.closed);
  assert.deepEqual(fifth.messages, [message(Type.FULL, -1, null)]);
  await first.command("still here");
  assert.deepEqual(first.all(Type.QUIT), []);
});

Deno.test("with --course-tables a full table opens the next, up to the number given", async () => {
  await using server = await testServer("--course-tables", "2");
  const peers = await joinAll(server, [..."ABCDEFGH"]);
  assert.deepEqual(peers.map(({ seat }) => seat), [0, 1, 2, 3, 0, 1, 2, 3]);
  await start(...peers.slice(4));
  assert.deepEqual(peers[0].all(Type.READY), []);
  await (await JavaPeer.connect(server)).next(Type.FULL);
});

Deno.test("QUIT carries the address, frees the seat and keeps the other ready marks", async () => {
  await using server = await seededServer();
  const [a, b, c, d] = await joinAll(server);
  for (const peer of [a, c, d]) peer.send(Type.READY);
  await eventually("three ready marks", () => a.all(Type.READY).length === 3);
  b.close();
  assert.deepEqual(await a.next(Type.QUIT), message(Type.QUIT, 1, b.address));
  const newcomer = await JavaPeer.join(server, "E");
  assert.equal(newcomer.seat, 1);
  assert.deepEqual(a.all(Type.START), []);
  await start(newcomer);
});

Deno.test("a QUIT during a game stops it, and the next arrival brings a new deck", async () => {
  await using server = await seededServer();
  const peers = await joinAll(server);
  const [before] = await start(...peers);
  peers.pop()!.close();
  for (const peer of peers) await peer.next(Type.QUIT);
  const [after] = await start(...peers, await JavaPeer.join(server, "E"));
  assert.notDeepEqual(after.cards, before.cards);
});

Deno.test("chat shows a Java client's name and address, and nobody else's address", async () => {
  await using server = await testServer();
  const java = await JavaPeer.join(server, "Kenneth");
  const browser = await Player.join(server, { name: "Mei" }, "ws");
  java.send(Type.MSG, "Hello! 鋤大D 😀", 2);
  const line = `Kenneth (${java.address}): Hello! 鋤大D 😀`;
  assert.deepEqual(await java.next(Type.MSG), message(Type.MSG, 0, line));
  const heard = { type: "msg", seat: 0, name: "Kenneth", text: "Hello! 鋤大D 😀" };
  assert.deepEqual(await browser.next("msg"), heard);
  browser.send({ type: "msg", text: "hi" });
  assert.equal(await java.chat(/hi/), "Mei (/0.0.0.0:0): hi");
  assert.equal(await java.command("/shrug\n"), `Kenneth (${java.address}): /shrug\n`);
  browser.send({ type: "quit" });
  assert.equal((await java.next(Type.QUIT)).data, "/0.0.0.0:0");
});

Deno.test(
  "four Java clients get one shuffled deck, and every MOVE just as it was sent",
  async () => {
    await using server = await seededServer();
    const peers = await joinAll(server);
    const decks = await start(...peers);
    for (const deck of decks) assert.deepEqual(deck, decks[0]);
    assert.equal(peers[0].all(Type.START)[0].playerID, -1);
    assert.equal(decks[0].deckClass.name, "BigTwoDeck");
    // A deck laid out from sorted hands would give the first block only low cards.
    const firstHand = decks[0].cards.filter((_, at) => at % 4 === 0);
    assert.notDeepEqual(firstHand, firstHand.toSorted((a, b) => a - b));
    for (const [at, data] of [[4, 2, -1, -1, -1], [], null, [13], [0, 0]].entries()) {
      peers[at % 4].send(Type.MOVE, data, 3);
      for (const peer of peers) {
        const move = await peer.next(Type.MOVE);
        assert.deepEqual([move.playerID, indicesOf(move)], [at % 4, data]);
      }
    }
    await start(...peers);
  },
);

Deno.test("a mixed table relays only legal moves, ascending and unpadded", async () => {
  await using server = await seededServer({ seed: 3 });
  const peers = await joinAll(server);
  for (const peer of peers) await peer.command("/deal round-robin");
  await start(...peers);
  const opener = peers[peers[0].game!.deal.position.next];
  const other = peers[(opener.seat + 1) % 4];
  const refusals: [JavaPeer, number[] | null, RegExp][] = [
    [other, [1], /not your turn/],
    [opener, null, /cannot pass/],
    [opener, [1], /lowest card/],
    [opener, [0, 12], /not a play/],
    [opener, [0, 0], /named twice/],
    [opener, [13], /do not hold/],
    [opener, [-2], /do not hold/],
  ];
  for (const [peer, data, reason] of refusals) {
    peer.send(Type.MOVE, data);
    assert.match(await peer.chat(/Move refused/), reason);
  }
  const { position, hands } = opener.game!.deal;
  const choice = opener.game!.indices(
    opener.seat,
    legalPlays(position, hands[opener.seat]).at(-1)!.cards,
  );
  assert.ok(choice.length > 1);
  opener.send(Type.MOVE, [-1, ...choice.toReversed(), -1]);
  for (const peer of peers) assert.deepEqual(indicesOf(await peer.next(Type.MOVE)), choice);
  const bystander = peers[(opener.seat + 2) % 4];
  assert.ok(bystander.all(Type.MSG).every(({ data }) => !/refused/.test(String(data))));
});

Deno.test("a table with a Java client is marked open deck, yet others get one hand", async () => {
  await using server = await testServer("--bots", "2");
  const browser = await Player.join(server, { name: "Mei", details: true }, "ws");
  assert.equal((await browser.next("table")).openDeck, false);
  const java = await JavaPeer.join(server, "Ada");
  await browser.next("table", ({ openDeck }) => openDeck);
  browser.send({ type: "ready" });
  await start(java);
  const begun = await browser.next("start");
  assert.deepEqual([begun.openDeck, begun.hands, begun.hand.length], [true, undefined, 13]);
  await java.chat(/Open deck/);
  const [end] = await Promise.all([browser.finish(), java.finish()]);
  assert.deepEqual(java.game!.deal.position.counts, end.hands.map((hand) => hand.length));
});

Deno.test(
  "a name that cannot be used is replaced, since a Java client cannot be asked",
  async () => {
    await using server = await seededServer();
    const peer = await JavaPeer.connect(server);
    const names = [[null, "Player 1"], ["bigtwo", "Player 1"], [
      "x".repeat(70_000),
      "x".repeat(24),
    ]];
    for (const [sent, used] of [...names, [" A\x1b\u202eda\n", "Ada"]]) {
      peer.send(Type.JOIN, sent);
      assert.equal((await peer.next(Type.JOIN)).data, used);
    }
    assert.match(await peer.command("x".repeat(70_000)), /1 to 500 characters/);
  },
);

Deno.test("a stream that cannot be read ends its own connection and no other", async () => {
  await using server = await seededServer();
  const bystander = await JavaPeer.join(server, "Ada");
  for (const [sent, reason] of [["70", /null arrived/], ["7C 7FFFFFFF00000000", /longer than/]]) {
    const peer = await JavaPeer.join(server, "Bo");
    peer.wire.write(bytes(sent as string));
    await peer.chat(reason as RegExp);
    await eventually("the close", () => peer.closed);
    assert.equal((await bystander.next(Type.QUIT)).playerID, 1);
  }
  assert.match(await bystander.command("fine"), /fine$/);
});

Deno.test("a flood of chat is refused at the same rate as anyone's", async () => {
  await using server = await seededServer();
  const peer = await JavaPeer.join(server, "Ada");
  for (let line = 0; line < 55; line++) peer.send(Type.MSG, `line ${line}`);
  await peer.chat(/too quickly/);
});

Deno.test("a JOIN and READY that could not be saved are tried again for the client", async () => {
  await using server = await seededServer({ bots: 3 });
  const peer = await JavaPeer.connect(server);
  await peer.next(Type.PLAYER_LIST);
  const { append } = server.journal;
  let failures = 0;
  server.journal.append = (...entry) =>
    failures++ < 3 ? Promise.reject(new Error("disk full")) : append.apply(server.journal, entry);
  peer.send(Type.JOIN, "Ada");
  await start(peer);
  assert.deepEqual(peer.all(Type.JOIN), [message(Type.JOIN, 0, "Ada")]);
});

Deno.test("--seed deals the same games on every run, and everyone seated is told", async () => {
  const run = async (seed: string) => {
    await using server = await testServer("--bots", "2", "--seed", seed);
    const java = await JavaPeer.join(server, "Ada");
    const browser = await Player.join(server, { name: "Mei", details: true }, "ws");
    assert.equal((await browser.next("table")).seeded, true);
    const decks = [];
    for (const _ of [1, 2]) {
      browser.send({ type: "ready" });
      decks.push((await start(java))[0].cards.join());
      await java.chat(/Fixed deals/);
      assert.equal((await browser.next("start")).seeded, true);
      assert.equal((await Promise.all([browser.finish(), java.finish()]))[0].shuffle, undefined);
    }
    return decks;
  };
  const first = await run("7");
  assert.deepEqual(await run("7"), first);
  assert.equal(new Set([...first, ...await run("8")]).size, 4);
});

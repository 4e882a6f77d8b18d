import assert from "node:assert/strict";
import { cardName, cardSet } from "../../lib/game/notation.ts";
import { parseCommand, parseException } from "../../lib/course/commands.ts";
import { USUAL_PROFILE } from "../../lib/course/profile.ts";
import { DEAL_ORDERS, dealOut } from "../../lib/course/layout.ts";
import { Type } from "../../lib/course/message.ts";
import { testServer } from "../support/server.ts";
import { eventually } from "../support/test.ts";
import { indicesOf, JavaPeer, joinAll, seededServer, start } from "./peers.ts";

const [JAVAC, ECLIPSE] = [-6882428045893598171n, -5822018182891811204n];

const passes = (peer: JavaPeer) =>
  new Set(
    peer.all(Type.MOVE).map(indicesOf).filter((it) => !it?.length).map((it) => JSON.stringify(it)),
  );

Deno.test("commands are read however they are typed, and a UID keeps all 64 bits", () => {
  const changes = {
    "/deal blocks": { order: "blocks" },
    " /DEAL  Round Robin\n": { order: "round-robin" },
    "／ｄｅａｌ　ｂｌｏｃｋｓ": { order: "blocks" },
    "/deal blocks from the end": { order: "blocks-from-end" },
    "/uid Eclipse": { cardUid: ECLIPSE },
    "/uid -5822018182891811204L;": { cardUid: ECLIPSE },
    "/uid 0xA07CB4282C538425": { cardUid: JAVAC },
    "/uid 0": { cardUid: 0n },
    "/uid deck 9223372036854775807": { deckUid: 2n ** 63n - 1n },
    "/pass empty": { pass: "empty" },
  };
  for (const [line, change] of Object.entries(changes)) {
    assert.deepEqual(parseCommand(line), { kind: "set", change }, line);
  }
  const wrong = ["/uid 9223372036854775808", "/uid 1.5", "/uid", "/uid deck javac", "/deal x"];
  for (const line of [...wrong, "/bots 9"]) assert.equal(parseCommand(line)?.kind, "reply", line);
  for (const line of ["deal blocks", "/dealer", ""]) assert.equal(parseCommand(line), undefined);
});

Deno.test("each client gets the same hands in its own order, UIDs and pass form", async () => {
  await using server = await seededServer();
  const peers = [
    await JavaPeer.join(server, "A"),
    await JavaPeer.join(server, "B", "/deal blocks"),
    await JavaPeer.join(server, "C", "/uid eclipse", "/uid deck 7"),
    await JavaPeer.join(server, "D", "/pass empty"),
  ];
  peers[1].order = "blocks";
  const decks = await start(...peers);
  const hands = dealOut(decks[0].cards, "round-robin");
  assert.deepEqual(dealOut(decks[1].cards, "blocks"), hands);
  assert.deepEqual(hands, hands.map((hand) => hand.toSorted((a, b) => a - b)));
  assert.deepEqual(decks.map(({ cardClass }) => cardClass.uid), [JAVAC, JAVAC, ECLIPSE, JAVAC]);
  assert.equal(decks[2].deckClass.uid, 7n);
  for (const { seat } of peers) {
    await peers[seat].chat(new RegExp(`showing ${hands[seat].map(cardName).join(" ")}`));
  }
  for (const peer of peers.slice(0, 3)) peer.auto = true, peer.play();
  const choice = peers[3].choice.bind(peers[3]);
  peers[3].choice = () => choice() ?? [];
  await Promise.all(peers.map((peer) => peer.finish()));
  assert.deepEqual([passes(peers[0]), passes(peers[3])], [new Set(["null"]), new Set(["[]"])]);
});

Deno.test("commands are answered to the sender alone, and /bots fills the table", async () => {
  await using server = await seededServer();
  const [ada, bo] = await joinAll(server, ["Ada", "Bo"]);
  ada.send(Type.MSG, "/help");
  for (const command of ["bots", "deal", "uid"]) await ada.chat(new RegExp(`^bigtwo: /${command}`));
  assert.equal(ada.all(Type.MSG)[0].playerID, 1);
  ada.send(Type.MSG, "/bots");
  await bo.next(Type.JOIN, ({ playerID }) => playerID === 3);
  assert.deepEqual(bo.all(Type.MSG), []);
  await start(ada, bo);
});

Deno.test("settings are remembered by name across a reconnect, until /forget", async () => {
  await using server = await seededServer({ bots: 3 });
  const visit = async (name: string, ...lines: string[]) => {
    const peer = await JavaPeer.join(server, name);
    const [deck] = await start(peer);
    await peer.chat(/should be showing/);
    for (const line of lines) await peer.command(line);
    const settings = await peer.command("/profile");
    peer.close();
    await eventually("the close", () => peer.closed);
    return [deck.cardClass.uid, /deal blocks/.test(settings)];
  };
  await visit("Ada", "/uid 42", "/deal blocks");
  assert.deepEqual(await visit("Bo"), [JAVAC, false]);
  assert.deepEqual(await visit("Ada"), [42n, true]);
  await visit("Ada", "/forget");
  assert.deepEqual(await visit("Ada"), [JAVAC, false]);
});

Deno.test("--deal sets the order of every client", async () => {
  await using server = await testServer("--bots", "3", "--deal", "blocks");
  const peer = await JavaPeer.join(server, "Ada");
  const [deck] = await start(peer);
  await peer.chat(new RegExp(deck.cards.slice(0, 13).map(cardName).join(" ")));
});

Deno.test("/redeal, and /deal during a deal, deal again, but only so often", async () => {
  await using server = await seededServer({ bots: 3 });
  const peer = await JavaPeer.join(server, "Ada");
  await start(peer);
  for (const line of ["/deal blocks", "/redeal", "/deal round-robin", "/redeal"]) {
    peer.send(Type.MSG, line);
    await peer.chat(/dealing again, because my client/);
    await peer.next(Type.START);
  }
  peer.send(Type.MSG, "/deal blocks");
  await peer.chat(/applies from the next deal/);
  await peer.finish();
  assert.equal(peer.all(Type.START).length, 5);
});

Deno.test("a move that fits only the other deal order switches it and deals again", async () => {
  for (const [deal, order] of [["round-robin", "blocks"], ["blocks", "round-robin"]] as const) {
    await using server = await seededServer({ bots: 3, deal, seed: 1 });
    const peer = await JavaPeer.join(server, "Ada");
    peer.order = order;
    await start(peer);
    await peer.finish();
    await peer.chat(new RegExp(`switched to ${order}`));
    assert.equal(peer.all(Type.START).length, 2);
    assert.equal(peer.game!.deal.moves.length > 12, true);
  }
});

Deno.test("a client that has shown its order is not switched by its mistakes", async () => {
  await using server = await seededServer({ bots: 3 });
  const peer = await JavaPeer.join(server, "Ada");
  for (let game = 0; game < 3; game++) await start(peer), await peer.finish();
  await start(peer);
  await eventually("its turn", () => peer.game!.deal.position.next === 0);
  const wrong = [...Array(12).keys()].map((at) => [at, at + 1])
    .filter((pair) => peer.game!.fault(0, pair)).slice(0, 6);
  for (const pair of wrong) peer.send(Type.MOVE, pair), await peer.chat(/Move refused/);
  assert.deepEqual([wrong.length, peer.all(Type.START).length], [6, 4]);
});

Deno.test("a client that is silent on its turn is told again what it should see", async () => {
  await using server = await seededServer({ bots: 3, reminderMs: 1 });
  const peer = await JavaPeer.join(server, "Ada");
  await start(peer);
  assert.match(await peer.chat(/It is your turn/), /are not( \w\w){13}.*\/deal blocks/);
});

Deno.test("the pass form is learned from what a client sends", async () => {
  const cases = [[[[]], "[]"], [[[], null], "null"], [[null, []], "null"]] as const;
  for (const [sent, form] of cases) {
    await using server = await seededServer({ bots: 3 });
    const peer = await JavaPeer.join(server, "Ada");
    for (const pass of sent) peer.send(Type.MOVE, pass && [...pass]), await peer.chat(/No deal/);
    const choice = peer.choice.bind(peer);
    peer.choice = () => choice() ?? JSON.parse(form);
    await start(peer);
    await peer.finish();
    assert.deepEqual(passes(peer), new Set([form]));
  }
});

Deno.test("--pass empty is the form for a client that has not passed yet", async () => {
  await using server = await testServer("--pass", "empty");
  const peer = await JavaPeer.join(server, "A", "/profile");
  assert.match(String(peer.all(Type.MSG).at(-1)!.data), /pass empty/);
});

const exception = (name: string, sent: bigint, local: number) =>
  `java.io.InvalidClassException: ${name}; local class incompatible: stream classdesc ` +
  `serialVersionUID = ${sent}, local class serialVersionUID = ${local}`;

Deno.test("a pasted exception sets the UID of the class that it is about", () => {
  const deck = exception("BigTwoDeck", USUAL_PROFILE.deckUid, -1);
  const changes = [
    [deck, { deckUid: -1n }],
    [`/uid ${deck}\n\tat java.base/java.io.ObjectStreamClass`, { deckUid: -1n }],
    [deck.slice(deck.indexOf("stream")), { deckUid: -1n }],
    [exception("BigTwoCard", USUAL_PROFILE.deckUid, 2), { cardUid: 2n }],
    ["what is a serialVersionUID?", undefined],
  ] as const;
  for (const [line, change] of changes) {
    assert.deepEqual(parseException(line, USUAL_PROFILE), change, line);
  }
});

/** Joins as Ada, is dealt in, does something on its first turn, and leaves. Gives its deck. */
async function visit(server: { tcpPort: number }, act = async (_: JavaPeer) => {}) {
  const peer = await JavaPeer.join(server, "Ada");
  const [deck] = await start(peer);
  await act(peer);
  peer.close();
  await eventually("the close", () => peer.closed);
  return deck;
}

Deno.test("two pasted exceptions are enough for a client with two UIDs of its own", async () => {
  await using server = await seededServer({ bots: 3 });
  for (const name of ["BigTwoDeck", "BigTwoCard"]) {
    await visit(server, async (peer) => {
      peer.send(Type.MSG, exception(name, 0n, 1));
      await peer.chat(/restart your client/);
    });
  }
  const { cardClass, deckClass } = await visit(server);
  assert.deepEqual([cardClass.uid, deckClass.uid], [1n, 1n]);
});

Deno.test("a client that falls silent and comes back is tried another way each time", async () => {
  await using server = await seededServer({ bots: 3, reminderMs: 0 });
  const tried = [];
  for (let visits = 0; visits < 7; visits++) {
    const { cardClass, cards } = await visit(server);
    tried.push([cardClass.uid, cards.indexOf(0) === 51 ? "from the end" : "from the front"]);
  }
  assert.deepEqual(tried.slice(0, 3), [
    [JAVAC, "from the front"],
    [ECLIPSE, "from the front"],
    [JAVAC, "from the end"],
  ]);
  assert.deepEqual(tried[4], tried[0], "once all have failed, it starts again");
});

Deno.test("a UID under which a client has moved is kept, however it leaves later", async () => {
  await using server = await seededServer({ bots: 3 });
  await visit(server, async (peer) => {
    peer.send(Type.MOVE, null);
    await peer.chat(/Move refused/);
  });
  await visit(server, async (peer) => {
    assert.match(String(peer.all(Type.MSG)[0].data), /fell silent before.*eclipse/);
    peer.play();
    await peer.next(Type.MOVE);
  });
  for (const _ of [1, 2]) assert.equal((await visit(server)).cardClass.uid, ECLIPSE);
});

Deno.test(
  "a client that freezes at a null pass is sent the other form when it returns",
  async () => {
    await using server = await seededServer({ reminderMs: 1 });
    const peers = await joinAll(server);
    for (const peer of peers) await peer.command("/deal round-robin");
    await start(...peers);
    const opener = peers[peers[0].game!.deal.position.next];
    opener.play();
    for (const after of [1, 2, 3]) {
      for (const peer of peers) await peer.next(Type.MOVE);
      peers[(opener.seat + after) % 4].send(Type.MOVE, null);
    }
    await opener.chat(/froze at a pass/);
    opener.close();
    await eventually("the close", () => opener.closed);
    const again = await JavaPeer.join(server, "ABCD"[opener.seat]);
    assert.match(await again.command("/profile"), /pass empty/);
  },
);

Deno.test("a client opens while its deal order is in doubt, and no longer", async () => {
  await using server = await seededServer({ bots: 3 });
  const peer = await JavaPeer.join(server, "Ada");
  const openers = [];
  for (let game = 0; game < 5; game++) {
    const [{ cards }] = await start(peer);
    openers.push(cards.indexOf(0) % 4);
    await peer.finish();
  }
  assert.equal(openers[0], 0);
  assert.ok(openers.some((seat) => seat !== 0));
});

Deno.test("three cards typed in chat settle any deal order before a move is made", async () => {
  for (const order of DEAL_ORDERS) {
    await using server = await seededServer({ bots: 3 });
    const peer = await JavaPeer.join(server, "Ada");
    peer.order = order;
    await start(peer);
    peer.send(Type.MSG, peer.game!.hand(0).slice(-3).map(cardName).join(", ").toLowerCase());
    await peer.chat(order === "round-robin" ? /the right cards/ : RegExp(`switched to ${order} `));
    if (order !== "round-robin") await peer.next(Type.START);
    await peer.finish();
    assert.ok(peer.all(Type.MSG).every(({ data }) => !/refused/.test(String(data))), order);
  }
});

Deno.test("a client that would be stuck if it dealt the other way is dealt again", async () => {
  await using server = await seededServer({ bots: 3, reminderMs: 100, seed: 16 });
  const peer = await JavaPeer.join(server, "Ada");
  peer.order = "blocks";
  await start(peer);
  peer.auto = true, peer.play();
  await peer.chat(/Unless you move or answer/);
  await peer.chat(/switched to blocks/);
  await peer.next(Type.START);
  await peer.finish();
});

Deno.test(
  "a silent client whose profile is known is told which play it probably refused",
  async () => {
    const build = () => Promise.resolve({ path: ".", profile: USUAL_PROFILE });
    await using server = await seededServer({ bots: 3, reminderMs: 20, build });
    const peer = await JavaPeer.join(server, "Ada");
    await start(peer);
    await eventually("its turn", () => peer.game!.deal.position.next === 0);
    peer.play();
    await peer.next(Type.MOVE, ({ playerID }) => playerID === 0);
    const advice = await peer.chat(/It is your turn/);
    const [, cards] = /probably refused .*? ((?:\w[DCHS] ?)+)/.exec(advice)!;
    assert.ok(peer.game!.deal.moves.some((move) => move.cards === cardSet(cards)), advice);
    assert.doesNotMatch(advice, /\/deal|--client|\/pass|no cards/);
    assert.equal(peer.all(Type.START).length, 1);
  },
);

import assert from "node:assert/strict";
import { replay } from "../../lib/game/record.ts";
import { parseRecord } from "../../lib/game/record_text.ts";
import { isMyTurn } from "../../lib/protocol/view.ts";
import { raw } from "../support/raw.ts";
import { deal, Player, seatPlayers, testServer } from "../support/server.ts";
import { eventually } from "../support/test.ts";

async function fillMain(server: Parameters<typeof Player.join>[0]) {
  const players = [];
  for (const name of ["North", "East", "South", "West"]) {
    players.push(await Player.join(server, { name }, players.length % 2 ? "ws" : "tcp"));
  }
  return players;
}

Deno.test("a newcomer gets the player list, and everyone hears of the join", async () => {
  await using server = await testServer();
  const north = await Player.join(server, { name: "North" });
  const east = await Player.join(server, { name: " 陳大文 ", extra: [1] }, "ws");
  const [list] = east.all("player_list");
  assert.equal(east.messages[0], list);
  assert.deepEqual([list.table, list.seat, list.players], ["main", 1, [
    "North",
    "陳大文",
    null,
    null,
  ]]);
  for (const player of [north, east]) {
    assert.deepEqual(await player.next("join", ({ seat }) => seat === 1), {
      type: "join",
      seat: 1,
      name: "陳大文",
    });
  }
});

Deno.test("a fifth player gets full, and is closed", async () => {
  await using server = await testServer();
  await fillMain(server);
  for (const over of ["tcp", "ws"] as const) {
    const fifth = await Player.connect(server, over);
    fifth.send({ type: "join", name: "Late" });
    fifth.send({ type: "ready" });
    await eventually("the close", () => fifth.closed);
    assert.deepEqual(fifth.messages.map(({ type }) => type), ["full"]);
    assert.match(fifth.all("full")[0].message!, /token/);
  }
});

Deno.test(
  "the deal starts when all are ready, and TCP and WebSocket players finish it",
  async () => {
    await using server = await testServer();
    const players = await fillMain(server);
    for (const player of players.slice(1)) player.send({ type: "ready" });
    await eventually("three ready marks", () => players[0].all("ready").length === 3);
    assert.deepEqual(players[0].all("start"), []);
    const starts = await deal(players.slice(0, 1)).then(async (first) => [
      ...first,
      ...await Promise.all(players.slice(1).map((player) => player.next("start"))),
    ]);
    assert.equal(new Set(starts.flatMap(({ hand }) => hand)).size, 52);
    assert.equal(starts[starts[0].next!].hand[0], "3D");

    const ends = await Promise.all(players.map((player) => player.finish()));
    const [end] = ends;
    for (const other of ends) assert.deepEqual(other, end);
    const lost = end.hands.flat().length;
    assert.deepEqual(
      end.scores,
      end.hands.map((hand, seat) => seat === end.winner ? lost : -hand.length),
    );
    assert.equal(players[0].all("move").at(-1)!.next, null);

    const record = await (await fetch(`${server.url}/api/games/${end.game}`)).json();
    assert.deepEqual(record.hands, starts.map(({ hand }) => hand));
    assert.equal(replay(record).length, players[0].all("move").length + 1);
    const text = await (await fetch(`${server.url}/api/games/${end.game}?format=text`)).text();
    assert.deepEqual(parseRecord(text), record);
    await deal(players);
  },
);

Deno.test(
  "no player or spectator is sent a hidden card, across join, play and reconnect",
  async () => {
    await using server = await testServer();
    const players = await seatPlayers(server, 4, { details: true });
    const { table, token } = players[0].view;
    const early = await Player.join(server, { table, watch: true, details: true }, "ws");
    const starts = await deal(players);
    players[starts[0].next!].play();
    await players[0].next("move");
    const late = await Player.join(server, { table, watch: true });
    const back = await Player.join(server, { token, details: true });
    await back.next("table");
    await Promise.all([back, ...players.slice(1)].map((player) => player.finish()));

    for (
      const [reader, own] of [[players[0], 0], [back, 0], [players[1], 1], [early], [late]] as const
    ) {
      const known = new Set(own === undefined ? [] : starts[own].hand);
      assert.ok(reader.messages.length > 2);
      for (const message of reader.messages.filter(({ type }) => type !== "end")) {
        const moves = message.type === "move"
          ? [message]
          : message.type === "state"
          ? message.moves
          : [];
        for (const card of moves.flatMap(({ cards }) => cards)) known.add(card);
        for (const [, card] of JSON.stringify(message).matchAll(/"([2-9TJQKA][DCHS])"/g)) {
          assert.ok(known.has(card), `${card} in ${JSON.stringify(message)}`);
        }
      }
    }
    late.send({ type: "move", cards: [] });
    assert.equal((await late.next("error")).code, "not_seated");
  },
);

Deno.test("an illegal move gets an error that names its cause, and the game goes on", async () => {
  await using server = await testServer();
  const players = await seatPlayers(server);
  const starts = await deal(players);
  const seat = starts[0].next!;
  const [mover, other, { hand }] = [players[seat], players[(seat + 1) % 4], starts[seat]];
  for (
    const [player, cards, code] of [
      [other, [], "not_your_turn"],
      [mover, [], "must_lead"],
      [mover, [hand[1]], "must_open_lowest"],
      [mover, [starts[(seat + 1) % 4].hand[0]], "not_your_cards"],
      [mover, ["3D", hand[12]], "not_a_play"],
      [mover, ["3D", "3d"], "duplicate_card"],
      [mover, ["1X"], "bad_card"],
      [mover, "3D", "bad_message"],
    ] as const
  ) {
    player.send({ type: "move", cards });
    assert.equal((await player.next("error")).code, code);
  }
  assert.deepEqual(players[(seat + 2) % 4].all("error"), []);
  mover.send({ type: "move", cards: ["3d"] });
  assert.deepEqual(await other.next("move"), {
    type: "move",
    seat,
    cards: ["3D"],
    next: (seat + 1) % 4,
    lead: false,
    turn: 2,
  });
  await Promise.all(players.map((player) => player.finish()));
});

Deno.test("chat reaches everyone, and a newcomer gets the last 25 lines", async () => {
  await using server = await testServer();
  const north = await Player.join(server, { name: "North" });
  for (let line = 1; line <= 30; line++) north.send({ type: "msg", text: `<i>${line}\x1b` });
  assert.deepEqual(await north.next("msg"), { type: "msg", seat: 0, name: "North", text: "<i>1" });
  await north.next("msg", ({ text }) => text === "<i>30");
  const east = await Player.join(server, { name: "East" }, "ws");
  await east.next("join");
  assert.deepEqual(
    east.all("msg").map(({ text }) => text),
    north.all("msg").slice(5).map(({ text }) => text),
  );
});

Deno.test("a quit stops the game at main, frees the seat and keeps ready marks", async () => {
  await using server = await testServer();
  const [north, east, south, west] = await fillMain(server);
  await deal([north, east, south, west]);
  east.send({ type: "quit" });
  for (const player of [north, east]) {
    assert.deepEqual(await player.next("quit"), {
      type: "quit",
      seat: 1,
      reason: "quit",
      stopped: true,
    });
  }
  north.send({ type: "move", cards: [] });
  assert.equal((await north.next("error")).code, "no_deal");
  for (const player of [north, south, west]) player.send({ type: "ready" });
  for (
    const message of [{ type: "join", name: "E" }, { type: "quit" }, { type: "join", name: "E" }]
  ) {
    east.send(message);
  }
  east.send({ type: "ready" });
  await north.next("start");
  assert.deepEqual(east.all("error"), []);
});

Deno.test("a lost connection at main is announced as a quit", async () => {
  await using server = await testServer("--seat-hold", "0.1");
  const [north, east] = await fillMain(server);
  east.close();
  assert.deepEqual(await north.next("quit"), {
    type: "quit",
    seat: 1,
    reason: "lost",
    stopped: false,
  });
});

Deno.test("--bots fills main, and a new table takes rules and bots", async () => {
  await using server = await testServer("--bots", "3");
  const course = await Player.join(server, { name: "North" });
  const taiwan = await Player.join(server, {
    name: "East",
    table: "new",
    rules: "taiwan,players=3",
    bots: "easy",
  });
  const starts = await deal([course, taiwan]);
  assert.deepEqual(starts.map(({ hand }) => hand.length), [13, 17]);
  await Promise.all([course.finish(), taiwan.finish()]);
  assert.deepEqual([...course.all("error"), ...taiwan.all("error")], []);
});

Deno.test("a beginner's slips are answered with what to do, or the cards at fault", async () => {
  await using server = await testServer();
  const answer = async (player: Player, message: object) => {
    player.send(message);
    return (await player.next("error")).message;
  };
  const stranger = await Player.connect(server);
  const join = { type: "join", name: "North" };
  assert.match(await answer(stranger, { type: "pass" }), /"cards":\[\]/);
  assert.match(await answer(stranger, { type: "join" }), /"name" is missing/);
  assert.match(await answer(stranger, { ...join, rules: "taiwan" }), /"table":"new"/);
  assert.match(await answer(stranger, { ...join, rules: "atlantis" }), /one of course, hongkong/);
  assert.match(await answer(stranger, { ...join, rules: "taiwan,player=3" }), /are players, /);

  const players = await seatPlayers(server);
  const starts = await deal(players);
  const first = starts[0].next!, second = (first + 1) % 4;
  players[first].send({ type: "move", cards: ["3D"] });
  await players[second].next("move");
  const { hand } = starts[second];
  assert.match(await answer(players[second], { type: "move", cards: [hand[0], "3D"] }), /: 3D\.$/);
  const pair = hand.find((card, at) => card[0] === hand[at + 1]?.[0]);
  if (!pair) return;
  const cards = hand.slice(hand.indexOf(pair)).slice(0, 2);
  assert.match(await answer(players[second], { type: "move", cards }), /To beat: 3D\.$/);
});

Deno.test("a hint is a legal move, unless the table forbids hints", async () => {
  await using server = await testServer();
  for (const hints of [true, false]) {
    const players = await seatPlayers(server, 4, { hints });
    const mover = players[(await deal(players))[0].next!];
    mover.send({ type: "hint" });
    if (!hints) return assert.equal((await mover.next("error")).code, "hints_off");
    const { cards } = await mover.next("hint");
    mover.send({ type: "move", cards });
    assert.deepEqual((await mover.next("move")).cards, cards);
  }
});

Deno.test("a hint on every turn is never limited, but asking again and again is", async () => {
  await using server = await testServer();
  const players = await seatPlayers(server, 2, { rules: "course,players=2" });
  const [asker, other] = players;
  other.auto = true;
  let turns = 0;
  while (turns < 15) {
    await deal(players);
    while (true) {
      await eventually("a turn or the end", () => isMyTurn(asker.view) || asker.view.result);
      if (asker.view.result) break;
      asker.send({ type: "hint" });
      asker.send({ type: "move", cards: (await asker.next("hint")).cards });
      await asker.next("move", ({ seat }) => seat === 0);
      turns++;
    }
  }
  assert.deepEqual(asker.all("error"), []);
  for (let asked = 0; asked < 30; asked++) asker.send({ type: "hint" });
  await asker.next("error", ({ code }) => code === "rate_limited");
});

Deno.test("only public tables are listed, and a code works in any case", async () => {
  await using server = await testServer();
  const open = await Player.join(server, { name: "Open", table: "new", public: true });
  const secret = await Player.join(server, { name: "Secret", table: "new" });
  const home = await (await fetch(server.url)).text();
  assert.ok(home.includes(open.view.table!) && !home.includes(secret.view.table!));
  const friend = await Player.join(server, {
    name: "Friend",
    table: ` ${secret.view.table!.toLowerCase()} `,
  });
  assert.equal(friend.view.seat, 1);
});

Deno.test("the game's port tells a typist, a pipe and a browser apart", async () => {
  await using server = await testServer();
  using typist = await raw(server.tcpPort);
  await eventually("Java's header", () => typist.text === "\xac\xed\0\x05");
  for (const piece of ['{"type":"jo', 'in","name":"Slow"}\r', "\n"]) await typist.write(piece);
  await typist.until(/\n\{"type":"player_list"/);

  using pipe = await raw(server.tcpPort);
  await pipe.write('\ufeff{"type":"join","name":"Pipe"}\n\nnonsense\n{"type":"ready"}');
  await pipe.conn.closeWrite();
  await eventually("the close", () => pipe.closed);
  assert.deepEqual(pipe.kinds(), ["player_list", "join", "bad_json", "ready"]);

  using browser = await raw(server.tcpPort);
  await browser.write(
    'POST / HTTP/1.1\r\nHost: localhost:1\r\n\r\n{"type":"join","name":"Page"}\n',
  );
  await eventually("the close", () => browser.closed);
  assert.match(browser.text, new RegExp(`Location: http://localhost:${new URL(server.url).port}/`));
  assert.deepEqual(browser.kinds(), []);
});

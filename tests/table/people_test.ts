import assert from "node:assert/strict";
import { PRESETS } from "../../lib/game/rules.ts";
import { mover } from "../../lib/table/state.ts";
import { storeTable } from "../../lib/table/stored.ts";
import { welcome } from "../../lib/table/views.ts";
import { awaited } from "../../lib/table/waiting.ts";
import { course, HOUR, MINUTE, QUIT, READY, SECOND, TestTable } from "./support.ts";

const BOTS = { type: "add_bot", level: "easy" } as const;

Deno.test("an opener whose phone sleeps keeps the seat, and is host again on return", () => {
  const t = new TestTable().seat("A");
  t.drop("A");
  t.wait(MINUTE);
  t.seat("B");
  assert.equal(t.host, "B");
  assert.equal(t.remove("B", "A", true), "seat_kept");
  t.wait(5 * HOUR);
  assert.equal(t.resume("A"), undefined);
  assert.deepEqual([t.host, t.names], ["A", ["A", "B", null, null]]);
});

Deno.test("guests can start without an opener who never returns, and cannot ban them", () => {
  const t = new TestTable().seat("A", "B");
  t.drop("A");
  t.wait(MINUTE);
  t.ask("B", BOTS);
  t.ask("B", READY);
  t.wait(MINUTE);
  assert.equal(t.remove("B", "A", true), undefined);
  t.ask("B", BOTS);
  t.finish();
  assert.deepEqual([t.sit("A"), t.host], [undefined, "A"]);
});

Deno.test("two time-outs in a row count as away, until the person acts", () => {
  const t = new TestTable({ clock: 10 }).start("A", "B");
  const timeOut = () => (t.playUntil("A"), t.wait(10 * SECOND));
  timeOut();
  t.playUntil("A");
  t.play();
  timeOut();
  assert.deepEqual([t.details.seats[0]!.presence, t.host], ["here", "A"]);
  timeOut();
  assert.deepEqual([t.details.seats[0]!.presence, t.details.seats[0]!.idle, t.host], [
    "stand_in",
    true,
    "B",
  ]);
  t.finish().ask("B", READY);
  assert.ok(t.table.deal, "the next deal waited for someone idle");
  t.ask("A", { type: "back" });
  assert.deepEqual([t.details.seats[0]!.presence, t.host], ["here", "A"]);
});

Deno.test("a table with nobody but the idle finishes its deal, and deals no more", () => {
  const t = new TestTable({ clock: 10 }).start("A");
  t.wait(HOUR);
  assert.deepEqual([t.games.length, t.table.deal], [1, null]);
});

Deno.test("with a clock, readiness has one, from when someone is first kept waiting", () => {
  const t = new TestTable({ clock: 10 }).start("A", "B").finish();
  t.wait(HOUR);
  t.ask("B", READY);
  assert.deepEqual(t.details.awaited, { seats: [0], waited: 0, clock: 20 * SECOND });
  t.wait(20 * SECOND - 1);
  assert.equal(t.table.deal, null);
  t.wait(1);
  assert.ok(t.table.deal);
});

for (const [where, kind] of [["a friendly table", undefined], ["main", course()]] as const) {
  Deno.test(`at ${where} the others can together free a seat that keeps them waiting`, () => {
    const t = new TestTable({}, kind).start("A", "B", "C");
    t.playUntil("A");
    t.wait(MINUTE - 1);
    assert.ok(t.remove("B", "A"), "a vote was taken too soon");
    t.wait(1);
    assert.ok(t.remove("C", "B"), "a vote was taken against someone who holds nobody up");
    for (const _ of [1, 2]) assert.equal(t.remove("B", "A"), undefined);
    assert.deepEqual([t.names[0], t.details.seats[0]!.votes], ["A", [1]]);
    t.remove("C", "A");
    assert.notEqual(t.names[0], "A");
    assert.equal(t.sit("A"), undefined);
  });
}

Deno.test("a move voids the votes, and a voter who has walked off too does not block them", () => {
  const t = new TestTable().start("A", "B", "C");
  const accuse = () => (t.playUntil("A"), t.wait(MINUTE), t.remove("B", "A"));
  accuse();
  t.play();
  t.wait(2 * MINUTE);
  assert.equal(t.names[0], "A");
  accuse();
  t.wait(MINUTE);
  assert.notEqual(t.names[0], "A");
});

Deno.test("a host who never fills the empty seats keeps the others waiting too", () => {
  const t = new TestTable().seat("A", "B");
  t.ask("A", READY);
  t.ask("B", READY);
  t.wait(MINUTE);
  t.remove("B", "A");
  t.ask("B", BOTS);
  assert.ok(t.table.deal);
});

Deno.test("freeing and banning are two things, and a ban can be lifted", () => {
  const t = new TestTable().seat("A", "B");
  t.drop("B");
  t.remove("A", "B");
  assert.deepEqual([t.resume("B"), t.sit("B")], ["bad_token", undefined]);
  t.remove("A", "B", false);
  assert.equal(t.sit("B"), undefined);
  t.remove("A", "B");
  assert.equal(t.sit("B"), "removed");
  const [{ id, name }] = t.details.banned!;
  assert.equal(name, "B");
  assert.equal(t.ask("A", { type: "unban", id: id + 1 }), "not_banned");
  assert.equal(t.seat("C").ask("C", { type: "unban", id }), "not_host");
  t.ask("A", { type: "unban", id });
  assert.deepEqual([t.sit("B"), t.details.banned], [undefined, []]);
});

Deno.test("a total belongs to a person, and a newcomer starts at 0", () => {
  const t = new TestTable().start("A", "B", "C").finish();
  for (const name of "ABC") t.ask(name, READY);
  t.finish();
  const [a, b, c] = t.details.sheet.totals;
  assert.notEqual(b, c);
  t.ask("B", QUIT);
  t.ask("C", QUIT);
  assert.deepEqual(t.details.sheet.others, [{ name: "B", total: b }, { name: "C", total: c }]);
  t.seat("C", "B", "D");
  const { totals, rows } = t.details.sheet;
  assert.deepEqual([t.names, totals], [["A", "C", "B", "D"], [a, c, b, 0]]);
  assert.deepEqual([rows[0].scores.map((it, at) => it + rows[1].scores[at]), rows[0].absent], [
    totals,
    [3],
  ]);
});

Deno.test("only a change of rules starts a new match", () => {
  const t = new TestTable().start("A").finish();
  const { sheet } = t.details;
  t.ask("A", { type: "settings", settings: { clock: 30, hints: false, deals: 9, points: 500 } });
  assert.deepEqual(t.details.sheet, sheet);
  t.ask("A", { type: "settings", settings: { rules: PRESETS.taiwan } });
  assert.deepEqual([t.details.sheet.deals, t.details.sheet.totals], [0, [0, 0, 0, 0]]);
});

Deno.test("a deal is theirs who were dealt in, however they leave it, and moves for them are marked", () => {
  const departures: Record<string, (t: TestTable) => unknown> = {
    quit: (t) => t.ask("A", QUIT),
    "never return": (t) => (t.drop("A"), t.wait(25 * HOUR)),
  };
  for (const [how, leave] of Object.entries(departures)) {
    const t = new TestTable().start("A");
    t.playUntil("A");
    t.play();
    leave(t);
    t.wait(0);
    const [{ record, players }] = t.games;
    const marks = record.moves.filter(({ seat }) => seat === 0).map(({ auto }) => auto);
    assert.deepEqual(
      [record.players[0], players, t.closed],
      ["A", ["A", null, null, null], true],
      how,
    );
    assert.deepEqual(marks, [undefined, ...marks.slice(1).map(() => "stand_in")]);
    assert.ok(marks.length > 1 && record.moves.every(({ seat, auto }) => seat === 0 || !auto));
  }
});

Deno.test("a quitter's score waits for them, and in mid-deal so do their cards", () => {
  const t = new TestTable().start("A", "B");
  t.ask("B", QUIT);
  assert.deepEqual([t.sit("C"), t.sit("B"), t.names[1]], ["full", undefined, "B"]);
  t.ask("B", QUIT);
  const { scores } = t.finish().games[0].record;
  assert.equal(t.details.sheet.totals[1], 0);
  assert.equal(t.seat("B").player("B").total, scores[1]);
});

Deno.test("a person takes back a seat with no connection, and a connected one only if they ask", () => {
  const t = new TestTable().seat("A", "B");
  const phone = t.tokens.get("A")!;
  t.drop("A");
  t.seat("A");
  assert.equal(t.sit("A", { takeover: true }), undefined);
  assert.deepEqual(t.names, ["A", "B", null, null]);
  assert.equal(t.run({ type: "return", token: phone }), undefined);
  assert.deepEqual(t.seat("A").names, ["A", "B", "A 2", null]);
});

Deno.test("readiness, chat and the next lead follow people to other seats", () => {
  const t = new TestTable({ rules: PRESETS.hongkong }).start("A", "B", "C", "D").finish();
  const winner = t.names[t.table.outcome!.winner]!;
  t.ask("B", { type: "msg", text: "hello" });
  t.ask("B", READY);
  assert.equal(t.ask("B", { type: "swap", seat: 0 }), "not_host");
  assert.equal(t.ask("B", { type: "shuffle" }), "not_host");
  t.ask("A", { type: "swap", seat: 1, with: 2 });
  t.ask("A", { type: "swap", seat: 3 });
  assert.deepEqual([t.names, t.details.host], [["D", "C", "B", "A"], 3]);
  assert.deepEqual(t.details.seats.map((seat) => seat!.ready), [false, false, true, false]);
  t.ask("B", { type: "rename", name: "Bea" });
  const line = welcome(t.table, { player: null, token: null }, 0).find(({ type }) =>
    type === "msg"
  );
  assert.deepEqual(line, {
    type: "msg",
    seat: 2,
    name: "Bea",
    text: "hello",
    person: "B",
    past: true,
  });
  for (const name of "ACD") t.ask(name, READY);
  assert.equal(mover(t.table)!.person, winner);
  assert.equal(t.ask("A", { type: "shuffle" }), "deal_running");
});

Deno.test("anyone may move to a free seat or a bot's, except at main", () => {
  const t = new TestTable().seat("A", "B");
  t.ask("A", { ...BOTS, seat: 2 });
  t.ask("B", { type: "swap", seat: 2 });
  t.ask("B", { type: "swap", seat: 3 });
  assert.deepEqual(t.names, ["A", "Bot Lotus", null, "B"]);
  assert.equal(
    new TestTable({}, course()).seat("A").ask("A", { type: "swap", seat: 1 }),
    "course_table",
  );
});

Deno.test("a latecomer waits in line, chats, and is seated when the deal ends", () => {
  const t = new TestTable().start("A", "B", "C");
  for (const name of "DE") assert.equal(t.sit(name, { wait: true }), undefined);
  assert.equal(t.ask("D", { type: "msg", text: "hello" }), undefined);
  assert.equal(t.ask("D", READY), "not_seated");
  t.finish();
  assert.deepEqual([t.names, t.details.line], [["A", "B", "C", "D"], ["E"]]);
  t.drop("E");
  t.wait(MINUTE);
  assert.deepEqual(t.details.line, []);
});

Deno.test("a merged person keeps their seat and their ban; a dropped device loses its token", () => {
  const t = new TestTable().seat("A", "B", "C");
  t.remove("A", "C");
  t.drop("B");
  for (const person of "BC") {
    t.run({
      type: "person",
      change: { type: "merged", person, into: `${person}2`, name: `${person}ee` },
    });
  }
  assert.deepEqual([t.sit("C2"), t.sit("B2"), t.names], ["removed", undefined, [
    "A",
    "Bee",
    null,
    null,
  ]]);
  t.run({ type: "person", change: { type: "device_dropped", person: "B2", device: "device" } });
  assert.deepEqual([t.resume("B"), t.resume("B2"), t.resume("A")], [
    "bad_token",
    "bad_token",
    undefined,
  ]);
});

Deno.test("a deleted person's name and words leave the table, which plays on", () => {
  const t = new TestTable().seat("A");
  t.sit("B", { name: "Beatrice" });
  t.ask("A", BOTS);
  for (const name of "AB") t.ask(name, READY);
  t.ask("B", { type: "msg", text: "my address" });
  t.run({ type: "person", change: { type: "deleted", person: "B" } });
  assert.doesNotMatch(JSON.stringify(storeTable(t.table)), /Beatrice|my address/);
  assert.equal(t.finish().games[0].record.players[1], "Anonymous");
});

Deno.test("a stream of passers-by does not make a table forget a total or a ban", () => {
  const t = new TestTable().start("A", "B", "C").finish();
  const { total } = t.player("B");
  t.ask("B", QUIT);
  t.remove("A", "C");
  for (let n = 0; n < 200; n++) t.seat(`P${n}`).ask(`P${n}`, QUIT);
  assert.ok(t.table.players.length <= 64);
  assert.deepEqual([t.seat("B").player("B").total, t.sit("C")], [total, "removed"]);
});

Deno.test("an absent guest's seat is freed after ten minutes only before the first deal", () => {
  const [unstarted, started] = [
    new TestTable().seat("A", "B"),
    new TestTable().start("A", "B").finish(),
  ];
  for (const t of [unstarted, started]) {
    t.drop("B");
    t.wait(11 * MINUTE);
  }
  assert.deepEqual([unstarted.names[1], started.names[1]], [null, "B"]);
  assert.ok(!("absent" in started.details.sheet.rows[0]));
});

Deno.test("a seat that a stand-in plays keeps nobody waiting", () => {
  const t = new TestTable().start("A", "B");
  t.drop("A");
  t.playUntil("B");
  t.wait(MINUTE);
  t.playUntil("A");
  assert.deepEqual(awaited(t.table, t.kind), []);
});

Deno.test("someone who has only passed by is forgotten before someone who has played", () => {
  const t = new TestTable().start("A", "B").finish();
  const { total } = t.player("B");
  t.ask("B", QUIT);
  t.ask("A", BOTS);
  t.ask("A", READY);
  t.finish();
  for (let n = 0; n < 100; n++) t.seat(`P${n}`).ask(`P${n}`, QUIT);
  assert.equal(t.seat("B").player("B").total, total);
});

Deno.test("the first move of a deal can be taken back too", () => {
  const t = new TestTable().start("A");
  while (mover(t.table)!.name !== "A") t.finish().ask("A", READY);
  t.play();
  assert.deepEqual([t.ask("A", { type: "undo" }), t.table.deal!.moves], [undefined, []]);
});

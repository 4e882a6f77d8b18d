import assert from "node:assert/strict";
import { PRESETS } from "../../lib/game/rules.ts";
import { rulesOf } from "../game/support.ts";
import { course, HOUR, QUIT, READY, SECOND, TestTable } from "./support.ts";

Deno.test("when the host leaves or stays away, someone present becomes host", () => {
  const t = new TestTable();
  for (const name of ["A", "B", "C"]) t.sit(name);
  assert.equal(t.ask("B", { type: "add_bot", level: "easy" }), "not_host");
  t.ask("A", QUIT);
  assert.equal(t.details.host, 1);
  t.drop("B");
  t.wait(29 * SECOND);
  assert.equal(t.details.host, 1);
  t.wait(SECOND);
  assert.equal(t.host, "C");
});

Deno.test("an absent player's seat is held, then played by a bot until they return", () => {
  const t = new TestTable().start("A", "B", "C", "D");
  const mover = t.names[t.table.deal!.position.next]!;
  t.drop(mover);
  t.wait(29 * SECOND);
  assert.equal(t.table.deal!.moves.length, 0);
  assert.equal(t.sit(mover.toLowerCase()), "full");
  t.wait(2 * SECOND);
  assert.equal(t.table.deal!.moves.length, 1);
  t.resume(mover);
  assert.ok(t.details.seats.every((seat) => seat!.presence === "here"));
});

Deno.test("a bot's late move is dropped once its person is back", () => {
  const t = new TestTable().start("A", "B", "C", "D");
  t.run({ type: "bot_move", turn: t.table.turn, cards: 1 });
  assert.equal(t.table.deal!.moves.length, 0);
});

Deno.test("play and the clock stand still while nobody is there, until the table expires", () => {
  const t = new TestTable({ clock: 10 }).start("A");
  t.drop("A");
  t.wait(23 * HOUR);
  t.resume("A");
  t.wait(100);
  assert.equal(t.table.deal!.moves.length, 0);
  t.drop("A");
  t.wait(24 * HOUR - SECOND);
  assert.ok(!t.closed);
  t.wait(SECOND);
  assert.ok(t.closed);
});

Deno.test("the turn clock moves for a slow player, and no timer outlives its deal", () => {
  const t = new TestTable({ clock: 10 }).start("A", "B", "C", "D");
  t.wait(10 * SECOND);
  assert.deepEqual(t.table.deal!.moves.map(({ cards }) => cards), [1]);
  t.wait(9 * SECOND);
  t.finish();
  for (const name of "ABCD") t.ask(name, READY);
  t.wait(10 * SECOND - 1);
  assert.deepEqual([t.table.deal!.moves.length, t.details.sheet.deals], [0, 1]);
});

Deno.test("without a clock a silent player is never moved for", () => {
  const t = new TestTable().start("A", "B", "C", "D");
  t.wait(1000 * HOUR);
  assert.deepEqual([t.table.deal!.moves.length, t.closed], [0, false]);
});

Deno.test("a quitter's hand goes to a bot, but at a course table the deal stops", () => {
  const friends = new TestTable().start("A", "B");
  friends.ask("B", QUIT);
  assert.equal(friends.details.seats[1]!.kind, "bot");
  friends.finish();
  const main = new TestTable({}, course()).start("A", "B");
  main.ask("B", QUIT);
  assert.deepEqual([main.table.deal, main.names[1]], [null, null]);
});

Deno.test("between deals a friend takes a bot's seat, except at a course table", () => {
  const t = new TestTable().start("A");
  assert.equal(t.sit("B"), "full");
  t.finish();
  t.sit("B");
  assert.deepEqual(t.names.slice(0, 2), ["A", "B"]);
  const main = new TestTable({}, course(3));
  assert.deepEqual([main.sit("A"), main.sit("B")], [undefined, "full"]);
});

Deno.test("an abandoned course table gives way to a newcomer, and gets its own bots back", () => {
  const t = new TestTable({}, course(1)).start("A");
  t.drop("A");
  assert.equal(t.sit("B"), "full");
  t.wait(31 * SECOND);
  assert.equal(t.sit("B"), undefined);
  assert.equal(t.table.deal, null);
  t.ask("B", QUIT);
  assert.deepEqual(t.names, [null, null, null, "Bot Bamboo"]);
});

Deno.test("a course table has fixed rules, and nobody there can remove a person", () => {
  const t = new TestTable({}, course());
  t.sit("A");
  t.sit("B");
  assert.equal(t.ask("A", { type: "settings", settings: { clock: 5 } }), "course_table");
  assert.equal(t.ask("A", { type: "remove", seat: 1 }), "course_table");
});

Deno.test("a change of rules clears the ready marks, and a change of visibility does not", () => {
  const t = new TestTable();
  for (const name of "ABC") t.sit(name);
  t.ask("B", READY);
  t.ask("A", { type: "settings", settings: { public: true } });
  assert.ok(t.details.seats[1]!.ready);
  t.ask("A", { type: "settings", settings: { rules: PRESETS.taiwan } });
  assert.ok(!t.details.seats[1]!.ready);

  const two = { type: "settings", settings: { rules: rulesOf("course,players=2") } } as const;
  assert.equal(t.ask("A", two), "too_many_people");
  t.ask("A", QUIT);
  t.ask("B", two);
  assert.deepEqual([t.names, t.details.host], [["B", "C"], 0]);
});

Deno.test("a match ends after its deals or at its points, and ready begins a rematch", () => {
  for (const settings of [{ deals: 2 }, { points: 20 }]) {
    const t = new TestTable(settings).start("A");
    t.finish();
    assert.ok(!t.table.match.over);
    while (!t.details.sheet.over) {
      t.ask("A", READY);
      t.finish();
    }
    const { deals, rows, totals, penalties } = t.details.sheet;
    assert.ok(settings.deals ? deals === 2 : Math.max(...penalties) >= 20);
    assert.equal(totals[0], rows.reduce((sum, { scores }) => sum + scores[0], 0));
    t.ask("A", READY);
    assert.deepEqual(t.details.sheet.totals, [0, 0, 0, 0]);
  }
});

Deno.test("where the winner leads, a bot without the lowest card opens the next deal", () => {
  const t = new TestTable({ rules: PRESETS.hongkong }).start("A");
  let seen = 0;
  for (let deals = 0; deals < 20; deals++) {
    t.finish();
    const { winner } = t.table.outcome!;
    t.ask("A", READY);
    assert.equal(t.table.deal!.position.next, winner);
    if (winner !== 0 && t.table.deal!.hands[winner] % 2 === 0) seen++;
  }
  assert.ok(seen > 0);
});

Deno.test("a match under way does not wait for someone who has gone", () => {
  const t = new TestTable().start("A", "B");
  t.finish();
  t.drop("B");
  t.ask("A", READY);
  assert.equal(t.table.deal, null);
  t.wait(30 * SECOND);
  assert.notEqual(t.table.deal, null);
});

Deno.test("a match is over at exactly its points, and not one short of them", () => {
  const worst = Math.max(...new TestTable().start("A").finish().details.sheet.penalties);
  const over = (points: number) => new TestTable({ points }).start("A").finish().table.match.over;
  assert.deepEqual([over(worst), over(worst + 1)], [true, false]);
});

Deno.test("the lowest card opens a rematch, whoever won", () => {
  const t = new TestTable({ rules: PRESETS.hongkong, deals: 1 }).start("A").finish();
  t.ask("A", READY);
  assert.equal(t.table.deal!.leader, null);
});

Deno.test("ready can be taken back", () => {
  const t = new TestTable({ rules: rulesOf("course,players=2") }).seat("A", "B");
  t.ask("A", READY);
  t.ask("A", { type: "ready", ready: false });
  t.ask("B", READY);
  assert.equal(t.table.deal, null);
});

Deno.test("bots keep to the pace, which may change in mid-deal", () => {
  const t = new TestTable().start("A");
  for (const [pace, ms] of [["slow", 1800], ["fast", 315]] as const) {
    t.playUntil("A");
    assert.equal(t.ask("A", { type: "settings", settings: { pace } }), undefined);
    t.play();
    const { turn } = t.table;
    t.wait(ms - 1);
    assert.equal(t.table.turn, turn);
    t.wait(1);
    assert.equal(t.table.turn, turn + 1);
  }
});

Deno.test("alone with bots a move can be taken back, and the record says so", () => {
  const t = new TestTable().start("A");
  t.playUntil("A");
  assert.equal(t.ask("A", { type: "undo" }), "cannot_undo");
  const { deal, turn } = t.table;
  t.play();
  t.wait(2 * SECOND);
  assert.equal(t.ask("A", { type: "undo" }), undefined);
  assert.deepEqual(t.table.deal, deal);
  assert.ok(t.table.turn > turn + 1);
  assert.equal(t.finish().games[0].record.undone, true);

  const friends = new TestTable().start("A", "B");
  friends.playUntil("A");
  friends.play();
  friends.ask("B", QUIT);
  assert.equal(friends.ask("A", { type: "undo" }), "cannot_undo");
  assert.equal(friends.finish().games[0].record.undone, undefined);
  assert.equal(new TestTable({}, course()).start("A").ask("A", { type: "undo" }), "course_table");
});

import assert from "node:assert/strict";
import { PRESETS } from "../../lib/game/rules.ts";
import { normalizeCode } from "../../lib/protocol/codes.ts";
import { cleanChat, cleanName, distinctName, printable } from "../../lib/protocol/text.ts";
import { rulesOf } from "../game/support.ts";
import { Bench } from "./support.ts";

const SECOND = 1000, HOUR = 3_600_000;
const READY = { type: "ready" } as const, QUIT = { type: "quit" } as const;

Deno.test("when the host leaves or stays away, someone present becomes host", () => {
  const bench = new Bench();
  for (const name of ["A", "B", "C"]) bench.sit(name);
  assert.equal(bench.ask("B", { type: "add_bot", level: "easy" }), "not_host");
  bench.ask("A", QUIT);
  assert.equal(bench.table.host, 1);
  bench.drop("B");
  bench.wait(29 * SECOND);
  assert.equal(bench.table.host, 1);
  bench.wait(SECOND);
  assert.equal(bench.ask("C", { type: "remove", seat: 1 }), undefined);
  assert.equal(bench.sit("B"), "removed");
});

Deno.test("an absent player's seat is held, then played by a bot until they return", () => {
  const bench = new Bench().start("A", "B", "C", "D");
  const mover = bench.names[bench.table.deal!.position.next]!;
  bench.drop(mover);
  bench.wait(29 * SECOND);
  assert.equal(bench.table.deal!.moves.length, 0);
  assert.equal(bench.sit(mover.toLowerCase()), "full");
  bench.wait(2 * SECOND);
  assert.equal(bench.table.deal!.moves.length, 1);
  bench.run({ type: "return", id: mover });
  assert.ok(bench.table.seats.every((seat) => seat!.presence === "here"));
});

Deno.test("a bot's late move is dropped once its person is back", () => {
  const bench = new Bench().start("A", "B", "C", "D");
  bench.run({ type: "bot_move", turn: bench.table.turn, cards: 1 });
  assert.equal(bench.table.deal!.moves.length, 0);
});

Deno.test("play and the clock stand still while nobody is there, until the table expires", () => {
  const bench = new Bench({ clock: 10 }).start("A");
  bench.drop("A");
  bench.wait(23 * HOUR);
  bench.run({ type: "return", id: "A" });
  bench.wait(100);
  assert.equal(bench.table.deal!.moves.length, 0);
  bench.drop("A");
  bench.wait(24 * HOUR - SECOND);
  assert.ok(!bench.closed);
  bench.wait(SECOND);
  assert.ok(bench.closed);
});

Deno.test("the turn clock moves for a slow player, and no timer outlives its deal", () => {
  const bench = new Bench({ clock: 10 }).start("A", "B", "C", "D");
  bench.wait(10 * SECOND);
  assert.deepEqual(bench.table.deal!.moves.map(({ cards }) => cards), [1]);
  bench.wait(9 * SECOND);
  bench.finish();
  for (const name of "ABCD") bench.ask(name, READY);
  bench.wait(10 * SECOND - 1);
  assert.deepEqual([bench.table.deal!.moves.length, bench.table.sheet.deals], [0, 1]);
});

Deno.test("without a clock a silent player is never moved for", () => {
  const bench = new Bench().start("A", "B", "C", "D");
  bench.wait(1000 * HOUR);
  assert.deepEqual([bench.table.deal!.moves.length, bench.closed], [0, false]);
});

Deno.test("a quitter's hand goes to a bot, but at a course table the deal stops", () => {
  const friends = new Bench().start("A", "B");
  friends.ask("B", QUIT);
  assert.equal(friends.table.seats[1]!.kind, "bot");
  friends.finish();
  const course = new Bench({}, true).start("A", "B");
  course.ask("B", QUIT);
  assert.deepEqual([course.table.deal, course.table.seats[1]], [null, null]);
});

Deno.test("between deals a friend takes a bot's seat, except at a course table", () => {
  const bench = new Bench().start("A");
  assert.equal(bench.sit("B"), "full");
  bench.finish();
  bench.sit("B");
  assert.deepEqual(bench.names.slice(0, 2), ["A", "B"]);
  const course = new Bench({}, true, { houseBots: 3 });
  assert.deepEqual([course.sit("A"), course.sit("B")], [undefined, "full"]);
});

Deno.test("an abandoned course table gives way to a newcomer, and gets its own bots back", () => {
  const bench = new Bench({}, true, { houseBots: 1 }).start("A");
  bench.drop("A");
  assert.equal(bench.sit("B"), "full");
  bench.wait(31 * SECOND);
  assert.equal(bench.sit("B"), undefined);
  assert.equal(bench.table.deal, null);
  bench.ask("B", QUIT);
  assert.deepEqual(bench.names, [null, null, null, "Bot Bamboo"]);
});

Deno.test("a course table has fixed rules, and nobody there can remove a person", () => {
  const bench = new Bench({}, true);
  bench.sit("A");
  bench.sit("B");
  assert.equal(bench.ask("A", { type: "settings", settings: { clock: 5 } }), "course_table");
  assert.equal(bench.ask("A", { type: "remove", seat: 1 }), "course_table");
  assert.equal(new Bench().sit("J", "java"), "unknown_table");
});

Deno.test("a change of rules clears the ready marks, and a change of visibility does not", () => {
  const bench = new Bench();
  for (const name of "ABC") bench.sit(name);
  bench.ask("B", READY);
  bench.ask("A", { type: "settings", settings: { public: true } });
  assert.ok(bench.table.seats[1]!.ready);
  bench.ask("A", { type: "settings", settings: { rules: PRESETS.taiwan } });
  assert.ok(!bench.table.seats[1]!.ready);

  const two = { type: "settings", settings: { rules: rulesOf("course,players=2") } } as const;
  assert.equal(bench.ask("A", two), "too_many_people");
  bench.ask("A", QUIT);
  bench.ask("B", two);
  assert.deepEqual([bench.names, bench.table.host], [["B", "C"], 0]);
});

Deno.test("a match ends after its deals or at its points, and ready begins a rematch", () => {
  for (const settings of [{ deals: 2 }, { points: 20 }]) {
    const bench = new Bench(settings).start("A");
    bench.finish();
    assert.ok(!bench.table.result!.matchOver);
    while (!bench.table.sheet.over) {
      bench.ask("A", READY);
      bench.finish();
    }
    const { deals, rows, totals, penalties } = bench.table.sheet;
    assert.ok(settings.deals ? deals === 2 : Math.max(...penalties) >= 20);
    assert.equal(totals[0], rows.reduce((sum, { scores }) => sum + scores[0], 0));
    bench.ask("A", READY);
    assert.deepEqual(bench.table.sheet.totals, [0, 0, 0, 0]);
  }
});

Deno.test("where the winner leads, a bot without the lowest card opens the next deal", () => {
  const bench = new Bench({ rules: PRESETS.hongkong }).start("A");
  let seen = 0;
  for (let deals = 0; deals < 20; deals++) {
    bench.finish();
    const { winner } = bench.table.result!;
    bench.ask("A", READY);
    assert.equal(bench.table.deal!.position.next, winner);
    if (winner !== 0 && bench.table.deal!.hands[winner] % 2 === 0) seen++;
  }
  assert.ok(seen > 0);
});

Deno.test("a match under way does not wait for someone who has gone", () => {
  const bench = new Bench().start("A", "B");
  bench.finish();
  bench.drop("B");
  bench.ask("A", READY);
  assert.equal(bench.table.deal, null);
  bench.wait(30 * SECOND);
  assert.notEqual(bench.table.deal, null);
});

Deno.test("names in any script work, and are normalised", () => {
  for (
    const name of ["陳大文", "José", "Ngọc Ánh", "محمد", "देवी", "👩‍👩‍👧 fam", "<b>x</b>", "می‌خواهم"]
  ) {
    assert.equal(cleanName(name), name);
  }
  assert.equal(cleanName("  Jose\u0301 \n Rizal\u202e\u200b "), "José Rizal");
  assert.equal(cleanName("\x1b[31mred"), "[31mred");
});

Deno.test("a name cannot be blank, long, the server's or another seat's", () => {
  for (
    const name of [
      "",
      " \u3164\u200d",
      "x".repeat(25),
      "Server",
      "[ＳＥＲＶＥＲ]",
      "sеrvеr",
      "Big Two",
    ]
  ) {
    assert.equal(cleanName(name), undefined, name);
  }
  for (const name of ["ADA", "Аdа", "A d\u200da", "Ａｄａ"]) {
    assert.equal(distinctName(name, ["Ada"]), `${name} 2`);
  }
  assert.equal(distinctName("Ada", ["Ada", "ada 2"]), "Ada 3");
  assert.equal(distinctName("Ida", ["Ada"]), "Ida");
});

Deno.test("chat and quoted text cannot act on a screen", () => {
  assert.equal(cleanChat("a\r\nb\x1b[2J\x9b\u202ec\0\ud800"), "a b[2Jc");
  assert.equal(cleanChat("e" + "\u0308".repeat(99)).length, 5);
  assert.equal(printable("a\x1b\n\u202e好"), "a\\u001b\\u000a\\u202e好");
});

Deno.test("a code is found in any letter case, with stray spaces", () => {
  assert.deepEqual([" k7m 2xq ", "Ｋ７Ｍ-２ＸＱ", " MAIN "].map(normalizeCode), [
    "K7M2XQ",
    "K7M2XQ",
    "main",
  ]);
});

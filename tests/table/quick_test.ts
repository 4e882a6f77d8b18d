import assert from "node:assert/strict";
import { cardSet } from "../../lib/game/notation.ts";
import { commitOf, shuffleFault } from "../../lib/game/shuffle.ts";
import { QUICK, quickTable } from "../../lib/table/quick.ts";
import { HOUR, QUIT, READY, SECOND, TestTable } from "./support.ts";

function quick(...names: string[]) {
  const t = new TestTable({}, QUICK);
  t.table = quickTable("TEST", "course");
  for (const name of names) assert.equal(t.sit(name, { invited: true }), undefined);
  return t;
}

Deno.test("a quick table waits 15 seconds for people, then bots fill it and it deals unasked", () => {
  const t = quick("A");
  t.wait(10 * SECOND);
  t.sit("B", { invited: true });
  assert.equal(t.details.startsIn, 5 * SECOND);
  t.wait(5 * SECOND - 1);
  assert.deepEqual(t.names, ["A", "B", null, null]);
  t.wait(SECOND);
  assert.deepEqual(t.details.seats.map((seat) => seat!.kind), ["person", "person", "bot", "bot"]);
  assert.deepEqual([t.table.deal !== null, t.details.host], [true, null]);
});

Deno.test("a quick match is four deals, with no host, no newcomer and no rematch", () => {
  const t = quick("A", "B", "C", "D");
  t.wait(SECOND);
  assert.equal(t.ask("A", { type: "settings", settings: { hints: true } }), "no_host");
  assert.deepEqual([t.remove("A", "B"), t.ask("A", { type: "undo" })], ["no_host", "no_host"]);
  t.finish().ask("D", QUIT);
  assert.equal(t.sit("E", { invited: true }), "full");
  for (let deal = 1; deal < 4; deal++) {
    t.wait(8 * SECOND);
    t.finish();
  }
  assert.deepEqual([t.table.match.over, t.ask("A", READY)], [true, "match_over"]);
  t.ask("C", QUIT);
  assert.deepEqual([t.sit("C", { invited: true }), t.sit("E", { invited: true })], [
    "full",
    "full",
  ]);
  for (const name of "AB") t.drop(name);
  t.wait(HOUR);
  assert.deepEqual([t.games.length, t.closed], [4, true]);
});

Deno.test("a quick table seats each person once, only if sent, and forgets a waiter who has gone", () => {
  const t = quick("A", "B");
  assert.deepEqual([t.sit("A", { invited: true }), t.sit("C")], [undefined, "full"]);
  t.drop("B");
  t.wait(3 * SECOND);
  assert.deepEqual(t.names, ["A", null, null, null]);
});

Deno.test("each deal is dealt from the seed committed to before it, and a seed is used once", () => {
  const t = new TestTable().seat("A", "B");
  t.ask("A", { type: "add_bot", level: "easy" });
  const seeds = new Set<string>();
  for (const entropy of ["first", "second"]) {
    const { commit } = t.details;
    t.ask("A", { ...READY, entropy });
    t.ask("B", entropy === "first" ? { ...READY, entropy: "once" } : READY);
    const { shuffle, hands, rules } = t.finish().games.at(-1)!.record;
    assert.deepEqual(shuffle!.entropy, [entropy, entropy === "first" ? "once" : "", "", ""]);
    assert.equal(commitOf(shuffle!.seed), commit);
    assert.equal(shuffleFault(rules, shuffle!, hands.map((hand) => cardSet(hand))), undefined);
    seeds.add(shuffle!.seed);
  }
  assert.equal(seeds.size, 2);
});

import assert from "node:assert/strict";
import { DECK } from "../../lib/game/cards.ts";
import { cardNames, cardSet, parseCards } from "../../lib/game/notation.ts";
import { beats, classify, headRank, Kind, kindName, kindOf } from "../../lib/game/play.ts";
import { formatRules, parseRules, PRESET_NAMES, PRESETS } from "../../lib/game/rules.ts";
import vectors from "../fixtures/game/beats.json" with { type: "json" };
import { forEachSubset } from "./reference.ts";
import { rulesOf } from "./support.ts";

const strength = (rules: string, cards: string) => classify(rulesOf(rules), cardSet(cards));
const kind = (rules: string, cards: string) =>
  strength(rules, cards) ? kindName(strength(rules, cards)) : null;
const wins = (rules: string, a: string, b: string) =>
  beats(rulesOf(rules), strength(rules, a), strength(rules, b));

/** Asserts that each play beats all before it, and that none beats one after it. */
function ascends(rules: string, ...plays: string[]) {
  plays.forEach((a, i) => {
    assert.ok(strength(rules, a), `${a} is a play`);
    plays.forEach((b, j) => assert.equal(wins(rules, a, b), i > j, `${rules}: ${a} on ${b}`));
  });
}

Deno.test("the course's rules agree with the vectors of independent solutions", () => {
  assert.ok(vectors.length > 500);
  for (
    const [a, b, typeA, typeB, aBeatsB] of vectors as [string, string, string, string, boolean][]
  ) {
    assert.equal(kind("course", a)?.toLowerCase(), typeA?.toLowerCase(), a);
    assert.equal(kind("course", b)?.toLowerCase(), typeB?.toLowerCase(), b);
    if (typeA && typeB) assert.equal(wins("course", a, b), aBeatsB, `${a} on ${b}`);
  }
});

// With r runs there are r × (4^5 − 4) straights, 4r straight flushes and 4 × (1,287 − r) flushes.
const COUNTS = {
  course: [9180, 5112, 36],
  hongkong: [10200, 5108, 40],
  taiwan: [10200, 0, 40],
  pusoy: [11220, 5104, 44],
  capsa: [11220, 5104, 44],
  singapore: [10200, 5108, 40],
};

for (const preset of PRESET_NAMES) {
  Deno.test(`all 2,598,960 five-card sets give the counts worked out for ${preset}`, () => {
    const found = Array(9).fill(0);
    forEachSubset(DECK, (cards, size) => {
      if (size === 5) found[kindOf(classify(PRESETS[preset], cards))]++;
    });
    const [straights, flushes, straightFlushes] = COUNTS[preset];
    assert.deepEqual(found.slice(Kind.straight), [straights, flushes, 3744, 624, straightFlushes]);
    assert.equal(found.reduce((a, b) => a + b), 2_598_960);
  });
}

Deno.test("each region orders its suits its own way", () => {
  ascends("course", "3D", "3C", "3H", "3S", "4D", "AS", "2D");
  ascends("taiwan", "3C", "3D", "3H", "3S");
  ascends("pusoy", "3C", "3S", "3H", "3D");
  ascends("pusoy", "9H 9S", "9C 9D");
  assert.deepEqual(cardNames(PRESETS.pusoy, cardSet("3D 3C 4C 3S")), ["3C", "3S", "3D", "4C"]);
});

Deno.test("each region has its own straights, in its own order", () => {
  const [wheel, six, seven] = ["AD 2C 3S 4H 5D", "2D 3C 4S 5H 6D", "3D 4C 5S 6H 7D"];
  const [ace, two] = ["TD JC QS KH AD", "JD QC KS AH 2S"];
  ascends("course", seven, ace, two);
  ascends("hongkong", seven, ace, six, wheel);
  ascends("taiwan", wheel, seven, ace, six);
  ascends("pusoy", wheel, six, seven, ace, two);
  ascends("singapore", wheel, six, seven, ace);
  ascends("capsa", ace, six, wheel, two);
  assert.equal(kind("course", wheel), null);
  assert.equal(kind("hongkong", two), null);
  assert.equal(kind("course", "AD 2D 3D 4D 5D"), "flush");
  for (const preset of PRESET_NAMES) assert.equal(kind(preset, "QD KC AS 2H 3D"), null);
});

Deno.test("the deciding card of a straight with a low two is a setting", () => {
  const [spadeTwo, spadeFive] = ["AD 2S 3C 4H 5D", "AC 2D 3H 4C 5S"];
  ascends("hongkong", spadeFive, spadeTwo);
  ascends("hongkong,straightTie=end", spadeTwo, spadeFive);
  assert.equal(headRank(PRESETS.singapore, cardSet(spadeTwo)), 2);
  assert.equal(headRank(PRESETS.course, cardSet("KD KC KS 2H 2S")), 10);
});

Deno.test("flushes compare by suit, by rank, or do not exist", () => {
  const [lowSpades, highHearts] = ["3S 4S 5S 6S 8S", "9H JH KH AH 2H"];
  ascends("course", highHearts, lowSpades);
  ascends("hongkong", lowSpades, highHearts);
  assert.equal(kind("taiwan", lowSpades), null);
});

Deno.test("a straight flush can be beaten by a higher one", () => {
  for (const preset of PRESET_NAMES) ascends(preset, "3D 4D 5D 6D 7D", "8S 9S TS JS QS");
});

Deno.test("in Taiwan only bombs cross types, and they beat any size", () => {
  const [straight, house, quad] = ["3D 4C 5S 6H 7D", "9D 9C 9S 8H 8D", "4D 4C 4H 4S 3C"];
  assert.ok(!wins("taiwan", house, straight));
  assert.ok(wins("course", house, straight));
  for (const play of ["2S", "2S 2H", straight, house]) {
    ascends("taiwan", play, quad, "3H 4H 5H 6H 7H");
  }
  assert.ok(!wins("course", quad, "3S"));
  assert.equal(kind("taiwan", "9D 9C 9S"), null);
});

Deno.test("cards are read however they are typed, and mistakes are named", () => {
  assert.equal(parseCards("10s, ♦3  a♥️ ２Ｃ q♤"), cardSet(["TS", "3D", "AH", "2C", "QS"]));
  assert.deepEqual(parseCards("3D 1S"), { code: "bad_card", word: "1S" });
  assert.deepEqual(parseCards(["TS", "10s"]), { code: "duplicate_card", word: "10s" });
});

Deno.test("rules are read in any case, and a wrong one is named", () => {
  assert.equal(
    formatRules(rulesOf("TAIWAN, Players = 3 triples")),
    "taiwan,players=3,triples=true",
  );
  assert.match(JSON.stringify(parseRules("mars")), /preset must be one of course, hongkong/);
  assert.match(JSON.stringify(parseRules("course,jokers=2")), /jokers.*not a house rule/);
  assert.match(JSON.stringify(parseRules({ players: 5 })), /players must be one of 2, 3, 4/);
  assert.match(JSON.stringify(parseRules({ suits: "DDHS" })), /suits must be/);
});

Deno.test("four cards are a play only under their house rule, which no preset has", () => {
  for (const preset of PRESET_NAMES) assert.equal(kind(preset, "5D 5S 9C 9H"), null);
  const rules = "course,fourCards,fiveCards=same-kind";
  ascends(rules, "8H 8S 9C 9H", "3D 3C 9D 9S", "AD AC 2D 2C", "3D 3C 3H 3S", "4D 4C 4H 4S");
  const found = Array(11).fill(0), parsed = rulesOf(rules);
  forEachSubset(DECK, (cards, size) => size === 4 && found[kindOf(classify(parsed, cards))]++);
  assert.deepEqual(found.slice(1), [0, 0, 0, 0, 0, 0, 0, 0, 78 * 36, 13]);
});

Deno.test("four cards never cross sizes, though a bomb beats them", () => {
  for (const rules of ["course,fourCards", "taiwan,fourCards"]) {
    for (const other of ["3D", "3D 3C", "3D 4C 5H 6D 7S", "3D 3C 3H 3S 4D"]) {
      assert.ok(!wins(rules, "2D 2C 2H 2S", other));
    }
    assert.equal(wins(rules, "3D 3C 3H 3S 4D", "2D 2C 2H 2S"), rules.startsWith("taiwan"));
    assert.ok(!wins(rules, "9D TC JH QD KS", "3D 3C 4D 4C"));
  }
});

Deno.test("a rule set that leaves fourCards out is the one that turns it off", () => {
  assert.ok(!("fourCards" in PRESETS.course));
  assert.deepEqual(parseRules("course,fourCards=false"), PRESETS.course);
  assert.equal(formatRules({ ...PRESETS.course, fourCards: false }), "course");
  assert.equal(formatRules(rulesOf("taiwan,FOURCARDS")), "taiwan,fourCards=true");
});

import assert from "node:assert/strict";
import { cardsOf, DECK, rankOf, setOf, sizeOf } from "../../lib/game/cards.ts";
import { dealHands, playMove, startDeal } from "../../lib/game/deal.ts";
import { cardNames, cardSet } from "../../lib/game/notation.ts";
import { beats, classify, kindName } from "../../lib/game/play.ts";
import { moveFault, OVER } from "../../lib/game/position.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { lowestCard, rankingOf } from "../../lib/game/ranking.ts";
import {
  formatRules,
  PRESET_NAMES,
  PRESETS,
  RULE_NAMES,
  RULE_OPTIONS,
  type Rules,
} from "../../lib/game/rules.ts";
import { scoreDeal } from "../../lib/game/score.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import {
  type Claim,
  type Example,
  exampleOf,
  hasEffect,
} from "../../lib/browser/rules/examples.ts";
import { kindsOfPlay, straightLadder } from "../../lib/browser/rules/guide.ts";
import {
  penaltySum,
  PRESET_ORDER,
  RULE_GROUPS,
  ruleSentence,
  valueLabel,
} from "../../lib/browser/rules/wording.ts";
import { midDeal, randomRules, rulesOf } from "../game/support.ts";

const random = seededRandom(5);
const RULE_SETS = [
  ...Object.values(PRESETS),
  ...Array.from({ length: 200 }, () => randomRules(random)),
];

const strength = (rules: Rules, cards: string) => classify(rules, cardSet(cards));

/** A deal with seat 0 to lead, in which each seat holds the cards given and some spare ones. */
function staged(rules: Rules, held: string[], spare: number[], ...moves: string[]) {
  const pack = cardsOf(DECK - cardSet(held.join(" ")));
  const hands = Array.from(
    { length: rules.players },
    (_, seat) =>
      cardNames(rules, cardSet(held[seat] ?? "") + setOf(pack.splice(0, spare[seat] ?? 2))).join(
        " ",
      ),
  );
  // A short hand of low cards would pass for a dragon.
  return midDeal(formatRules({ ...rules, dragon: false }), hands, ...moves);
}

/** Whether the referee lets `a` be played on `b`. */
function allowed(rules: Rules, a: string, b: string) {
  assert.ok(strength(rules, a) && strength(rules, b), "both are plays");
  const { position, hands } = staged(rules, [b, a], [], b);
  return moveFault(position, 1, hands[1], cardSet(a)) === undefined;
}

/** The result when seat 0 goes out on `finish`, and each next seat on its one card if play goes on. */
function playedOut(rules: Rules, finish: string, last: string, spare: number[]) {
  let deal = staged(rules, [finish, ...Array(rules.players - 2).fill(""), last], spare, finish);
  while (deal.position.next !== OVER) {
    deal = playMove(deal, deal.position.last ? 0 : deal.hands[deal.position.next]);
  }
  return scoreDeal(deal.position, deal.hands);
}

function checkPenalty(rules: Rules, { a = "", b = "AS", piles, penalty }: Example) {
  const spare = [0, ...Array(rules.players - 2).fill(1), piles?.[0] ?? 0];
  // The face-down example shows the tiers alone.
  const counted = piles ? { ...rules, doubleBombs: false } : rules;
  assert.deepEqual(playedOut(counted, b, a, spare).penalties.at(-1), penalty);
}

function asked(rules: Rules, { a, b }: Example) {
  const players = Math.max(rules.players, 3) as 3 | 4;
  const passes = Array(players - 2).fill("");
  const { position } = staged({ ...rules, players }, [a!, "", b!], [], a!, "", b!, ...passes);
  return position.next === 1;
}

function opensAgain(rules: Rules, { a }: Example) {
  assert.equal(cardSet(a!), setOf([lowestCard(rules, DECK)]));
  return startDeal(rules, dealHands(rules, random), 1).position.opening;
}

function winsAtOnce(rules: Rules, { a }: Example) {
  assert.equal(new Set(cardsOf(cardSet(a!)).map(rankOf)).size, 13);
  const { hands } = staged(rules, [a!], [0, 13, 13, 13]);
  return startDeal(rules, hands).position.next === OVER;
}

/** Each claim, put to the referee in a deal that is really played. */
const CHECKS: Record<Claim, (rules: Rules, example: Example) => void> = {
  dealt: (rules, { piles }) => assert.deepEqual(piles, dealHands(rules, random).map(sizeOf)),
  order(rules, { a }) {
    const cards = a!.split(" ");
    for (const at of [1, 2, 3]) assert.ok(allowed(rules, cards[at], cards[at - 1]));
  },
  range(rules, { a, b }) {
    const steps = [a!, b!].map((cards) => {
      assert.equal(kindName(strength(rules, cards)), "straight");
      return (strength(rules, cards) & 63) >> 2;
    });
    assert.deepEqual(steps, [0, rankingOf(rules).runs.at(-1)!.step]);
  },
  beats: (rules, { a, b }) => assert.ok(allowed(rules, a!, b!)),
  cannotBeat: (rules, { a, b }) => assert.ok(!allowed(rules, a!, b!)),
  isPlay: (rules, { a }) => assert.notEqual(strength(rules, a!), 0),
  notPlay: (rules, { a }) => assert.equal(strength(rules, a!), 0),
  mayReturn: (rules, example) => assert.ok(asked(rules, example)),
  shutOut: (rules, example) => assert.ok(!asked(rules, example)),
  lowestAlways: (rules, example) => assert.ok(opensAgain(rules, example)),
  lowestOnce: (rules, example) => assert.ok(!opensAgain(rules, example)),
  mayLead(rules, { a, b }) {
    const { position, hands } = staged(rules, [a!], [0, 1]);
    const legal = a!.split(" ").filter((card) => !moveFault(position, 0, hands[0], cardSet(card)));
    assert.equal(legal.join(" "), b);
  },
  dragon: (rules, example) => assert.ok(winsAtOnce(rules, example)),
  noDragon: (rules, example) => assert.ok(!winsAtOnce(rules, example)),
  left: checkPenalty,
  lastPlace: checkPenalty,
  many: checkPenalty,
  finish: checkPenalty,
  settled(rules, { piles, scores }) {
    const spare = piles!.map((size, seat) => seat === 0 ? 0 : size || 1);
    assert.deepEqual(playedOut(rules, "AS", "", spare).scores, scores);
  },
};

function check(rules: Rules, example: Example) {
  try {
    CHECKS[example.claim](rules, example);
  } catch (cause) {
    throw new Error(`${JSON.stringify(example)} is false under ${formatRules(rules)}`, { cause });
  }
}

Deno.test("every house rule's example is true under the presets and under random rules", () => {
  const seen = new Set<string>();
  for (const rules of RULE_SETS) {
    for (const name of RULE_NAMES) {
      const example = exampleOf(rules, name);
      check(rules, example);
      seen.add(example.claim);
    }
  }
  assert.deepEqual([...seen].sort(), Object.keys(CHECKS).sort());
});

Deno.test("the rules page shows exactly the kinds of play that exist, each with a true contest", () => {
  for (const rules of RULE_SETS) {
    const kinds = kindsOfPlay(rules);
    assert.equal(
      kinds.length,
      6 + (rules.fourCards ? 2 : 0) + Number(rules.triples) + Number(rules.flushes !== "none"),
    );
    for (const { kind, example } of kinds) {
      check(rules, example);
      for (const cards of [example.a!, example.b!]) {
        assert.equal(kindName(strength(rules, cards)), kind);
      }
    }
  }
});

Deno.test("the drawn ladder has every straight, each above the last, and level ones level", () => {
  for (const rules of RULE_SETS) {
    const ladder = straightLadder(rules).map((level) => level.map((run) => strength(rules, run)));
    assert.equal(ladder.flat().length, rankingOf(rules).runs.length);
    ladder.forEach(([first, ...level], step) => {
      assert.equal(kindName(first), "straight");
      for (const other of level) assert.equal(other, first);
      assert.ok(beats(rules, first, ladder[step - 1]?.[0] ?? 0));
    });
  }
});

Deno.test("changing a rule that has an effect changes its example", () => {
  for (const rules of RULE_SETS.slice(0, 40)) {
    for (const name of RULE_NAMES.filter((name) => hasEffect(rules, name))) {
      const examples = RULE_OPTIONS[name].map((value) =>
        exampleOf({ ...rules, [name]: value }, name)
      );
      assert.ok(
        new Set(examples.map((one) => JSON.stringify(one))).size > 1,
        `${name} in ${formatRules(rules)}`,
      );
    }
  }
});

Deno.test("examples give the figures worked out by hand", () => {
  const sum = (rules: string, name: typeof RULE_NAMES[number]) =>
    penaltySum(exampleOf(rulesOf(rules), name).penalty!);
  assert.equal(sum("taiwan", "doubleTwos"), "3 × 4 = 12");
  assert.equal(sum("taiwan", "doubleBombs"), "5 × 2 = 10");
  assert.equal(sum("hongkong", "tiers"), "12 × 2 = 24");
  assert.equal(sum("pusoy", "playOn"), "5");
  assert.deepEqual(exampleOf(PRESETS.hongkong, "settlement").scores, [6, 2, -2, -6]);
  assert.equal(exampleOf(PRESETS.taiwan, "laterLead").a, "3C");
  const tiers = (rules: string) =>
    valueLabel(RULES_TEXT.en, rulesOf(rules), "tiers").replace(/[\u00a0\u2060]/g, "");
  assert.equal(tiers("hongkong"), "1–9×1, 10–12×2, 13×3");
  assert.equal(tiers("hongkong,players=3"), "1–13×1, 14–16×2, 17×3");
});

Deno.test("the chooser offers every preset and rule, and words each value apart in each language", () => {
  assert.deepEqual(PRESET_ORDER.toSorted(), PRESET_NAMES.toSorted());
  assert.deepEqual(["players", ...Object.values(RULE_GROUPS).flat()].sort(), RULE_NAMES.toSorted());
  for (const text of Object.values(RULES_TEXT)) {
    for (const name of RULE_NAMES) {
      const variants = RULE_OPTIONS[name].map((value) => ({ ...PRESETS.course, [name]: value }));
      const labels = variants.map((rules) => valueLabel(text, rules, name));
      assert.equal(new Set(labels).size, labels.length, name);
      for (const rules of variants) assert.doesNotMatch(ruleSentence(text, rules, name), /[{}]/);
    }
  }
});

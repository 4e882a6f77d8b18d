import * as fc from "fast-check";
import assert from "node:assert/strict";
import { cardsOf, contains, sizeOf } from "../../lib/game/cards.ts";
import { dealHands, observeMove, seatView } from "../../lib/game/deal.ts";
import { playsIn } from "../../lib/game/generate.ts";
import { beats } from "../../lib/game/play.ts";
import { canPass, legalPlays, moveFault, OVER } from "../../lib/game/position.ts";
import { type Random, secureRandom, seededRandom, shuffle } from "../../lib/game/random.ts";
import { recordOf, replay } from "../../lib/game/record.ts";
import { formatRecord, parseRecord } from "../../lib/game/record_text.ts";
import { formatRules, handSize, parseRules, PRESETS, type Rules } from "../../lib/game/rules.ts";
import { scoreDeal } from "../../lib/game/score.ts";
import { bruteForcePlays, forEachSubset } from "./reference.ts";
import { pick, randomGame, randomHand, randomRules } from "./support.ts";

/** Checks something under the course's rules and under rules drawn at random. */
function property(name: string, numRuns: number, check: (rules: Rules, random: Random) => void) {
  Deno.test(name, () =>
    fc.assert(
      fc.property(fc.noBias(fc.integer()), (seed) => {
        const random = seededRandom(seed);
        check(random(5) ? randomRules(random) : PRESETS.course, random);
      }),
      { seed: 2396, numRuns },
    ));
}

property("the move generator equals brute force", 150, (rules, random) => {
  const hand = randomHand(handSize(rules), random);
  assert.deepEqual(playsIn(rules, hand), bruteForcePlays(rules, hand));
  const others = playsIn(rules, randomHand(20, random));
  for (const { strength } of [pick(others, random), pick(others.slice(0, 35), random)]) {
    assert.deepEqual(playsIn(rules, hand, strength), bruteForcePlays(rules, hand, strength));
  }
});

property("beats is a strict order", 100, (rules, random) => {
  const all = [...new Set(playsIn(rules, randomHand(26, random)).map((play) => play.strength))];
  const plays = shuffle(all, random).slice(0, 30);
  for (const a of plays) {
    assert.ok(!beats(rules, a, a));
    for (const b of plays.filter((b) => beats(rules, a, b))) {
      assert.ok(!beats(rules, b, a));
      for (const c of plays) assert.ok(!beats(rules, b, c) || beats(rules, a, c));
    }
  }
});

property("cards are conserved, and the player to move always has a move", 300, (rules, random) => {
  for (const { position, hands, dealt, moves } of randomGame(rules, random)) {
    const all = [...hands, ...moves.map(({ cards }) => cards)].flatMap(cardsOf);
    assert.deepEqual(all.sort(), dealt.flatMap(cardsOf).sort());
    assert.deepEqual(position.counts, hands.map(sizeOf));
    hands.forEach((hand, seat) => assert.ok(contains(dealt[seat], hand)));
    if (position.next === OVER) continue;
    const hand = hands[position.next];
    assert.ok(hand !== 0 && (canPass(position, hand) || legalPlays(position, hand).length > 0));
  }
});

property("the plays offered are exactly those that the referee accepts", 30, (rules, random) => {
  for (const { position, hands } of randomGame({ ...rules, maxHand: 13 }, random).slice(0, -1)) {
    const hand = hands[position.next];
    const accepted: number[] = [];
    forEachSubset(hand, (cards) => {
      if (!moveFault(position, position.next, hand, cards)) accepted.push(cards);
    });
    assert.deepEqual(legalPlays(position, hand).map(({ cards }) => cards).sort(), accepted.sort());
  }
});

property("a replay rebuilds the game, from JSON and from text", 100, (rules, random) => {
  const steps = randomGame(rules, random);
  const names = ["North: 1", "東", "(S)", "# West"].slice(0, rules.players);
  const record = recordOf(steps.at(-1)!, "abc", new Date(0), names);
  assert.deepEqual(replay(JSON.parse(JSON.stringify(record))), steps);
  assert.deepEqual(parseRecord(formatRecord(record)), record);
  assert.deepEqual(parseRules(formatRules(rules)), rules);
});

property("a seat that watches the moves keeps the referee's view", 100, (rules, random) => {
  const steps = randomGame(rules, random);
  const last = steps.at(-1)!;
  const seen = last.moves.reduce(
    (view, { cards }) => observeMove(view, cards),
    seatView(steps[0], 1),
  );
  assert.deepEqual(seen, seatView(last, 1));
});

property("payments balance, and nobody scores more than the winner", 300, (rules, random) => {
  const { position, hands } = randomGame(rules, random).at(-1)!;
  const { winner, scores, penalties } = scoreDeal(position, hands);
  const owed = penalties.reduce((sum, { total }) => sum + total, 0);
  assert.equal(scores.reduce((a, b) => a + b), rules.settlement === "accumulate" ? -owed : 0);
  assert.ok(scores.every((score, seat) => seat === winner || score < scores[winner]));
});

Deno.test("a shuffle makes every order equally likely", () => {
  const random = seededRandom(1);
  const counts = new Map<string, number>();
  for (let i = 0; i < 24_000; i++) {
    const order = shuffle([0, 1, 2, 3], random).join("");
    counts.set(order, (counts.get(order) ?? 0) + 1);
  }
  const chiSquared = [...counts.values()].reduce((sum, n) => sum + (n - 1000) ** 2 / 1000, 0);
  assert.equal(counts.size, 24);
  assert.ok(chiSquared < 49.7, `χ² is ${chiSquared}, beyond the 0.1% point for 23 degrees`);
  const deals = Array.from({ length: 50 }, () => String(dealHands(PRESETS.course, secureRandom)));
  assert.equal(new Set(deals).size, 50);
});

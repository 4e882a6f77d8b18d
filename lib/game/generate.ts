import { type CardSet, cardsOf, countBits, only, suitsAt } from "./cards.ts";
import {
  beats,
  flushStrength,
  groupStrength,
  Kind,
  kindOf,
  outranks,
  runStrength,
  type Strength,
  strengthOf,
} from "./play.ts";
import { type Ranking, rankingOf } from "./ranking.ts";
import type { Rules } from "./rules.ts";

/** Some cards that may be played together. */
export interface Play {
  readonly cards: CardSet;
  readonly strength: Strength;
}

/** Receives each play that a generator finds. */
export type Visit = (cards: CardSet, strength: Strength) => void;

/** By size, then by four bits of suits: the subsets of those suits that have that size. */
const SUBSETS = [0, 1, 2, 3].map((size) => {
  const all = Array.from({ length: 16 }, (_, suits) => suits);
  return all.map((suits) => all.filter((part) => !(part & ~suits) && countBits(part) === size));
});

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

function groups(ranking: Ranking, hand: CardSet, size: number, visit: Visit): void {
  for (let rank = 0; rank < 13; rank++) {
    const parts = SUBSETS[size][suitsAt(hand, rank)];
    for (let i = 0; i < parts.length; i++) {
      visit(parts[i] * only(rank * 4), groupStrength(ranking, rank, parts[i]));
    }
  }
}

function straights(ranking: Ranking, hand: CardSet, visit: Visit): void {
  let held = 0;
  for (let rank = 0; rank < 13; rank++) if (suitsAt(hand, rank)) held |= 1 << rank;
  for (const run of ranking.runs) {
    if (run.mask & ~held) continue;
    const extend = (index: number, cards: CardSet, suits: number, power: number): void => {
      if (index === 5) return visit(cards, runStrength(run, power, countBits(suits) === 1));
      const rank = run.ranks[index];
      for (let left = suitsAt(hand, rank); left; left &= left - 1) {
        const suit = lowestBit(left);
        const deciding = rank === run.deciding ? ranking.suitPower[suit] : power;
        extend(index + 1, cards + only(rank * 4 + suit), suits | 1 << suit, deciding);
      }
    };
    extend(0, 0, 0, 0);
  }
}

function flushes(rules: Rules, ranking: Ranking, hand: CardSet, visit: Visit): void {
  for (let suit = 0; suit < 4; suit++) {
    let held = 0;
    for (let rank = 0; rank < 13; rank++) held |= (suitsAt(hand, rank) >> suit & 1) << rank;
    if (countBits(held) < 5) continue;
    const extend = (left: number, ranks: number, cards: CardSet): void => {
      if (countBits(ranks) < 5) {
        for (; left; left &= left - 1) {
          extend(left & (left - 1), ranks | left & -left, cards + only(lowestBit(left) * 4 + suit));
        }
      } else if (!ranking.runs.some((run) => run.mask === ranks)) {
        visit(cards, flushStrength(rules, 31 - Math.clz32(ranks), ranking.suitPower[suit]));
      }
    };
    extend(held, 0, 0);
  }
}

function fullHouses(hand: CardSet, visit: Visit): void {
  for (let rank = 0; rank < 13; rank++) {
    if (countBits(suitsAt(hand, rank)) < 3) continue;
    const strength = strengthOf(Kind.fullHouse, rank * 4);
    for (const three of SUBSETS[3][suitsAt(hand, rank)]) {
      for (let other = 0; other < 13; other++) {
        if (other === rank) continue;
        for (const two of SUBSETS[2][suitsAt(hand, other)]) {
          visit(three * only(rank * 4) + two * only(other * 4), strength);
        }
      }
    }
  }
}

function quads(hand: CardSet, visit: Visit): void {
  for (let rank = 0; rank < 13; rank++) {
    if (suitsAt(hand, rank) !== 15) continue;
    const four = 15 * only(rank * 4);
    const strength = strengthOf(Kind.quad, rank * 4);
    for (const card of cardsOf(hand - four)) visit(four + only(card), strength);
  }
}

/** Visits once, in no set order, each play in `hand` that beats `table` (0 for all plays). */
export function forEachPlay(rules: Rules, hand: CardSet, table: Strength, visit: Visit): void {
  const ranking = rankingOf(rules);
  const wanted = (kind: number): boolean =>
    table === 0 || kind === kindOf(table) || outranks(rules, kind, kindOf(table));
  const offer: Visit = table === 0 ? visit : (cards, strength) => {
    if (beats(rules, strength, table)) visit(cards, strength);
  };
  if (wanted(Kind.single)) groups(ranking, hand, 1, offer);
  if (wanted(Kind.pair)) groups(ranking, hand, 2, offer);
  if (wanted(Kind.triple) && rules.triples) groups(ranking, hand, 3, offer);
  if (wanted(Kind.straight) || wanted(Kind.straightFlush)) straights(ranking, hand, offer);
  if (wanted(Kind.flush) && rules.flushes !== "none") flushes(rules, ranking, hand, offer);
  if (wanted(Kind.fullHouse)) fullHouses(hand, offer);
  if (wanted(Kind.quad)) quads(hand, offer);
}

/** Every play in `hand` that beats `table` (0 for all plays), weakest first. */
export function playsIn(rules: Rules, hand: CardSet, table: Strength = 0): Play[] {
  const plays: Play[] = [];
  forEachPlay(rules, hand, table, (cards, strength) => plays.push({ cards, strength }));
  return plays.sort((a, b) => a.strength - b.strength || a.cards - b.cards);
}

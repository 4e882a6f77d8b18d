import { type Card, type CardSet, cardsOf, rankOf, RANKS, suitOf, SUITS } from "./cards.ts";
import type { Rules } from "./rules.ts";

const PLAIN = ["34567", "45678", "56789", "6789T", "789TJ", "89TJQ", "9TJQK", "TJQKA"];

/** The straights of each order, low to high. Runs joined by `=` are level. */
export const STRAIGHT_ORDERS: Readonly<Record<Rules["straights"], readonly string[]>> = {
  "no-wrap": [...PLAIN, "JQKA2"],
  "ace-low": ["A2345", "23456", ...PLAIN],
  "wraps-high": [...PLAIN, "23456", "A2345"],
  "taiwan": ["A2345", ...PLAIN, "23456"],
  "eleven": ["A2345", "23456", ...PLAIN, "JQKA2"],
  "twos-level": [...PLAIN, "JQKA2=A2345=23456"],
};

/** Five ranks that make a straight. */
export interface StraightRanks {
  /** In the order in which they are read out, as in A2345. */
  readonly ranks: readonly number[];
  /** The same ranks as bits. */
  readonly mask: number;
  /** A higher step beats a lower one. */
  readonly step: number;
  /** The rank whose suit decides between straights of one step. */
  readonly deciding: number;
}

/** A rule set's orders of suits and straights, as look-up tables. */
export interface Ranking {
  /** By suit: 0 for the lowest, 3 for the highest. */
  readonly suitPower: readonly number[];
  /** By four bits of suits: the power of the best of them. */
  readonly bestSuit: readonly number[];
  readonly runs: readonly StraightRanks[];
}

function build(rules: Rules): Ranking {
  const suitPower = [...SUITS].map((suit) => rules.suits.indexOf(suit));
  const bestSuit = Array.from(
    { length: 16 },
    (_, suits) => Math.max(0, ...suitPower.filter((_, suit) => suits >> suit & 1)),
  );
  const runs = STRAIGHT_ORDERS[rules.straights].flatMap((level, step) =>
    level.split("=").map((letters): StraightRanks => {
      const ranks = [...letters].map((letter) => RANKS.indexOf(letter));
      const mask = ranks.reduce((bits, rank) => bits | 1 << rank, 0);
      const deciding = rules.straightTie === "end" ? ranks[4] : Math.max(...ranks);
      return { ranks, mask, step, deciding };
    })
  );
  return { suitPower, bestSuit, runs };
}

const built = new Map<string, Ranking>();
let recent: { rules: Rules; ranking: Ranking } | undefined;

/** The look-up tables for a rule set, built once. */
export function rankingOf(rules: Rules): Ranking {
  if (recent?.rules === rules) return recent.ranking;
  const key = rules.suits + rules.straights + rules.straightTie;
  const ranking = built.get(key) ?? build(rules);
  built.set(key, ranking);
  recent = { rules, ranking };
  return ranking;
}

/** A card's place among all 52 under the rules, from 0 for the lowest. */
export function powerOf(rules: Rules, card: Card): number {
  return rankOf(card) * 4 + rankingOf(rules).suitPower[suitOf(card)];
}

/** The cards of a set, ascending under the rules. */
export function sortedCards(rules: Rules, set: CardSet): Card[] {
  const cards = cardsOf(set);
  if (rules.suits === SUITS) return cards;
  return cards.sort((a, b) => powerOf(rules, a) - powerOf(rules, b));
}

/** The lowest card of a set that is not empty. */
export const lowestCard = (rules: Rules, set: CardSet): Card => sortedCards(rules, set)[0];

/** The highest card of a set that is not empty. */
export const highestCard = (rules: Rules, set: CardSet): Card => sortedCards(rules, set).at(-1)!;

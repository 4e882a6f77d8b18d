import { type CardSet, countBits, sizeOf, suitsAt } from "./cards.ts";
import { type Ranking, rankingOf, type StraightRanks } from "./ranking.ts";
import type { Rules } from "./rules.ts";

/** The types of play. Among types of one size, a higher number is a higher type. */
export const Kind = {
  single: 1,
  pair: 2,
  triple: 3,
  straight: 4,
  flush: 5,
  fullHouse: 6,
  quad: 7,
  straightFlush: 8,
  twoPair: 9,
  bareFour: 10,
} as const;

/** The name of a type of play. */
export type KindName = keyof typeof Kind;

/** A play's kind and its place within that kind, in one integer. 0 is no play. */
export type Strength = number;

const KIND_NAMES = Object.keys(Kind) as KindName[];

/** By kind: its number of cards. */
const SIZES = [0, 1, 2, 3, 5, 5, 5, 5, 5, 4, 4];

/** Packs a {@link Kind} and a key below 64 that orders plays of that kind. */
export const strengthOf = (kind: number, key: number): Strength => kind << 6 | key;

/** The {@link Kind} of a play. */
export const kindOf = (strength: Strength): number => strength >> 6;

/** The name of a play's kind. */
export const kindName = (strength: Strength): KindName => KIND_NAMES[kindOf(strength) - 1];

/** The number of cards in a play. */
export const playSize = (strength: Strength): number => SIZES[kindOf(strength)];

/** Whether a kind is a bomb where there are bombs: five cards, and above a full house. */
export const isBomb = (kind: number): boolean => kind === Kind.quad || kind === Kind.straightFlush;

/** The strength of one, two or three cards of a rank, in the given suits. */
export function groupStrength(ranking: Ranking, rank: number, suits: number): Strength {
  const size = countBits(suits);
  return strengthOf(size, rank * 4 + (size === 3 ? 0 : ranking.bestSuit[suits]));
}

/** The strength of two pair, of which the higher has the given rank and suits. */
export function twoPairStrength(ranking: Ranking, rank: number, suits: number): Strength {
  return strengthOf(Kind.twoPair, rank * 4 + ranking.bestSuit[suits]);
}

/** The strength of a run whose deciding card has the given suit power. */
export function runStrength(run: StraightRanks, suitPower: number, suited: boolean): Strength {
  return strengthOf(suited ? Kind.straightFlush : Kind.straight, run.step * 4 + suitPower);
}

/** The strength of a flush with the given top rank and suit power. */
export function flushStrength(rules: Rules, top: number, suitPower: number): Strength {
  if (rules.flushes === "none") return 0;
  const key = rules.flushes === "suit" ? suitPower * 13 + top : top * 4 + suitPower;
  return strengthOf(Kind.flush, key);
}

/** The strength of some cards as a play, or 0 if they are not one under the rules. */
export function classify(rules: Rules, cards: CardSet): Strength {
  const size = sizeOf(cards);
  if (size === 0 || size > 5) return 0;
  if ((size === 3 && !rules.triples) || (size === 4 && !rules.fourCards)) return 0;

  let ranks = 0, suits = 0, most = 0, head = 0;
  for (let rank = 0; rank < 13; rank++) {
    const held = suitsAt(cards, rank);
    if (!held) continue;
    ranks |= 1 << rank;
    suits |= held;
    if (countBits(held) >= most) [most, head] = [countBits(held), rank];
  }

  const ranking = rankingOf(rules);
  if (size < 4) return most === size ? groupStrength(ranking, head, suits) : 0;
  if (most === 4) return strengthOf(size === 4 ? Kind.bareFour : Kind.quad, head * 4);
  if (size === 4) {
    const twoPair = most === 2 && countBits(ranks) === 2;
    return twoPair ? twoPairStrength(ranking, head, suitsAt(cards, head)) : 0;
  }
  if (countBits(ranks) === 2) return strengthOf(Kind.fullHouse, head * 4);
  const suited = countBits(suits) === 1;
  const run = ranking.runs.find((run) => run.mask === ranks);
  if (run) return runStrength(run, ranking.bestSuit[suitsAt(cards, run.deciding)], suited);
  return suited ? flushStrength(rules, head, ranking.bestSuit[suits]) : 0;
}

/** Whether a play of one kind beats every play of another. */
export function outranks(rules: Rules, kind: number, other: number): boolean {
  if (rules.bombs && isBomb(kind)) return kind > other || SIZES[other] < 5;
  return kind > other && SIZES[kind] === SIZES[other] &&
    (rules.fiveCards === "ladder" || SIZES[kind] === 4);
}

/** Whether `play` may be played on top of `table`. Every play beats an empty table, 0. */
export function beats(rules: Rules, play: Strength, table: Strength): boolean {
  if (table === 0 || kindOf(play) === kindOf(table)) return play > table;
  return outranks(rules, kindOf(play), kindOf(table));
}

/** The rank that names a play: the kings of "full house, kings", a straight's deciding card. */
export function headRank(rules: Rules, cards: CardSet): number {
  let ranks = 0, head = 0;
  for (let rank = 0; rank < 13; rank++) {
    if (suitsAt(cards, rank)) ranks |= 1 << rank;
    if (countBits(suitsAt(cards, rank)) >= countBits(suitsAt(cards, head))) head = rank;
  }
  return rankingOf(rules).runs.find((run) => run.mask === ranks)?.deciding ?? head;
}

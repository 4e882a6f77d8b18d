import { type CardSet, cardsOf, countBits, highHalf, lowHalf, only, suitsAt } from "./cards.ts";
import {
  beats,
  flushStrength,
  groupStrength,
  Kind,
  kindOf,
  outranks,
  playSize,
  runStrength,
  type Strength,
  strengthOf,
  twoPairStrength,
} from "./play.ts";
import { type Ranking, rankingOf, type StraightRanks } from "./ranking.ts";
import type { Rules } from "./rules.ts";

/** Some cards that may be played together. */
export interface Play {
  /** One to five cards. */
  readonly cards: CardSet;
  /** What `classify` gives for them. */
  readonly strength: Strength;
}

/** Receives each play that a generator finds. */
export type PlayVisitor = (cards: CardSet, strength: Strength) => void;

/** By size, then by four bits of suits: the subsets of those suits that have that size. */
const SUBSETS = [0, 1, 2, 3].map((size) => {
  const all = Array.from({ length: 16 }, (_, suits) => suits);
  return all.map((suits) => all.filter((part) => !(part & ~suits) && countBits(part) === size));
});

const lowestBit = (bits: number): number => 31 - Math.clz32(bits & -bits);

/** Packs every fourth of 28 bits into seven. */
function everyFourth(bits: number): number {
  bits &= 0x1111111;
  bits = (bits | bits >> 3) & 0x03030303;
  bits = (bits | bits >> 6) & 0x000f000f;
  return (bits | bits >> 12) & 0x7f;
}

/** The ranks that a hand holds in one suit, as bits. */
function ranksIn(hand: CardSet, suit: number): number {
  return everyFourth(lowHalf(hand) >> suit) | everyFourth(highHalf(hand) >> suit) << 7;
}

function groups(
  ranking: Ranking,
  hand: CardSet,
  ranks: number,
  size: number,
  visit: PlayVisitor,
): void {
  for (; ranks; ranks &= ranks - 1) {
    const rank = lowestBit(ranks);
    const parts = SUBSETS[size][suitsAt(hand, rank)];
    for (let i = 0; i < parts.length; i++) {
      visit(parts[i] * only(rank * 4), groupStrength(ranking, rank, parts[i]));
    }
  }
}

function twoPairs(ranking: Ranking, hand: CardSet, pairs: number, visit: PlayVisitor): void {
  for (let left = pairs & pairs - 1; left; left &= left - 1) {
    const rank = lowestBit(left);
    for (const upper of SUBSETS[2][suitsAt(hand, rank)]) {
      const strength = twoPairStrength(ranking, rank, upper);
      groups(
        ranking,
        hand,
        pairs & (1 << rank) - 1,
        2,
        (lower) => visit(upper * only(rank * 4) + lower, strength),
      );
    }
  }
}

function straights(ranking: Ranking, hand: CardSet, run: StraightRanks, visit: PlayVisitor): void {
  const extend = (index: number, cards: CardSet, suits: number, power: number): void => {
    const rank = run.ranks[index];
    for (let left = suitsAt(hand, rank); left; left &= left - 1) {
      const suit = lowestBit(left), more = cards + only(rank * 4 + suit);
      const deciding = rank === run.deciding ? ranking.suitPower[suit] : power;
      if (index < 4) extend(index + 1, more, suits | 1 << suit, deciding);
      else visit(more, runStrength(run, deciding, suits === 1 << suit));
    }
  };
  extend(0, 0, 0, 0);
}

function flushes(
  rules: Rules,
  ranking: Ranking,
  held: number,
  suit: number,
  visit: PlayVisitor,
): void {
  const extend = (left: number, ranks: number, cards: CardSet, wanted: number): void => {
    for (let spare = countBits(left) - wanted; spare >= 0; spare--, left &= left - 1) {
      const rank = lowestBit(left), more = cards + only(rank * 4 + suit), all = ranks | 1 << rank;
      if (wanted > 1) extend(left & (left - 1), all, more, wanted - 1);
      else if (!ranking.runs.some((run) => run.mask === all)) {
        visit(more, flushStrength(rules, rank, ranking.suitPower[suit]));
      }
    }
  };
  extend(held, 0, 0, 5);
}

function fullHouses(hand: CardSet, rank: number, pairs: number, visit: PlayVisitor): void {
  const strength = strengthOf(Kind.fullHouse, rank * 4);
  for (const three of SUBSETS[3][suitsAt(hand, rank)]) {
    for (let left = pairs & ~(1 << rank); left; left &= left - 1) {
      const other = lowestBit(left);
      for (const two of SUBSETS[2][suitsAt(hand, other)]) {
        visit(three * only(rank * 4) + two * only(other * 4), strength);
      }
    }
  }
}

function quads(hand: CardSet, rank: number, visit: PlayVisitor): void {
  const four = 15 * only(rank * 4);
  const strength = strengthOf(Kind.quad, rank * 4);
  for (const card of cardsOf(hand - four)) visit(four + only(card), strength);
}

/** Visits once, in no set order, each play in `hand` that beats `table` (0 for all plays). */
export function forEachPlay(
  rules: Rules,
  hand: CardSet,
  table: Strength,
  visit: PlayVisitor,
): void {
  const ranking = rankingOf(rules);
  const wanted = (kind: number): boolean =>
    table === 0 || kind === kindOf(table) || outranks(rules, kind, kindOf(table));
  const offer: PlayVisitor = table === 0 ? visit : (cards, strength) => {
    if (beats(rules, strength, table)) visit(cards, strength);
  };
  // The ranks held in each suit, and those held at least once, twice, three and four times.
  const a = ranksIn(hand, 0), b = ranksIn(hand, 1), c = ranksIn(hand, 2), d = ranksIn(hand, 3);
  const ones = a | b | c | d, twos = a & b | c & d | (a | b) & (c | d);
  const threes = a & b & (c | d) | c & d & (a | b), fours = a & b & c & d;

  if (wanted(Kind.single)) groups(ranking, hand, ones, 1, offer);
  if (wanted(Kind.pair)) groups(ranking, hand, twos, 2, offer);
  if (wanted(Kind.triple) && rules.triples) groups(ranking, hand, threes, 3, offer);
  if (rules.fourCards) {
    if (wanted(Kind.twoPair)) twoPairs(ranking, hand, twos, offer);
    for (let left = wanted(Kind.bareFour) ? fours : 0; left; left &= left - 1) {
      const first = lowestBit(left) * 4;
      offer(15 * only(first), strengthOf(Kind.bareFour, first));
    }
  }
  if (wanted(Kind.straight) || wanted(Kind.straightFlush)) {
    for (const run of ranking.runs) if (!(run.mask & ~ones)) straights(ranking, hand, run, offer);
  }
  if (wanted(Kind.flush) && rules.flushes !== "none") {
    for (let suit = 0; suit < 4; suit++) {
      const held = ranksIn(hand, suit);
      if (countBits(held) >= 5) flushes(rules, ranking, held, suit, offer);
    }
  }
  for (let left = wanted(Kind.fullHouse) ? threes : 0; left; left &= left - 1) {
    fullHouses(hand, lowestBit(left), twos, offer);
  }
  for (let left = wanted(Kind.quad) ? fours : 0; left; left &= left - 1) {
    quads(hand, lowestBit(left), offer);
  }
}

const weakestFirst = (a: Play, b: Play): number =>
  playSize(a.strength) - playSize(b.strength) || a.strength - b.strength || a.cards - b.cards;

/** Every play in `hand` that beats `table` (0 for all plays): smallest, then weakest, first. */
export function playsIn(rules: Rules, hand: CardSet, table: Strength = 0): Play[] {
  const plays: Play[] = [];
  forEachPlay(rules, hand, table, (cards, strength) => plays.push({ cards, strength }));
  if (plays.length > 100) return plays.sort(weakestFirst);
  // Plays come nearly in order, so an insertion sort is several times quicker than the built-in.
  for (let i = 1; i < plays.length; i++) {
    const play = plays[i];
    let j = i;
    for (; j > 0 && weakestFirst(plays[j - 1], play) > 0; j--) plays[j] = plays[j - 1];
    plays[j] = play;
  }
  return plays;
}

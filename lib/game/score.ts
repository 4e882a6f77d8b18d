import { type CardSet, countBits, sizeOf, suitsAt, TWO } from "./cards.ts";
import { forEachPlay } from "./generate.ts";
import { headRank, isBomb, Kind, kindOf, strengthOf } from "./play.ts";
import type { Position } from "./position.ts";
import { handSize, type Rules } from "./rules.ts";

/**
 * For each scheme, the numbers of cards left (of 13) at which the price of a card rises by one.
 * With larger hands the thresholds rise by the extra cards.
 */
export const PENALTY_TIERS: Readonly<Record<Rules["tiers"], readonly number[]>> = {
  "flat": [],
  "double-ten": [10],
  "ten": [10, 13],
  "eight": [8, 10, 13],
  "steep": [8, 10, 12, 13],
};

/** When play goes on for places: the penalty for each place, by number of players. */
export const PLACE_PENALTIES: Readonly<Record<Rules["players"], readonly number[]>> = {
  2: [0, 5],
  3: [0, 2, 5],
  4: [0, 2, 3, 5],
};

/** One multiplier of a penalty. */
export interface Factor {
  /** Why it applies. */
  readonly reason: "tier" | "twos" | "quad" | "straightFlush" | "bombFinish" | "twoFinish";
  /** 2 or more. */
  readonly times: number;
}

/** How one player's penalty was reached: `base` times each factor gives `total`. */
export interface Penalty {
  /** Cards left, or the points for the player's place when play goes on for places. */
  readonly base: number;
  /** Those that apply. */
  readonly factors: readonly Factor[];
  /** What the player owes, before it is settled. */
  readonly total: number;
}

/** The outcome of a deal, by seat. A higher score is better. */
export interface Result {
  /** The first seat out. */
  readonly winner: number;
  /** What each seat owes, and why. */
  readonly penalties: readonly Penalty[];
  /** The penalties once they are settled. */
  readonly scores: readonly number[];
}

const BEST_FULL_HOUSE = strengthOf(Kind.fullHouse, 63);

/** The price of each card to a player who is left with `count` of them. */
export function tierOf(rules: Rules, count: number): number {
  const extra = handSize(rules) - 13;
  return 1 + PENALTY_TIERS[rules.tiers].filter((from) => count >= from + extra).length;
}

function factorsFor({ rules, last, strength }: Position, hand: CardSet): Factor[] {
  const factors: Factor[] = [];
  const multiply = (reason: Factor["reason"], times: number): void => {
    if (times > 1) factors.push({ reason, times });
  };
  multiply("tier", tierOf(rules, sizeOf(hand)));
  if (rules.doubleTwos) multiply("twos", 2 ** countBits(suitsAt(hand, TWO)));
  if (rules.doubleBombs) {
    let quad = false, straightFlush = false;
    for (let rank = 0; rank < 13; rank++) quad ||= suitsAt(hand, rank) === 15;
    forEachPlay({ ...rules, bombs: true }, hand, BEST_FULL_HOUSE, (_, held) => {
      straightFlush ||= kindOf(held) === Kind.straightFlush;
    });
    if (quad) multiply("quad", 2);
    if (straightFlush) multiply("straightFlush", 2);
  }
  if (rules.doubleFinish && last) {
    if (isBomb(kindOf(strength))) multiply("bombFinish", 2);
    if (headRank(rules, last) === TWO) multiply("twoFinish", 2);
  }
  return factors;
}

function penaltyFor(position: Position, seat: number, hand: CardSet): Penalty {
  const { rules, out } = position;
  if (rules.playOn || seat === out[0]) {
    const base = PLACE_PENALTIES[rules.players].at(out.indexOf(seat))!;
    return { base, factors: [], total: base };
  }
  const base = sizeOf(hand);
  const factors = factorsFor(position, hand);
  return { base, factors, total: factors.reduce((total, { times }) => total * times, base) };
}

/** Scores a deal that is over, given the cards that each seat still holds. */
export function scoreDeal(position: Position, hands: readonly CardSet[]): Result {
  const { rules, out: [winner] } = position;
  const penalties = hands.map((hand, seat) => penaltyFor(position, seat, hand));
  const pot = penalties.reduce((sum, { total }) => sum + total, 0);
  const scores = penalties.map(({ total }, seat) => {
    if (rules.settlement === "pairwise") return pot - rules.players * total;
    return (rules.settlement === "winner" && seat === winner ? pot : 0) - total;
  });
  return { winner, penalties, scores };
}

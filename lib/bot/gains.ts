import type { CardSet } from "../game/cards.ts";
import type { Position } from "../game/position.ts";
import { handSize, type Rules } from "../game/rules.ts";
import { PENALTY_TIERS, scoreDeal } from "../game/score.ts";

/**
 * What each seat gains from a deal that is over: its score less the table's average. That is the
 * score itself, unless penalties just add up; then a match is won by losing less than the others,
 * so their penalties count too.
 */
export function gains(position: Position, hands: readonly CardSet[]): number[] {
  const { scores } = scoreDeal(position, hands);
  const average = scores.reduce((sum, score) => sum + score) / scores.length;
  return scores.map((score) => score - average);
}

/** Roughly the standard deviation of a gain: the unit in which all rule sets look alike. */
export function gainScale(rules: Rules): number {
  const { players, settlement } = rules;
  const shares = { winner: 0.3 + 0.6 * players, pairwise: 0.9 * players, accumulate: 0.9 };
  if (rules.playOn) return 2.2 * shares[settlement];
  return 3.5 * shares[settlement] * Math.sqrt(handSize(rules) / 13) *
    (1 + 0.35 * PENALTY_TIERS[rules.tiers].length) *
    (rules.doubleTwos ? 1.6 : 1) * (rules.doubleFinish ? 1.4 : 1) * (rules.doubleBombs ? 1.1 : 1);
}

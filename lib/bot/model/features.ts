import { handSize, type Rules } from "../../game/rules.ts";
import { PENALTY_TIERS } from "../../game/score.ts";
import type { Inputs } from "./network.ts";

/** How many features {@link addRules} uses, from 0. */
export const RULE_FEATURES = 19;

/** Adds a constant, and the house rules that change tactics rather than the order of plays. */
export function addRules(inputs: Inputs, rules: Rules): void {
  inputs.add(0);
  if (rules.players < 4) inputs.add(rules.players - 1);
  if (rules.players * handSize(rules) < 51) inputs.add(3);
  if (handSize(rules) > 13) inputs.add(handSize(rules) > 17 ? 4 : 5);
  if (!rules.triples) inputs.add(6);
  if (rules.flushes === "none") inputs.add(7);
  if (rules.fiveCards === "same-kind") inputs.add(8);
  if (rules.fourCards) inputs.add(18);
  if (rules.bombs) inputs.add(9);
  if (rules.passLock) inputs.add(10);
  if (rules.lastCard) inputs.add(11);
  if (rules.settlement !== "winner" && rules.players > 2) inputs.add(12);
  if (rules.playOn) return inputs.add(13);
  if (rules.tiers !== "flat") inputs.add(14, PENALTY_TIERS[rules.tiers].length / 2);
  if (rules.doubleTwos) inputs.add(15);
  if (rules.doubleBombs) inputs.add(16);
  if (rules.doubleFinish) inputs.add(17);
}

/** How many values {@link countBand} has. */
export const COUNT_BANDS = 18;

/** A number of cards: exact up to 13, then in threes. */
export const countBand = (count: number): number =>
  count <= 13 ? count : Math.min(17, 14 + ((count - 14) / 3 | 0));

/**
 * How one deal moves a rating: Glicko-2, with the deal's margin as its outcome.
 *
 * @module
 */
import rate from "glicko2-lite";
import { gainScale } from "../bot/gains.ts";
import { type PresetName, PRESETS } from "../game/rules.ts";
import type { BotLevel } from "../protocol/settings.ts";

/** An estimate of skill, and its standard deviation. */
export interface Skill {
  readonly rating: number;
  readonly deviation: number;
}

/** What is assumed of someone who has played no rated deal. */
export const UNRATED: Skill = { rating: 1400, deviation: 200 };

/** The bots' ratings, which never move, and so hold everyone else's scale in place. */
export const ANCHORS: Readonly<Record<BotLevel, number>> = { easy: 1400, normal: 1500, hard: 1600 };

/** How far skill is taken to drift from one deal to the next, in Glicko-2's units. */
const VOLATILITY = 0.01;
/** The most standard deviations for which one deal counts. */
const WIDEST_MARGIN = 4;

/**
 * A seat's result as Glicko takes it. It has the mean and spread of a win or a loss between equals,
 * so the deviation stays true, but it keeps the size of the margin.
 */
export function outcomeOf(preset: PresetName, scores: readonly number[], seat: number): number {
  const mean = scores.reduce((sum, score) => sum + score) / scores.length;
  const margin = (scores[seat] - mean) / gainScale(PRESETS[preset]);
  return 0.5 + Math.max(-WIDEST_MARGIN, Math.min(WIDEST_MARGIN, margin)) / 2;
}

/** A skill after one deal. Its rivals count as one opponent, since their scores all hang together. */
export function afterDeal(skill: Skill, rivals: readonly Skill[], outcome: number): Skill {
  const rating = rivals.reduce((sum, rival) => sum + rival.rating, 0) / rivals.length;
  const deviation = Math.hypot(...rivals.map((rival) => rival.deviation)) / rivals.length;
  const after = rate(skill.rating, skill.deviation, VOLATILITY, [[rating, deviation, outcome]]);
  return { rating: after.rating, deviation: after.rd };
}

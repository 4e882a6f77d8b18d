/**
 * Bots that see one seat's view and nothing else, and the coach.
 *
 * @module
 */
export { chooseMove, type Level, LEVELS } from "./players.ts";
export { BotPool } from "./pool.ts";
export {
  FAULT_REASONS,
  type FaultReason,
  type Hint,
  HINT_REASONS,
  type HintReason,
} from "./reasons.ts";
export type { Review, ReviewedMove, Verdict } from "./coach/review.ts";
export type * from "../game/mod.ts";

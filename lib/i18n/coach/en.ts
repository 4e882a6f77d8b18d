import { HINT_REASONS, type HintReason } from "../../bot/reasons.ts";

/** The coach's English. */
export const en = {
  hints: HINT_REASONS as Readonly<Record<HintReason, string>>,
};

/** The strings that each language must give. */
export type CoachText = typeof en;

import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { secureRandom, seededRandom } from "../game/random.ts";
import { explain } from "./explain.ts";
import { hardMove } from "./hard.ts";
import type { Hint } from "./reasons.ts";
import { COACH_SEED, judge } from "./judge.ts";

/** The thinking that a pool hands to its workers. */
export const JOBS = {
  move: (view: SeatView): CardSet => hardMove(view, secureRandom),
  hint(view: SeatView): Hint {
    const cards = hardMove(view, seededRandom(COACH_SEED));
    return { cards, reason: explain(view, cards) };
  },
  judge,
};

/** The name of a kind of job. */
export type JobName = keyof typeof JOBS;

/** What a kind of job is given. */
export type JobInput<Name extends JobName> = Parameters<typeof JOBS[Name]>[0];

/** What a kind of job gives back. */
export type JobOutput<Name extends JobName> = ReturnType<typeof JOBS[Name]>;

import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { hardMove } from "./hard.ts";
import { hint, judgeStep } from "./coach/judge.ts";
import { lastMissedWin } from "./puzzles/puzzle.ts";

/** The thinking that a pool hands to its workers. */
const JOBS = {
  move: ({ view, hurried }: { view: SeatView; hurried: boolean }): CardSet =>
    hardMove(view, undefined, hurried ? 0 : undefined),
  hint,
  missedWin: lastMissedWin,
  judge: judgeStep,
};

/** The name of a kind of job. */
export type JobName = keyof typeof JOBS;

/** What a kind of job is given. */
export type JobInput<Name extends JobName> = Parameters<typeof JOBS[Name]>[0];

/** What a kind of job gives back. */
export type JobOutput<Name extends JobName> = ReturnType<typeof JOBS[Name]>;

/** Does a job on this thread. */
export function runJob({ name, input }: { name: JobName; input: never }): JobOutput<JobName> {
  return JOBS[name](input);
}

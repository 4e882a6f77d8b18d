import { type Estimate, estimate, sum } from "../statistics.ts";
import type { Batch, Report } from "./arena_worker.ts";
import type { Contest, Outcome } from "./referee.ts";

/** How the lone player did. `mean` and `ci95` are its score a game at one point a card. */
export interface Standing extends Estimate {
  readonly games: number;
  readonly winRate: number;
  readonly winRateCi95: number;
  /** Its score a game by the rules' own scoring, less the table's average. */
  readonly table: Estimate;
  /** The number of its turns, forced ones included. */
  readonly moves: number;
  /** The time that passed during an average turn. */
  readonly msPerMove: number;
}

/** The games that a worker is given at once. */
const BATCH = 4;

function ask(worker: Worker, batch: Batch): Promise<Outcome[]> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Report>) =>
      "error" in data ? reject(new Error(data.error)) : resolve(data.outcomes);
    worker.postMessage(batch);
  });
}

function standingOf(outcomes: readonly Outcome[], seats: number): Standing {
  const wins = estimate(outcomes.map(({ won }) => +won), seats);
  const moves = sum(outcomes.map(({ moves }) => moves));
  return {
    games: outcomes.length,
    ...estimate(outcomes.map(({ points }) => points), seats),
    winRate: wins.mean,
    winRateCi95: wins.ci95,
    table: estimate(outcomes.map(({ gain }) => gain), seats),
    moves,
    msPerMove: sum(outcomes.map(({ ms }) => ms)) / Math.max(1, moves),
  };
}

/** Plays a contest in up to `jobs` workers, whose number does not change the scores. */
export async function runArena(
  contest: Contest,
  jobs: number,
  onProgress: (games: number) => void = () => {},
): Promise<Standing> {
  const outcomes = Array<Outcome>(contest.games);
  let given = 0, played = 0, failure: unknown;

  async function work(): Promise<void> {
    const worker = new Worker(new URL("./arena_worker.ts", import.meta.url), { type: "module" });
    try {
      while (given < contest.games && !failure) {
        const from = given, to = given = Math.min(from + BATCH, contest.games);
        (await ask(worker, { contest, from, to })).forEach((game, i) => outcomes[from + i] = game);
        onProgress(played += to - from);
      }
    } catch (error) {
      failure ??= error;
    }
    await ask(worker, null).finally(() => worker.terminate());
  }

  await Promise.all(Array.from({ length: Math.min(jobs, Math.ceil(contest.games / BATCH)) }, work));
  if (failure) throw failure;
  return standingOf(outcomes, contest.rules.players);
}

/**
 * Each person's one run of a series, such as a day's deals, and how all the runs of it compare.
 *
 * @module
 */
import type { PlayedDeal } from "../table/series.ts";
import type { Projection } from "./projection.ts";
import type { Reader, Transaction } from "./transactions.ts";

/** The best runs that are kept by name: more than are shown, since some people are hidden. */
const BOARD_SIZE = 200;
/** The most series that are remembered for one person: their latest. */
const MAX_SERIES = 3000;

/** A deal in someone's run. */
export interface RunDeal extends PlayedDeal {
  /** What the person scored. */
  readonly score: number;
  /** The number of its result in the log. */
  readonly number: number;
}

/** The deals of a series that someone has finished, in order, out of how many. */
export interface Run {
  readonly deals: readonly RunDeal[];
  readonly length: number;
}

/** How many runs made each score. */
export type Tally = Readonly<Record<number, number>>;

/** The finished runs of a series. */
export interface Board {
  /** The best, with the earlier of equals first. */
  readonly top: readonly {
    readonly person: string;
    readonly total: number;
    readonly number: number;
  }[];
  readonly totals: Tally;
  /** By deal. */
  readonly scores: readonly Tally[];
}

/** The series that a person has begun, oldest first, each with its total once it is finished. */
export type RunIndex = Readonly<Record<string, number | null>>;

const indexKey = (person: string): string => `runs/${person}`;
const runKey = (person: string, series: string): string => `runs/${person}/${series}`;
const boardKey = (series: string): string => `runs/${series}`;

/** What a run has scored so far. */
export const totalOf = ({ deals }: Run): number => deals.reduce((sum, { score }) => sum + score, 0);

/** Whether every deal of a run has been played. */
export const isFinished = ({ deals, length }: Run): boolean => deals.length === length;

/** A person's run of a series, if they have finished any deal of it. */
export async function readRun(
  reader: Reader,
  person: string,
  series: string,
): Promise<Run | undefined> {
  return await reader.get(runKey(person, series)) as Run | undefined;
}

/** The series that a person has begun. */
export async function readRunIndex(reader: Reader, person: string): Promise<RunIndex> {
  return await reader.get(indexKey(person)) as RunIndex ?? {};
}

/** The finished runs of a series. */
export async function readBoard(reader: Reader, series: string): Promise<Board> {
  return await reader.get(boardKey(series)) as Board ?? { top: [], totals: {}, scores: [] };
}

/** The number of runs in a tally that scored more than `above`. */
export function countAbove(tally: Tally, above = -Infinity): number {
  return Object.entries(tally).reduce((sum, [score, runs]) => sum + (+score > above ? runs : 0), 0);
}

function counted(tally: Tally = {}, score: number, change: 1 | -1): Tally {
  const { [score]: runs = 0, ...others } = tally;
  return runs + change > 0 ? { ...others, [score]: runs + change } : others;
}

/** Puts a run on its series' board or, with -1, takes it off. */
async function post(
  tx: Transaction,
  person: string,
  series: string,
  run: Run,
  change: 1 | -1,
): Promise<void> {
  if (!isFinished(run)) return;
  const board = await readBoard(tx, series);
  const entry = { person, total: totalOf(run), number: run.deals[run.length - 1].number };
  const top = change > 0 ? [...board.top, entry] : board.top.filter((it) => it.person !== person);
  tx.set(
    boardKey(series),
    {
      top: top.sort((a, b) => b.total - a.total || a.number - b.number).slice(0, BOARD_SIZE),
      totals: counted(board.totals, entry.total, change),
      scores: run.deals.map(({ score }, deal) => counted(board.scores[deal], score, change)),
    } satisfies Board,
  );
}

async function save(tx: Transaction, person: string, series: string, run: Run): Promise<void> {
  const total = isFinished(run) ? totalOf(run) : null;
  const index = Object.entries({ ...await readRunIndex(tx, person), [series]: total });
  for (const [oldest] of index.splice(0, index.length - MAX_SERIES)) {
    tx.delete(runKey(person, oldest));
  }
  tx.set(indexKey(person), Object.fromEntries(index));
  tx.set(runKey(person, series), run);
  await post(tx, person, series, run, 1);
}

/** Deletes a person's run, and returns it. */
async function take(tx: Transaction, person: string, series: string): Promise<Run | undefined> {
  const run = await readRun(tx, person, series);
  if (run) await post(tx, person, series, run, -1);
  tx.delete(runKey(person, series));
  return run;
}

/** The projection that keeps runs. Only the first time that a person finishes a deal counts. */
export const RUNS: Projection = {
  name: "runs",
  version: 1,

  async add(tx, { series, players, scores, id: game, number }) {
    const seat = players.findIndex(Boolean);
    const person = players[seat];
    if (!series || !person) return;
    const { deals = [] } = await readRun(tx, person, series.key) ?? {};
    if (deals.length !== series.deal) return;
    const played = { game, scores, score: scores[seat], number };
    await save(tx, person, series.key, { deals: [...deals, played], length: series.length });
  },

  async merge(tx, from, into) {
    for (const series of Object.keys(await readRunIndex(tx, from))) {
      const runs = [await take(tx, from, series), await take(tx, into, series)]
        .filter((run) => run !== undefined);
      const first = Array.from(
        { length: Math.max(...runs.map(({ deals }) => deals.length)) },
        (_, at) =>
          runs.flatMap(({ deals }) => deals[at] ?? []).sort((a, b) => a.number - b.number)[0],
      );
      await save(tx, into, series, { deals: first, length: runs[0].length });
    }
    tx.delete(indexKey(from));
  },

  async erase(tx, person) {
    for (const series of Object.keys(await readRunIndex(tx, person))) {
      await take(tx, person, series);
    }
    tx.delete(indexKey(person));
  },
};

import { type GameRecord, recordOf } from "../game/record.ts";
import { apply, type Step, type TableEvent } from "./events.ts";
import { playerOf, runningDeal, type Table } from "./state.ts";
import { readTable, type StoredTable } from "./stored.ts";

/** The events of one command, or a whole table, which makes all earlier entries needless. */
export type Entry = readonly TableEvent[] | StoredTable;

/** A finished game, and for each seat the person who was dealt in, if any. */
export interface FinishedGame {
  readonly record: GameRecord;
  readonly players: readonly (string | null)[];
}

/** A write was refused because the table's journal has moved on, or someone else has it. */
export class Fenced extends Error {}

/** Where open tables are kept. A promise resolves only once the change would survive a crash. */
export interface Journal {
  /** The codes of all stored tables. */
  codes(): Promise<string[]>;
  /** A table's entries from its latest whole one, and its revision. None and 0 if it has none. */
  load(code: string): Promise<{ entries: Entry[]; revision: number }>;
  /**
   * Adds an entry, and the game that it finishes, if the table is still at `revision`. Returns the
   * new revision, or rejects: with {@link Fenced} if it is not.
   */
  append(code: string, revision: number, entry: Entry, game?: FinishedGame): Promise<number>;
  /** Forgets a table, though not its finished games. Fenced like `append`. */
  remove(code: string, revision: number): Promise<void>;
}

/** Whether an entry is a whole table. */
export const isSnapshot = (entry: Entry): entry is StoredTable => !Array.isArray(entry);

/** The table that some entries lead to. The first must be a whole table. */
export function restore(entries: readonly Entry[]): Table {
  const [first, ...rest] = entries;
  if (!isSnapshot(first)) throw new Error("a table's journal must begin with the whole table");
  return rest.reduce<Table>(
    (table, entry) => isSnapshot(entry) ? readTable(entry) : entry.reduce(apply, table),
    readTable(first),
  );
}

/** The game that some steps finish, if any. It belongs to those who were dealt in. */
export function finishedGame(steps: readonly Step[]): FinishedGame | undefined {
  for (const { event, before } of steps) {
    if (event.type !== "ended") continue;
    const { autoMoves, undone, shuffle, kind, series, match } = before;
    const players = before.dealtIn.map((id) => playerOf(before, id));
    const previous = match.rows.at(-1)?.game;
    const names = players.map(({ name }) => name);
    const record = recordOf(runningDeal(before), event.game, new Date(), names);
    const moves = record.moves
      .map((move, index) => index in autoMoves ? { ...move, auto: autoMoves[index] } : move);
    return {
      record: {
        ...record,
        moves,
        ...undone && { undone },
        ...shuffle && { shuffle },
        kind,
        bots: players.map(({ bot }) => bot ?? null),
        ...previous && { previous },
        ...series &&
          { series: { key: series.key, deal: match.deals, length: series.deals.length } },
      },
      players: players.map(({ person }) => person),
    };
  }
}

/**
 * What people need of a store: documents that change together or not at all, the records of
 * finished games, and the ordered log of their results. All logic is above this port.
 *
 * @module
 */
import type { GameRecord } from "../game/record.ts";
import type { PresetName } from "../game/rules.ts";
import type { FinishedGame } from "../table/journal.ts";

/** What the log keeps of a finished game. It holds no name, so it never has to change. */
export interface Result extends Pick<GameRecord, "kind" | "bots" | "series"> {
  /** The ID of the game's record. */
  readonly id: string;
  readonly ended: string;
  readonly preset: PresetName;
  /** The ID of the person dealt into each seat, who may since have been merged or deleted. */
  readonly players: readonly (string | null)[];
  readonly scores: readonly number[];
  readonly winner: number;
  /** The seats for which a stand-in made any move. */
  readonly stoodIn?: readonly number[];
}

/** A result, and its place in the log. Numbers rise, and none is used twice. */
export interface LoggedResult extends Result {
  readonly number: number;
}

/** What is logged of a game. Nothing is, unless a person was dealt in. */
export function resultOf({ record, players }: FinishedGame): Result | undefined {
  if (!players.some(Boolean)) return undefined;
  const { id, ended, rules: { preset }, scores, winner, kind, bots, series, moves } = record;
  const stoodIn = [...players.keys()]
    .filter((at) => moves.some(({ seat, auto }) => seat === at && auto === "stand_in"));
  return {
    id,
    ended,
    preset,
    players,
    scores,
    winner,
    ...kind && { kind, bots },
    ...series && { series },
    ...stoodIn.length > 0 && { stoodIn },
  };
}

/** A record with the names in some seats blanked, or undefined if they are blank already. */
export function withoutNames(record: GameRecord, seats: readonly number[]): GameRecord | undefined {
  if (!seats.some((seat) => record.players[seat])) return undefined;
  return { ...record, players: record.players.map((name, at) => seats.includes(at) ? "" : name) };
}

/** New JSON values by key. Null deletes a document. */
export type Changes = ReadonlyMap<string, unknown>;

/** Where people are kept. A key is up to 64 of `A-Za-z0-9_+/=-`. */
export interface PeopleStore {
  /** A document's value, or undefined. */
  get(key: string): Promise<unknown>;
  /** The keys that begin with a prefix. Some may be those of deleted documents. */
  keys(prefix: string): Promise<string[]>;
  /** The version of all the documents. Reads that follow see the whole of it. */
  version(): Promise<number>;
  /** Makes every change durably, or none and gives false if `version` is no longer the latest. */
  commit(version: number, changes: Changes): Promise<boolean>;

  /** The number of the latest result, or 0. */
  lastResult(): Promise<number>;
  /** The next results after a number, in order: some if there are any, and at most `limit`. */
  resultsAfter(number: number, limit: number): Promise<LoggedResult[]>;
  /** The result of the game with an ID. */
  result(id: string): Promise<Result | undefined>;

  /** Adds a game that no table here has finished, and logs it, unless its ID is taken. */
  add(game: FinishedGame): Promise<void>;
  /** The record of the game with an ID, unless it has expired. */
  game(id: string): Promise<GameRecord | undefined>;
  /** Blanks the names in some seats of a game's record. */
  anonymize(id: string, seats: readonly number[]): Promise<void>;
  /** Clears the copies of deleted data that the store's files still hold, as far as it can. */
  scrub(): Promise<void>;
}

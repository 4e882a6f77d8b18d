import type { DatabaseSync, StatementSync } from "node:sqlite";
import type { GameRecord } from "../game/record.ts";
import {
  type Changes,
  type LoggedResult,
  type PeopleStore,
  type Result,
  resultOf,
  withoutNames,
} from "../people/store.ts";
import type { FinishedGame } from "../table/journal.ts";

/** The most games that one call to `prune` deletes, so that it never holds up play. */
const PRUNE_BATCH = 200;

/** A statement that writes, and its parameters. */
export type Statement = readonly [sql: string, ...parameters: (string | number)[]];

/** The one way to change the database. */
export interface Writer {
  /** Runs statements in one transaction, and resolves once it is committed. */
  write(statements: readonly Statement[]): Promise<void>;
  /** Leaves no deleted row in the database or its write-ahead log. */
  scrub(): Promise<void>;
}

const READS = {
  document: "SELECT value FROM documents WHERE key = ?",
  keys: "SELECT key FROM documents WHERE key >= ?1 AND key < ?1 || '~'",
  lastResult: "SELECT coalesce(max(number), 0) AS number FROM results",
  resultsAfter: "SELECT number, result FROM results WHERE number > ? ORDER BY number LIMIT ?",
  result: "SELECT result FROM results WHERE id = ?",
  game: "SELECT record FROM games WHERE id = ?",
  oldest: `SELECT number, ended FROM games WHERE ended <= ? ORDER BY number LIMIT ${PRUNE_BATCH}`,
};

/** The statement that sets a document or, with null, deletes it. */
export function setDocument(key: string, value: unknown): Statement {
  return value === null ? ["DELETE FROM documents WHERE key = ?", key] : [
    "INSERT INTO documents VALUES (?, ?) ON CONFLICT DO UPDATE SET value = excluded.value",
    key,
    JSON.stringify(value),
  ];
}

/** The statements that log a game's result, if it has one. */
export function addResult(game: FinishedGame): Statement[] {
  const result = resultOf(game);
  const sql = "INSERT OR IGNORE INTO results (id, result) VALUES (?, ?)";
  return result ? [[sql, result.id, JSON.stringify(result)]] : [];
}

/** The statements that store a finished game. */
export function addGame(game: FinishedGame): Statement[] {
  const { record } = game;
  const sql = "INSERT OR IGNORE INTO games (id, ended, record) VALUES (?, ?, ?)";
  return [[sql, record.id, record.ended, JSON.stringify(record)], ...addResult(game)];
}

/** People and finished games in SQLite. It reads for itself, and writes through a {@link Writer}. */
export class SqlitePeople implements PeopleStore {
  readonly #sql: Record<keyof typeof READS, StatementSync>;
  /** One process has the database, so the documents' version need not be stored. */
  #version = 0;
  #committing?: Promise<unknown>;

  constructor(db: DatabaseSync, private readonly writer: Writer) {
    const prepared = Object.entries(READS).map(([name, text]) => [name, db.prepare(text)]);
    this.#sql = Object.fromEntries(prepared);
  }

  get(key: string): Promise<unknown> {
    return this.#json("document", key);
  }

  keys(prefix: string): Promise<string[]> {
    return Promise.try(() => this.#sql.keys.all(prefix).map(({ key }) => key as string));
  }

  async version(): Promise<number> {
    const version = this.#version;
    await this.#committing;
    return version;
  }

  async commit(version: number, changes: Changes): Promise<boolean> {
    if (version !== this.#version) return false;
    this.#version++;
    const written = this.writer.write([...changes].map(([key, value]) => setDocument(key, value)));
    this.#committing = written.catch(() => {});
    await written;
    return true;
  }

  lastResult(): Promise<number> {
    return Promise.try(() => this.#sql.lastResult.get()?.number as number);
  }

  resultsAfter(number: number, limit: number): Promise<LoggedResult[]> {
    return Promise.try(() =>
      this.#sql.resultsAfter.all(number, limit)
        .map(({ number, result }) => ({ ...JSON.parse(result as string), number }))
    );
  }

  result(id: string): Promise<Result | undefined> {
    return this.#json("result", id);
  }

  game(id: string): Promise<GameRecord | undefined> {
    return this.#json("game", id);
  }

  add(game: FinishedGame): Promise<void> {
    return this.writer.write(addGame(game));
  }

  async anonymize(id: string, seats: readonly number[]): Promise<void> {
    const record = await this.game(id);
    if (!record || !withoutNames(record, seats)) return;
    const sql = "UPDATE games SET record = json_set(record, ?, '') WHERE id = ?";
    await this.writer.write(seats.map((seat) => [sql, `$.players[${seat}]`, id]));
  }

  scrub(): Promise<void> {
    return this.writer.scrub();
  }

  /**
   * Deletes some records that are older than `keepMs`, and gives their number. Games go in the
   * order in which they ended, whatever the clock said: one dated too early waits for those before
   * it, and one dated in the future goes with the next that is old.
   */
  async prune(now: number, keepMs: number): Promise<number> {
    const cutOff = new Date(now - keepMs).toISOString();
    const oldest = this.#sql.oldest.all(new Date(now).toISOString());
    const young = oldest.findIndex(({ ended }) => ended as string >= cutOff);
    const old = young === -1 ? oldest : oldest.slice(0, young);
    const last = old.at(-1)?.number as number | undefined;
    if (last !== undefined) {
      await this.writer.write([["DELETE FROM games WHERE number <= ?", last]]);
    }
    return old.length;
  }

  #json<T>(query: keyof typeof READS, key: string): Promise<T | undefined> {
    return Promise.try(() => {
      const row = this.#sql[query].get(key);
      return row && JSON.parse(Object.values(row)[0] as string);
    });
  }
}

import { getLogger } from "@logtape/logtape";
import type { StatementSync } from "node:sqlite";
import { type Entry, Fenced, type FinishedGame, isSnapshot, restore } from "../table/journal.ts";
import { damaged, type Database, explain, openDatabase } from "./database.ts";
import { addGame, SqlitePeople, type Statement, type Writer } from "./sqlite_people.ts";
import { Sweeper } from "./sqlite_sweeper.ts";
import { WriterThread } from "./sqlite_writer.ts";
import type { Store } from "./store.ts";

const log = getLogger(["bigtwo", "store"]);

const DAY_MS = 86_400_000;
const PRUNE_EVERY_MS = 3_600_000;

const INSERT = "INSERT INTO log VALUES (?, ?, ?)";

type StoreWriter = Writer & Pick<Store, "healthy" | "failure" | "close">;

/**
 * The store of a single server. All tables share one append-only log, so a commit of many moves
 * touches few pages. A table's revision is its last row. A whole table, or the `null` that removes
 * one, makes its earlier rows dead. It reads on this thread, and writes on another.
 */
export class SqliteStore implements Store {
  readonly people: SqlitePeople;

  readonly #database: Database;
  readonly #writer: StoreWriter;
  readonly #sweeper: Sweeper;
  readonly #read: StatementSync;
  /** Each table's living rows, in order. An index in the file would cost every move a page. */
  readonly #rows = new Map<string, number[]>();
  /** The tables that have a write under way. */
  readonly #writing = new Set<string>();
  #lastRow = 0;
  #alive = 0;
  #pruning?: ReturnType<typeof setTimeout>;
  #closing?: Promise<void>;

  /**
   * Opens the store in a folder. Finished games are kept for `keepDays`, or for ever if 0. Unless
   * `synced`, a write resolves once the operating system has it.
   */
  static open(folder: string, keepDays = 0, synced = true): SqliteStore {
    const database = openDatabase(folder);
    database.db.exec("PRAGMA query_only = ON");
    return new SqliteStore(database, keepDays, () => new WriterThread(database.path, synced));
  }

  /** Takes over a database. `startWriter` is called once it has proved readable. */
  constructor(database: Database, keepDays = 0, startWriter: () => StoreWriter) {
    const { db, path } = this.#database = database;
    let rows: [id: number, code: string, first: string][];
    try {
      this.#read = db.prepare("SELECT entry FROM log WHERE id = ?");
      this.people = new SqlitePeople(db, {
        write: (statements) => this.#writer.write(statements),
        scrub: () => this.#scrub(),
      });
      const all = db.prepare("SELECT id, code, substr(entry, 1, 1) FROM log ORDER BY id");
      rows = Array.from(all.iterate(), (row) => Object.values(row) as typeof rows[number]);
    } catch (error) {
      this.#database.close();
      throw damaged(path, (error as Error).message);
    }
    this.#writer = startWriter();
    this.#sweeper = new Sweeper(this.#writer);
    for (const [id, code, first] of rows) {
      this.#addRow(code, id, first === "{" ? "whole" : first === "n" ? "removal" : "events");
      this.#lastRow = id;
    }
    this.#sweeper.sweepAll();
    if (keepDays > 0) this.#prune(keepDays);
  }

  get healthy(): boolean {
    return this.#writer.healthy;
  }

  get failure(): Promise<Error> {
    return this.#writer.failure;
  }

  codes(): Promise<string[]> {
    return Promise.resolve([...this.#rows.keys()]);
  }

  load(code: string): Promise<{ entries: Entry[]; revision: number }> {
    const rows = this.#rows.get(code) ?? [];
    try {
      const entries = rows.map((id) => JSON.parse(this.#read.get(id)!.entry as string));
      if (entries.length > 0) restore(entries);
      return Promise.resolve({ entries, revision: rows.at(-1) ?? 0 });
    } catch {
      return Promise.reject(damaged(this.#database.path, "an open table cannot be read"));
    }
  }

  append(code: string, revision: number, entry: Entry, game?: FinishedGame): Promise<number> {
    return this.#write(code, revision, entry, game);
  }

  async remove(code: string, revision: number): Promise<void> {
    await this.#write(code, revision);
  }

  close(): Promise<void> {
    clearTimeout(this.#pruning);
    this.#sweeper.close();
    return this.#closing ??= this.#writer.close().then(() => this.#database.close());
  }

  #addRow(code: string, id: number, kind: "events" | "whole" | "removal"): void {
    const rows = this.#rows.get(code) ?? [];
    this.#alive++;
    if (kind === "events" && rows.length > 0) return void rows.push(id);
    if (kind === "removal") {
      this.#rows.delete(code);
      rows.push(id);
    } else this.#rows.set(code, [id]);
    if (rows.length > 0) this.#sweeper.discard(rows, this.#alive -= rows.length);
  }

  /** Without an entry it removes the table. */
  async #write(
    code: string,
    revision: number,
    entry?: Entry,
    game?: FinishedGame,
  ): Promise<number> {
    if (revision !== (this.#rows.get(code)?.at(-1) ?? 0) || this.#writing.has(code)) {
      throw new Fenced(`the table is not at revision ${revision}`);
    }
    const id = ++this.#lastRow;
    const row: Statement = [INSERT, id, code, JSON.stringify(entry ?? null)];
    this.#writing.add(code);
    try {
      await this.#writer.write(game ? [row, ...addGame(game)] : [row]);
    } finally {
      this.#writing.delete(code);
    }
    this.#addRow(code, id, !entry ? "removal" : isSnapshot(entry) ? "whole" : "events");
    return id;
  }

  async #scrub(): Promise<void> {
    await this.#sweeper.sweepAll();
    await this.#writer.scrub();
  }

  async #prune(keepDays: number): Promise<void> {
    // A clock that jumps ahead while the server runs must not age every game.
    const now = Math.min(Date.now(), performance.timeOrigin + performance.now());
    try {
      let pruned = false;
      while (!this.#closing && await this.people.prune(now, keepDays * DAY_MS) > 0) pruned = true;
      if (pruned) await this.#scrub();
    } catch (error) {
      if (!this.#closing) log.warn("Cannot delete old games: {cause}", { cause: explain(error) });
    }
    if (!this.#closing) this.#pruning = setTimeout(() => this.#prune(keepDays), PRUNE_EVERY_MS);
  }
}

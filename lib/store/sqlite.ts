import { getLogger } from "@logtape/logtape";
import type { StatementSync } from "node:sqlite";
import { setImmediate } from "node:timers";
import { type Entry, Fenced, type FinishedGame, isSnapshot, restore } from "../table/journal.ts";
import { damaged, type Database, explain, openDatabase } from "./database.ts";
import { addGame, SqlitePeople, type Statement } from "./sqlite_people.ts";
import { Sweeper } from "./sqlite_sweeper.ts";
import type { Store } from "./store.ts";

const log = getLogger(["bigtwo", "store"]);

const DAY_MS = 86_400_000;
const PRUNE_EVERY_MS = 3_600_000;

/** A change that waits for the next commit. Without an entry it removes the table. */
interface Write {
  readonly code: string;
  readonly entry?: Entry;
  readonly game?: FinishedGame;
  resolve(revision: number): void;
  reject(error: unknown): void;
}

/** Other statements that wait for the next commit. */
interface Script {
  readonly statements: readonly Statement[];
  resolve(): void;
  reject(error: unknown): void;
}

/**
 * The store of a single server. All tables share one append-only log, and the writes of one turn of
 * the event loop share one commit, which so touches few pages. A table's revision is its last row.
 * A whole table, or the `null` that removes one, makes its earlier rows dead.
 */
export class SqliteStore implements Store {
  healthy = true;
  readonly people: SqlitePeople;

  readonly #database: Database;
  readonly #sweeper: Sweeper;
  readonly #sql: Record<"begin" | "commit" | "insert" | "read", StatementSync>;
  /** Each table's living rows, in order. An index in the file would cost every move a page. */
  readonly #rows = new Map<string, number[]>();
  #alive = 0;
  #batch = new Map<string, Write>();
  #scripts: Script[] = [];
  readonly #prepared = new Map<string, StatementSync>();
  #pruning?: ReturnType<typeof setTimeout>;
  #closed = false;

  /** Opens the store in a folder. Finished games are kept for `keepDays`, or for ever if 0. */
  constructor(folder: string, keepDays = 0) {
    this.#database = openDatabase(folder);
    const { db, path } = this.#database;
    let sweeper: Sweeper | undefined;
    try {
      sweeper = this.#sweeper = new Sweeper(db);
      this.people = new SqlitePeople(db, {
        write: (statements) => this.#writeScript(statements),
        scrub: () => this.#scrub(),
      });
      this.#sql = {
        begin: db.prepare("BEGIN IMMEDIATE"),
        commit: db.prepare("COMMIT"),
        insert: db.prepare("INSERT INTO log (code, entry) VALUES (?, ?)"),
        read: db.prepare("SELECT entry FROM log WHERE id = ?"),
      };
      const rows = db.prepare("SELECT id, code, substr(entry, 1, 1) AS first FROM log ORDER BY id");
      for (const { id, code, first } of rows.iterate()) {
        const kind = first === "{" ? "whole" : first === "n" ? "removal" : "events";
        this.#addRow(code as string, id as number, kind);
      }
    } catch (error) {
      sweeper?.close();
      this.#database.close();
      throw damaged(path, (error as Error).message);
    }
    sweeper.sweepAll();
    if (keepDays > 0) this.#prune(keepDays);
  }

  codes(): Promise<string[]> {
    return Promise.resolve([...this.#rows.keys()]);
  }

  load(code: string): Promise<{ entries: Entry[]; revision: number }> {
    const rows = this.#rows.get(code) ?? [];
    try {
      const entries = rows.map((id) => JSON.parse(this.#sql.read.get(id)!.entry as string));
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
    if (!this.#closed) {
      this.#commit();
      this.#closed = true;
      clearTimeout(this.#pruning);
      this.#sweeper.close();
      this.#database.close();
    }
    return Promise.resolve();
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

  #write(code: string, revision: number, entry?: Entry, game?: FinishedGame): Promise<number> {
    return new Promise((resolve, reject) => {
      if (this.#closed) return reject(new Error("the store is closed"));
      if (revision !== (this.#rows.get(code)?.at(-1) ?? 0) || this.#batch.has(code)) {
        return reject(new Fenced(`the table is not at revision ${revision}`));
      }
      this.#schedule();
      this.#batch.set(code, { code, entry, game, resolve, reject });
    });
  }

  #writeScript(statements: readonly Statement[]): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.#closed) return reject(new Error("the store is closed"));
      this.#schedule();
      this.#scripts.push({ statements, resolve, reject });
    });
  }

  #schedule(): void {
    if (this.#batch.size + this.#scripts.length === 0) setImmediate(() => this.#commit());
  }

  #commit(): void {
    if (this.#batch.size + this.#scripts.length === 0) return;
    const writes = [...this.#batch.values()];
    const scripts = this.#scripts.splice(0);
    this.#batch = new Map();
    let ids: number[];
    try {
      this.#sql.begin.run();
      ids = writes.map((write) => this.#execute(write));
      for (const { statements } of scripts) this.#run(statements);
      this.#sql.commit.run();
    } catch (error) {
      return this.#abandon([...writes, ...scripts], error);
    }
    if (!this.healthy) log.info("Saving works again.");
    this.healthy = true;
    writes.forEach(({ code, entry, resolve }, index) => {
      this.#addRow(code, ids[index], !entry ? "removal" : isSnapshot(entry) ? "whole" : "events");
      resolve(ids[index]);
    });
    for (const { resolve } of scripts) resolve();
  }

  #execute({ code, entry, game }: Write): number {
    const { lastInsertRowid } = this.#sql.insert.run(code, JSON.stringify(entry ?? null));
    if (game) this.#run(addGame(game));
    return Number(lastInsertRowid);
  }

  #run(statements: readonly Statement[]): void {
    for (const [sql, ...parameters] of statements) {
      const statement = this.#prepared.get(sql) ?? this.#database.db.prepare(sql);
      this.#prepared.set(sql, statement);
      statement.run(...parameters);
    }
  }

  /** Deleted rows are overwritten in the file, but the write-ahead log has copies until it is cut. */
  async #scrub(): Promise<void> {
    await this.#sweeper.sweepAll();
    if (!this.#closed) this.#database.db.exec("PRAGMA wal_checkpoint(TRUNCATE)");
  }

  #abandon(writes: (Write | Script)[], error: unknown): void {
    const { db, path } = this.#database;
    if (db.isTransaction) db.exec("ROLLBACK");
    if (this.healthy) {
      log.error("Cannot save to {path}: {cause}. Play waits until it can.", {
        path,
        cause: explain(error),
      });
    }
    this.healthy = false;
    for (const { reject } of writes) reject(error);
  }

  async #prune(keepDays: number): Promise<void> {
    // A clock that jumps ahead while the server runs must not age every game.
    const now = Math.min(Date.now(), performance.timeOrigin + performance.now());
    try {
      let pruned = false;
      while (!this.#closed && await this.people.prune(now, keepDays * DAY_MS) > 0) pruned = true;
      if (pruned) await this.#scrub();
    } catch (error) {
      if (!this.#closed) log.warn("Cannot delete old games: {cause}", { cause: explain(error) });
    }
    if (!this.#closed) this.#pruning = setTimeout(() => this.#prune(keepDays), PRUNE_EVERY_MS);
  }
}

import { DatabaseSync, type StatementSync } from "node:sqlite";
import type { Statement } from "./sqlite_people.ts";

/** How long to wait for a lock that another program holds. */
export const LOCK_WAIT_MS = 5000;

/** The size to which the write-ahead log is cut back, after a long read has made it grow. */
const LOG_BYTES = 8 << 20;

/** Opens a database for writing. If `synced`, a commit returns only once it is on the disk. */
export function connect(path: string, synced = true): DatabaseSync {
  const db = new DatabaseSync(path);
  try {
    db.exec(`
      PRAGMA busy_timeout = ${LOCK_WAIT_MS};
      PRAGMA fullfsync = ON;
      PRAGMA journal_mode = WAL;
      PRAGMA journal_size_limit = ${LOG_BYTES};
      PRAGMA synchronous = ${synced ? "FULL" : "NORMAL"};
      PRAGMA secure_delete = ON`);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** Opens a database only to read it. */
export function connectToRead(path: string): DatabaseSync {
  const db = new DatabaseSync(path, { readOnly: true });
  db.exec(`PRAGMA busy_timeout = ${LOCK_WAIT_MS}`);
  return db;
}

/** Makes the function that runs statements in one transaction. */
export function committer(db: DatabaseSync): (statements: readonly Statement[]) => void {
  const prepared = new Map<string, StatementSync>();
  function prepare(sql: string): StatementSync {
    let statement = prepared.get(sql);
    if (!statement) prepared.set(sql, statement = db.prepare(sql));
    return statement;
  }
  return (statements) => {
    try {
      prepare("BEGIN IMMEDIATE").run();
      for (const [sql, ...parameters] of statements) prepare(sql).run(...parameters);
      prepare("COMMIT").run();
    } finally {
      if (db.isTransaction) db.exec("ROLLBACK");
    }
  };
}

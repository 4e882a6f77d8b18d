/**
 * The thread that writes to SQLite, and so does all the waiting: for a flush, a checkpoint or a lock.
 * It answers each message but the first, in order, with null or the text of an error.
 *
 * @module
 */
import type { DatabaseSync } from "node:sqlite";
import { committer, connect, LOCK_WAIT_MS } from "./connection.ts";
import type { Statement } from "./sqlite_people.ts";

/** The first message. */
export interface Setup {
  readonly path: string;
  readonly synced: boolean;
}

/** A later one: a transaction, an order to empty the write-ahead log, or the last. */
export type Job = readonly Statement[] | "truncate" | "close";

/** How long emptying the log waits for readers. Play waits meanwhile. */
const TRUNCATE_WAIT_MS = 20;

function truncate(db: DatabaseSync): void {
  db.exec(`PRAGMA busy_timeout = ${TRUNCATE_WAIT_MS}`);
  try {
    if (db.prepare("PRAGMA wal_checkpoint(TRUNCATE)").get()?.busy) throw new Error("it is locked");
  } finally {
    db.exec(`PRAGMA busy_timeout = ${LOCK_WAIT_MS}`);
  }
}

self.onmessage = ({ data: { path, synced } }: MessageEvent<Setup>) => {
  const db = connect(path, synced);
  const commit = committer(db);
  self.onmessage = ({ data: job }: MessageEvent<Job>) => {
    try {
      if (job === "close") db.close();
      else if (job === "truncate") truncate(db);
      else commit(job);
      self.postMessage(null);
    } catch (error) {
      self.postMessage((error as Error).message);
    }
  };
};

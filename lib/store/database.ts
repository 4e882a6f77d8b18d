import { getLogger } from "@logtape/logtape";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { connect, connectToRead } from "./connection.ts";
import { migrateFormat1 } from "./sqlite_format1.ts";

const log = getLogger(["bigtwo", "store"]);

/** Marks a database as ours: "Big2" in ASCII. */
const APPLICATION_ID = 0x42696732;

/** Up to this size the whole file is checked at start-up; beyond it, only the open tables. */
const FULL_CHECK_BYTES = 16 << 20;

/** A script, or a function that works inside the caller's transaction. */
export type Migration = string | ((db: DatabaseSync) => void);

/** Each takes the schema from the version that is its index to the next. Only ever append. */
export const MIGRATIONS: readonly Migration[] = [
  `CREATE TABLE log (id INTEGER PRIMARY KEY, code TEXT NOT NULL, entry TEXT NOT NULL) STRICT;
   CREATE TABLE games (
     number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, ended TEXT NOT NULL, record TEXT NOT NULL
   ) STRICT;
   CREATE TABLE plays (
     player TEXT NOT NULL, game INTEGER NOT NULL, seat INTEGER NOT NULL,
     PRIMARY KEY (player, game, seat)
   ) STRICT, WITHOUT ROWID;
   CREATE TABLE players (
     player TEXT PRIMARY KEY, games INTEGER NOT NULL, wins INTEGER NOT NULL, score INTEGER NOT NULL
   ) STRICT, WITHOUT ROWID;`,
  migrateFormat1,
];

/** An open database, and the way to close it and free its folder. */
export interface Database {
  readonly db: DatabaseSync;
  readonly path: string;
  close(): void;
}

/** The platform's folder for a user's application data. */
export function defaultDataFolder(): string {
  const home = Deno.env.get("HOME") || Deno.env.get("USERPROFILE") || ".";
  const base = Deno.build.os === "windows"
    ? Deno.env.get("LOCALAPPDATA") || join(home, "AppData", "Local")
    : Deno.build.os === "darwin"
    ? join(home, "Library", "Application Support")
    : Deno.env.get("XDG_DATA_HOME") || join(home, ".local", "share");
  return join(base, "bigtwo");
}

/** The path of a data folder's database. */
export const databaseIn = (folder: string): string => join(folder, "bigtwo.db");

/** The error for a database that cannot be read. */
export function damaged(path: string, cause: string): Error {
  return new Error(
    `${path} is damaged (${cause}) and was left as it is: restore a backup, or move it away`,
  );
}

/** Why SQLite or the file system failed, in a user's words. */
export function explain(error: unknown): string {
  const { message } = error as Error;
  if (/disk is full|no space/i.test(message)) return "the disk is full";
  if (/disk I\/O/i.test(message)) return "the disk is full or failing";
  if (/readonly|read-only|unable to open|permission denied/i.test(message)) {
    return "it is not writable";
  }
  if (/is locked/i.test(message)) return "another program has it locked";
  if (/not a directory|file exists/i.test(message)) return "it is not a folder";
  return message;
}

/** Holds a lock that the system frees however the process ends. */
function lock(folder: string): DatabaseSync {
  let held: DatabaseSync | undefined;
  try {
    Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
    held = new DatabaseSync(join(folder, "bigtwo.lock"));
    held.exec("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE");
    return held;
  } catch (error) {
    held?.close();
    if (/locked/.test((error as Error).message)) {
      throw new Error(
        `another bigtwo is using ${folder}: stop it, or give this one its own --data`,
      );
    }
    throw new Error(`cannot keep data in ${folder}: ${explain(error)}`);
  }
}

function pragma(db: DatabaseSync, name: string): unknown {
  return Object.values(db.prepare(`PRAGMA ${name}`).get()!)[0];
}

/** The size of a file, if there is one. */
export function sizeOf(path: string): number | undefined {
  try {
    return Deno.statSync(path).size;
  } catch {
    return undefined;
  }
}

/** Whether a database's header says that it has no write-ahead log, as a backup's does. */
function isLogless(path: string): boolean {
  using file = Deno.openSync(path);
  const header = new Uint8Array(19);
  file.readSync(header);
  return header[18] === 1;
}

/** Refuses a write-ahead log that is another database's. SQLite would delete it, or apply it. */
function checkLog(path: string, size?: number): void {
  const wal = `${path}-wal`;
  if (!sizeOf(wal)) return;
  if (!size) {
    throw new Error(
      `${path} is ${size === 0 ? "empty" : "missing"}, but ${wal} holds changes to it; both were ` +
        "left as they are: put the database back, or move the log away to start afresh",
    );
  }
  if (isLogless(path)) {
    throw new Error(
      `${path} is a backup, and ${wal} belongs to another database; both were left as they are: ` +
        "move the log away, or restore into an empty folder",
    );
  }
}

/**
 * The schema version of a file, or 0 if there is none, found without writing to it. Throws unless it
 * is ours and sound. Only a `thorough` check reads all of a large one.
 */
export function inspect(path: string, newest = MIGRATIONS.length, thorough = false): number {
  const size = sizeOf(path);
  checkLog(path, size);
  if (!size) return 0;
  let db: DatabaseSync | undefined;
  let version: number, ours: boolean, verdict: unknown;
  try {
    db = connectToRead(path);
    version = pragma(db, "user_version") as number;
    ours = pragma(db, "application_id") === APPLICATION_ID || pragma(db, "schema_version") === 0;
    const quick = size <= FULL_CHECK_BYTES ? "quick_check" : "quick_check(log)";
    verdict = ours && version <= newest && pragma(db, thorough ? "integrity_check" : quick);
  } catch (error) {
    if (/malformed|not a database/.test((error as Error).message)) {
      throw damaged(path, (error as Error).message);
    }
    throw new Error(`cannot use ${path}: ${explain(error)}`);
  } finally {
    db?.close();
  }
  if (!ours) throw new Error(`${path} is not a bigtwo database, and was left as it is`);
  if (version > newest) {
    throw new Error(
      `${path} was written by a newer bigtwo (format ${version}; this one reads up to ${newest}) ` +
        "and was left as it is: upgrade, or use another --data",
    );
  }
  if (verdict !== "ok") throw damaged(path, String(verdict).split("\n").slice(0, 2).join(" "));
  return version;
}

/** Brings the schema up to date in one transaction. */
export function migrate(
  db: DatabaseSync,
  migrations: readonly Migration[] = MIGRATIONS,
  from = 0,
): void {
  db.exec("BEGIN IMMEDIATE");
  for (const [version, migration] of migrations.entries()) {
    if (version < from) continue;
    if (typeof migration === "string") db.exec(migration);
    else migration(db);
    db.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${version + 1}`);
  }
  db.exec("COMMIT");
  if (from !== 1) return;
  try {
    // Format 1 left deleted rows in free pages, which are now used and freed again. `VACUUM` is
    // allowed only to a program with every permission.
    db.exec(`
      BEGIN; CREATE TABLE filler (page BLOB);
      WITH RECURSIVE pages (n) AS
        (SELECT ${pragma(db, "freelist_count")} UNION ALL SELECT n - 1 FROM pages WHERE n > 0)
      INSERT INTO filler SELECT zeroblob(${pragma(db, "page_size")} - 100) FROM pages;
      DROP TABLE filler; COMMIT; PRAGMA wal_checkpoint(TRUNCATE)`);
  } catch (error) {
    if (db.isTransaction) db.exec("ROLLBACK");
    log.warn("Cannot wipe the upgraded database's free space: {cause}", { cause: explain(error) });
  }
}

/** Opens a folder's database for this process alone, and brings its schema up to date. */
export function openDatabase(
  folder: string,
  migrations: readonly Migration[] = MIGRATIONS,
): Database {
  const path = databaseIn(folder);
  const held = lock(folder);
  let db: DatabaseSync | undefined;
  const close = (): void => {
    db?.close();
    held.close();
  };
  try {
    const found = inspect(path, migrations.length);
    if (sizeOf(path) === 0) log.warn("{path} is empty, so it starts afresh.", { path });
    try {
      db = connect(path);
      migrate(db, migrations, found);
    } catch (error) {
      if (found === 0 || found === migrations.length) {
        throw new Error(`cannot write to ${path}: ${explain(error)}`);
      }
      // SQLite's own errors have a code. Any other is from a row that cannot be read.
      if ((error as { code?: string }).code !== "ERR_SQLITE_ERROR") {
        throw damaged(path, (error as Error).message);
      }
      throw new Error(`cannot upgrade ${path}, which was left as it is: ${explain(error)}`);
    }
    return { db, path, close };
  } catch (error) {
    close();
    throw error;
  }
}

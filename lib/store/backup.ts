import { dirname, resolve } from "node:path";
import { backup, DatabaseSync } from "node:sqlite";
import { connectToRead } from "./connection.ts";
import { databaseIn, explain, inspect, MIGRATIONS, sizeOf } from "./database.ts";

/** What a backup holds. */
export interface Backup {
  readonly games: number;
  readonly bytes: number;
}

/** The columns that hold JSON, by table. SQLite's own check does not look inside a value. */
const JSON_COLUMNS = { log: "entry", games: "record", documents: "value", results: "result" };

/** Reads the whole of a copy, and gives its number of games. Throws unless all of it is sound. */
function check(copy: string): number {
  inspect(copy, MIGRATIONS.length, true);
  const db = connectToRead(copy);
  try {
    const count = (from: string): number =>
      db.prepare(`SELECT count(*) AS n FROM ${from}`).get()?.n as number;
    for (const [table, column] of Object.entries(JSON_COLUMNS)) {
      // An earlier format lacks some tables.
      if (count(`sqlite_schema WHERE name = '${table}'`) === 0) continue;
      const unreadable = count(`${table} WHERE NOT json_valid(${column})`);
      if (unreadable > 0) throw new Error(`the table "${table}" has ${unreadable} unreadable rows`);
    }
    return count("games");
  } finally {
    db.close();
  }
}

/** Copies all pages in one step, and so in one read: a backup in several begins again at each write. */
async function copyPages(source: string, copy: string): Promise<void> {
  // `VACUUM INTO` would do too, but Deno allows it only to a program with every permission.
  const from = connectToRead(source);
  await backup(from, copy, { rate: 2 ** 31 - 1 }).finally(() => from.close());
  const to = new DatabaseSync(copy);
  try {
    to.exec("PRAGMA journal_mode = DELETE");
  } finally {
    to.close();
  }
}

function sync(path: string, write: boolean): void {
  using file = Deno.openSync(path, { read: true, write });
  file.syncSync();
}

/** Says what is wrong with a backup's name, if anything. */
function objection(source: string, file: string): string | undefined {
  if (/[/\\]$/.test(file) || sizeOf(`${file}/`) !== undefined) {
    return "it names a folder; give a file's name";
  }
  if (sizeOf(file) !== undefined) return "it exists, and a backup never replaces a file";
  if (sizeOf(dirname(file)) === undefined) return `there is no folder ${dirname(file)}`;
  if (resolve(file).startsWith(`${resolve(source)}-`)) return "SQLite needs that name";
}

/**
 * Copies a folder's database, as it is at one moment, to a new file. A server may be using it, and
 * is not held up. The file has its name only once it has been checked and is on the disk.
 */
export async function backUp(folder: string, file: string): Promise<Backup> {
  const source = databaseIn(folder);
  if (inspect(source) === 0) throw new Error(`${folder} holds no bigtwo data (see --data)`);
  const wrong = objection(source, file);
  if (wrong) throw new Error(`cannot back up to ${file}: ${wrong}`);

  let copy: string | undefined;
  try {
    // Only its owner may read a temporary file, as befits everyone's hands.
    const name = { dir: resolve(dirname(file)), prefix: "bigtwo-", suffix: ".partial" };
    copy = Deno.makeTempFileSync(name);
    await copyPages(source, copy);
    const games = check(copy);
    sync(copy, true);
    Deno.renameSync(copy, file);
    if (Deno.build.os !== "windows") sync(dirname(file), false);
    return { games, bytes: Deno.statSync(file).size };
  } catch (error) {
    for (const left of copy ? ["", "-journal", "-wal", "-shm"].map((end) => copy + end) : []) {
      if (sizeOf(left) !== undefined) Deno.removeSync(left);
    }
    const malformed = /malformed|unreadable/.test((error as Error).message);
    const cause = malformed ? `${source} is damaged (${explain(error)})` : explain(error);
    throw new Error(`cannot back up to ${file}: ${cause}`);
  }
}

import type { DatabaseSync, StatementSync } from "node:sqlite";
import type { GameRecord } from "../game/record.ts";
import { Format1Player } from "../people/format1.ts";
import type { Totals } from "../people/history.ts";
import { Transaction } from "../people/transactions.ts";
import { upgrade } from "./table_format1.ts";
import { addResult, setDocument, type Statement } from "./sqlite_people.ts";

/** Each open table's entries, from its latest whole one. */
function openTables(db: DatabaseSync): Map<string, unknown[]> {
  const tables = new Map<string, unknown[]>();
  for (const row of db.prepare("SELECT code, entry FROM log ORDER BY id").iterate()) {
    const [code, entry] = [row.code as string, JSON.parse(row.entry as string)];
    if (entry === null) tables.delete(code);
    else if (Array.isArray(entry)) tables.set(code, [...tables.get(code) ?? [], entry]);
    else tables.set(code, [entry]);
  }
  return tables;
}

/** Takes a database from format 1 to format 2, inside the caller's transaction. */
export function migrateFormat1(db: DatabaseSync): void {
  db.exec(`
    CREATE TABLE documents (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;
    CREATE TABLE results (
      number INTEGER PRIMARY KEY AUTOINCREMENT, id TEXT NOT NULL UNIQUE, result TEXT NOT NULL
    ) STRICT;`);
  const prepared = new Map<string, StatementSync>();
  const run = ([sql, ...parameters]: Statement): void => {
    const statement = prepared.get(sql) ?? db.prepare(sql);
    prepared.set(sql, statement);
    statement.run(...parameters);
  };

  const known = new Map<string, Format1Player>();
  for (const { player, ...totals } of db.prepare("SELECT * FROM players").iterate()) {
    known.set(player as string, new Format1Player(player as string, totals as unknown as Totals));
  }
  const playerOf = (hash: string): Format1Player => {
    const player = known.get(hash) ?? new Format1Player(hash);
    known.set(hash, player);
    return player;
  };

  const games = db.prepare(`
    SELECT record, seats FROM games JOIN
      (SELECT game, json_group_object(seat, player) AS seats FROM plays GROUP BY game) ON game = number
    ORDER BY number`);
  for (const row of games.iterate()) {
    const record: GameRecord = JSON.parse(row.record as string);
    const hashes: Record<number, string> = JSON.parse(row.seats as string);
    const seated = record.players.map((_, seat) => hashes[seat] ? playerOf(hashes[seat]) : null);
    seated.forEach((player, seat) => player?.played(record, seat));
    addResult({ record, players: seated.map((player) => player?.person.id ?? null) }).forEach(run);
  }

  const tables = openTables(db);
  db.exec("DELETE FROM log");
  for (const [code, entries] of tables) {
    const table = upgrade(entries, (hash) => playerOf(hash).identity);
    run(["INSERT INTO log (code, entry) VALUES (?, ?)", code, JSON.stringify(table)]);
  }

  const tx = new Transaction({ get: () => Promise.resolve(undefined) });
  for (const player of known.values()) player.save(tx);
  for (const [key, value] of tx.changes) run(setDocument(key, value));
  db.exec("DROP TABLE plays; DROP TABLE players");
}

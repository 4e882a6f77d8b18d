import type { DatabaseSync, StatementSync } from "node:sqlite";
import type { GameRecord } from "../game/record.ts";
import { type FinishedGame, type History, RECENT_GAMES, summarize } from "../table/journal.ts";

/** The most games that one call to `prune` deletes, so that it never holds up play. */
const PRUNE_BATCH = 200;

const SQL = {
  addGame: "INSERT INTO games (id, ended, record) VALUES (?, ?, ?)",
  addPlay: "INSERT INTO plays VALUES (?, ?, ?)",
  addTotals: `INSERT INTO players VALUES (?, 1, ?, ?) ON CONFLICT DO UPDATE
    SET games = games + 1, wins = wins + excluded.wins, score = score + excluded.score`,
  game: "SELECT record FROM games WHERE id = ?",
  totals: "SELECT games, wins, score FROM players WHERE player = ?",
  recent: `SELECT seat, record FROM plays JOIN games ON number = game
    WHERE player = ? ORDER BY game DESC LIMIT ${RECENT_GAMES}`,
  pruneGames: `DELETE FROM games WHERE number IN
    (SELECT number FROM (SELECT number, ended FROM games ORDER BY number LIMIT ${PRUNE_BATCH})
     WHERE ended < ?)`,
  prunePlays: `DELETE FROM plays
    WHERE game < coalesce((SELECT min(number) FROM games), 9e18)`,
};

/** The finished games in a database, and each player's totals. */
export class SqliteGames {
  readonly #sql: Record<keyof typeof SQL, StatementSync>;

  constructor(db: DatabaseSync) {
    const prepared = Object.entries(SQL).map(([name, text]) => [name, db.prepare(text)]);
    this.#sql = Object.fromEntries(prepared);
  }

  /** Adds a game, inside the caller's transaction. */
  add({ record, players }: FinishedGame): void {
    const added = this.#sql.addGame.run(record.id, record.ended, JSON.stringify(record));
    players.forEach((player, seat) => {
      if (player === null) return;
      this.#sql.addPlay.run(player, added.lastInsertRowid, seat);
      this.#sql.addTotals.run(player, Number(record.winner === seat), record.scores[seat]);
    });
  }

  /** The game with an ID. */
  find(id: string): GameRecord | undefined {
    const row = this.#sql.game.get(id);
    return row && JSON.parse(row.record as string);
  }

  /** A player's totals and latest games. */
  history(player: string): History {
    const recent = this.#sql.recent.all(player)
      .map(({ seat, record }) => summarize(JSON.parse(record as string), seat as number));
    return { games: 0, wins: 0, score: 0, ...this.#sql.totals.get(player), recent };
  }

  /** Deletes some games that ended before a time, keeping totals. Says whether more may be left. */
  prune(before: Date): boolean {
    const { changes } = this.#sql.pruneGames.run(before.toISOString());
    if (changes < PRUNE_BATCH) this.#sql.prunePlays.run();
    return changes === PRUNE_BATCH;
  }
}

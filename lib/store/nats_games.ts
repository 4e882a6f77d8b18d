import type { GameRecord } from "../game/record.ts";
import {
  Fenced,
  type FinishedGame,
  type History,
  RECENT_GAMES,
  summarize,
} from "../table/journal.ts";
import type { Nats } from "./nats_connection.ts";
import { KeyedStream } from "./nats_stream.ts";

const DAY_MS = 86_400_000;

/** A player's totals and latest games. It holds no names, so they expire with the games. */
interface PlayerTotals extends Omit<History, "recent"> {
  readonly recent: readonly (readonly [game: string, seat: number])[];
}

const NO_TOTALS: PlayerTotals = { games: 0, wins: 0, score: 0, recent: [] };

function unlessFenced(error: unknown): undefined {
  if (!(error instanceof Fenced)) throw error;
}

/** The finished games in JetStream, and each player's totals. */
export class NatsGames {
  private constructor(
    private readonly games: KeyedStream<GameRecord>,
    private readonly players: KeyedStream<PlayerTotals>,
  ) {}

  /** Opens both streams. Games are kept for `keepDays`, or for ever if 0. */
  static async open(nats: Nats, keepDays: number): Promise<NatsGames> {
    return new NatsGames(
      await KeyedStream.open(nats, "games", { maxAgeMs: keepDays * DAY_MS }),
      await KeyedStream.open(nats, "players", { latestOnly: true }),
    );
  }

  /** Whether writes are succeeding. */
  get healthy(): boolean {
    return this.games.healthy && this.players.healthy;
  }

  /** Adds a game. Adding it again does only what was left undone. */
  async add({ record, players }: FinishedGame): Promise<void> {
    await Promise.all([
      this.games.append(record.id, 0, record).catch(unlessFenced),
      ...players.map((player, seat) => player !== null && this.#credit(player, record, seat)),
    ]);
  }

  /** The game with an ID. */
  async find(id: string): Promise<GameRecord | undefined> {
    return (await this.games.last(id))?.value;
  }

  /** A player's totals and latest games. */
  async history(player: string): Promise<History> {
    const totals = (await this.players.last(player))?.value ?? NO_TOTALS;
    const records = await Promise.all(totals.recent.map(([id]) => this.find(id)));
    const recent = records
      .flatMap((record, index) => record ? [summarize(record, totals.recent[index][1])] : []);
    return { ...totals, recent };
  }

  async #credit(player: string, record: GameRecord, seat: number): Promise<void> {
    while (true) {
      const { value: totals = NO_TOTALS, revision = 0 } = await this.players.last(player) ?? {};
      if (totals.recent.some(([id, at]) => id === record.id && at === seat)) return;
      const next: PlayerTotals = {
        games: totals.games + 1,
        wins: totals.wins + Number(record.winner === seat),
        score: totals.score + record.scores[seat],
        recent: [[record.id, seat], ...totals.recent.slice(0, RECENT_GAMES - 1)],
      };
      if (await this.players.append(player, revision, next).catch(unlessFenced)) return;
    }
  }
}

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
import type { Nats } from "./nats_connection.ts";
import { NatsDocuments, unlessFenced } from "./nats_documents.ts";
import { KeyedStream } from "./nats_stream.ts";

const DAY_MS = 86_400_000;

/** People and finished games in JetStream. A result's number is its place in its stream. */
export class NatsPeople implements PeopleStore {
  private constructor(
    private readonly documents: NatsDocuments,
    private readonly results: KeyedStream<Result>,
    readonly games: KeyedStream<GameRecord>,
  ) {}

  /** Opens the three streams. Records are kept for `keepDays`, or for ever if 0. */
  static async open(nats: Nats, keepDays: number): Promise<NatsPeople> {
    return new NatsPeople(
      await NatsDocuments.open(nats),
      await KeyedStream.open(nats, "results"),
      await KeyedStream.open(nats, "games", { maxAgeMs: keepDays * DAY_MS }),
    );
  }

  /** Whether writes are succeeding. */
  get healthy(): boolean {
    return this.documents.healthy && this.results.healthy && this.games.healthy;
  }

  /** Adds a game: the record, and then its result. Adding it again does only what was left undone. */
  async add(game: FinishedGame): Promise<void> {
    await this.games.append(game.record.id, 0, game.record).catch(unlessFenced);
    await this.addResult(game);
  }

  /** Logs a game's result, unless it has been. */
  async addResult(game: FinishedGame): Promise<void> {
    const result = resultOf(game);
    if (result) await this.results.append(result.id, 0, result).catch(unlessFenced);
  }

  get(key: string): Promise<unknown> {
    return this.documents.get(key);
  }

  keys(prefix: string): Promise<string[]> {
    return this.documents.keys(prefix);
  }

  version(): Promise<number> {
    return this.documents.version();
  }

  commit(version: number, changes: Changes): Promise<boolean> {
    return this.documents.commit(version, changes);
  }

  lastResult(): Promise<number> {
    return this.results.lastRevision();
  }

  async resultsAfter(number: number, limit: number): Promise<LoggedResult[]> {
    const found = await this.results.range(number, limit);
    return found.map(({ value, revision }) => ({ ...value, number: revision }));
  }

  async result(id: string): Promise<Result | undefined> {
    return (await this.results.last(id))?.value;
  }

  async game(id: string): Promise<GameRecord | undefined> {
    return (await this.games.last(id))?.value;
  }

  async anonymize(id: string, seats: readonly number[]): Promise<void> {
    while (true) {
      const last = await this.games.last(id);
      const record = last && withoutNames(last.value, seats);
      if (!last || !record) return;
      if (await this.games.append(id, last.revision, record, true).catch(unlessFenced)) return;
    }
  }

  /** NATS reuses the space of replaced messages in its own time. */
  scrub(): Promise<void> {
    return Promise.resolve();
  }
}

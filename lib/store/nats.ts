import { setTimeout as sleep } from "node:timers/promises";
import type { GameRecord } from "../game/record.ts";
import { type Entry, type FinishedGame, type History, isSnapshot } from "../table/journal.ts";
import { Nats, RETRY_MS } from "./nats_connection.ts";
import { NatsGames } from "./nats_games.ts";
import { KeyedStream, type Stored } from "./nats_stream.ts";
import type { Store } from "./store.ts";

const FORMAT = 1;

/** One message in a table's subject: an entry, and whatever its writer notes beside it. */
export interface Page<Note> {
  readonly entry: Entry;
  readonly game?: FinishedGame;
  readonly note?: Note;
}

/** A page, or without one the mark that a table was removed. */
interface Envelope<Note> {
  readonly format: number;
  readonly page?: Page<Note>;
}

/**
 * The store of a cluster. The journal is one stream with a subject for each table, and a table's
 * revision is the sequence number of its last message.
 */
export class NatsStore<Note = never> implements Store {
  private constructor(
    readonly nats: Nats,
    private readonly tables: KeyedStream<Envelope<Note>>,
    private readonly games: NatsGames,
  ) {}

  /** Connects, and creates what is missing. Games are kept for `keepDays`, or for ever if 0. */
  static async open<Note = never>(url: string, keepDays = 0): Promise<NatsStore<Note>> {
    const nats = await Nats.connect(url);
    try {
      const tables = await KeyedStream.open<Envelope<Note>>(nats, "tables");
      return new NatsStore(nats, tables, await NatsGames.open(nats, keepDays));
    } catch (error) {
      await nats.close();
      throw error;
    }
  }

  get healthy(): boolean {
    return this.nats.connected && this.tables.healthy && this.games.healthy;
  }

  codes(): Promise<string[]> {
    return this.tables.keys();
  }

  /** A table's last page. */
  async last(code: string): Promise<Stored<Page<Note>> | undefined> {
    const last = await this.tables.last(code);
    if (!last) return undefined;
    const { value: { format, page }, revision } = last;
    if (format > FORMAT) throw new Error("a table was written by a newer bigtwo");
    if (page) return { value: page, revision };
    await this.tables.purge(code, revision);
  }

  /** A table's pages from its latest whole one. Files the game that a crash left unfiled, if any. */
  async read(code: string): Promise<Stored<Page<Note>>[]> {
    const end = (await this.last(code))?.revision ?? 0;
    let pages: Stored<Page<Note>>[] = [];
    for (let revision = 0; revision < end;) {
      const next = await this.tables.after(code, revision);
      if (!next?.value.page) return this.read(code);
      revision = next.revision;
      if (isSnapshot(next.value.page.entry)) pages = [];
      pages.push({ value: next.value.page, revision });
    }
    const game = pages.at(-1)?.value.game;
    if (game) await this.games.add(game);
    return pages;
  }

  /**
   * Adds a page, as {@link append} does. JetStream has no transactions across streams, so a
   * finished game is committed inside its page, and then filed before any later page is written.
   */
  async write(code: string, revision: number, page: Page<Note>): Promise<number> {
    const envelope = { format: FORMAT, page };
    const next = await this.tables.append(code, revision, envelope, isSnapshot(page.entry));
    while (page.game && !await this.games.add(page.game).then(() => true, () => false)) {
      if (this.nats.core.isClosed()) throw new Error("the store is closed");
      await sleep(RETRY_MS);
    }
    return next;
  }

  async load(code: string): Promise<{ entries: Entry[]; revision: number }> {
    const pages = await this.read(code);
    return {
      entries: pages.map(({ value }) => value.entry),
      revision: pages.at(-1)?.revision ?? 0,
    };
  }

  append(code: string, revision: number, entry: Entry, game?: FinishedGame): Promise<number> {
    return this.write(code, revision, { entry, game });
  }

  async remove(code: string, revision: number): Promise<void> {
    // A purge cannot be fenced, so a mark goes first. Whoever next reads it finishes the job.
    const mark = await this.tables.append(code, revision, { format: FORMAT }, true);
    await this.tables.purge(code, mark).catch(() => {});
  }

  game(id: string): Promise<GameRecord | undefined> {
    return this.games.find(id);
  }

  history(player: string): Promise<History> {
    return this.games.history(player);
  }

  close(): Promise<void> {
    return this.nats.close();
  }
}

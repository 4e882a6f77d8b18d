import { setTimeout as sleep } from "node:timers/promises";
import { isFormat1 } from "./table_format1.ts";
import { type Entry, type FinishedGame, isSnapshot } from "../table/journal.ts";
import { Nats, RETRY_MS } from "./nats_connection.ts";
import { migrateFormat1, upgradeTable } from "./nats_format1.ts";
import { NatsPeople } from "./nats_people.ts";
import { KeyedStream, type Stored } from "./nats_stream.ts";
import type { Store } from "./store.ts";

const FORMAT = 2;

/** What one write adds to a table's subject: an entry, and whatever its writer notes beside it. */
export interface TableWrite<Note> {
  readonly entry: Entry;
  readonly game?: FinishedGame;
  readonly note?: Note;
}

/** A write, or without one the mark that a table was removed. */
interface Envelope<Note> {
  readonly format: number;
  readonly page?: TableWrite<Note>;
}

/**
 * The store of a cluster. The journal is one stream with a subject for each table, and a table's
 * revision is the sequence number of its last message.
 */
export class NatsStore<Note = never> implements Store {
  private constructor(
    readonly nats: Nats,
    private readonly tables: KeyedStream<Envelope<Note>>,
    readonly people: NatsPeople,
  ) {}

  /** Connects, and creates what is missing. Games are kept for `keepDays`, or for ever if 0. */
  static async open<Note = never>(url: string, keepDays = 0): Promise<NatsStore<Note>> {
    const nats = await Nats.connect(url);
    try {
      const tables = await KeyedStream.open<Envelope<Note>>(nats, "tables");
      const people = await NatsPeople.open(nats, keepDays);
      await migrateFormat1(nats, people).catch((error) => {
        throw new Error(`cannot upgrade the data in NATS, which is as it was: ${error.message}`);
      });
      return new NatsStore(nats, tables, people);
    } catch (error) {
      await nats.close();
      throw error;
    }
  }

  get healthy(): boolean {
    return this.nats.connected && this.tables.healthy && this.people.healthy;
  }

  get failure(): Promise<Error> {
    return this.nats.failure;
  }

  codes(): Promise<string[]> {
    return this.tables.keys();
  }

  /** A table's last write. */
  async last(code: string): Promise<Stored<TableWrite<Note>> | undefined> {
    const last = await this.tables.last(code);
    if (!last) return undefined;
    const { value: { format, page }, revision } = last;
    if (format > FORMAT) throw new Error("a table was written by a newer bigtwo");
    if (page) return { value: page, revision };
    await this.tables.purge(code, revision);
  }

  /** A table's writes from its latest whole one. Files the game that a crash left unfiled, if any. */
  async read(code: string): Promise<Stored<TableWrite<Note>>[]> {
    const end = (await this.last(code))?.revision ?? 0;
    let writes: Stored<TableWrite<Note>>[] = [];
    for (let revision = 0; revision < end;) {
      const next = await this.tables.after(code, revision);
      if (!next?.value.page) return this.read(code);
      revision = next.revision;
      if (isSnapshot(next.value.page.entry)) writes = [];
      writes.push({ value: next.value.page, revision });
    }
    const last = writes.at(-1);
    const entries = writes.map(({ value }) => value.entry);
    if (last && isFormat1(entries)) {
      const entry = await upgradeTable(this.people, entries, last.value.game);
      return [{ value: { entry }, revision: last.revision }];
    }
    if (last?.value.game) await this.people.add(last.value.game);
    return writes;
  }

  /**
   * Adds a write, as {@link append} does. JetStream has no transactions across streams, so a
   * finished game is committed inside its message, and then filed before any later one is written.
   */
  async write(code: string, revision: number, page: TableWrite<Note>): Promise<number> {
    const envelope = { format: FORMAT, page };
    const next = await this.tables.append(code, revision, envelope, isSnapshot(page.entry));
    while (page.game && !await this.people.add(page.game).then(() => true, () => false)) {
      if (this.nats.core.isClosed()) throw new Error("the store is closed");
      await sleep(RETRY_MS);
    }
    return next;
  }

  async load(code: string): Promise<{ entries: Entry[]; revision: number }> {
    const writes = await this.read(code);
    return {
      entries: writes.map(({ value }) => value.entry),
      revision: writes.at(-1)?.revision ?? 0,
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

  close(): Promise<void> {
    return this.nats.close();
  }
}

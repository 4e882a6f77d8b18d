import {
  type Entry,
  Fenced,
  type FinishedGame,
  isSnapshot,
  type Journal,
} from "../../table/journal.ts";
import { type DeviceGame, type DeviceStore, result } from "./store.ts";

/** One table, from its latest whole copy. */
interface Kept {
  readonly entries: Entry[];
  readonly revision: number;
}

const NOTHING: Kept = { entries: [], revision: 0 };

const read = async (tables: IDBObjectStore, code: string): Promise<Kept> =>
  await result<Kept | undefined>(tables.get(code)) ?? NOTHING;

/** The journal of the tables on this device. Tabs share it, and revisions keep them apart. */
export class DeviceJournal implements Journal {
  constructor(private readonly store: DeviceStore) {}

  codes(): Promise<string[]> {
    return this.store.codes();
  }

  load(code: string): Promise<Kept> {
    return this.store.transact("readonly", ({ tables }) => read(tables, code));
  }

  append(code: string, revision: number, entry: Entry, game?: FinishedGame): Promise<number> {
    return this.store.transact("readwrite", async ({ tables, games }) => {
      const { entries } = await this.#at(tables, code, revision);
      const kept = isSnapshot(entry) ? [entry] : [...entries, entry];
      tables.put({ entries: kept, revision: revision + 1 } satisfies Kept, code);
      if (game) games.put({ record: game.record } satisfies DeviceGame, game.record.id);
      return revision + 1;
    });
  }

  remove(code: string, revision: number): Promise<void> {
    return this.store.transact("readwrite", async ({ tables }) => {
      await this.#at(tables, code, revision);
      tables.delete(code);
    });
  }

  async #at(tables: IDBObjectStore, code: string, revision: number): Promise<Kept> {
    const kept = await read(tables, code);
    if (kept.revision !== revision) throw new Fenced(`the table is not at revision ${revision}`);
    return kept;
  }
}

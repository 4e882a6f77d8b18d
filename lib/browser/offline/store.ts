import type { GameRecord } from "../../game/record.ts";

/** A game that was finished on this device. */
export interface DeviceGame {
  readonly record: GameRecord;
  /** When the server took it. */
  readonly sent?: number;
  /** Why the server would not, in English. */
  readonly refused?: string;
}

/** Open tables by code, finished games by ID, and the coach's notes under one key. */
const STORES = ["tables", "games", "notes"] as const;

type Stores = Record<typeof STORES[number], IDBObjectStore>;

/** What a request comes to. */
export function result<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** What offline play keeps in IndexedDB. Each site on a host has its own. */
export class DeviceStore {
  /** `root` is the site's path, with no final slash. */
  constructor(private readonly root: string) {}

  /**
   * Runs a transaction, and resolves once it is on disk. `work` may await only its own requests.
   * No connection outlives it, since Safari drops those of a page that has slept.
   */
  async transact<T>(mode: IDBTransactionMode, work: (stores: Stores) => Promise<T>): Promise<T> {
    const opening = indexedDB.open(`bigtwo ${this.root}/`, 1);
    opening.onupgradeneeded = () => STORES.forEach((it) => opening.result.createObjectStore(it));
    const db = await result(opening);
    try {
      const tx = db.transaction(STORES, mode, { durability: "strict" });
      const done = new Promise((resolve, reject) => {
        tx.oncomplete = resolve;
        tx.onabort = () => reject(tx.error);
      });
      const stores = Object.fromEntries(STORES.map((name) => [name, tx.objectStore(name)]));
      return (await Promise.all([work(stores as Stores), done]))[0];
    } finally {
      db.close();
    }
  }

  /** The codes of the open tables. */
  codes(): Promise<string[]> {
    return this.transact("readonly", ({ tables }) => result(tables.getAllKeys()) as never);
  }

  /** The finished game with an ID. */
  game(id: string): Promise<DeviceGame | undefined> {
    return this.transact("readonly", ({ games }) => result(games.get(id)));
  }

  /** The finished games, oldest first. */
  async games(): Promise<DeviceGame[]> {
    const all = await this.transact("readonly", (it) => result<DeviceGame[]>(it.games.getAll()));
    return all.sort((a, b) => a.record.ended < b.record.ended ? -1 : 1);
  }

  /** Replaces a game or, without one, deletes it. */
  async setGame(id: string, game?: DeviceGame): Promise<void> {
    await this.transact("readwrite", async ({ games }) => {
      await (game ? result(games.put(game, id)) : result(games.delete(id)));
    });
  }
}

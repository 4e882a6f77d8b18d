import type { PeopleStore } from "./store.ts";

/** Reads documents. Values are shared: never change one in place. */
export interface Reader {
  get(key: string): Promise<unknown>;
}

/** Reads documents, and changes them together or not at all. */
export class Transaction implements Reader {
  readonly changes = new Map<string, unknown>();

  constructor(private readonly base: Reader) {}

  get(key: string): Promise<unknown> {
    if (!this.changes.has(key)) return this.base.get(key);
    return Promise.resolve(this.changes.get(key) ?? undefined);
  }

  set(key: string, value: unknown): void {
    this.changes.set(key, value);
  }

  delete(key: string): void {
    this.changes.set(key, null);
  }
}

/** A reader that asks for each document only once. */
export function cached(reader: Reader): Reader {
  const values = new Map<string, Promise<unknown>>();
  return {
    get(key) {
      const value = values.get(key) ?? reader.get(key);
      values.set(key, value);
      return value;
    },
  };
}

/** Runs in a transaction, and gives the function that tells its caller of the outcome. */
interface Job {
  run(tx: Transaction): Promise<() => void>;
  reject(error: unknown): void;
}

/** The most transactions that share a commit. */
const BATCH = 200;
/** The longest pause after another node has committed first. It is random, to break ties. */
const BACK_OFF_MS = 20;

/** Runs transactions one after another, on one node or many. Those that wait share a commit. */
export class Transactions {
  readonly #waiting: Job[] = [];
  #running = false;

  constructor(private readonly store: PeopleStore) {}

  /** Runs `work`, again if another node commits first. Its other effects must bear repeating. */
  run<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const run = (tx: Transaction) => work(tx).then((value) => () => resolve(value));
      this.#waiting.push({ run, reject });
      if (!this.#running) this.#drain();
    });
  }

  async #drain(): Promise<void> {
    this.#running = true;
    while (this.#waiting.length > 0) {
      const jobs = this.#waiting.splice(0, BATCH);
      try {
        while (!await this.#attempt(jobs)) {
          await new Promise((resolve) => setTimeout(resolve, Math.random() * BACK_OFF_MS));
        }
      } catch (error) {
        for (const { reject } of jobs) reject(error);
      }
    }
    this.#running = false;
  }

  async #attempt(jobs: readonly Job[]): Promise<boolean> {
    const version = await this.store.version();
    const batch = new Transaction(cached(this.store));
    const replies: (() => void)[] = [];
    for (const job of jobs) {
      const tx = new Transaction(batch);
      try {
        replies.push(await job.run(tx));
        for (const [key, value] of tx.changes) batch.set(key, value);
      } catch (error) {
        replies.push(() => job.reject(error));
      }
    }
    const done = batch.changes.size > 0
      ? await this.store.commit(version, batch.changes)
      : await this.store.version() === version;
    if (done) replies.forEach((reply) => reply());
    return done;
  }
}

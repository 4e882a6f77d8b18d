import { getLogger } from "@logtape/logtape";
import type { DatabaseSync, StatementSync } from "node:sqlite";
import { explain } from "./database.ts";

const log = getLogger(["bigtwo", "store"]);

/** The dead rows that may gather however few are alive. */
const SLACK = 4096;
/** The most rows that one step deletes, so that it never holds up play. */
const STEP = 256;
/** How long after the last row dies all the dead ones are deleted. */
const DELAY_MS = 10_000;

/**
 * Deletes the log's dead rows, oldest first. One table's rows lie on as many pages as it made moves,
 * so deleting them as they die would write a page for each. A little later their neighbours are
 * dead too, and whole pages go at once. The order also keeps the row that removes a table until
 * after all that it removes.
 */
export class Sweeper {
  readonly #delete: StatementSync;
  #dead: number[] = [];
  /** The rows that are being deleted, in order. */
  #deleting = new Float64Array();
  #swept?: PromiseWithResolvers<void>;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(db: DatabaseSync) {
    this.#delete = db.prepare("DELETE FROM log WHERE id IN (SELECT value FROM json_each(?))");
  }

  /** Takes rows that are no longer needed, while `alive` others are. */
  discard(rows: readonly number[], alive: number): void {
    for (const id of rows) this.#dead.push(id);
    if (this.#deleting.length > 0) return;
    if (this.#dead.length > SLACK + 2 * alive) this.#begin(this.#dead.length >> 1);
    else this.#wait();
  }

  /** Sweeps every row that is dead now, and resolves when they are gone. */
  sweepAll(): Promise<void> {
    for (const id of this.#deleting) this.#dead.push(id);
    if (this.#dead.length === 0) return Promise.resolve();
    this.#begin(this.#dead.length);
    return (this.#swept ??= Promise.withResolvers()).promise;
  }

  /** Stops. Dead rows are found again when the database is next opened. */
  close(): void {
    clearTimeout(this.#timer);
  }

  /** Sweeps everything once no row has died for a while. */
  #wait(): void {
    clearTimeout(this.#timer);
    if (this.#dead.length === 0) return;
    this.#timer = setTimeout(() => this.sweepAll(), DELAY_MS);
  }

  #begin(count: number): void {
    const sorted = Float64Array.from(this.#dead).sort();
    this.#deleting = sorted.subarray(0, count);
    this.#dead = Array.from(sorted.subarray(count));
    this.#stepIn(0);
  }

  #stepIn(ms: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#step(), ms);
  }

  #step(): void {
    try {
      this.#delete.run(`[${this.#deleting.subarray(0, STEP)}]`);
    } catch (error) {
      log.debug("Cannot delete old entries: {cause}", { cause: explain(error) });
      return this.#stepIn(DELAY_MS);
    }
    if (this.#deleting.length > STEP) {
      this.#deleting = this.#deleting.subarray(STEP);
      return this.#stepIn(1);
    }
    this.#deleting = new Float64Array();
    this.#swept = void this.#swept?.resolve();
    this.#wait();
  }
}

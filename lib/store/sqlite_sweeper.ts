import { setTimeout as sleep } from "node:timers/promises";
import type { Writer } from "./sqlite_people.ts";

/** The dead rows that may gather however few are alive. */
const SLACK = 4096;
/** The most rows that one commit deletes, so that it never holds up the moves that share it. */
const STEP = 1024;
/** How long after the last row dies, or after a failure, all the dead ones are deleted. */
const DELAY_MS = 10_000;

const DELETE = "DELETE FROM log WHERE id IN (SELECT value FROM json_each(?))";

/**
 * Deletes the log's dead rows, oldest first. One table's rows lie on as many pages as it made moves,
 * so deleting them as they die would write a page for each. A little later their neighbours are
 * dead too, and whole pages go at once. The order also keeps the row that removes a table until
 * after all that it removes.
 */
export class Sweeper {
  #dead: number[] = [];
  #sweeping?: Promise<void>;
  #timer?: ReturnType<typeof setTimeout>;
  #closed = false;

  constructor(private readonly writer: Writer) {}

  /** Takes rows that are no longer needed, while `alive` others are. */
  discard(rows: readonly number[], alive: number): void {
    for (const id of rows) this.#dead.push(id);
    if (this.#sweeping) return;
    if (this.#dead.length > SLACK + 2 * alive) this.#begin(this.#dead.length >> 1);
    else this.#wait();
  }

  /** Sweeps every row that is dead now, and resolves when they are gone. */
  async sweepAll(): Promise<void> {
    while (this.#sweeping) await this.#sweeping;
    await this.#begin(this.#dead.length);
  }

  /** Stops. Dead rows are found again when the database is next opened. */
  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
  }

  /** Sweeps everything once no row has died for a while. */
  #wait(): void {
    clearTimeout(this.#timer);
    if (this.#dead.length === 0 || this.#closed) return;
    this.#timer = setTimeout(() => this.sweepAll(), DELAY_MS);
  }

  #begin(count: number): Promise<void> {
    clearTimeout(this.#timer);
    const sorted = Float64Array.from(this.#dead).sort();
    this.#dead = Array.from(sorted.subarray(count));
    return this.#sweeping = this.#delete(sorted.subarray(0, count)).then(() => {
      this.#sweeping = undefined;
      this.#wait();
    });
  }

  async #delete(rows: Float64Array): Promise<void> {
    while (rows.length > 0 && !this.#closed) {
      try {
        await this.writer.write([[DELETE, `[${rows.subarray(0, STEP)}]`]]);
        rows = rows.subarray(STEP);
      } catch {
        // The writer has said why.
        if (!this.#closed) await sleep(DELAY_MS, undefined, { ref: false });
      }
    }
  }
}

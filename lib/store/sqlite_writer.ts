import { getLogger } from "@logtape/logtape";
import { setImmediate } from "node:timers";
import { setTimeout as sleep } from "node:timers/promises";
import { explain } from "./database.ts";
import type { Statement, Writer } from "./sqlite_people.ts";
import type { Job, Setup } from "./writer_worker.ts";

const log = getLogger(["bigtwo", "store"]);

/** How often the disk is looked at, and whatever failed is tried again. */
const WATCH_MS = 1000;
/** The least time between two commits, while writes come from several sides. */
const GATHER_MS = 8;
/** How long a commit may take before the store counts as failing. */
const STALL_MS = 10_000;

/** A write that leaves nothing behind, and needs more room than any move. */
const PROBE: readonly Statement[] = [
  ["INSERT INTO log (id, code, entry) VALUES (0, '', hex(zeroblob(32768)))"],
  ["DELETE FROM log WHERE id = 0"],
];

/** The statements that will share a commit, and its outcome. */
type Batch = PromiseWithResolvers<void> & { readonly statements: Statement[]; writes: number };

/**
 * Writes to a database through a thread of its own. One commit is under way at a time, and all that
 * is written meanwhile shares the next: the slower the disk, the fewer flushes a move costs.
 */
export class WriterThread implements Writer {
  /** Whether writes are succeeding. */
  healthy = true;

  readonly #worker = new Worker(new URL("./writer_worker.ts", import.meta.url), { type: "module" });
  readonly #answers: PromiseWithResolvers<void>[] = [];
  readonly #failure = Promise.withResolvers<Error>();
  readonly #watch: ReturnType<typeof setInterval>;
  #next?: Batch;
  #committing?: { readonly done: Promise<void>; readonly since: number };
  /** The time until which the next commit gathers writes. */
  #gatherUntil = 0;
  /** Why no more writes are taken. */
  #ended?: Error;
  #dead = false;

  constructor(private readonly path: string, synced: boolean) {
    this.#worker.onmessage = ({ data: error }: MessageEvent<string | null>) => {
      const answer = this.#answers.shift();
      if (error === null) answer?.resolve();
      else answer?.reject(new Error(error));
    };
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(`the thread that writes to ${path} has stopped: ${event.message}`);
    };
    this.#worker.postMessage({ path, synced } satisfies Setup);
    const { ino } = Deno.statSync(path);
    this.#watch = setInterval(() => this.#look(ino), WATCH_MS);
  }

  /** Resolves with the cause, if ever nothing more can be written. */
  get failure(): Promise<Error> {
    return this.#failure.promise;
  }

  write(statements: readonly Statement[]): Promise<void> {
    if (this.#ended) return Promise.reject(this.#ended);
    if (!this.#next && !this.#committing) this.#schedule();
    const batch = this.#next ??= { statements: [], writes: 0, ...Promise.withResolvers<void>() };
    for (const statement of statements) batch.statements.push(statement);
    batch.writes++;
    return batch.promise;
  }

  /**
   * Deleted rows are overwritten in the file, but the log has copies until it is emptied. Another
   * program that is reading prevents that. If it reads for long, this resolves and goes on trying.
   */
  scrub(): Promise<void> {
    const emptied = (async () => {
      while (!this.#ended && !await this.#ask("truncate").then(() => true, () => false)) {
        await sleep(WATCH_MS, undefined, { ref: false });
      }
    })();
    const { promise: late, resolve } = Promise.withResolvers<void>();
    const timer = setTimeout(resolve, STALL_MS);
    return Promise.race([emptied, late]).finally(() => clearTimeout(timer));
  }

  /** Finishes the writes that are waiting, and closes the thread's connection. */
  async close(): Promise<void> {
    this.#ended ??= new Error("the store is closed");
    clearInterval(this.#watch);
    await (this.#next?.promise ?? this.#committing?.done)?.catch(() => {});
    await this.#ask("close").catch(() => {});
    this.#worker.terminate();
  }

  #ask(job: Job): Promise<void> {
    if (this.#dead) return Promise.reject(this.#ended);
    const answer = Promise.withResolvers<void>();
    this.#answers.push(answer);
    this.#worker.postMessage(job);
    return answer.promise;
  }

  #schedule(): void {
    const wait = this.#gatherUntil - performance.now();
    if (wait >= 1) setTimeout(() => this.#commit(), wait);
    else setImmediate(() => this.#commit());
  }

  async #commit(): Promise<void> {
    const batch = this.#next;
    if (!batch) return;
    this.#next = undefined;
    const since = performance.now();
    this.#committing = { done: batch.promise, since };
    try {
      await this.#ask(batch.statements);
      if (!this.healthy) log.info("Saving works again.");
      this.healthy = true;
      batch.resolve();
    } catch (error) {
      this.#report(explain(error));
      batch.reject(error);
    }
    this.#committing = undefined;
    // A flush costs as much for one move as for fifty. A lone table, though, has nobody to wait for.
    if (this.#next || batch.writes > 1) this.#gatherUntil = since + GATHER_MS;
    if (this.#next) this.#schedule();
  }

  #report(cause: string): void {
    if (!this.healthy) return;
    this.healthy = false;
    log.error("Cannot save to {path}: {cause}. Play waits until it can.", {
      path: this.path,
      cause,
    });
  }

  async #look(inode: number | null): Promise<void> {
    const waited = performance.now() - (this.#committing?.since ?? Infinity);
    if (waited > STALL_MS) this.#report("the disk does not answer");
    else if (!this.healthy && !this.#committing) this.write(PROBE).catch(() => {});

    // SQLite would go on writing to a file that no longer has a name.
    const gone = await Deno.stat(this.path)
      .then(({ ino }) => ino !== inode, (error) => error instanceof Deno.errors.NotFound);
    if (gone && !this.#ended) this.#fail(`${this.path} was deleted or replaced while in use`);
  }

  #fail(cause: string): void {
    const error = this.#ended = new Error(cause);
    this.healthy = false;
    this.#dead = true;
    clearInterval(this.#watch);
    for (const { reject } of this.#answers.splice(0)) reject(error);
    this.#failure.resolve(error);
  }
}

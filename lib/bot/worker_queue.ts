import { getLogger } from "@logtape/logtape";
import type { JobInput, JobName, JobOutput } from "./jobs.ts";

const log = getLogger(["bigtwo", "bot"]);

/** The limits of a {@link WorkerQueue}. */
export interface WorkerLimits {
  /** The most workers at once. */
  readonly workers: number;
  /** How long a worker may sit idle before it is stopped. */
  readonly idleMs: number;
  /** How long a worker may take over one job before it is taken to have failed. */
  readonly jobMs: number;
  /** After two failures in a row, how long no worker is started. */
  readonly restMs: number;
  /** Starts a worker. */
  readonly spawn: () => Worker;
}

const defaults = (): WorkerLimits => ({
  // One core is left to the server.
  workers: Math.max(1, Math.min(4, (globalThis.navigator?.hardwareConcurrency ?? 1) - 1)),
  idleMs: 60_000,
  jobMs: 10_000,
  restMs: 10_000,
  spawn: () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
});

/** The kinds of job, most urgent first: how many may wait for each worker, and for how long. */
const QUEUES: Readonly<Record<JobName, { readonly length: number; readonly ms?: number }>> = {
  move: { length: 64, ms: 1000 },
  hint: { length: 64, ms: 2000 },
  missedWin: { length: 64, ms: 1000 },
  judge: { length: 1 },
};

type Timer = ReturnType<typeof setTimeout>;

interface Job {
  readonly name: JobName;
  readonly input: unknown;
  readonly finish: (output?: unknown) => void;
  readonly timer?: Timer;
}

interface Thread {
  readonly worker: Worker;
  job?: Job;
  timer?: Timer;
}

/** Workers that start when there is a job and stop when there has been none for a while. */
export class WorkerQueue {
  readonly #options: WorkerLimits;
  readonly #threads = new Set<Thread>();
  readonly #waiting: Record<JobName, Set<Job>> = {
    move: new Set(),
    hint: new Set(),
    missedWin: new Set(),
    judge: new Set(),
  };
  #retryAt = 0;
  #failures = 0;

  constructor(options: Partial<WorkerLimits> = {}) {
    if (!globalThis.Worker && !options.spawn) {
      throw new Error("BotPool needs Web Workers: in Node, call chooseMove");
    }
    this.#options = { ...defaults(), ...options };
  }

  /** The number of workers that are running. */
  get size(): number {
    return this.#threads.size;
  }

  /** The most workers at once. */
  get capacity(): number {
    return this.#options.workers;
  }

  /** The jobs of a kind that are waiting, for each worker that there may be. */
  backlog(name: JobName): number {
    return this.#waiting[name].size / this.capacity;
  }

  /** Has a worker do a job. Gives undefined if none could: too busy, failed or closed. */
  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
  ): Promise<JobOutput<Name> | undefined> {
    const waiting = this.#waiting[name];
    const { length, ms } = QUEUES[name];
    if (this.backlog(name) >= length) {
      return Promise.resolve(undefined);
    }
    return new Promise((resolve) => {
      const finish = (output?: unknown): void => {
        clearTimeout(job.timer);
        waiting.delete(job);
        resolve(output as JobOutput<Name> | undefined);
      };
      const job: Job = { name, input, finish, timer: ms ? setTimeout(finish, ms) : undefined };
      waiting.add(job);
      this.#dispatch();
    });
  }

  /** Stops every worker and gives up on every job, now and from now on. */
  close(): void {
    this.#retryAt = Infinity;
    for (const thread of this.#threads) this.#stop(thread);
    this.#dispatch();
  }

  #dispatch(): void {
    for (const waiting of Object.values(this.#waiting)) {
      for (const job of waiting) {
        const thread = [...this.#threads].find(({ job }) => !job) ?? this.#start();
        if (thread) {
          waiting.delete(job);
          this.#assign(thread, job);
        } else if (this.#threads.size === 0) job.finish();
        else return;
      }
    }
  }

  #start(): Thread | undefined {
    if (this.size >= this.#options.workers || performance.now() < this.#retryAt) return;
    let thread: Thread;
    try {
      thread = { worker: this.#options.spawn() };
    } catch (error) {
      this.#backOff(String(error));
      return;
    }
    thread.worker.onmessage = ({ data }) => {
      this.#failures = 0;
      thread.job?.finish(data);
      thread.job = undefined;
      clearTimeout(thread.timer);
      thread.timer = setTimeout(() => this.#stop(thread), this.#options.idleMs);
      this.#dispatch();
    };
    thread.worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(thread, event.message);
    };
    this.#threads.add(thread);
    return thread;
  }

  #assign(thread: Thread, job: Job): void {
    clearTimeout(job.timer);
    clearTimeout(thread.timer);
    thread.job = job;
    thread.timer = setTimeout(() => this.#fail(thread, "it took too long"), this.#options.jobMs);
    thread.worker.postMessage({ name: job.name, input: job.input });
  }

  #stop(thread: Thread): void {
    this.#threads.delete(thread);
    clearTimeout(thread.timer);
    thread.worker.onmessage = null;
    thread.worker.terminate();
    thread.job?.finish();
  }

  #fail(thread: Thread, cause: string): void {
    this.#backOff(cause);
    this.#stop(thread);
    this.#dispatch();
  }

  #backOff(cause: string): void {
    log.error("A bot worker failed, so hard bots may play as normal for a while: {cause}", {
      cause,
    });
    if (++this.#failures < 2) return;
    this.#retryAt = Math.max(this.#retryAt, performance.now() + this.#options.restMs);
  }
}

import { getLogger } from "@logtape/logtape";
import type { JobInput, JobName, JobOutput } from "./jobs.ts";

const log = getLogger(["bigtwo", "bot"]);

/** The limits of a {@link Crew}. */
export interface CrewOptions {
  /** The most workers at once. */
  readonly workers: number;
  /** How long a worker may sit idle before it is stopped. */
  readonly idleMs: number;
  /** How long a worker may take over one job before it is taken to have failed. */
  readonly jobMs: number;
  /** How long after a failure no worker is started. */
  readonly restMs: number;
  readonly spawn: () => Worker;
}

const DEFAULTS: CrewOptions = {
  // One core is left to the server.
  workers: Math.max(1, Math.min(4, navigator.hardwareConcurrency - 1)),
  idleMs: 60_000,
  jobMs: 20_000,
  restMs: 10_000,
  spawn: () => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }),
};

/** The kinds of job, most urgent first: how many may wait for each worker, and for how long. */
const QUEUES: Readonly<Record<JobName, { readonly length: number; readonly ms: number }>> = {
  move: { length: 16, ms: 1000 },
  hint: { length: 4, ms: 2000 },
  judge: { length: 4, ms: 10_000 },
};

type Timer = ReturnType<typeof setTimeout>;

interface Job {
  readonly name: JobName;
  readonly input: unknown;
  readonly finish: (output?: unknown) => void;
  readonly timer: Timer;
}

interface Member {
  readonly worker: Worker;
  job?: Job;
  timer?: Timer;
}

/** Workers that start when there is a job and stop when there has been none for a while. */
export class Crew {
  readonly #options: CrewOptions;
  readonly #members = new Set<Member>();
  readonly #waiting: Record<JobName, Set<Job>> = {
    move: new Set(),
    hint: new Set(),
    judge: new Set(),
  };
  #restUntil = 0;

  constructor(options: Partial<CrewOptions> = {}) {
    this.#options = { ...DEFAULTS, ...options };
  }

  /** The number of workers that are running. */
  get size(): number {
    return this.#members.size;
  }

  /** Has a worker do a job. Gives undefined if none could: too busy, failed or closed. */
  run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
  ): Promise<JobOutput<Name> | undefined> {
    const waiting = this.#waiting[name];
    if (waiting.size >= QUEUES[name].length * this.#options.workers) {
      return Promise.resolve(undefined);
    }
    return new Promise((resolve) => {
      const finish = (output?: unknown): void => {
        clearTimeout(job.timer);
        waiting.delete(job);
        resolve(output as JobOutput<Name> | undefined);
      };
      const job: Job = { name, input, finish, timer: setTimeout(finish, QUEUES[name].ms) };
      waiting.add(job);
      this.#dispatch();
    });
  }

  /** Stops every worker and gives up on every job, now and from now on. */
  close(): void {
    this.#restUntil = Infinity;
    for (const member of this.#members) this.#dismiss(member);
    this.#dispatch();
  }

  #dispatch(): void {
    for (const waiting of Object.values(this.#waiting)) {
      for (const job of waiting) {
        const member = [...this.#members].find(({ job }) => !job) ?? this.#hire();
        if (member) {
          waiting.delete(job);
          this.#assign(member, job);
        } else if (this.#members.size === 0) job.finish();
        else return;
      }
    }
  }

  #hire(): Member | undefined {
    if (this.size >= this.#options.workers || performance.now() < this.#restUntil) return;
    let member: Member;
    try {
      member = { worker: this.#options.spawn() };
    } catch (error) {
      this.#rest(String(error));
      return;
    }
    member.worker.onmessage = ({ data }) => {
      member.job?.finish(data);
      member.job = undefined;
      clearTimeout(member.timer);
      member.timer = setTimeout(() => this.#dismiss(member), this.#options.idleMs);
      this.#dispatch();
    };
    member.worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(member, event.message);
    };
    this.#members.add(member);
    return member;
  }

  #assign(member: Member, job: Job): void {
    clearTimeout(job.timer);
    clearTimeout(member.timer);
    member.job = job;
    member.timer = setTimeout(() => this.#fail(member, "it took too long"), this.#options.jobMs);
    member.worker.postMessage({ name: job.name, input: job.input });
  }

  #dismiss(member: Member): void {
    this.#members.delete(member);
    clearTimeout(member.timer);
    member.worker.onmessage = null;
    member.worker.terminate();
    member.job?.finish();
  }

  #fail(member: Member, cause: string): void {
    this.#rest(cause);
    this.#dismiss(member);
    this.#dispatch();
  }

  #rest(cause: string): void {
    log.error("A bot worker failed, so hard bots may play as normal for a while: {cause}", {
      cause,
    });
    this.#restUntil = Math.max(this.#restUntil, performance.now() + this.#options.restMs);
  }
}

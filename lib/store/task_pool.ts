/** Runs a limited number of tasks at once. The rest wait their turn. */
export class TaskPool {
  readonly #waiting: (() => void)[] = [];

  constructor(private free: number) {}

  /** Runs a task as soon as there is room. */
  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await task();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.free++;
    }
  }
}

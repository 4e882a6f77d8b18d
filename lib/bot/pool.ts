import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { legalPlays } from "../game/position.ts";
import { type GameRecord, replay } from "../game/record.ts";
import { type WorkerLimits, WorkerQueue } from "./worker_queue.ts";
import { easyMove } from "./easy.ts";
import { explain } from "./coach/explain.ts";
import type { Level } from "./levels.ts";
import { normalMove } from "./normal.ts";
import type { Hint } from "./reasons.ts";
import { type Review, type ReviewedMove, reviewOf, turnsOf } from "./coach/review.ts";

/** The most reviews that are worked on at once. */
export const MOST_REVIEWS = 4;

const mustPass = ({ position, hand }: SeatView): boolean => legalPlays(position, hand).length === 0;

/**
 * Gives bots' moves, hints and reviews without blocking its thread. `hard` thinks in workers,
 * moves first; when they are too busy or have failed, `normal` answers in its place.
 */
export class BotPool {
  readonly #queue: WorkerQueue;
  #reviews = 0;

  constructor(options: Partial<WorkerLimits> = {}) {
    this.#queue = new WorkerQueue(options);
  }

  /** The number of workers that are running. */
  get workers(): number {
    return this.#queue.size;
  }

  /** A legal move for the seat whose turn it is; 0 passes. */
  async move(level: Level, view: SeatView): Promise<CardSet> {
    if (level === "easy") return easyMove(view.position, view.hand);
    if (level === "normal") return normalMove(view);
    return mustPass(view) ? 0 : await this.#queue.run("move", view) ?? normalMove(view);
  }

  /** A move for the seat whose turn it is, with the reason for it. */
  async hint(view: SeatView): Promise<Hint> {
    const hint = mustPass(view) ? undefined : await this.#queue.run("hint", view);
    if (hint) return hint;
    const cards = normalMove(view);
    return { cards, reason: explain(view, cards) };
  }

  /**
   * A review of one seat's game, the same every time, or undefined when the pool is too busy. Its
   * turns are judged one by one, so a table's move never waits for a whole review.
   */
  async review(record: GameRecord, seat: number): Promise<Review | undefined> {
    if (!Number.isInteger(seat) || !record.hands[seat]) {
      throw new RangeError(`Expected a seat from 0 to ${record.hands.length - 1}, found ${seat}.`);
    }
    if (this.#reviews >= MOST_REVIEWS) return undefined;
    const steps = replay(record);
    const judged: ReviewedMove[] = [];
    this.#reviews++;
    try {
      for (const turn of turnsOf(steps, seat)) {
        const move = await this.#queue.run("judge", turn);
        if (!move) return undefined;
        judged.push(move);
      }
    } finally {
      this.#reviews--;
    }
    return reviewOf(steps[steps.length - 1], seat, judged);
  }

  /** Stops the workers. From then on `normal` answers, and there are no reviews. */
  close(): void {
    this.#queue.close();
  }
}

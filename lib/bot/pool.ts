import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { legalPlays } from "../game/position.ts";
import type { GameRecord } from "../game/record.ts";
import type { BotLevel } from "../protocol/settings.ts";
import { explainMove } from "./coach/explain.ts";
import type { Review } from "./coach/review.ts";
import { ReviewQueue } from "./coach/review_queue.ts";
import { easyMove } from "./easy.ts";
import { normalMove } from "./normal.ts";
import type { Hint } from "./reasons.ts";
import { type WorkerLimits, WorkerQueue } from "./worker_queue.ts";

/** With this many moves waiting for each worker, `hard` plays by its policy, without play-outs. */
const HURRY_BACKLOG = 3;

const mustPass = ({ position, hand }: SeatView): boolean => legalPlays(position, hand).length === 0;

/**
 * Gives bots' moves, hints and reviews without blocking its thread. `hard` thinks in workers,
 * moves first; when they are too busy or have failed, `normal` answers in its place.
 */
export class BotPool {
  /**
   * The site's reviews. They are worked out in short steps, between tables' moves.
   *
   * @ignore
   */
  readonly reviews: ReviewQueue;
  readonly #queue: WorkerQueue;

  /** No worker starts until there is work for it. */
  constructor(options: Partial<WorkerLimits> = {}) {
    this.#queue = new WorkerQueue(options);
    this.reviews = new ReviewQueue((job) => this.#queue.run("judge", job), this.#queue.capacity);
  }

  /** The number of workers that are running. */
  get workers(): number {
    return this.#queue.size;
  }

  /**
   * A legal move for the seat whose turn it is; 0 passes. With `exact` it depends on the view
   * alone: rather than let `normal` answer for `hard`, this rejects.
   */
  async move(level: BotLevel, view: SeatView, exact = false): Promise<CardSet> {
    if (level === "easy") return easyMove(view.position, view.hand);
    if (level === "normal") return normalMove(view);
    const hurried = !exact && this.#queue.backlog("move") >= HURRY_BACKLOG;
    const cards = mustPass(view) ? 0 : await this.#queue.run("move", { view, hurried });
    if (cards === undefined && exact) throw new Error("No worker could choose the bot's move.");
    return cards ?? normalMove(view);
  }

  /** A move for the seat whose turn it is, with the reason for it. */
  async hint(view: SeatView): Promise<Hint> {
    if (mustPass(view)) return { cards: 0, reason: "cannot_beat" };
    return await this.#queue.run("hint", view) ?? explainMove(view, normalMove(view));
  }

  /** A review of one seat's game, the same every time, or undefined when the pool is too busy. */
  async review(record: GameRecord, seat: number): Promise<Review | undefined> {
    if (!Number.isInteger(seat) || !record.hands[seat]) {
      throw new RangeError(`Expected a seat from 0 to ${record.hands.length - 1}, found ${seat}.`);
    }
    const pending = this.reviews.request(record, seat, {
      address: "",
      person: crypto.randomUUID(),
    });
    return typeof pending === "string" ? undefined : await pending.result;
  }

  /** The index of the move by which a seat threw a forced win away: null if none, undefined if busy. */
  missedWin(record: GameRecord, seat: number): Promise<number | null | undefined> {
    return this.#queue.run("missedWin", { record, seat });
  }

  /** Stops the workers. From then on `normal` answers, and there are no more reviews. */
  close(): void {
    this.#queue.close();
  }
}

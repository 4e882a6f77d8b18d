import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { secureRandom } from "../game/random.ts";
import type { GameRecord } from "../game/record.ts";
import { JOBS } from "./jobs.ts";
import { chooseMove, type Level } from "./players.ts";
import type { Hint } from "./reasons.ts";
import type { Review } from "./review-types.ts";

/** Gives bots' moves, hints and reviews. */
export class BotPool {
  /** A legal move for the seat whose turn it is; 0 passes. */
  move(level: Level, view: SeatView): Promise<CardSet> {
    return Promise.resolve(chooseMove(level, view, secureRandom));
  }

  /** A move for the seat whose turn it is, with the reason for it. */
  hint(view: SeatView): Promise<Hint> {
    return Promise.resolve(JOBS.hint(view, 0));
  }

  /** A review of one seat's game, or undefined when the pool is too busy. */
  review(_record: GameRecord, _seat: number): Promise<Review | undefined> {
    return Promise.resolve(undefined);
  }

  /** Stops the workers. */
  close(): void {}
}

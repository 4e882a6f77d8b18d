/**
 * How a move compares with the bot's. `forced`: there was no other. `best`: the bot found nothing
 * better. `good`: the difference is small or within the noise. The rest are ever larger losses.
 */
export type Verdict = "forced" | "best" | "good" | "inaccuracy" | "mistake" | "blunder";

/** One of a seat's turns, judged only by what that seat could see. Points are the table's own. */
export interface ReviewedMove {
  /** The move's index in the record's `moves`. */
  readonly index: number;
  /** The cards played. None is a pass. */
  readonly played: readonly string[];
  /** The bot's choice. */
  readonly best: readonly string[];
  /** The seat's expected score for the deal after the move played. */
  readonly expected: number;
  /** The expected points given up against the bot's choice; never negative. */
  readonly lost: number;
  /** Half the width of the 95% interval of `lost`. */
  readonly noise: number;
  readonly verdict: Verdict;
  /** Whether this is among the seat's three costliest errors. */
  readonly worst: boolean;
}

/** A coach's view of one seat's game, as plain JSON. */
export interface Review {
  readonly seat: number;
  /** Every turn of that seat, in order. */
  readonly decisions: readonly ReviewedMove[];
  /** The points lost in inaccuracies, mistakes and blunders together. */
  readonly lost: number;
  /** The score that the seat really made, in the same points as `expected`. */
  readonly score: number;
}

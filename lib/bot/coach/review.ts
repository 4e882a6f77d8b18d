import type { CardSet } from "../../game/cards.ts";
import { type Deal, type SeatView, seatView } from "../../game/deal.ts";
import { gains } from "../stakes.ts";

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

/** One turn to be judged: what the seat saw, and what it played. */
export interface Turn {
  readonly view: SeatView;
  readonly cards: CardSet;
}

/** The least loss, in stakes, that earns each verdict. */
const ERRORS: readonly (readonly [Verdict, number])[] = [
  ["blunder", 0.3],
  ["mistake", 0.15],
  ["inaccuracy", 0.06],
];

const isError = ({ verdict }: ReviewedMove): boolean => ERRORS.some(([name]) => name === verdict);

/** Points to two decimals. */
export const rounded = (points: number): number => Math.round(points * 100) / 100 + 0;

/** The verdict on giving up `lost ± noise` points. */
export function verdictFor(lost: number, noise: number, stake: number): Verdict {
  if (lost <= 0) return "best";
  return lost > noise && ERRORS.find(([, least]) => lost >= least * stake)?.[0] || "good";
}

/** A seat's turns in a replayed game. */
export function turnsOf(steps: readonly Deal[], seat: number): Turn[] {
  return steps[steps.length - 1].moves.flatMap((move, index) =>
    move.seat === seat ? [{ view: seatView(steps[index], seat), cards: move.cards }] : []
  );
}

/** Gathers a seat's judged turns into a review, given the deal at its end. */
export function reviewOf(end: Deal, seat: number, judged: readonly ReviewedMove[]): Review {
  const errors = judged.filter(isError).sort((a, b) => b.lost - a.lost);
  const worst = errors.slice(0, 3);
  return {
    seat,
    decisions: judged.map((move) => ({ ...move, worst: worst.includes(move) })),
    lost: rounded(errors.reduce((total, { lost }) => total + lost, 0)),
    score: rounded(gains(end.position, end.hands)[seat]),
  };
}

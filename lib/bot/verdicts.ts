import type { CardSet } from "../game/cards.ts";
import { type Deal, type SeatView, seatView } from "../game/deal.ts";
import type { Review, ReviewedMove, Verdict } from "./review_types.ts";
import { gains } from "./stakes.ts";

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

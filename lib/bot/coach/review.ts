import type { CardSet } from "../../game/cards.ts";
import { type Deal, type SeatView, seatView } from "../../game/deal.ts";
import type { GameRecord } from "../../game/record.ts";
import { gains, gainScale } from "../gains.ts";
import type { FaultReason, HintReason } from "../reasons.ts";
import { sum } from "../statistics.ts";

/**
 * How a move compares with the others. `forced`: there was no other. `best`: none is worth
 * more. `good`: the difference is small or within the noise. The rest are ever larger losses.
 */
export type Verdict = "forced" | "best" | "good" | "inaccuracy" | "mistake" | "blunder";

/** One of a seat's turns, judged only by what that seat could see. Points are the table's own. */
export interface ReviewedMove {
  /** The move's index in the record's `moves`. */
  readonly index: number;
  /** The cards played. None is a pass. */
  readonly played: readonly string[];
  /** The move that is worth most. */
  readonly best: readonly string[];
  /** The seat's expected score for the deal after the move played. */
  readonly expected: number;
  /** The expected points given up against the best move; never negative. */
  readonly lost: number;
  /** Half the width of the 95% interval of `lost`. */
  readonly noise: number;
  /** What the loss amounts to. */
  readonly verdict: Verdict;
  /** Whether this is among the seat's three costliest errors. */
  readonly worst: boolean;
  /** The best few moves and the one played, with their expected scores, best first. */
  readonly moves: readonly { readonly cards: readonly string[]; readonly expected: number }[];
  /** Why the best move is good. */
  readonly reason: HintReason;
  /** For an error or a missed win: what is wrong, with a winning line or what was broken up. */
  readonly fault?: { readonly reason: FaultReason; readonly plays: readonly (readonly string[])[] };
}

/** A coach's view of one seat's game, as plain JSON. */
export interface Review {
  /** Counted from 0. */
  readonly seat: number;
  /** Every turn of that seat, in order, but those that a clock or a stand-in took. */
  readonly decisions: readonly ReviewedMove[];
  /** The points lost in inaccuracies, mistakes and blunders together. */
  readonly lost: number;
  /** The score that the seat really made, in the same points as `expected`. */
  readonly score: number;
  /** From 0 to 100: how near the seat's choices came to the best. Null if it had none to make. */
  readonly accuracy: number | null;
}

/** One turn to be judged: what the seat saw, and what it played. */
export interface Turn {
  readonly view: SeatView;
  readonly cards: CardSet;
}

/** A move, and what it gained on each deal sampled so far. */
export interface Candidate {
  readonly cards: CardSet;
  readonly values: number[];
}

/** How far the judging of a turn has come. It is plain data, so any worker can carry on. */
export interface Valuation {
  readonly hinted: CardSet;
  readonly wins: readonly CardSet[];
  readonly candidates: readonly Candidate[];
}

/** What one step of judging comes to. */
export type JudgeStep =
  | { readonly valuation: Valuation; readonly move?: undefined }
  | { readonly move: ReviewedMove };

/** The least loss, in units of the gain scale, that earns each verdict. */
const ERRORS: readonly (readonly [Verdict, number])[] = [
  ["blunder", 0.3],
  ["mistake", 0.15],
  ["inaccuracy", 0.06],
];

/** The loss, in units of the gain scale, that halves a move's accuracy. */
const HALF_ACCURACY = 0.06;

/** Whether a verdict is an inaccuracy or worse. */
export const isError = (verdict: Verdict): boolean => ERRORS.some(([name]) => name === verdict);

/** Points to two decimals. */
export const rounded = (points: number): number => Math.round(points * 100) / 100 + 0;

/** The verdict on giving up `lost ± noise` points. */
export function verdictFor(lost: number, noise: number, scale: number): Verdict {
  if (lost <= 0) return "best";
  return lost > noise && ERRORS.find(([, least]) => lost >= least * scale)?.[0] || "good";
}

/** The turns that a seat's player took for themselves, given the record's replay. */
export function turnsOf(record: GameRecord, steps: readonly Deal[], seat: number): Turn[] {
  return steps[steps.length - 1].moves.flatMap((move, index) =>
    move.seat === seat && !record.moves[index].auto
      ? [{ view: seatView(steps[index], seat), cards: move.cards }]
      : []
  );
}

/** Gathers a seat's judged turns into a review, given the deal at its end. */
export function reviewOf(end: Deal, seat: number, judged: readonly ReviewedMove[]): Review {
  const errors = judged.filter(({ verdict }) => isError(verdict)).sort((a, b) => b.lost - a.lost);
  const worst = errors.slice(0, 3);
  const halving = HALF_ACCURACY * gainScale(end.position.rules);
  const marks = judged.filter(({ verdict }) => verdict !== "forced")
    .map(({ lost }) => 100 * 0.5 ** (lost / halving));
  return {
    seat,
    decisions: judged.map((move) => ({ ...move, worst: worst.includes(move) })),
    lost: rounded(errors.reduce((total, { lost }) => total + lost, 0)),
    score: rounded(gains(end.position, end.hands)[seat]),
    accuracy: marks.length > 0 ? Math.round(sum(marks) / marks.length) : null,
  };
}

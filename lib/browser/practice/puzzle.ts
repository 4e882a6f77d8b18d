import { signal } from "@preact/signals";
import { explainMove } from "../../bot/coach/explain.ts";
import { refutable, refutation } from "../../bot/coach/refutation.ts";
import { easyMove } from "../../bot/easy.ts";
import { winningMoves } from "../../bot/forced_win.ts";
import { normalMove } from "../../bot/normal.ts";
import { type NumberedPuzzle, puzzlesFrom } from "../../bot/puzzles/puzzle.ts";
import type { Hint } from "../../bot/reasons.ts";
import { type CardSet, cardsOf, has, intersect, only } from "../../game/cards.ts";
import { type Deal, playMove, seatView } from "../../game/deal.ts";
import type { Rules } from "../../game/rules.ts";
import type { Exercise } from "./table.ts";

/** The puzzles that are looked at for one of the wanted grade, before the nearest will do. */
const MOST_LOOKED_AT = 30;

/** How long a search holds the page's thread at a time. */
const SLICE_MS = 30;

/** The first puzzle from a number on or, given a grade, the first of that grade. */
export async function findPuzzle(
  rules: Rules,
  first: number,
  grade?: number,
): Promise<NumberedPuzzle> {
  const found: NumberedPuzzle[] = [];
  const distance = (puzzle: NumberedPuzzle): number =>
    Math.abs(puzzle.grade - (grade ?? puzzle.grade));
  let sliceEnd = performance.now() + SLICE_MS;
  for (const puzzle of puzzlesFrom(rules, first)) {
    if (puzzle && (found.push(puzzle) === MOST_LOOKED_AT || distance(puzzle) === 0)) break;
    if (performance.now() < sliceEnd) continue;
    await new Promise((resume) => setTimeout(resume));
    sliceEnd = performance.now() + SLICE_MS;
  }
  return found.sort((a, b) => distance(a) - distance(b))[0];
}

/** The deal with the hidden cards lying so that the player to move holds some of them. */
function dealing(deal: Deal, cards: CardSet): Deal {
  const { next } = deal.position;
  const hands = [...deal.hands];
  const spare = cardsOf(hands[next] - intersect(hands[next], cards));
  cardsOf(cards - intersect(hands[next], cards)).forEach((card, i) => {
    const change = only(card) - only(spare[i]);
    const holder = hands.findIndex((hand) => has(hand, card));
    if (holder >= 0) hands[holder] -= change;
    hands[next] += change;
  });
  return { ...deal, hands };
}

/** A position with a forced win. After a wrong move, the unseen cards lie so as to punish it. */
export class PuzzleExercise implements Exercise {
  /** What is known of the player's latest move: that it wins by force, or loses, or neither. */
  readonly verdict = signal<"right" | "wrong" | "unclear">("unclear");
  /** Whether the player has gone wrong or taken a hint, in this attempt or an earlier one. */
  readonly failed = signal(false);

  constructor(readonly start: Deal) {}

  accept(deal: Deal, cards: CardSet): boolean {
    const view = seatView(deal, deal.position.next);
    const right = winningMoves(view).includes(cards);
    this.verdict.value = right ? "right" : refutable(view, [cards]) ? "wrong" : "unclear";
    this.failed.value ||= this.verdict.value === "wrong";
    return true;
  }

  reply(deal: Deal): Deal {
    const { position, hands } = deal;
    const cards = this.verdict.value === "right"
      ? undefined
      : refutation(seatView(deal, this.start.position.next));
    return cards === undefined
      ? playMove(deal, easyMove(position, hands[position.next]))
      : playMove(dealing(deal, cards), cards);
  }

  hint(deal: Deal): Hint {
    const view = seatView(deal, deal.position.next);
    this.failed.value = true;
    return explainMove(view, winningMoves(view)[0] ?? normalMove(view));
  }

  settled({ position }: Deal): boolean {
    return position.out.length > 0;
  }
}

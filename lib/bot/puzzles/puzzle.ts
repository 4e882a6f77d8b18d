import { type CardSet, cardsOf, DECK, intersect, only, rankOf, sizeOf } from "../../game/cards.ts";
import {
  type Deal,
  dealHands,
  playMove,
  type SeatView,
  seatView,
  startDeal,
} from "../../game/deal.ts";
import { playsIn } from "../../game/generate.ts";
import { classify } from "../../game/play.ts";
import { moveFault, OVER } from "../../game/position.ts";
import { seededRandom } from "../../game/random.ts";
import { type GameRecord, replay } from "../../game/record.ts";
import type { Rules } from "../../game/rules.ts";
import { legalMoves, refutable } from "../coach/refutation.ts";
import { turnsOf } from "../coach/review.ts";
import { easyMove } from "../easy.ts";
import { winningLine, winningMoves } from "../forced_win.ts";
import { possibleCards, rivalCounts, unbeatable } from "../knowledge.ts";

/** What a solution turns on. */
export const PUZZLE_THEMES = ["bait", "split", "lastCard", "tooFew", "counting", "lead"] as const;

/** One of {@link PUZZLE_THEMES}. */
export type PuzzleTheme = typeof PUZZLE_THEMES[number];

/** The highest grade of difficulty. The lowest is 1. */
export const TOP_GRADE = 5;

/** Puzzles are numbered from 1 up to this. */
export const LAST_NUMBER = 999_999_999;

/** A position in which the player to move can go out first, however the unseen cards lie. */
export interface Puzzle {
  readonly deal: Deal;
  /** The winning move, then the plays that follow if rivals pass. */
  readonly line: readonly CardSet[];
  readonly grade: number;
  readonly themes: readonly PuzzleTheme[];
}

/** A puzzle with the number that gives it again. */
export interface NumberedPuzzle extends Puzzle {
  readonly number: number;
}

/** More cards than these are too many to think through, or to show. */
const MOST_HELD = 10, MOST_UNSEEN = 26;

function themesOf(view: SeatView, line: readonly CardSet[]): PuzzleTheme[] {
  const { position, hand, seat } = view;
  const { rules } = position;
  const counts = rivalCounts(position, seat);
  const safe = unbeatable(view);
  const beaten = (cards: CardSet, by: CardSet): boolean =>
    playsIn(rules, by, classify(rules, cards)).some((play) => sizeOf(play.cards) === sizeOf(cards));
  const [first] = line;
  const early = line.slice(0, -1), held = early.filter((cards) => safe(classify(rules, cards)));
  const unseen = possibleCards(view);
  const found = {
    bait: held.length < early.length,
    split: sizeOf(first) < 4 &&
      cardsOf(first).some((card) => intersect(hand - first, 15 * only(rankOf(card) * 4)) !== 0),
    lastCard: counts.includes(1),
    tooFew: held.some((cards) => beaten(cards, unseen)),
    counting: held.some((cards) => !beaten(cards, unseen) && beaten(cards, DECK - hand)),
  };
  const themes = PUZZLE_THEMES.filter((theme) => theme !== "lead" && found[theme]);
  return themes.length > 0 ? themes : ["lead"];
}

/** Harder with a longer line, more moves to choose from, and a solution that goes against habit. */
function gradeOf(view: SeatView, line: readonly CardSet[], themes: readonly PuzzleTheme[]): number {
  const moves = legalMoves(view);
  const points = line.length + Math.log2(moves.length) + (line[0] === moves[0] ? 0 : 1) +
    (themes.includes("split") ? 1 : 0) + (themes.includes("bait") ? 1 : 0);
  return 1 + [5, 6.5, 7.5, 8.5].filter((least) => points >= least).length;
}

function puzzleOf(deal: Deal, view: SeatView, win: CardSet): Puzzle {
  const line = winningLine(view, win) ?? [win];
  const themes = themesOf(view, line);
  return { deal, line, themes, grade: gradeOf(view, line, themes) };
}

/** The puzzle of a position with three moves or more: one proved to win, and the rest refuted. */
function puzzleAt(deal: Deal): Puzzle | undefined {
  const view = seatView(deal, deal.position.next);
  if (sizeOf(view.hand) > MOST_HELD || sizeOf(possibleCards(view)) > MOST_UNSEEN) return;
  const moves = legalMoves(view);
  if (moves.length < 3 || moves.includes(view.hand)) return;
  const wins = winningMoves(view);
  const wrong = moves.filter((cards) => cards !== wins[0]);
  if (wins.length === 1 && refutable(view, wrong)) return puzzleOf(deal, view, wins[0]);
}

/** The puzzle of a position in which a player had a forced win, and gave it up by `played`. */
export function missedWinAt(deal: Deal, played: CardSet): Puzzle | undefined {
  if (deal.position.out.length > 0) return;
  const view = seatView(deal, deal.position.next);
  const wins = winningMoves(view);
  const missed = wins.length > 0 && !wins.includes(played);
  return missed && refutable(view, [played]) ? puzzleOf(deal, view, wins[0]) : undefined;
}

/** The index of the last move by which a seat that did not win threw a forced win away. */
export function lastMissedWin(
  { record, seat }: { record: GameRecord; seat: number },
): number | null {
  if (record.winner === seat) return null;
  const steps = replay(record);
  const turn = turnsOf(record, steps, seat)
    .findLast(({ view, cards }) => missedWinAt(steps[view.moves.length], cards));
  return turn ? turn.view.moves.length : null;
}

/**
 * The first puzzle in the game that a number seeds, if it has one. Links name puzzles by number,
 * so the game is played by `easy`, which never changes, and which here also passes by chance.
 */
function puzzleIn(rules: Rules, number: number): NumberedPuzzle | undefined {
  const random = seededRandom(number);
  let deal = startDeal(rules, dealHands(rules, random));
  // One seat tries to keep a five-card play to the end, so that puzzles have them too.
  const saver = random(rules.players);
  const saved = playsIn(rules, deal.hands[saver]).findLast(({ cards }) => sizeOf(cards) === 5);
  while (deal.position.next !== OVER && deal.position.out.length === 0) {
    const { position, hands } = deal;
    const hand = hands[position.next];
    const puzzle = puzzleAt(deal);
    if (puzzle) return { ...puzzle, number };
    const spare = hand - (position.next === saver ? intersect(hand, saved?.cards ?? 0) : 0);
    const wish = random(3) === 0 && position.last ? 0 : easyMove(position, spare || hand);
    const legal = !moveFault(position, position.next, hand, wish);
    deal = playMove(deal, legal ? wish : easyMove(position, hand));
  }
}

/** For each number from `first` on, its puzzle if it has one. A step takes a few milliseconds. */
export function* puzzlesFrom(rules: Rules, first: number): Generator<NumberedPuzzle | undefined> {
  for (let number = first;; number = number % LAST_NUMBER + 1) yield puzzleIn(rules, number);
}

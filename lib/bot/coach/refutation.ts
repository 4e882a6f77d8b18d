/**
 * Proves that a seat can be stopped: that whatever it does, the unseen cards can lie so that a
 * rival goes out first. The search may overlook a way to stop it, but never claims a false one.
 *
 * @module
 */
import { type CardSet, sizeOf } from "../../game/cards.ts";
import { positionAfter, type SeatView } from "../../game/deal.ts";
import { type Play, playsIn } from "../../game/generate.ts";
import { beats, playSize } from "../../game/play.ts";
import { canPass, legalPlays, moveFault, type Position } from "../../game/position.ts";
import { possibleCards } from "../knowledge.ts";

/** The most positions that one search visits before it gives up. */
const MOST_POSITIONS = 10_000;

const largestFirst = (a: Play, b: Play): number =>
  playSize(b.strength) - playSize(a.strength) || b.strength - a.strength;

/** Every legal move of the player to move: the largest and strongest first, and a pass last. */
export function legalMoves({ position, hand }: Pick<SeatView, "position" | "hand">): CardSet[] {
  const plays = legalPlays(position, hand).sort(largestFirst).map(({ cards }) => cards);
  return canPass(position, hand) ? [...plays, 0] : plays;
}

/** The rivals act as one, and a card is theirs to play until one of them has played it. */
class Search {
  readonly #known = new Map<string, boolean>();
  readonly #plays = new Map<CardSet, Play[]>();

  constructor(private readonly seat: number) {}

  /** Whether the seat can be stopped after the player to move makes a move. */
  stopsAfter(position: Position, hand: CardSet, unseen: CardSet, cards: CardSet): boolean {
    const own = position.next === this.seat;
    if (sizeOf(cards) === position.counts[position.next]) return !own;
    const after = positionAfter(position, cards);
    return own
      ? this.#stops(after, hand - cards, unseen)
      : this.#stops(after, hand, unseen - cards);
  }

  /** What the rival to move might do: one play of each strength, and a pass. */
  rivalMoves(position: Position, unseen: CardSet): CardSet[] {
    const { rules, counts, next, strength: table } = position;
    const plays = this.#plays.get(unseen) ?? playsIn(rules, unseen)
      .filter((play, i, all) => play.strength !== all[i - 1]?.strength).sort(largestFirst);
    this.#plays.set(unseen, plays);
    const moves = plays
      .filter(({ strength }) => playSize(strength) <= counts[next] && beats(rules, strength, table))
      .map(({ cards }) => cards);
    if (table !== 0) moves.push(0);
    // What the last-card rule allows with every unseen card in hand, it allows with any of them.
    return rules.lastCard
      ? moves.filter((cards) => !moveFault(position, next, unseen, cards))
      : moves;
  }

  #stops(position: Position, hand: CardSet, unseen: CardSet): boolean {
    const { counts, next, strength, lastSeat, passed } = position;
    const key = `${hand} ${unseen} ${counts} ${next} ${strength} ${lastSeat} ${passed}`;
    const known = this.#known.get(key);
    if (known !== undefined || this.#known.size >= MOST_POSITIONS) return known ?? false;
    const test = (cards: CardSet): boolean => this.stopsAfter(position, hand, unseen, cards);
    const stops = next === this.seat
      ? legalMoves({ position, hand }).every(test)
      : this.rivalMoves(position, unseen).some(test);
    this.#known.set(key, stops);
    return stops;
  }
}

/** On a seat's turn: whether it can be stopped after each of some moves. */
export function refutable(view: SeatView, moves: readonly CardSet[]): boolean {
  const search = new Search(view.seat), unseen = possibleCards(view);
  return moves.every((cards) => search.stopsAfter(view.position, view.hand, unseen, cards));
}

/** On a rival's turn: a move that stops the seat, if the search finds one. */
export function refutation(view: SeatView): CardSet | undefined {
  const search = new Search(view.seat), unseen = possibleCards(view);
  return search.rivalMoves(view.position, unseen)
    .find((cards) => search.stopsAfter(view.position, view.hand, unseen, cards));
}

import { type CardSet, cardsOf, DECK, rankOf, setOf } from "./cards.ts";
import { classify } from "./play.ts";
import { advance, copyPosition, firstPosition, OVER, type Position } from "./position.ts";
import { type Random, shuffle } from "./random.ts";
import { highestCard, lowestCard, powerOf } from "./ranking.ts";
import { handSize, type Rules } from "./rules.ts";

/** One turn. No cards is a pass. */
export interface Move {
  /** Whose turn it was. */
  readonly seat: number;
  /** What they played. */
  readonly cards: CardSet;
}

/** One deal as the referee knows it, hidden cards included. */
export interface Deal {
  /** What everyone can see. */
  readonly position: Position;
  /** The hands as dealt. */
  readonly dealt: readonly CardSet[];
  /** The hands now. */
  readonly hands: readonly CardSet[];
  /** The seat that opened freely as the last winner, or null if the lowest card opened. */
  readonly leader: number | null;
  /** The turns so far, in order. */
  readonly moves: readonly Move[];
}

/** One deal as one seat knows it. */
export interface SeatView {
  /** What everyone can see. */
  readonly position: Position;
  /** Whose view it is. */
  readonly seat: number;
  /** The cards that it holds now. */
  readonly hand: CardSet;
  /** Whether the first move had to contain the lowest card dealt. */
  readonly openedLowest: boolean;
  /** The turns so far, in order. */
  readonly moves: readonly Move[];
}

/** Shuffles a pack and deals a hand to each player. */
export function dealHands(rules: Rules, random: Random): CardSet[] {
  const pack = shuffle(cardsOf(DECK), random);
  const size = handSize(rules);
  return Array.from(
    { length: rules.players },
    (_, seat) => setOf(pack.slice(seat * size, (seat + 1) * size)),
  );
}

/** The seat that wins at the deal with one card of each rank; of several, the one with the best two. */
function dragonSeat(rules: Rules, hands: readonly CardSet[]): number | undefined {
  if (!rules.dragon || handSize(rules) !== 13) return undefined;
  const top = (seat: number): number => powerOf(rules, highestCard(rules, hands[seat]));
  return [...hands.keys()]
    .filter((seat) => cardsOf(hands[seat]).every((card, index) => rankOf(card) === index))
    .sort((a, b) => top(b) - top(a))[0];
}

/** Begins a deal. `lastWinner` opens it if the rules say so. A dragon ends it at once. */
export function startDeal(
  rules: Rules,
  hands: readonly CardSet[],
  lastWinner: number | null = null,
): Deal {
  const leader = rules.laterLead === "winner" ? lastWinner : null;
  const lowest = hands.map((hand) => powerOf(rules, lowestCard(rules, hand)));
  const first = leader ?? lowest.indexOf(Math.min(...lowest));
  const position = firstPosition(rules, first, leader === null);
  const dragon = dragonSeat(rules, hands);
  if (dragon !== undefined) {
    position.next = OVER;
    position.out = [dragon];
  }
  return { position, dealt: hands, hands, leader, moves: [] };
}

/** The position after a legal move by the player to move. */
export function positionAfter(position: Position, cards: CardSet): Position {
  const after = copyPosition(position);
  advance(after, cards, classify(position.rules, cards));
  return after;
}

/** The deal after a legal move by the player to move. `moveFault` says whether a move is legal. */
export function playMove(deal: Deal, cards: CardSet): Deal {
  const seat = deal.position.next;
  return {
    position: positionAfter(deal.position, cards),
    dealt: deal.dealt,
    hands: cards === 0 ? deal.hands : deal.hands.with(seat, deal.hands[seat] - cards),
    leader: deal.leader,
    moves: [...deal.moves, { seat, cards }],
  };
}

/** What one seat may know of a deal. */
export function seatView(deal: Deal, seat: number): SeatView {
  const { position, moves } = deal;
  return { position, seat, hand: deal.hands[seat], openedLowest: deal.leader === null, moves };
}

/** A seat's view after it sees the player to move make a legal move. */
export function observeMove(view: SeatView, cards: CardSet): SeatView {
  const seat = view.position.next;
  return {
    ...view,
    position: positionAfter(view.position, cards),
    hand: seat === view.seat ? view.hand - cards : view.hand,
    moves: [...view.moves, { seat, cards }],
  };
}

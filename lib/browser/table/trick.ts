import { type CardSet, DECK, sizeOf } from "../../game/cards.ts";
import { type Move, positionAfter, type SeatView } from "../../game/deal.ts";
import { playsIn } from "../../game/generate.ts";
import { firstPosition, type MoveFault, moveFault, OVER } from "../../game/position.ts";

/** The moves since the latest lead, each with its index in the deal. A won trick lasts until the next. */
export function currentTrick(
  { moves, position: { rules } }: SeatView,
): (Move & { index: number })[] {
  let position = firstPosition(rules, moves[0]?.seat ?? 0, false);
  let lead = 0;
  moves.forEach(({ cards }, index) => {
    if (position.last === 0) lead = index;
    position = positionAfter(position, cards);
  });
  return moves.map((move, index) => ({ ...move, index })).slice(lead);
}

/** Whether everyone can tell that the player has no answer to the play on the table. */
export function isPlainlyStuck({ moves, hand, position: { rules, strength } }: SeatView): boolean {
  const unplayed = moves.reduce((left, { cards }) => left - cards, DECK);
  return playsIn(rules, unplayed, strength).every(({ cards }) => sizeOf(cards) > sizeOf(hand));
}

/** A move chosen before its turn. No cards is a pass. */
export interface QueuedMove {
  readonly cards: CardSet;
  /** Whether it is a lead, to be made if the player's own play is not beaten. */
  readonly lead: boolean;
  /** The number of players who were on their last card when it was chosen. */
  readonly lastCards: number;
}

const lastCards = ({ position }: SeatView): number => position.counts.filter((n) => n === 1).length;

/** Some cards as a move to queue now. */
export function queuedMove(deal: SeatView, cards: CardSet): QueuedMove {
  const lead = cards !== 0 && deal.position.lastSeat === deal.seat;
  return { cards, lead, lastCards: lastCards(deal) };
}

/** Why a queued move cannot wait, or be made, as the deal now stands; undefined if it can. */
export function queueFault(
  deal: SeatView,
  move: QueuedMove,
): MoveFault | "new_trick" | "beaten" | "last_card" | undefined {
  const { position, seat, hand } = deal;
  if (position.next === OVER || hand === 0) return "no_deal";
  if (move.lead && position.lastSeat !== seat) return "beaten";
  if (position.last === 0 && !(move.lead && position.next === seat)) return "new_trick";
  if (position.rules.passLock && position.passed >> seat & 1) return "not_your_turn";
  if (lastCards(deal) > move.lastCards) return "last_card";
  const table = move.lead ? { last: 0, strength: 0, passed: 0 } : {};
  return moveFault({ ...position, ...table, next: seat }, seat, hand, move.cards);
}

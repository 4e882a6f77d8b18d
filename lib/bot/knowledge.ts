import { type CardSet, DECK, has, only } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { forEachPlay } from "../game/generate.ts";
import { beats, playSize, type Strength } from "../game/play.ts";
import type { Position } from "../game/position.ts";
import { lowestCard, powerOf } from "../game/ranking.ts";

/** The cards that a seat has not seen: in other hands, or never dealt. */
export function unseenCards(view: SeatView): CardSet {
  return view.moves.reduce((unseen, { cards }) => unseen - cards, DECK - view.hand);
}

/** On its turn, the unseen cards that a seat's rivals may hold: none below the opening card. */
export function possibleCards(view: SeatView): CardSet {
  const { position: { rules }, moves, openedLowest } = view;
  const unseen = unseenCards(view);
  if (!openedLowest) return unseen;
  const floor = powerOf(rules, lowestCard(rules, moves[0]?.cards ?? view.hand));
  let possible = unseen;
  for (let card = 0; card <= (floor | 3); card++) {
    if (has(unseen, card) && powerOf(rules, card) <= floor) possible -= only(card);
  }
  return possible;
}

/** The numbers of cards that the other players hold, leaving out those who have gone out. */
export function rivalCounts(position: Position, seat: number): number[] {
  return position.counts.filter((count, other) => other !== seat && count > 0);
}

/** A test of whether a play is safe from every hand that the other players might hold. */
export function unbeatable(view: SeatView): (strength: Strength) => boolean {
  const { rules } = view.position;
  const most = Math.max(...rivalCounts(view.position, view.seat));
  const possible = new Set<Strength>();
  forEachPlay(rules, possibleCards(view), 0, (_, strength) => {
    if (playSize(strength) <= most) possible.add(strength);
  });
  const threats = [...possible];
  return (strength) => !threats.some((threat) => beats(rules, threat, strength));
}

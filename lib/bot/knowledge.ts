import { type CardSet, DECK } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { forEachPlay } from "../game/generate.ts";
import { beats, playSize, type Strength } from "../game/play.ts";
import type { Position } from "../game/position.ts";

/** The cards that a seat has not seen: in other hands, or never dealt. */
export function unseenCards(view: SeatView): CardSet {
  return view.moves.reduce((unseen, { cards }) => unseen - cards, DECK - view.hand);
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
  forEachPlay(rules, unseenCards(view), 0, (_, strength) => {
    if (playSize(strength) <= most) possible.add(strength);
  });
  const threats = [...possible];
  return (strength) => !threats.some((threat) => beats(rules, threat, strength));
}

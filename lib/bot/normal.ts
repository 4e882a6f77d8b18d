import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { Kind, kindOf, playSize } from "../game/play.ts";
import { highestCard, powerOf } from "../game/ranking.ts";
import { cardsFor, choicesFor, costOf, Hand, PASS } from "./hand.ts";
import { rivalCounts, unseenCards } from "./knowledge.ts";

/** What a pass costs when the nearest rival has one, two, three or four cards left. */
const URGENCY = [10, 3, 1.2, 1.2];

/**
 * Splits the hand into plays and makes the move that leaves the cheapest split. It passes when
 * every answer would cost too much, and stops saving cards once someone is nearly out.
 */
export function normalMove(view: SeatView): CardSet {
  const { position } = view;
  const { rules } = position;
  const hand = Hand.of(rules, view.hand);
  const fewest = Math.min(...rivalCounts(position, view.seat));
  const topUnseen = powerOf(rules, highestCard(rules, unseenCards(view)));

  const price = (choice: number): number => {
    if (choice === PASS) return hand.cost + (URGENCY[fewest - 1] ?? 0.35);
    const { strength } = hand.options[choice];
    const { cost, split } = hand.after(choice);
    if (split.length === 0) return -Infinity;
    const single = kindOf(strength) === Kind.single;
    const holds = single ? (strength & 63) > topUnseen : costOf(strength) < 0.1;
    if (holds && split.filter((rest) => costOf(rest) >= 0).length <= 1) return cost - 10;
    // A player with one card goes out on any single below it.
    if (single && fewest === 1) return cost + 3 - (strength & 63) / 10;
    if (position.strength !== 0) return cost + strength / 1e4 - (holds ? 0.5 : 0);
    return cost + 0.7 * costOf(strength) - 0.12 * playSize(strength) + strength / 1e4;
  };

  const choices = choicesFor(position, hand);
  const prices = choices.map(price);
  return cardsFor(hand, choices[prices.indexOf(Math.min(...prices))]);
}

import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { classify, Kind, kindOf, playSize } from "../game/play.ts";
import { highestCard, powerOf } from "../game/ranking.ts";
import { bestWinningMoves } from "./forced_win.ts";
import { cardsFor, choicesFor, costOf, Hand } from "./hand.ts";
import { rivalCounts, unseenCards } from "./knowledge.ts";
import { blockingMoves } from "./last_card.ts";

/** What a pass costs when the nearest rival has one, two, three or four cards left. */
const URGENCY = [10, 3, 1.2, 1.2];

/**
 * Splits the hand into plays and makes the move that leaves the cheapest split. It passes when
 * every answer would cost too much, and stops saving cards once someone is nearly out. It
 * takes any short forced win, and otherwise always blocks the next player's last card.
 */
export function normalMove(view: SeatView): CardSet {
  const { position } = view;
  const { rules } = position;
  const hand = Hand.of(rules, view.hand);
  const fewest = Math.min(...rivalCounts(position, view.seat));
  const topUnseen = powerOf(rules, highestCard(rules, unseenCards(view)));

  const price = (cards: CardSet): number => {
    if (cards === 0) return hand.cost + (URGENCY[fewest - 1] ?? 0.35);
    const strength = classify(rules, cards);
    const { cost, split } = hand.without(cards);
    if (split.length === 0) return -Infinity;
    const single = kindOf(strength) === Kind.single;
    // A player with one card goes out on any single below it.
    if (single && fewest === 1) return cost + 6 - (strength & 63) / 10;
    const holds = single ? (strength & 63) > topUnseen : costOf(strength) < 0.1;
    if (holds && split.filter((rest) => costOf(rest) >= 0).length <= 1) return cost - 10;
    if (position.strength !== 0) return cost + strength / 1e4 - (holds ? 0.5 : 0);
    return cost + 0.7 * costOf(strength) - 0.12 * playSize(strength) + strength / 1e4;
  };

  const all = choicesFor(position, hand).map((choice) => cardsFor(hand, choice));
  if (all.length === 1) return all[0];
  const wins = bestWinningMoves(view);
  const moves = wins.length > 0 ? wins : blockingMoves(view, all);
  const prices = moves.map(price);
  return moves[prices.indexOf(Math.min(...prices))];
}

import { type CardSet, has } from "../game/cards.ts";
import { playSize } from "../game/play.ts";
import { legalPlays, type Position } from "../game/position.ts";
import { lowestCard } from "../game/ranking.ts";

/**
 * The greedy yardstick. It answers with the weakest play that it may, and passes only when it has
 * none. It leads the largest play that holds its lowest card, the weakest if there are several;
 * if the last-card rule forbids that, the weakest play allowed.
 */
export function easyMove(position: Position, hand: CardSet): CardSet {
  const plays = legalPlays(position, hand);
  if (position.strength !== 0) return plays[0]?.cards ?? 0;
  const lowest = lowestCard(position.rules, hand);
  let best = plays[0], size = 0;
  for (const play of plays) {
    if (playSize(play.strength) <= size || !has(play.cards, lowest)) continue;
    best = play;
    size = playSize(play.strength);
  }
  return best.cards;
}

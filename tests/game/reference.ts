import { type CardSet, cardsOf, only, sizeOf } from "../../lib/game/cards.ts";
import type { Play } from "../../lib/game/generate.ts";
import { beats, classify, type Strength } from "../../lib/game/play.ts";
import type { Rules } from "../../lib/game/rules.ts";

/** Visits every set of one to five cards of a hand. */
export function forEachSubset(hand: CardSet, visit: (cards: CardSet, size: number) => void) {
  const cards = cardsOf(hand);
  const extend = (from: number, set: CardSet, size: number) => {
    for (let i = from; i < cards.length; i++) {
      visit(set + only(cards[i]), size + 1);
      if (size < 4) extend(i + 1, set + only(cards[i]), size + 1);
    }
  };
  extend(0, 0, 0);
}

/** What `playsIn` should give, found by classifying every set of up to five cards. */
export function bruteForcePlays(rules: Rules, hand: CardSet, table: Strength = 0): Play[] {
  const plays: Play[] = [];
  forEachSubset(hand, (cards) => {
    const strength = classify(rules, cards);
    if (strength && beats(rules, strength, table)) plays.push({ cards, strength });
  });
  return plays.sort((a, b) =>
    sizeOf(a.cards) - sizeOf(b.cards) || a.strength - b.strength || a.cards - b.cards
  );
}

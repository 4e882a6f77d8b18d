import {
  type Card,
  type CardSet,
  cardsOf,
  countBits,
  rankOf,
  setOf,
  suitOf,
  SUITS,
  suitsAt,
} from "../../game/cards.ts";
import type { Play } from "../../game/generate.ts";
import { type KindName, kindName } from "../../game/play.ts";
import { sortedCards } from "../../game/ranking.ts";
import type { Rules } from "../../game/rules.ts";
import { runOf } from "../../i18n/game/words.ts";
import type { Prefs } from "../prefs.ts";

/** A hand in the order in which the player likes to hold it. */
export function arrange(rules: Rules, hand: CardSet, sort: Prefs["sort"]): Card[] {
  const cards = sortedCards(rules, hand);
  const suitPlace = (card: Card): number => rules.suits.indexOf(SUITS[suitOf(card)]);
  return sort === "suit" ? cards.sort((a, b) => suitPlace(a) - suitPlace(b)) : cards;
}

/** A play as it is laid down: a run in its order, and the larger group of a rank first. */
export function arrangePlay(rules: Rules, play: CardSet): Card[] {
  const run = runOf(rules, play);
  const place = (card: Card): number =>
    run ? run.ranks.indexOf(rankOf(card)) : -countBits(suitsAt(play, rankOf(card)));
  return sortedCards(rules, play).sort((a, b) => place(a) - place(b));
}

/** Of some plays, weakest first: one of each strength, by kind. */
export function quickPlays(plays: readonly Play[]): [KindName, CardSet[]][] {
  const kinds = new Map<KindName, CardSet[]>();
  plays.forEach(({ cards, strength }, index) => {
    if (strength === plays[index - 1]?.strength) return;
    const kind = kindName(strength);
    kinds.set(kind, [...kinds.get(kind) ?? [], cards]);
  });
  return [...kinds];
}

/** The choice that follows `current`, going round; the first if `current` is not among them. */
export function nextChoice(choices: readonly CardSet[], current: CardSet): CardSet {
  return choices[(choices.indexOf(current) + 1) % choices.length] ?? 0;
}

/** The cards that take part in at least one of some plays. */
export function usefulCards(plays: readonly Play[]): CardSet {
  return setOf(new Set(plays.flatMap(({ cards }) => cardsOf(cards))));
}

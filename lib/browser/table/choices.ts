import {
  type Card,
  type CardSet,
  cardsOf,
  countBits,
  has,
  only,
  rankOf,
  setOf,
  suitsAt,
} from "../../game/cards.ts";
import type { Play } from "../../game/generate.ts";
import { type KindName, kindName, type Strength } from "../../game/play.ts";
import { sortedCards } from "../../game/ranking.ts";
import type { Rules } from "../../game/rules.ts";
import { runOf } from "../../i18n/game/words.ts";

/** A play as it is laid down: a run in its order, and the larger group of a rank first. */
export function arrangePlay(rules: Rules, play: CardSet): Card[] {
  const run = runOf(rules, play);
  const place = (card: Card): number =>
    run ? run.ranks.indexOf(rankOf(card)) : -countBits(suitsAt(play, rankOf(card)));
  return sortedCards(rules, play).sort((a, b) => place(a) - place(b));
}

/** Of some plays, weakest first: one of each strength, by kind. The player's own groups come first. */
export function quickPlays(
  plays: readonly Play[],
  groups: readonly CardSet[] = [],
): [KindName, CardSet[]][] {
  const byStrength = new Map<Strength, CardSet>();
  for (const { cards, strength } of plays) {
    if (!byStrength.has(strength) || groups.includes(cards)) byStrength.set(strength, cards);
  }
  const kinds = new Map<KindName, CardSet[]>();
  for (const [strength, cards] of byStrength) {
    kinds.set(kindName(strength), [...kinds.get(kindName(strength)) ?? [], cards]);
  }
  const own = (cards: CardSet): number => Number(groups.includes(cards));
  return [...kinds].map(([kind, choices]) => [kind, choices.sort((a, b) => own(b) - own(a))]);
}

/** The choice that follows `current`, going round; the first if `current` is not among them. */
export function nextChoice(choices: readonly CardSet[], current: CardSet): CardSet {
  return choices[(choices.indexOf(current) + 1) % choices.length] ?? 0;
}

/** The cards that take part in at least one of some plays. */
export function usefulCards(plays: readonly Play[]): CardSet {
  return setOf(new Set(plays.flatMap(({ cards }) => cardsOf(cards))));
}

/** A selection with one card raised if it was down, and lowered if it was up. */
export function toggled(selection: CardSet, card: Card): CardSet {
  return has(selection, card) ? selection - only(card) : selection + only(card);
}

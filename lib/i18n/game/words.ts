import { type Card, type CardSet, cardsOf, rankOf, RANKS, suitOf } from "../../game/cards.ts";
import { classify, headRank, type KindName, kindName } from "../../game/play.ts";
import { highestCard, rankingOf, type StraightRanks } from "../../game/ranking.ts";
import type { Rules } from "../../game/rules.ts";
import type { Factor } from "../../game/score.ts";
import type { BotLevel } from "../../protocol/settings.ts";
import { format } from "../locales.ts";
import type { RefusalWords } from "../refusals/words.ts";

/** The words that name cards and plays in one language. */
export interface CardWords {
  /** Three to two. */
  readonly ranks: readonly string[];
  /** The same, as in "pair of kings". */
  readonly rankPlurals: readonly string[];
  /** Diamonds, clubs, hearts, spades. */
  readonly suits: readonly [string, string, string, string];
  /** Uses `{rank}` and `{suit}`. */
  readonly card: string;
  readonly kinds: Readonly<Record<KindName, string>>;
  /** Each may use `{card}`, `{rank}`, `{ranks}`, `{suit}` and, for a run, `{from}` and `{to}`. */
  readonly plays: Readonly<Record<KindName, string>>;
  readonly pass: string;
}

/** The game's own words in one language: cards, plays, bots, penalties and refusals. */
export interface GameWords extends CardWords {
  readonly levels: Readonly<Record<BotLevel, string>>;
  readonly factors: Readonly<Record<Factor["reason"], string>>;
  readonly refusals: RefusalWords;
}

/** The ranks as they are printed on cards, three to two. */
export const RANK_MARKS: readonly string[] = [...RANKS].map((rank) => rank.replace("T", "10"));

/** A card in words, such as "king of hearts". */
export function cardLabel(words: CardWords, card: Card): string {
  return format(words.card, { rank: words.ranks[rankOf(card)], suit: words.suits[suitOf(card)] });
}

/** The straight whose ranks some cards have, if any: it tells the order in which they are read. */
export function runOf(rules: Rules, cards: CardSet): StraightRanks | undefined {
  const mask = cardsOf(cards).reduce((bits, card) => bits | 1 << rankOf(card), 0);
  return rankingOf(rules).runs.find((run) => run.mask === mask);
}

/** A play in words, such as "Full house, kings". Undefined if the cards are not a play. */
export function playLabel(words: CardWords, rules: Rules, cards: CardSet): string | undefined {
  if (cards === 0) return words.pass;
  const strength = classify(rules, cards);
  if (strength === 0) return undefined;
  const head = headRank(rules, cards);
  const top = highestCard(rules, cards);
  const run = runOf(rules, cards)?.ranks ?? [head];
  return format(words.plays[kindName(strength)], {
    card: cardLabel(words, top),
    rank: words.ranks[head],
    ranks: words.rankPlurals[head],
    suit: words.suits[suitOf(top)],
    from: words.ranks[run[0]],
    to: words.ranks[run.at(-1)!],
  });
}

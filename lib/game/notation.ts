import { type Card, type CardSet, has, only, RANKS, SUIT_SYMBOLS, SUITS } from "./cards.ts";
import { sortedCards } from "./ranking.ts";
import type { Rules } from "./rules.ts";

const NAMES = [...RANKS].flatMap((rank) => [...SUITS].map((suit) => rank + suit));
const BY_NAME = new Map(NAMES.map((name, card) => [name, card]));
const HOLLOW_SYMBOLS = "♢♧♡♤";

/** Why some text is not a set of cards, with the word at fault. */
export interface CardError {
  readonly code: "bad_card" | "duplicate_card";
  readonly word: string;
}

/** A card's name, such as `3D` or `TS`. */
export const cardName = (card: Card): string => NAMES[card];

/** The names of a set's cards, ascending under the rules. */
export function cardNames(rules: Rules, set: CardSet): string[] {
  return sortedCards(rules, set).map(cardName);
}

/** Reads a card in any letter case, with `10` or `T`, and a suit letter or symbol on either side. */
export function parseCard(word: string): Card | undefined {
  const exact = BY_NAME.get(word);
  if (exact !== undefined) return exact;
  const name = word.normalize("NFKC").trim().toUpperCase()
    .replace(/\p{Variation_Selector}/gu, "")
    .replace("10", "T")
    .replace(/^([♦♣♥♠♢♧♡♤])(.)$/u, "$2$1")
    .replace(/[♦♣♥♠♢♧♡♤]/u, (symbol) => SUITS[(SUIT_SYMBOLS + HOLLOW_SYMBOLS).indexOf(symbol) % 4]);
  return BY_NAME.get(name);
}

/** Reads a list of cards, or text in which spaces or commas part them. */
export function parseCards(input: string | readonly string[]): CardSet | CardError {
  let set = 0;
  for (const word of typeof input === "string" ? input.match(/[^\s,，、]+/g) ?? [] : input) {
    const card = parseCard(word);
    if (card === undefined) return { code: "bad_card", word };
    if (has(set, card)) return { code: "duplicate_card", word };
    set += only(card);
  }
  return set;
}

/** Like {@link parseCards}, but throws: for cards that come from a trusted source. */
export function cardSet(input: string | readonly string[]): CardSet {
  const set = parseCards(input);
  if (typeof set === "number") return set;
  const fault = set.code === "bad_card" ? "is not a card" : "appears twice";
  throw new RangeError(`"${set.word}" ${fault}`);
}

/** A score with its sign, as in `+3`. */
export const signed = (score: number): string => score > 0 ? `+${score}` : String(score);

import { stripVTControlCharacters } from "node:util";
import { type CardSet, rankOf, RANKS, SUIT_SYMBOLS, suitOf } from "../../game/cards.ts";
import { cardName } from "../../game/notation.ts";
import { sortedCards } from "../../game/ranking.ts";
import type { Rules } from "../../game/rules.ts";

/** Blue diamonds, green clubs, red hearts and black spades, from the fixed part of the palette. */
const SUIT_COLOURS = [26, 28, 160, 16];
const CARD_FACE = "\x1b[48;5;231";
const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

const WIDE =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}！-｠、-〿]/u;
const graphemes = new Intl.Segmenter();

/** The columns that some text without escapes takes up. */
export function widthOf(text: string): number {
  let width = 0;
  for (const { segment } of graphemes.segment(text)) width += WIDE.test(segment) ? 2 : 1;
  return width;
}

/** Some text followed by the spaces that make it `width` columns wide. */
export const padded = (text: string, width: number): string =>
  text + " ".repeat(Math.max(0, width - widthOf(text)));

/** Breaks a line between words, and never within a coloured card. */
export function wrap(line: string, columns: number): string {
  const rows = [""];
  // deno-lint-ignore no-control-regex
  for (const word of line.split(/(?<= )(?!\x1b\[0m)/)) {
    const row = rows.at(-1);
    if (row && widthOf(stripVTControlCharacters(row + word)) >= columns) rows.push(word);
    else rows[rows.length - 1] += word;
  }
  return rows.join("\n");
}

/** Colours text for a terminal. Without colour it is plain, and cards look as they are typed. */
export class Style {
  constructor(readonly colour: boolean) {}

  /** Some text in a style. */
  text(style: keyof typeof STYLES, text: string): string {
    return this.colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  }

  /** Some cards, ascending under the rules. */
  cards(rules: Rules, set: CardSet): string {
    return sortedCards(rules, set).map((card) => {
      if (!this.colour) return cardName(card);
      const face = RANKS[rankOf(card)].replace("T", "10") + SUIT_SYMBOLS[suitOf(card)];
      return `${CARD_FACE};38;5;${SUIT_COLOURS[suitOf(card)]}m${face} \x1b[0m`;
    }).join(" ");
  }
}

import type { CardWords } from "../../lib/i18n/game/words.ts";
import { CardRow } from "../cards/CardRow.tsx";

/** A move's cards, or the word for a pass. */
export function Played({ cards, words }: { cards: readonly string[]; words: CardWords }) {
  return cards.length
    ? <CardRow cards={cards} words={words} />
    : <i class="passed">{words.pass}</i>;
}

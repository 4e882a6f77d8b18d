import type { JSX } from "preact";
import type { Card } from "../../lib/game/cards.ts";
import { parseCard } from "../../lib/game/notation.ts";
import { cardLabel, type CardWords } from "../../lib/i18n/game/words.ts";
import { SmallCard } from "./Card.tsx";

interface CardRowProps {
  /** Cards or their names, in the order to show; or names in one text, as in `"3D 3S"`. */
  readonly cards: string | readonly (Card | string)[];
  /** Names the cards to a screen reader. Without it the row is decoration. */
  readonly words?: CardWords;
}

/** A row of small cards that wraps like text, and scales with the font size. */
export function CardRow({ cards, words }: CardRowProps): JSX.Element {
  const list = (typeof cards === "string" ? cards.split(" ") : cards)
    .flatMap((card) => typeof card === "string" ? parseCard(card) ?? [] : card);
  const label = words && list.map((card) => cardLabel(words, card)).join(", ");
  return (
    <span class="card-row" role={label ? "img" : undefined} aria-label={label || undefined}>
      {list.map((card) => <SmallCard key={card} card={card} />)}
    </span>
  );
}

import type { JSX } from "preact";
import { type Card, rankOf, suitOf, SUITS } from "../../lib/game/cards.ts";
import { PORTRAITS, RANK_STROKES, SUIT_OUTLINES } from "./shapes.ts";

const JACK = 8;

interface CardProps {
  readonly card: Card;
  /** What a screen reader says, from `cardLabel`. Without it the card is decoration. */
  readonly label?: string;
}

function described(label?: string): JSX.SVGAttributes<SVGSVGElement> {
  return label ? { role: "img", "aria-label": label } : { "aria-hidden": true };
}

function Pip({ suit, x, y, size }: Record<"suit" | "x" | "y" | "size", number>): JSX.Element {
  return <path d={SUIT_OUTLINES[suit]} transform={`translate(${x} ${y}) scale(${size / 100})`} />;
}

function Index({ card, x }: { card: Card; x: number }): JSX.Element {
  return (
    <>
      <path class="rank" d={RANK_STROKES[rankOf(card)]} transform={`translate(${x} 10)`} />
      <Pip suit={suitOf(card)} x={x - 3} y={45} size={26} />
    </>
  );
}

/** A card's face, as wide as the CSS variable `--card-width`. */
export function CardFace({ card, label }: CardProps): JSX.Element {
  const suit = suitOf(card);
  const portrait = PORTRAITS[rankOf(card) - JACK];
  return (
    <svg class={`playing-card suit-${SUITS[suit]}`} viewBox="0 0 100 140" {...described(label)}>
      <rect class="paper" x=".5" y=".5" width="99" height="139" rx="9" />
      <Index card={card} x={10} />
      {portrait?.map(([paint, outline]) => <path key={outline} class={paint} d={outline} />)}
      {portrait
        ? (
          <g class="emblem">
            <Pip suit={suit} x={54} y={113} size={16} />
          </g>
        )
        : <Pip suit={suit} x={36} y={74} size={56} />}
    </svg>
  );
}

/** A card's back, as wide as the CSS variable `--card-width`. */
export function CardBack(): JSX.Element {
  return <span class="card-back" aria-hidden="true" />;
}

/** A card the height of two lines of text, with only its rank and suit. */
export function SmallCard({ card, label }: CardProps): JSX.Element {
  const suit = SUITS[suitOf(card)];
  return (
    <svg class={`small-card suit-${suit}`} viewBox="0 0 52 80" {...described(label)}>
      <rect class="paper" x="1" y="1" width="50" height="78" rx="8" />
      <Index card={card} x={16} />
    </svg>
  );
}

/** A suit's symbol, the size of a letter. `suit` indexes `SUITS`. */
export function SuitMark({ suit, label }: { suit: number; label?: string }): JSX.Element {
  return (
    <svg class={`suit-mark suit-${SUITS[suit]}`} viewBox="0 0 100 100" {...described(label)}>
      <path d={SUIT_OUTLINES[suit]} />
    </svg>
  );
}

import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Card, type CardSet, has, only } from "../../lib/game/cards.ts";
import { cardName } from "../../lib/game/notation.ts";
import { cardLabel } from "../../lib/i18n/game/words.ts";
import { arrange, usefulCards } from "../../lib/browser/table/choices.ts";
import { fan, type Place } from "../../lib/browser/table/fan.ts";
import { CardFace } from "../cards/Card.tsx";
import { useTable } from "./context.ts";
import { reducedMotion, usingKeyboard } from "../../lib/browser/table/device.ts";

const GLIDE: KeyframeAnimationOptions = { duration: 260, easing: "cubic-bezier(.2,.8,.3,1)" };
const DEALING_MS = 320;

/** The pixels that a pointer may slide before a tap becomes a drag. */
const SLIP = 12;

function toggled(selection: CardSet, card: Card): CardSet {
  return has(selection, card) ? selection - only(card) : selection + only(card);
}

interface HeldProps extends Omit<JSX.ButtonHTMLAttributes<HTMLButtonElement>, "style"> {
  readonly card: Card;
  readonly place: Place;
  /** How far along the hand it is, from 0 to 1. */
  readonly along: number;
}

/** One card. The button is the part that shows, and the face reaches under its neighbours. */
function Held({ card, place, along, ...button }: HeldProps): JSX.Element {
  const element = useRef<HTMLButtonElement>(null);
  const was = useRef<Place>();
  const { x, y, width, height, angle } = place;
  useLayoutEffect(() => {
    const from = was.current;
    was.current = place;
    if (reducedMotion.value) return;
    const start = from
      ? { translate: `${from.x - x}px ${from.y - y}px` }
      : { translate: `${(0.5 - along) * 60}vmin -30vh`, opacity: 0 };
    const delay = from ? 0 : along * DEALING_MS;
    element.current!.animate([{ ...start, offset: 0 }], { ...GLIDE, delay, fill: "backwards" });
  }, [x, y]);
  return (
    <button
      {...button}
      ref={element}
      type="button"
      data-card={cardName(card)}
      style={{ left: x, top: y, width, height, rotate: `${angle}deg` }}
    >
      <CardFace card={card} />
    </button>
  );
}

function useSize(element: { current: HTMLElement | null }): DOMRect | undefined {
  const [size, setSize] = useState<DOMRect>();
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setSize(entry.contentRect));
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return size;
}

/** The player's cards, fanned. Tap or drag across them, or use the arrow keys and Space. */
export function Hand(): JSX.Element {
  const { screen, connection, view, t, g } = useTable();
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const [cursor, setCursor] = useState(0);
  /** The card that a drag began on, and the selection before it. */
  const drag = useRef<{ from: number; x: number; before: CardSet; moved: boolean }>();

  const cards = arrange(view.rules, view.deal!.hand, screen.prefs.value.sort);
  const { cardWidth, places } = fan(cards.length, size?.width ?? 0, size?.height ?? 0);
  const selection = connection.selection.value;
  const useful = screen.canMove.value ? usefulCards(screen.plays.value) : view.deal!.hand;
  const current = Math.min(cursor, cards.length - 1);

  const focus = (index: number): void => (box.current!.children[index] as HTMLElement)?.focus();
  // Playing a card, or dealing, removes whatever had the focus.
  useLayoutEffect(() => {
    if (usingKeyboard() && document.activeElement === document.body) focus(current);
  });

  const indexAt = ({ clientX, clientY }: PointerEvent): number => {
    const held = document.elementFromPoint(clientX, clientY)?.closest(".held");
    return held ? [...box.current!.children].indexOf(held) : -1;
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (event.buttons !== 1 || !drag.current) return;
    const { from, x, before } = drag.current;
    const to = indexAt(event);
    if (from < 0 || to < 0) return;
    drag.current.moved ||= to !== from && Math.abs(event.clientX - x) > SLIP;
    if (!drag.current.moved) return;
    const swept = cards.slice(Math.min(from, to), Math.max(from, to) + 1);
    connection.select(swept.reduce(toggled, before));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1, Home: -current, End: -current - 1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    focus((current + step + cards.length) % cards.length);
  };

  return (
    <div
      ref={box}
      class="hand"
      role="toolbar"
      aria-label={t.actions.hand}
      style={{ "--card-width": `${cardWidth}px` }}
      onPointerDown={(event) => {
        drag.current = { from: indexAt(event), x: event.clientX, before: selection, moved: false };
      }}
      onPointerMove={onPointerMove}
      onKeyDown={onKeyDown}
    >
      {size && cards.map((card, index) => (
        <Held
          key={card}
          card={card}
          place={places[index]}
          along={index / cards.length}
          class={has(useful, card) ? "held" : "held useless"}
          aria-label={cardLabel(g, card)}
          aria-pressed={has(selection, card)}
          tabIndex={index === current ? 0 : -1}
          onFocus={() => setCursor(index)}
          onClick={({ detail }) => {
            if (detail > 0 && drag.current?.moved) return;
            connection.select(toggled(connection.selection.value, card));
          }}
        />
      ))}
    </div>
  );
}

import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { reducedMotion, usingKeyboard } from "../../lib/browser/table/device.ts";
import { type Fan, fan, type Place } from "../../lib/browser/table/fan.ts";
import { type Carry, Gesture, type Point } from "../../lib/browser/table/gesture.ts";
import { type Drop, type Groups, moveCards } from "../../lib/browser/table/groups.ts";
import { type Card, type CardSet, DECK, has } from "../../lib/game/cards.ts";
import { cardName, parseCard } from "../../lib/game/notation.ts";
import { toggled } from "../../lib/browser/table/choices.ts";
import { cardLabel, type CardWords } from "../../lib/i18n/game/words.ts";
import { CardFace } from "./Card.tsx";

const GLIDE: KeyframeAnimationOptions = { duration: 260, easing: "cubic-bezier(.2,.8,.3,1)" };
const DEALING_MS = 320;

/** A click this soon after a pointer was lifted is that pointer's own. */
const CLICK_MS = 500;

interface HeldProps extends Omit<JSX.ButtonHTMLAttributes<HTMLButtonElement>, "style"> {
  readonly place: Place;
  /** How far from its place it has been carried, while it is. */
  readonly carried?: Point;
  /** How far along the hand it is, from 0 to 1. */
  readonly along: number;
}

/** One card. The button is the part that shows, and the face reaches under its neighbours. */
function Held({ place, carried, along, ...button }: HeldProps): JSX.Element {
  const element = useRef<HTMLButtonElement>(null);
  const was = useRef<Point>();
  const { card, x, y, width, height, angle } = place;
  useLayoutEffect(() => {
    const from = was.current;
    was.current = { x: x + (carried?.x ?? 0), y: y + (carried?.y ?? 0) };
    if (carried || reducedMotion.value) return;
    const start = from
      ? { translate: `${from.x - x}px ${from.y - y}px` }
      : { translate: `${(0.5 - along) * 60}vmin -30vh`, opacity: 0 };
    const delay = from ? 0 : along * DEALING_MS;
    element.current?.animate([{ ...start, offset: 0 }], { ...GLIDE, delay, fill: "backwards" });
  }, [x, y, carried]);
  const translate = carried ? `${carried.x}px ${carried.y}px` : "";
  return (
    <button
      {...button}
      ref={element}
      type="button"
      data-card={cardName(card)}
      data-carried={carried && ""}
      style={{ left: x, top: y, width, height, rotate: `${angle}deg`, translate }}
    >
      {useMemo(() => <CardFace card={card} />, [card])}
    </button>
  );
}

/** Shows where carried cards would land: a line between two cards, or an outline for a new group. */
function DropMark({ hand, drop }: { hand: Fan; drop: Drop }): JSX.Element | null {
  const place = hand.places.find(({ card }) => card === drop.beside);
  if (!place) return null;
  const left = place.x + (drop.after ? place.width : 0);
  return <span class={drop.apart ? "drop apart" : "drop"} style={{ left, top: place.y }} />;
}

function useSize(element: RefObject<HTMLElement>): Pick<DOMRect, "width" | "height"> | undefined {
  const [size, setSize] = useState<Pick<DOMRect, "width" | "height">>();
  useLayoutEffect(() => {
    const box = element.current;
    if (!box) return;
    const measure = (): void => {
      const { clientWidth: width, clientHeight: height } = box;
      setSize((old) => old?.width === width && old.height === height ? old : { width, height });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(box);
    measure();
    return () => observer.disconnect();
  }, []);
  return size;
}

/** The props of a {@link Hand}. */
export interface HandProps {
  readonly groups: Groups;
  readonly selection: CardSet;
  /** The cards to show as playable. The others are grey. */
  readonly useful?: CardSet;
  /** Whether a slide along the hand selects cards. Otherwise it moves one. */
  readonly sweeps?: boolean;
  /** Names the hand, and its cards, to a screen reader. */
  readonly label: string;
  readonly words: CardWords;
  readonly onSelect: (cards: CardSet) => void;
  readonly onArrange: (groups: Groups) => void;
  /** Some cards were flicked out of the hand. */
  readonly onPlay: (cards: CardSet) => void;
}

/** A hand of cards, fanned, to select, arrange and play from. Its styles are `cards` and `table-hand`. */
export function Hand(props: HandProps): JSX.Element {
  const { groups, selection, useful = DECK, sweeps = false, onSelect } = props;
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const hand = useMemo(() => fan(groups, size?.width ?? 0, size?.height ?? 0), [groups, size]);
  const cards = hand.places.map(({ card }) => card);
  const [cursor, setCursor] = useState<{ card?: Card; index: number }>({ index: 0 });
  const [carry, setCarry] = useState<Carry>();
  const pointer =
    useRef<{ gesture?: Gesture; id?: number; liftedAt: number }>({ liftedAt: -CLICK_MS }).current;

  const kept = cards.findIndex((card) => card === cursor.card);
  const current = kept >= 0 ? kept : Math.min(cursor.index, cards.length - 1);
  const focus = (index: number): void => (box.current?.children[index] as HTMLElement)?.focus();
  // Playing a card, moving one, or dealing, removes whatever had the focus.
  useLayoutEffect(() => {
    if (usingKeyboard() && document.activeElement === document.body) focus(current);
  });

  const abandon = (): void => {
    pointer.gesture = pointer.id = undefined;
    setCarry(undefined);
  };
  // The cards under a finger may be played by the clock, or laid out anew.
  useLayoutEffect(abandon, [hand]);

  const pointOf = ({ clientX, clientY }: PointerEvent): Point => {
    const { left = 0, top = 0 } = box.current?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top };
  };
  const onPointerDown = (event: PointerEvent): void => {
    const name = (event.target as Element).closest(".held")?.getAttribute("data-card");
    const card = parseCard(name ?? "");
    if (card === undefined || event.button !== 0) return;
    box.current?.querySelector<HTMLElement>(":focus-visible")?.blur();
    // A thumb may land before the other has lifted: the first was a tap.
    const tapped = pointer.gesture?.asTap();
    if (tapped !== undefined) onSelect(tapped);
    const start = { hand, groups, selection: tapped ?? selection, sweeps, card };
    pointer.gesture = new Gesture(start, pointOf(event), event.timeStamp);
    pointer.id = event.pointerId;
    setCarry(undefined);
    box.current?.setPointerCapture(event.pointerId);
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (event.pointerId !== pointer.id) return;
    const state = pointer.gesture?.move(pointOf(event), event.timeStamp);
    if (state?.type === "select") onSelect(state.cards);
    else setCarry(state);
  };
  const onPointerUp = (event: PointerEvent): void => {
    if (event.pointerId === pointer.id || event.target !== box.current) {
      pointer.liftedAt = event.timeStamp;
    }
    if (event.pointerId !== pointer.id) return;
    const end = pointer.gesture?.end(pointOf(event), event.timeStamp);
    abandon();
    if (end?.type === "select") onSelect(end.cards);
    else if (end?.drop) props.onArrange(moveCards(groups, end.cards, end.drop));
    else if (end) props.onPlay(end.cards);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1, Home: -current, End: -current - 1 }[event.key];
    if (step === undefined || event.shiftKey || event.altKey) return;
    event.preventDefault();
    focus((current + step + cards.length) % cards.length);
  };

  return (
    <div
      ref={box}
      class={carry && !carry.drop ? "hand throwing" : "hand"}
      role="toolbar"
      aria-label={props.label}
      style={{ "--card-width": `${hand.cardWidth}px` }}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={onPointerUp}
      onPointerCancel={abandon}
      // Safari would take a drag from the edge of the screen for Back, and a long press for a menu.
      onTouchStart={(event) => (event.target as Element).closest(".held") && event.preventDefault()}
      onContextMenu={(event) => event.preventDefault()}
      onClick={(event) => event.timeStamp - pointer.liftedAt < CLICK_MS && event.stopPropagation()}
      onKeyDown={onKeyDown}
    >
      {size && hand.places.map((place, index) => (
        <Held
          key={place.card}
          place={place}
          carried={carry && has(carry.cards, place.card) ? carry.by : undefined}
          along={index / cards.length}
          class={has(useful, place.card) ? "held" : "held useless"}
          aria-label={cardLabel(props.words, place.card)}
          aria-pressed={has(selection, place.card)}
          tabIndex={index === current ? 0 : -1}
          onFocus={() => setCursor({ card: place.card, index })}
          // The keyboard and screen readers click without a pointer.
          onClick={({ timeStamp }) => {
            if (!usingKeyboard() && timeStamp - pointer.liftedAt < CLICK_MS) return;
            onSelect(toggled(selection, place.card));
          }}
        />
      ))}
      {carry?.drop && <DropMark hand={hand} drop={carry.drop} />}
    </div>
  );
}

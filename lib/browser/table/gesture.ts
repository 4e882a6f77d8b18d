import { type Card, type CardSet, has, only, rankOf, setOf } from "../../game/cards.ts";
import { toggled } from "./choices.ts";
import { dropAt, type Fan, placeAt } from "./fan.ts";
import type { Drop, Groups } from "./groups.ts";

/** In pixels from the top left of the hand's box. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** Cards under a finger: how far they have come, and where they would land. With no `drop`, on the table. */
export interface Carry {
  readonly type: "carry";
  readonly cards: CardSet;
  readonly by: Point;
  readonly drop?: Drop;
}

/** The selection that a gesture makes. */
export interface Selecting {
  readonly type: "select";
  readonly cards: CardSet;
}

/** The hand as a gesture finds it, and the card that it begins on. */
export interface GestureStart {
  readonly hand: Fan;
  readonly groups: Groups;
  readonly selection: CardSet;
  readonly sweeps: boolean;
  readonly card: Card;
}

/** The pixels that a pointer may slide and still be tapping. */
const SLIP = 10;
const LONG_PRESS_MS = 450;

/** A flick goes at least this many pixels up, and this many in its last moment. */
const FLICK_RISE = 40;
const FLICK = { pixels: 30, ms: 100 };

/** What one pointer does to a hand, from when it comes down on a card until it is lifted. */
export class Gesture {
  #mode: "tap" | "carry" | "sweep" = "tap";
  #recent: (Point & { time: number })[];

  constructor(readonly start: GestureStart, readonly from: Point, readonly time: number) {
    this.#recent = [{ ...from, time }];
  }

  /** The selection if it were a tap that ended now; undefined if it has moved too far for one. */
  asTap(): CardSet | undefined {
    return this.#mode === "tap" ? toggled(this.start.selection, this.start.card) : undefined;
  }

  /** What the gesture comes to so far. Undefined while it may yet be a tap. */
  move(to: Point, time: number): Carry | Selecting | undefined {
    const { hand, groups, selection, sweeps, card } = this.start;
    const by = { x: to.x - this.from.x, y: to.y - this.from.y };
    const stale = this.#recent.findLastIndex((point) => time - point.time > FLICK.ms);
    this.#recent = [...this.#recent.slice(Math.max(0, stale)), { ...to, time }];
    if (this.#mode === "tap") {
      if (Math.hypot(by.x, by.y) <= SLIP) return undefined;
      this.#mode = sweeps && Math.abs(by.x) > Math.abs(by.y) ? "sweep" : "carry";
    }
    if (this.#mode === "sweep") {
      const cards = groups.flat();
      const ends = [card, placeAt(hand, to.x, to.y).card].map((end) => cards.indexOf(end));
      const swept = cards.slice(Math.min(...ends), Math.max(...ends) + 1);
      return { type: "select", cards: swept.reduce(toggled, selection) };
    }
    const cards = has(selection, card) ? selection : only(card);
    const thrown = to.y < -hand.cardWidth / 2;
    return {
      type: "carry",
      cards,
      by,
      drop: thrown ? undefined : dropAt(hand, groups, to.x, to.y),
    };
  }

  /** What the gesture comes to when the pointer is lifted. */
  end(at: Point, time: number): Carry | Selecting {
    const state = this.move(at, time);
    if (!state) return { type: "select", cards: this.#pressed(time - this.time >= LONG_PRESS_MS) };
    if (state.type === "select") return state;
    const [{ y, time: since }] = this.#recent;
    const fast = (y - at.y) / Math.max(1, time - since) >= FLICK.pixels / FLICK.ms;
    const rise = -state.by.y;
    const flicked = fast && rise >= FLICK_RISE && rise > Math.abs(state.by.x);
    return flicked ? { ...state, drop: undefined } : state;
  }

  /** A long press selects a whole group of five, or else the cards of one rank in a group. */
  #pressed(long: boolean): CardSet {
    const { groups, selection, card } = this.start;
    if (!long) return toggled(selection, card);
    const group = groups.find((group) => group.includes(card)) ?? [];
    const whole = groups.length > 1 && group.length === 5;
    return setOf(whole ? group : group.filter((other) => rankOf(other) === rankOf(card)));
  }
}

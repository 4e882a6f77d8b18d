import { type Card, rankOf } from "../../game/cards.ts";
import type { Drop, Groups } from "./groups.ts";

/** Where one card of a hand lies, in pixels from the top left of the hand's box. */
export interface Place {
  readonly card: Card;
  readonly row: number;
  readonly x: number;
  readonly y: number;
  /** In degrees, clockwise. */
  readonly angle: number;
  /** The part of the card that no other covers. */
  readonly width: number;
  readonly height: number;
}

/** A hand laid out. */
export interface Fan {
  readonly cardWidth: number;
  readonly places: readonly Place[];
}

// In card widths.
const HEIGHT = 1.4;
const LIFT = 0.18;
const SAG = 0.14;
const ROW_PITCH = 0.86;
const TILT_ROOM = 0.12;
const INDEX = 0.37;
const LOOSEST = 0.7;
const GAP = 0.15;

/** A strip this many pixels wide is easy to hit with a thumb. */
const EASY_STRIP = 30;
const MOST_ROWS = 3;
const LONGEST_PLAY = 5;

interface Slot {
  readonly card: Card;
  /** Whether it is the first of its group. */
  readonly opens: boolean;
  /** Whether a row may begin with it. */
  readonly breaks: boolean;
}

type Row = readonly Slot[];

/** A row never begins inside a rank, nor inside a group that could be one play. */
function slotsOf(groups: Groups): Slot[] {
  return groups.flatMap((group) =>
    group.map((card, at) => ({
      card,
      opens: at === 0,
      breaks: at === 0 || group.length > LONGEST_PLAY && rankOf(card) !== rankOf(group[at - 1]),
    }))
  );
}

/** The number of a row's cards that the next one overlaps. */
const covered = (row: Row): number => row.slice(1).filter(({ opens }) => !opens).length;

/** The width of the rest of a row, in card widths. */
const uncovered = (row: Row): number => (row.length - covered(row)) * (1 + GAP) - GAP;

const widest = (rows: readonly Row[]): number =>
  Math.max(...rows.map((row) => uncovered(row) + covered(row) * INDEX));

/** The most even way to break cards into at most `count` rows. */
function breakRows(slots: Row, count: number): Row[] {
  let best = [slots];
  for (let at = 1; count > 1 && at < slots.length; at++) {
    if (!slots[at].breaks) continue;
    const rows = [slots.slice(0, at), ...breakRows(slots.slice(at), count - 1)];
    if (widest(rows) <= widest(best)) best = rows;
  }
  return best;
}

function measure(rows: Row[], width: number, height: number) {
  const cardWidth = Math.min(
    height / (LIFT + (rows.length - 1) * ROW_PITCH + HEIGHT + SAG),
    width / Math.max(5, 2 * TILT_ROOM + widest(rows)),
  );
  const steps = rows.filter(covered)
    .map((row) => (width - cardWidth * (uncovered(row) + 2 * TILT_ROOM)) / covered(row));
  return { rows, cardWidth, step: Math.min(cardWidth * LOOSEST, ...steps) };
}

/** Fans a hand inside a box, in as few rows as leave each card easy to hit. */
export function fan(groups: Groups, width: number, height: number): Fan {
  const slots = slotsOf(groups);
  const options = Array.from(
    { length: MOST_ROWS },
    (_, index) => measure(breakRows(slots, index + 1), width, height),
  );
  const { rows, cardWidth, step } = options.find(({ step }) => step >= EASY_STRIP) ??
    options.reduce((best, option) => option.step > best.step ? option : best);
  const top = (height - cardWidth * ((rows.length - 1) * ROW_PITCH + HEIGHT + SAG - LIFT)) / 2;
  const span = (row: Row): number => (uncovered(row) - 1) * cardWidth + covered(row) * step;
  const reach = Math.max(...rows.map((row) => span(row) / 2), 2 * cardWidth);
  const sag = SAG * 0.8 * cardWidth;

  const places = rows.flatMap((cards, row) =>
    cards.map(({ card }, column): Place => {
      const offset = span(cards.slice(0, column + 1)) - span(cards) / 2;
      return {
        card,
        row,
        x: (width - cardWidth) / 2 + offset,
        y: top + row * ROW_PITCH * cardWidth + sag * (offset / reach) ** 2,
        angle: 2 * sag * offset / reach ** 2 * 180 / Math.PI,
        width: cards[column + 1]?.opens === false ? step : cardWidth,
        height: cardWidth * (row === rows.length - 1 ? HEIGHT : ROW_PITCH),
      };
    })
  );
  return { cardWidth, places };
}

/** The card that shows nearest to a point of a fan's box. The fan must not be empty. */
export function placeAt({ places }: Fan, x: number, y: number): Place {
  const row = places.find((place) => y < place.y + place.height)?.row ?? places.at(-1)?.row;
  const inRow = places.filter((place) => place.row === row);
  return inRow.findLast((place) => x >= place.x) ?? inRow[0];
}

/** Where cards that are let go at a point land. Past the end of a group, or below the hand, is apart. */
export function dropAt(hand: Fan, groups: Groups, x: number, y: number): Drop {
  const { cardWidth, places } = hand;
  const last = places[places.length - 1];
  if (y > last.y + last.height + cardWidth * SAG) {
    return { beside: last.card, after: true, apart: true };
  }
  const { card, x: left, width } = placeAt(hand, x, y);
  const after = x > left + width / 2;
  const atEnd = groups.some((group) => group.at(after ? -1 : 0) === card);
  const apart = atEnd && (after ? x > left + cardWidth * (1 - GAP) : x < left - cardWidth * GAP);
  return { beside: card, after, apart };
}

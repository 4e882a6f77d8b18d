/** Where one card of a hand lies, in pixels from the top left of the hand's box. */
export interface Place {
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

/** A strip this many pixels wide is easy to hit with a thumb. */
const EASY_STRIP = 30;
const MOST_ROWS = 3;

function measure(count: number, rows: number, width: number, height: number) {
  const gaps = Math.ceil(count / rows) - 1;
  const cardWidth = Math.min(
    height / (LIFT + (rows - 1) * ROW_PITCH + HEIGHT + SAG),
    width / Math.max(5, 1 + 2 * TILT_ROOM + gaps * INDEX),
  );
  const spare = width - cardWidth * (1 + 2 * TILT_ROOM);
  return { rows, cardWidth, step: Math.min(cardWidth * LOOSEST, spare / Math.max(1, gaps)) };
}

/** Fans cards inside a box, in as few rows as leave each one easy to hit. */
export function fan(count: number, width: number, height: number): Fan {
  const options = Array.from({ length: MOST_ROWS }, (_, i) => measure(count, i + 1, width, height));
  const { rows, cardWidth, step } = options.find(({ step }) => step >= EASY_STRIP) ??
    options.reduce((best, option) => option.step > best.step ? option : best);
  const perRow = Math.ceil(count / rows);
  const top = (height - cardWidth * ((rows - 1) * ROW_PITCH + HEIGHT + SAG - LIFT)) / 2;
  const reach = Math.max(step * (perRow - 1) / 2, 2 * cardWidth);

  const places = Array.from({ length: count }, (_, index): Place => {
    const row = Math.floor(index / perRow);
    const length = Math.min(perRow, count - row * perRow);
    const column = index % perRow;
    const offset = (column - (length - 1) / 2) * step;
    const sag = SAG * 0.8 * cardWidth;
    return {
      x: (width - cardWidth) / 2 + offset,
      y: top + row * ROW_PITCH * cardWidth + sag * (offset / reach) ** 2,
      angle: 2 * sag * offset / reach ** 2 * 180 / Math.PI,
      width: column === length - 1 ? cardWidth : step,
      height: cardWidth * (row === rows - 1 ? HEIGHT : ROW_PITCH),
    };
  });
  return { cardWidth, places };
}

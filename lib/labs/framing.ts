import { type Bytes, concat, encode } from "./bytes.ts";
import { LAB_LIMITS } from "./limits.ts";

/** One message of a stream. */
export interface Frame {
  /** The message alone. */
  body: Bytes;
  /** The message with its length byte or line ending. */
  wire: Bytes;
  /** Set, with no bytes, in place of a line over the limit. */
  tooLong?: true;
}

/** Takes a stream's chunks, however they were split or merged, and returns the finished frames. */
export type Framer = (chunk: Bytes) => Frame[];

const LF = 10;
const CR = 13;
const EMPTY: Bytes = new Uint8Array();

/** Frames lines that end in LF or CRLF. A line over `max` bytes is reported once and skipped. */
export function lineFramer(max: number = LAB_LIMITS.lineBytes): Framer {
  let rest = EMPTY;
  let skipping = false;
  return (chunk) => {
    const frames: Frame[] = [];
    rest = concat([rest, chunk]);
    while (rest.length > 0) {
      const newline = rest.indexOf(LF);
      const end = newline < 0 ? rest.length : newline;
      const body = rest.subarray(0, rest[end - 1] === CR ? end - 1 : end);
      if (!skipping && body.length > max) {
        frames.push({ body: EMPTY, wire: EMPTY, tooLong: true });
        skipping = true;
      }
      if (newline < 0) {
        if (skipping) rest = EMPTY;
        break;
      }
      if (!skipping) frames.push({ body, wire: rest.subarray(0, newline + 1) });
      skipping = false;
      rest = rest.subarray(newline + 1);
    }
    return frames;
  };
}

/** Frames messages that each follow one unsigned length byte. */
export function lengthFramer(): Framer {
  let rest = EMPTY;
  return (chunk) => {
    const frames: Frame[] = [];
    rest = concat([rest, chunk]);
    while (rest.length > 0 && rest.length > rest[0]) {
      const wire = rest.subarray(0, 1 + rest[0]);
      frames.push({ body: wire.subarray(1), wire });
      rest = rest.subarray(wire.length);
    }
    return frames;
  };
}

/** Lines of text as they are sent. */
export function toLines(...lines: string[]): Bytes {
  return encode(lines.map((line) => `${line}\n`).join(""));
}

/** At most 255 bytes, after their length. */
export function withLength(body: Bytes): Bytes {
  if (body.length > 255) throw new RangeError(`One length byte cannot say ${body.length}`);
  return concat([Uint8Array.of(body.length), body]);
}

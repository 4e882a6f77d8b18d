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

/** Finds the messages of a stream, however its chunks were split or merged. */
export interface Framer {
  /** Takes the next chunk, and returns the frames that it finishes. */
  push(chunk: Bytes): Frame[];
  /** The bytes of a frame that is not yet finished. */
  pending(): Bytes;
}

const LF = 10;
const CR = 13;
const EMPTY: Bytes = new Uint8Array();

/** Frames lines that end in LF or CRLF. A line over `max` bytes is reported once and skipped. */
export function lineFramer(max: number = LAB_LIMITS.lineBytes): Framer {
  let rest = EMPTY;
  let skipping = false;
  const push = (chunk: Bytes): Frame[] => {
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
  return { push, pending: () => rest };
}

/** Frames by a function that gives the frame at the start of some bytes, if they hold all of it. */
export function framerOf(first: (bytes: Bytes) => Frame | undefined): Framer {
  let rest = EMPTY;
  const push = (chunk: Bytes): Frame[] => {
    const frames: Frame[] = [];
    rest = concat([rest, chunk]);
    for (let frame; (frame = first(rest)); rest = rest.subarray(frame.wire.length)) {
      frames.push(frame);
    }
    return frames;
  };
  return { push, pending: () => rest };
}

/** Frames messages that each follow one unsigned length byte. */
export function lengthFramer(): Framer {
  return framerOf((bytes) => {
    const wire = bytes.subarray(0, 1 + bytes[0]);
    return bytes.length > bytes[0] ? { body: wire.subarray(1), wire } : undefined;
  });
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

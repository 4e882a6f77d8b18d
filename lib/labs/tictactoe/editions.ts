import { type Bytes, concat, decode, encode, excerpt, quote } from "../bytes.ts";
import { type Frame, type Framer, framerOf, lineFramer, toLines } from "../framing.ts";
import { unfinishedLine } from "../hints.ts";
import { isLine, LINES } from "./protocol.ts";

/** How one edition of the book puts the game on the wire. Every frame's body is text. */
export interface Edition {
  mark(mark: string): Bytes;
  text(line: string): Bytes;
  cell(cell: number): Bytes;
  clientFramer(): Framer;
  serverFramer(): Framer;
  /** A message as the trace shows it. */
  show(wire: Bytes): string;
  /** The hint for a message that is begun and never finished. */
  unfinished(bytes: Bytes): string;
  /** What to do about a client that is of the other edition. */
  otherEdition: string;
}

const FOR_WRITE_UTF = "A client that uses readUTF and writeInt needs a server with --write-utf.";
const FOR_LINES = "A client that uses Scanner and Formatter needs a server without --write-utf.";

/** The later editions: lines, through `Scanner` and `Formatter`. */
export const LINE_EDITION: Edition = {
  mark: toLines,
  text: toLines,
  cell: (cell) => toLines(String(cell)),
  clientFramer: lineFramer,
  serverFramer: lineFramer,
  show: quote,
  unfinished: (bytes) =>
    bytes.length === 1 && bytes[0] <= 8
      ? `${excerpt(bytes)} is a cell as one byte. Send its digit and a line feed.`
      : unfinishedLine(bytes) + (bytes[0] === 0 && bytes.length === 4 ? ` ${FOR_WRITE_UTF}` : ""),
  otherEdition: FOR_WRITE_UTF,
};

const intAt = (bytes: Bytes): number => bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];

function readInt(bytes: Bytes): Frame | undefined {
  if (bytes.length < 4) return undefined;
  return { body: encode(String(intAt(bytes))), wire: bytes.subarray(0, 4) };
}

/** The earlier editions: `writeChar` for the mark, `writeUTF` for text and `writeInt` for a cell. */
export const UTF_EDITION: Edition = {
  mark: (mark) => Uint8Array.of(0, mark.charCodeAt(0)),
  text(line) {
    // The book's server ends just these two with a line feed. Our lines are all short ASCII.
    const body = encode(
      line === LINES.xConnected || line === LINES.oConnected ? `${line}\n` : line,
    );
    return concat([Uint8Array.of(0, body.length), body]);
  },
  cell: (cell) => Uint8Array.of(0, 0, 0, cell),
  clientFramer: () => framerOf(readInt),
  serverFramer() {
    let next: "mark" | "text" | "cell" = "mark";
    return framerOf((bytes) => {
      const size = { mark: 2, text: 2 + (bytes[0] << 8 | bytes[1]), cell: 4 }[next];
      if (bytes.length < size) return undefined;
      const wire = bytes.subarray(0, size);
      const text = next === "cell"
        ? String(intAt(wire))
        : decode(wire.subarray(next === "mark" ? 1 : 2)).trimEnd();
      next = isLine(text, LINES.moved) ? "cell" : "text";
      return { body: encode(text), wire };
    });
  },
  show(wire) {
    if (wire.length === 2 && wire[1] > 0) return `writeChar ${quote(wire.subarray(1))}`;
    const isText = wire.length === 2 + (wire[0] << 8 | wire[1]);
    return isText ? `writeUTF ${quote(wire.subarray(2))}` : `writeInt ${intAt(wire)}`;
  },
  unfinished: (bytes) =>
    /^\d\r?\n/.test(decode(bytes))
      ? `${excerpt(bytes)} is a line of text, not the four bytes of writeInt. ${FOR_LINES}`
      : `${excerpt(bytes)} is unfinished. ` +
        "The mark is sent with writeChar, text with writeUTF and a cell with writeInt.",
  otherEdition: FOR_LINES,
};

/** The edition of a server, from its first byte: `writeChar` begins with a zero. */
export const editionOf = (first: number): Edition => first === 0 ? UTF_EDITION : LINE_EDITION;

import { type Bytes, concat, decode, encode, excerpt, splitText } from "../bytes.ts";
import { otherEncoding } from "../hints.ts";
import { LAB_LIMITS } from "../limits.ts";

/** What stands between a name and its text. */
export const SEPARATOR = ">>>";

/** The line with which the textbook's client leaves. */
export const DISCONNECT = ">>>DISCONNECT";

/** The size of the textbook client's receive buffer. */
export const DATAGRAM_BYTES = 512;

/** The longest name, which leaves every datagram room for text. */
export const NAME_BYTES = 256;

const ARROW = SEPARATOR.charCodeAt(0);

/** Whether a line asks to leave: the textbook's form or the bare word, in any case. */
export function isDisconnect(line: string): boolean {
  return /^(>>>)?DISCONNECT$/i.test(line.trim());
}

/** A message's name and text. Only the first separator counts, so the text may hold more. */
export function parseMessage(bytes: Bytes): { name: Bytes; text: Bytes } | undefined {
  const at = bytes.findIndex((byte, i) =>
    byte === ARROW && bytes[i + 1] === ARROW && bytes[i + 2] === ARROW
  );
  if (at < 1) return undefined;
  return { name: bytes.subarray(0, at), text: bytes.subarray(at + SEPARATOR.length) };
}

/** `name>>>text` in pieces of at most `max` bytes, each with the name. */
export function messagePieces(name: Bytes, text: Bytes, max: number): Bytes[] {
  const prefix = concat([name, encode(SEPARATOR)]);
  return splitText(text, max - prefix.length).map((piece) => concat([prefix, piece]));
}

/** The lines that a client sends for one message. */
export function messageLines(name: string, text: string): Bytes[] {
  return messagePieces(encode(name), encode(text), LAB_LIMITS.lineBytes)
    .map((piece) => concat([piece, encode("\n")]));
}

/** A datagram as a person reads it, or nothing if it is not a message. */
export function readDatagram(bytes: Bytes): { name: string; text: string } | undefined {
  const message = parseMessage(bytes);
  return message &&
    { name: decode(message.name), text: decode(message.text).replace(/[\0\r\n]+$/, "") };
}

/** What is wrong with a name, if anything. */
export function nameProblem(name: string): string | undefined {
  if (name === "") return "A name cannot be empty.";
  if (/[>\r\n]/.test(name)) return "A name cannot contain > or a line break.";
  if (encode(name).length > NAME_BYTES) return `A name is at most ${NAME_BYTES} bytes.`;
}

/** What is probably wrong with a line or a datagram that is no message. */
export function messageHint(bytes: Bytes): string {
  const text = decode(bytes).trim();
  const other = otherEncoding(bytes);
  const separator = /^[^>:<|]+(>+|<+|:|\|)/.exec(text)?.[1];
  const cause = other
    ? `looks like ${other}`
    : /^\d$/.test(text)
    ? "looks like a move: tic-tac-toe has the same port, but this is the messenger"
    : /^\W*dis+con+ect/i.test(text)
    ? `is nearly ${DISCONNECT}, which ends a session`
    : text.startsWith(SEPARATOR)
    ? `has no name before ${SEPARATOR}`
    : separator
    ? `has ${separator} where ${SEPARATOR} belongs`
    : `has no ${SEPARATOR}`;
  return `${excerpt(bytes)} ${cause}. A message is name${SEPARATOR}text.`;
}

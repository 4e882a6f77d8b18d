import { type Bytes, concat, encode, excerpt, graphemes, quote, splitText } from "../bytes.ts";
import { withLength } from "../framing.ts";
import { otherEncoding } from "../hints.ts";

/** How many past messages a newcomer is sent. */
export const HISTORY = 25;

/** The zero length that ends a session, in either direction. */
export const GOODBYE: Bytes = Uint8Array.of(0);

const NICK_BYTES = 64;

/** What is wrong with a nickname, if anything. */
export function nickProblem(nick: string): string | undefined {
  if (nick === "") return "A name cannot be empty.";
  if (encode(nick).length > NICK_BYTES) return `A name is at most ${NICK_BYTES} bytes.`;
}

/** `(nick) text` as frames: several, each with the nickname, if one would pass 255 bytes. */
export function chatFrames(nick: string, text: string): Bytes[] {
  const prefix = encode(`(${nick}) `);
  return splitText(encode(text), 255 - prefix.length)
    .map((piece) => withLength(concat([prefix, piece])));
}

/** A message as the trace shows it. */
export const showMessage = (wire: Bytes): string =>
  `length=${wire[0]} ${wire[0] === 0 ? "(goodbye)" : quote(wire.subarray(1))}`;

/** The hint for a message with fewer bytes than its length says. */
export function unfinishedMessage(bytes: Bytes): string {
  const other = otherEncoding(bytes);
  if (other) return `${excerpt(bytes)} looks like ${other}. Send one length byte, then the text.`;
  const count = `The length byte says ${bytes[0]}, but only ${bytes.length - 1} bytes followed`;
  if (bytes[0] === bytes.length) return `${count}: the length must not count itself.`;
  if (bytes[0] < 32 || !graphemes(bytes)) return `${count}. Was the stream flushed?`;
  return `${count}: ${excerpt(bytes)} seems to be text with no length before it, or the rest of ` +
    "a message whose length was too small. Send the number of bytes with write(n), not as digits.";
}

/** What is probably wrong with a whole message, given the bytes that came with it. */
export function messageHint(body: Bytes, following: Bytes): string | undefined {
  if (body.length === 0) {
    return following.length === 0
      ? undefined
      : "A zero byte ends the session, but more followed it. " +
        "writeInt and writeUTF begin with one: send the length as a single byte, with write(n).";
  }
  const cutCharacter = !graphemes(body) &&
    [1, 2, 3].some((cut) => graphemes(body.subarray(0, -cut)));
  return cutCharacter && body.length > 3
    ? "A message ends inside a UTF-8 character: its length should count bytes, not characters."
    : undefined;
}

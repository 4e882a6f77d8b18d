import { type Bytes, concat, encode, splitText } from "../bytes.ts";
import { withLength } from "../framing.ts";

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

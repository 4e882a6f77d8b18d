import { type Bytes, encode, graphemes } from "../bytes.ts";

/** How long a client waits for a reply, unless told otherwise. */
export const REPLY_MS = 3000;

/** UTF-8 reversed by grapheme, anything else by byte. The length never changes. */
export function reflect(bytes: Bytes): Bytes {
  const text = graphemes(bytes);
  return text ? encode(text.reverse().join("")) : bytes.toReversed();
}

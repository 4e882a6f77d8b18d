/**
 * What a peer probably got wrong, judged from bytes that nearly fit. These are the mistakes that the
 * labs share; each protocol has its own beside it.
 *
 * @module
 */
import { type Bytes, decode, excerpt } from "./bytes.ts";

/** Names the Java method or the other protocol that wrote these bytes, if they show it. */
export function otherEncoding(bytes: Bytes): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xac && second === 0xed) return "the header of an ObjectOutputStream";
  if (/^(GET|POST|HEAD) \S+ HTTP\//.test(decode(bytes))) return "a web browser's request";
  if (first === 0xff && second >= 0xfb) return "a Telnet negotiation; choose a raw connection";
  if (first !== 0 || bytes.length < 3) return undefined;
  if (second === 0 && third === 0 && fourth !== undefined) return "the four bytes of writeInt";
  return third === 0 ? "the two-byte characters of writeChars" : "the two-byte length of writeUTF";
}

/** The hint for a line that was begun and never ended. */
export function unfinishedLine(bytes: Bytes): string {
  const other = otherEncoding(bytes);
  if (other) return `${excerpt(bytes)} looks like ${other}. This protocol is lines of text.`;
  const ending = /(\\n|[/%]n)$/.exec(decode(bytes))?.[0];
  return ending
    ? `${excerpt(bytes)} ends in the two characters ${ending}, not in a line feed.`
    : `${excerpt(bytes)} has no line feed after it. End each line with \\n, as println does.`;
}

/** The hint for a datagram that was sent with the whole of its buffer. */
export function paddedDatagram(bytes: Bytes): string | undefined {
  if (bytes.length < 3 || bytes.at(-1) !== 0 || bytes.at(-2) !== 0) return undefined;
  return "The datagram ends in zero bytes: it seems to have the buffer's length, not the text's.";
}

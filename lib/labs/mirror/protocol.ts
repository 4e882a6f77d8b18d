import { type Bytes, decode, encode, graphemes } from "../bytes.ts";
import { paddedDatagram } from "../hints.ts";

/** How long a client waits for a reply, unless told otherwise. */
export const REPLY_MS = 3000;

/** UTF-8 reversed by grapheme, anything else by byte. The length never changes. */
export function reflect(bytes: Bytes): Bytes {
  const text = graphemes(bytes);
  return text ? encode(text.reverse().join("")) : bytes.toReversed();
}

/** What is probably wrong with a request, if anything. */
export function requestHint(request: Bytes): string | undefined {
  return request.at(-1) === 10
    ? "The datagram ends in a line feed, which the reply will begin with. A datagram needs none."
    : paddedDatagram(request);
}

/** How a reply departs from the reverse of its request, if it does. */
export function replyHint(request: Bytes, reply: Bytes): string | undefined {
  const is = (bytes: Bytes): boolean => String(bytes) === String(reply);
  if (is(reflect(request))) return undefined;
  if (is(request)) return "The reply is the request itself, not its reverse.";
  if (is(request.toReversed())) return "The reply is reversed by byte, which breaks up characters.";
  const sizes = `The reply has ${reply.length} bytes for a request of ${request.length}`;
  if (reply.length > request.length && reply.includes(0)) {
    return `${sizes}: the server seems to use its buffer's length, not the packet's getLength().`;
  }
  if (decode(reply).trim() === decode(reflect(request))) return `${sizes}: white space was added.`;
  if (reply.length < request.length) return `${sizes}: is the server's buffer too small?`;
  return reply.length > request.length ? `${sizes}.` : "The reply is not the request's reverse.";
}

/** Bytes that any socket or WebSocket accepts. */
export type Bytes = Uint8Array<ArrayBuffer>;

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", '"': '\\"', "\\": "\\\\" };

const encoder = new TextEncoder();
const lenient = new TextDecoder("utf-8", { ignoreBOM: true });
const strict = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });

/** Text as UTF-8. */
export function encode(text: string): Bytes {
  return encoder.encode(text);
}

/** UTF-8 as text, with U+FFFD for whatever is not. */
export function decode(bytes: Bytes): string {
  return lenient.decode(bytes);
}

/** The characters that a reader sees, or nothing if the bytes are not UTF-8. */
export function graphemes(bytes: Bytes): string[] | undefined {
  let text: string;
  try {
    text = strict.decode(bytes);
  } catch {
    return undefined;
  }
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

/** Bytes in quotes, as a string of Java or C: text as it is, and the rest as escapes. */
export function quote(bytes: Bytes): string {
  const text = graphemes(bytes) ? decode(bytes) : undefined;
  const escaped = (text ?? Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")).replace(
    text === undefined ? /[^ -~]|["\\]/g : /[\p{Cc}"\\]/gu,
    (char) => ESCAPES[char] ?? `\\x${char.charCodeAt(0).toString(16).padStart(2, "0")}`,
  );
  return `"${escaped}"`;
}

/** The start of some bytes, quoted. */
export function excerpt(bytes: Bytes): string {
  const [start] = splitText(bytes.subarray(0, 80), 40);
  return quote(start) + (start.length < bytes.length ? "…" : "");
}

/** The parts, end to end, in a new array. */
export function concat(parts: readonly Bytes[]): Bytes {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/**
 * Cuts text into pieces of at most `max` bytes (four or more), between graphemes. A grapheme too
 * long for one piece, or text that is not all UTF-8, is cut between code points.
 */
export function splitText(bytes: Bytes, max: number): Bytes[] {
  if (bytes.length <= max) return [bytes];
  const boundaries = new Set<number>();
  let offset = 0;
  for (const grapheme of graphemes(bytes) ?? []) boundaries.add(offset += encode(grapheme).length);

  const cutAfter = (start: number): number => {
    const limit = start + max;
    for (let at = limit; at > start; at--) if (boundaries.has(at)) return at;
    for (let at = limit; at > limit - 4; at--) if ((bytes[at] & 0xc0) !== 0x80) return at;
    return limit;
  };

  const pieces: Bytes[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.length - start <= max ? bytes.length : cutAfter(start);
    pieces.push(bytes.subarray(start, end));
    start = end;
  }
  return pieces;
}

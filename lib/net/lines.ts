const NEWLINE = 10;
const decoder = new TextDecoder("utf-8", { fatal: true });

/** What a {@link LineReader} finds. */
export interface LineEvents {
  line(text: string): void;
  /** A line was skipped. Reading goes on with the next. */
  fault(code: "too_long" | "bad_encoding"): void;
}

/** Splits a byte stream into UTF-8 lines that end in LF or CRLF. Blank lines are passed over. */
export class LineReader {
  /** The start of an unfinished line, or null while the rest of an over-long one goes by. */
  #partial: Uint8Array | null = new Uint8Array(0);

  constructor(readonly maxBytes: number, readonly events: LineEvents) {}

  /** Reads the next bytes. It keeps no reference to them. */
  push(chunk: Uint8Array): void {
    for (let from = 0; from < chunk.length;) {
      const end = chunk.indexOf(NEWLINE, from);
      const bytes = this.#extend(chunk.subarray(from, end < 0 ? chunk.length : end));
      if (end < 0) {
        this.#partial = bytes && bytes.slice();
        return;
      }
      if (this.#partial?.length !== 0) this.#partial = new Uint8Array(0);
      if (bytes) this.#emit(bytes);
      from = end + 1;
    }
  }

  /** The stream has ended: a last line needs no newline. */
  end(): void {
    this.push(Uint8Array.of(NEWLINE));
  }

  #extend(piece: Uint8Array): Uint8Array | null {
    const partial = this.#partial;
    if (partial === null) return null;
    if (partial.length + piece.length > this.maxBytes) {
      this.events.fault("too_long");
      return null;
    }
    if (partial.length === 0) return piece;
    const joined = new Uint8Array(partial.length + piece.length);
    joined.set(partial);
    joined.set(piece, partial.length);
    return joined;
  }

  #emit(bytes: Uint8Array): void {
    let text: string;
    try {
      text = decoder.decode(bytes).trim();
    } catch {
      return this.events.fault("bad_encoding");
    }
    if (text) this.events.line(text);
  }
}

/** Passes each chunk that a socket receives to `take`, until it ends or fails. `take` may pause it. */
export async function readAll(
  conn: Deno.Conn,
  take: (chunk: Uint8Array) => unknown,
  buffer: Uint8Array = new Uint8Array(2048),
): Promise<void> {
  while (true) {
    let size: number | null;
    try {
      size = await conn.read(buffer);
    } catch {
      return;
    }
    if (size === null) return;
    const pause = take(buffer.subarray(0, size));
    if (pause instanceof Promise) await pause;
  }
}

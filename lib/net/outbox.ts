import { Buffer } from "node:buffer";
import { LIMITS } from "./limits.ts";
import { closeQuietly } from "./sockets.ts";

/** How much an {@link Outbox} lets a reader leave unread, and for how long once it is closing. */
export interface OutboxLimits {
  readonly unreadBytes: number;
  readonly lingerMs: number;
}

/**
 * Writes to a socket in order, all of one turn of the event loop in one piece. Sending never blocks,
 * so no reader can hold up another; one that falls too far behind is cut off.
 */
export class Outbox {
  /** Why the connection is ending, once it is. */
  ending?: string;

  readonly #limits: OutboxLimits;
  /** What waits to be written: these bytes, then this text. */
  #bytes: Uint8Array[] = [];
  #text = "";
  #unwritten = 0;
  #flushing?: Promise<void>;

  constructor(readonly conn: Deno.Conn, limits: OutboxLimits = LIMITS) {
    this.#limits = limits;
  }

  /** Queues one line, to which it adds the newline. */
  send(line: string): void {
    if (this.ending) return;
    this.#text += line + "\n";
    this.#queued(line.length + 1);
  }

  /** Queues bytes as they are. */
  write(bytes: Uint8Array): void {
    if (this.ending) return;
    if (this.#text) this.#bytes.push(this.#takeText());
    this.#bytes.push(bytes);
    this.#queued(bytes.length);
  }

  /**
   * Sends what is queued, then ends the stream. The socket stays open a while for the reader's own
   * end, because to close it with input unread could lose the output.
   */
  async close(reason = "it was closed"): Promise<void> {
    if (!this.ending) {
      this.ending = reason;
      Deno.unrefTimer(setTimeout(() => this.destroy(), this.#limits.lingerMs));
      this.#flushing ??= this.#flush();
    }
    await this.#flushing;
  }

  /** Closes the socket at once. */
  destroy(reason = "the connection broke"): void {
    this.ending ??= reason;
    this.#bytes = [];
    this.#text = "";
    closeQuietly(this.conn);
  }

  #queued(size: number): void {
    this.#unwritten += size;
    if (this.#unwritten > this.#limits.unreadBytes) this.destroy("it stopped reading");
    else this.#flushing ??= this.#flush();
  }

  #takeText(): Uint8Array {
    // Unlike a TextEncoder, this cuts small pieces from a shared buffer.
    const bytes = Buffer.from(this.#text);
    this.#text = "";
    return bytes;
  }

  async #flush(): Promise<void> {
    await undefined;
    try {
      while (this.#text || this.#bytes.length > 0) {
        const size = this.#unwritten;
        const text = this.#takeText();
        const all = this.#bytes.length > 0 ? Buffer.concat([...this.#bytes.splice(0), text]) : text;
        let sent = await this.conn.write(all);
        while (sent < all.length) sent += await this.conn.write(all.subarray(sent));
        this.#unwritten -= size;
      }
      if (this.ending) await this.conn.closeWrite();
    } catch {
      this.destroy();
    }
    this.#flushing = undefined;
  }
}

import { Outbox } from "../net/outbox.ts";
import { JavaDecoder, type StreamLimits } from "./decoder.ts";
import { Tag } from "./java.ts";
import { readMessage, type Received } from "./message.ts";

/**
 * What our own clients send after the stream header, to ask whether a server is ours. A Java server
 * passes over these resets without a trace; ours answers {@link PROBE_REPLY} and gives no seat.
 */
export const PROBE: Uint8Array = new Uint8Array(4).fill(Tag.reset);

/** The answer to {@link PROBE}. No Java value begins with its first byte. */
export const PROBE_REPLY: Uint8Array = new TextEncoder().encode("bigtwo\n");

/** A socket that carries Java object streams. A reader that falls too far behind is cut off. */
export class Wire {
  readonly #outbox: Outbox;
  readonly #buffer = new Uint8Array(2048);
  /** Bytes that have been read from the socket but not taken. */
  #held: Uint8Array;

  constructor(conn: Deno.Conn, alreadyRead: Uint8Array = new Uint8Array()) {
    this.#outbox = new Outbox(conn);
    this.#held = alreadyRead;
  }

  /** Reads until `count` bytes are held or the stream ends, and shows all that are held. */
  async peek(count: number): Promise<Uint8Array> {
    while (this.#held.length < count) {
      const size = await this.#outbox.conn.read(this.#buffer).catch(() => null);
      if (size === null) break;
      const held = new Uint8Array(this.#held.length + size);
      held.set(this.#held);
      held.set(this.#buffer.subarray(0, size), this.#held.length);
      this.#held = held;
    }
    return this.#held;
  }

  async #take(): Promise<Uint8Array | undefined> {
    const chunk = await this.peek(1);
    this.#held = new Uint8Array();
    return chunk.length > 0 ? chunk : undefined;
  }

  /** Each message that arrives, until either end closes. Throws `JavaStreamError` on bad bytes. */
  async *messages(limits: StreamLimits): AsyncGenerator<Received> {
    const decoder = new JavaDecoder(limits);
    for (let chunk; !this.#outbox.ending && (chunk = await this.#take());) {
      for (const value of decoder.push(chunk)) if (!this.#outbox.ending) yield readMessage(value);
    }
  }

  /** Queues bytes, which are written in one piece. */
  write(bytes: Uint8Array): void {
    this.#outbox.write(bytes);
  }

  /** Sends what is queued, then ends the stream. */
  close(): void {
    this.#outbox.close();
  }

  /** Closes, discarding input meanwhile: to close with input unread could lose the last message. */
  async finish(): Promise<void> {
    const closed = this.#outbox.close();
    while (await this.#take());
    await closed;
    this.destroy();
  }

  /** Closes the socket at once. */
  destroy(): void {
    this.#outbox.destroy();
  }
}

import { LIMITS } from "./limits.ts";

const encoder = new TextEncoder();

/** How long a closing socket may take to accept its last bytes and hang up. */
const LINGER_MS = 2000;

/**
 * Writes lines to a socket in order, those of one turn of the event loop in one piece. A reader that
 * falls too far behind is cut off.
 */
export class Outbox {
  #waiting = "";
  #writing = false;
  #closing = false;

  constructor(readonly conn: Deno.Conn) {}

  /** Queues one line, to which it adds the newline. */
  send(line: string): void {
    if (this.#closing) return;
    this.#waiting += line + "\n";
    if (this.#waiting.length > LIMITS.unreadBytes) return this.destroy();
    if (!this.#writing) this.#flush();
  }

  /** Sends what is queued, then ends the stream. Closing with input unread could lose the output. */
  close(): void {
    if (this.#closing) return;
    this.#closing = true;
    Deno.unrefTimer(setTimeout(() => this.destroy(), LINGER_MS));
    if (!this.#writing) this.#flush();
  }

  /** Closes the socket at once. */
  destroy(): void {
    this.#closing = true;
    this.#waiting = "";
    try {
      this.conn.close();
    } catch {
      // Closed already.
    }
  }

  async #flush(): Promise<void> {
    this.#writing = true;
    await undefined;
    try {
      while (this.#waiting) {
        const bytes = encoder.encode(this.#waiting);
        this.#waiting = "";
        let sent = await this.conn.write(bytes);
        while (sent < bytes.length) sent += await this.conn.write(bytes.subarray(sent));
      }
      if (this.#closing) await this.conn.closeWrite();
    } catch {
      this.destroy();
    }
    this.#writing = false;
  }
}

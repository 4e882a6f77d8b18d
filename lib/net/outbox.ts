import { Buffer } from "node:buffer";
import { LIMITS } from "./limits.ts";
import { closeQuietly } from "./sockets.ts";

/** How much an {@link Outbox} lets a reader leave unread, and for how long once it is closing. */
export interface OutboxLimits {
  readonly unreadBytes: number;
  readonly lingerMs: number;
}

/** The outboxes that were given something in this turn of the event loop, and are not writing. */
const due: Outbox[] = [];
/** The bytes that wait behind unfinished writes, in all outboxes together. */
let allUnread = 0;

/** Makes a function that encodes text, and does so once for a message that goes to many in a row. */
export function sharing(encode: (text: string) => Uint8Array): (text: string) => Uint8Array {
  let lastText: string | undefined;
  let lastBytes: Uint8Array = new Uint8Array();
  return (text) => {
    if (text !== lastText) [lastText, lastBytes] = [text, encode(text)];
    return lastBytes;
  };
}

// Unlike a TextEncoder, Buffer cuts small pieces from a shared block.
const encodeLine = sharing((line) => Buffer.from(line + "\n"));

/**
 * Writes to a socket in order, all of one turn of the event loop in one piece. Sending never blocks,
 * so no reader can hold up another; one that falls too far behind is cut off.
 */
export class Outbox {
  /** Why the connection is ending, once it is. */
  ending?: string;

  readonly #limits: OutboxLimits;
  readonly #queue: Uint8Array[] = [];
  #state: "idle" | "due" | "writing" | "done" = "idle";
  /** The bytes that were queued during the present write. */
  #unread = 0;
  #closed?: PromiseWithResolvers<void>;
  #linger?: ReturnType<typeof setTimeout>;

  constructor(readonly conn: Deno.Conn, limits: OutboxLimits = LIMITS) {
    this.#limits = limits;
  }

  /** Queues one line, to which it adds the newline. */
  send(line: string): void {
    this.write(encodeLine(line));
  }

  /** Queues bytes, which must not be changed afterwards. */
  write(bytes: Uint8Array): void {
    if (this.ending) return;
    if (this.#state !== "writing") {
      this.#queue.push(bytes);
      return this.#schedule();
    }
    // A copy, or a slow reader would keep alive the whole block that each piece was cut from.
    this.#queue.push(new Uint8Array(bytes));
    this.#countUnread(bytes.length);
    const crowded = allUnread > LIMITS.allUnreadBytes && this.#unread > LIMITS.messageBytes;
    if (crowded || this.#unread > this.#limits.unreadBytes) this.destroy("it stopped reading");
  }

  /**
   * Sends what is queued, then ends the stream. The socket stays open a while for the reader's own
   * end, because to close it with input unread could lose the output.
   */
  async close(reason = "it was closed"): Promise<void> {
    if (!this.ending) {
      this.ending = reason;
      Deno.unrefTimer(this.#linger = setTimeout(() => this.destroy(), this.#limits.lingerMs));
      this.#schedule();
    }
    await this.closed;
  }

  /** Resolves once nothing more will be written. */
  get closed(): Promise<void> {
    if (this.#state === "done") return Promise.resolve();
    return (this.#closed ??= Promise.withResolvers()).promise;
  }

  /** Closes the socket at once. */
  destroy(reason = "the connection broke"): void {
    this.ending ??= reason;
    this.#state = "done";
    this.#queue.length = 0;
    this.#countUnread(-this.#unread);
    clearTimeout(this.#linger);
    closeQuietly(this.conn);
    this.#closed?.resolve();
  }

  #countUnread(bytes: number): void {
    this.#unread += bytes;
    allUnread += bytes;
  }

  #schedule(): void {
    if (this.#state !== "idle") return;
    this.#state = "due";
    if (due.push(this) === 1) Promise.resolve().then(Outbox.#flushDue);
  }

  static #flushDue(): void {
    for (const outbox of due) if (outbox.#state === "due") outbox.#flush();
    due.length = 0;
  }

  /** This is not an async function, since that would add much to the garbage of every write. */
  #flush(): void {
    const queue = this.#queue;
    if (this.#state === "done") return;
    this.#state = queue.length > 0 || this.ending ? "writing" : "idle";
    if (queue.length > 0) {
      this.#countUnread(-this.#unread);
      this.#write(queue.length > 1 ? Buffer.concat(queue.splice(0)) : queue.pop()!);
    } else if (this.ending) this.#finish();
  }

  #write(bytes: Uint8Array): void {
    this.conn.write(bytes).then(
      (sent) => sent < bytes.length ? this.#write(bytes.subarray(sent)) : this.#flush(),
      () => this.destroy(),
    );
  }

  async #finish(): Promise<void> {
    try {
      await this.conn.closeWrite();
      this.#state = "done";
      this.#closed?.resolve();
    } catch {
      this.destroy();
    }
  }
}

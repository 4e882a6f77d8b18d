import { type Bytes, concat } from "./bytes.ts";
import { LAB_LIMITS } from "./limits.ts";
import { closeQuietly, writeAll } from "./sockets.ts";

/** A server's end of one connection. Sending never blocks, so no client can hold up another. */
export class Peer {
  /** Why the connection is ending, once it is. */
  ending: string | undefined;
  #queue: Bytes[] = [];
  #backlog = 0;
  #writing: Promise<void> | undefined;

  constructor(private readonly conn: Deno.TcpConn, readonly address: string) {}

  /** Queues bytes, or drops the client if it is too far behind. */
  send(bytes: Bytes): void {
    if (this.ending) return;
    this.#backlog += bytes.length;
    if (this.#backlog > LAB_LIMITS.backlogBytes) return this.abort("it stopped reading");
    this.#queue.push(bytes);
    this.#writing ??= this.#flush();
  }

  /**
   * Sends what is queued and then the end of the stream. The socket stays open for the client's
   * own end, because closing it over unread input would reset it and lose our last words.
   */
  async end(reason: string): Promise<void> {
    if (!this.ending) {
      this.ending = reason;
      Deno.unrefTimer(setTimeout(() => this.abort(reason), LAB_LIMITS.lingerMs));
    }
    await this.#writing;
    await this.conn.closeWrite().catch(() => {});
  }

  /** Closes at once. */
  abort(reason: string): void {
    this.ending ??= reason;
    this.#queue = [];
    closeQuietly(this.conn);
  }

  async #flush(): Promise<void> {
    try {
      while (this.#queue.length > 0) {
        const batch = concat(this.#queue.splice(0));
        await writeAll(this.conn, batch);
        this.#backlog -= batch.length;
      }
    } catch {
      this.abort("the connection broke");
    }
    this.#writing = undefined;
  }
}

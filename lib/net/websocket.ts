import { Buffer } from "node:buffer";
import { CLOSE, encodeFrame, type FrameEvents, FrameReader, OPCODE } from "./frames.ts";
import { LIMITS, TokenBucket } from "./limits.ts";
import { readAll } from "./lines.ts";
import { Outbox, type OutboxLimits, sharing } from "./outbox.ts";
import { pause } from "./sockets.ts";

const decoder = new TextDecoder("utf-8", { fatal: true });
const encodeText = sharing((text) => encodeFrame(OPCODE.text, text));
const PING = encodeFrame(OPCODE.ping, "");
const REASONS: Readonly<Record<number, string>> = {
  [CLOSE.protocol]: "A bad frame.",
  [CLOSE.policy]: "Too many pings.",
  [CLOSE.tooBig]: "That message is too long.",
};

/** How much a {@link ServerSocket} takes in, and holds for its reader. */
export interface SocketLimits extends OutboxLimits {
  readonly messageBytes: number;
}

/** What a {@link ServerSocket} tells whoever serves it. */
export interface SocketEvents {
  /** A text or a binary message. */
  message(data: string | Uint8Array<ArrayBuffer>): void;
  /** A message was passed over. */
  fault(code: "too_long" | "bad_encoding"): void;
  /** Nothing more will come or be sent. It is called once, and never from within `send`. */
  close(): void;
}

/** Begins to serve a socket that has just opened. */
export type ServeSocket = (socket: ServerSocket) => SocketEvents;

/** The server's end of a WebSocket. */
export class ServerSocket implements FrameEvents {
  readonly #outbox: Outbox;
  readonly #reader: FrameReader;
  #events?: SocketEvents;
  readonly #mostSilentMs = LIMITS.silenceMs;
  #silentMs = 0;
  #pings?: TokenBucket;
  /** Set once its input makes no sense, so that no more of it is worth reading. */
  #failed = false;

  /** `conn` has finished its handshake. */
  constructor(conn: Deno.Conn, limits: SocketLimits = LIMITS) {
    this.#outbox = new Outbox(conn, limits);
    this.#reader = new FrameReader(limits.messageBytes, this);
  }

  /** Sends a text or a binary message, unless the socket is closing. */
  send(data: string | Uint8Array): void {
    const frame = typeof data === "string" ? encodeText(data) : encodeFrame(OPCODE.binary, data);
    this.#outbox.write(frame);
  }

  /** Closes, after what has been sent. */
  close(status = 1000, reason = ""): void {
    const payload = Buffer.from(`..${reason}`);
    payload.writeUInt16BE(status);
    this.#outbox.write(encodeFrame(OPCODE.close, payload));
    this.#outbox.close();
    queueMicrotask(() => this.#end());
  }

  /** Serves the socket until its connection has ended. `first` came with the handshake. */
  async run(serve: ServeSocket, first: Uint8Array): Promise<void> {
    const take = (chunk: Uint8Array): Promise<void> | void => {
      this.#silentMs = 0;
      this.#reader.push(chunk);
      // To leave the rest unread costs nothing, and its sender has this long to read why.
      if (this.#failed) return pause(LIMITS.lingerMs);
    };
    try {
      this.#events = serve(this);
      await take(first);
      await readAll(this.#outbox.conn, take);
      this.#end();
      await this.#outbox.close();
    } finally {
      this.#outbox.destroy();
      this.#end();
    }
  }

  /** Lets some time pass: pings a socket that has been quiet, and drops one that has not answered. */
  tick(ms: number): void {
    const half = this.#mostSilentMs / 2;
    if (this.#silentMs < half && this.#silentMs + ms >= half) this.#outbox.write(PING);
    if ((this.#silentMs += ms) > this.#mostSilentMs) this.#outbox.destroy();
  }

  frame(opcode: number, payload: Uint8Array): void {
    if (this.#outbox.ending) return;
    if (opcode === OPCODE.text) this.#text(payload);
    else if (opcode === OPCODE.binary) this.#events?.message(new Uint8Array(payload));
    else if (opcode === OPCODE.ping) this.#pong(payload);
    else if (opcode === OPCODE.close) this.close();
  }

  skip(): void {
    if (!this.#outbox.ending) this.#events?.fault("too_long");
  }

  fail(status: number): void {
    this.#failed = true;
    this.close(status, REASONS[status]);
  }

  /** A pong that waits for its reader takes far more memory than the two bytes that it counts as. */
  #pong(payload: Uint8Array): void {
    if (!(this.#pings ??= new TokenBucket(LIMITS.pings)).take()) return this.fail(CLOSE.policy);
    this.#outbox.write(encodeFrame(OPCODE.pong, payload));
  }

  #text(payload: Uint8Array): void {
    let text: string;
    try {
      text = decoder.decode(payload);
    } catch {
      return this.#events?.fault("bad_encoding");
    }
    this.#events?.message(text);
  }

  #end(): void {
    const events = this.#events;
    this.#events = undefined;
    events?.close();
  }
}

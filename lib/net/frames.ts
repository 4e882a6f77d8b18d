/**
 * WebSocket frames, as RFC 6455 has a server read and write them. Deno's own reader holds a message
 * of up to 64 MiB before anyone can refuse it; docs/performance.md has the cost of the other ways.
 *
 * @module
 */
import { Buffer } from "node:buffer";
import { LIMITS } from "./limits.ts";

/** The kinds of frame. */
export const OPCODE = { more: 0, text: 1, binary: 2, close: 8, ping: 9, pong: 10 } as const;

/** The status of a connection that is closed for breaking the format, a rate or a size. */
export const CLOSE = { protocol: 1002, policy: 1008, tooBig: 1009 } as const;

const KNOWN: readonly number[] = Object.values(OPCODE);
const [FINAL, RESERVED, MASKED] = [0x80, 0x70, 0x80];
const [LONGEST_SHORT, TWO_BYTES, EIGHT_BYTES] = [125, 126, 127];
const NOTHING = new Uint8Array();

/** One whole frame from a server. */
export function encodeFrame(opcode: number, payload: string | Uint8Array): Uint8Array {
  const size = typeof payload === "string" ? Buffer.byteLength(payload) : payload.length;
  const start = size <= LONGEST_SHORT ? 2 : size <= 0xffff ? 4 : 10;
  const frame = Buffer.allocUnsafe(start + size);
  frame[0] = FINAL | opcode;
  frame[1] = start === 2 ? size : start === 4 ? TWO_BYTES : EIGHT_BYTES;
  if (start === 4) frame.writeUInt16BE(size, 2);
  if (start === 10) frame.writeBigUInt64BE(BigInt(size), 2);
  if (typeof payload === "string") frame.write(payload, start);
  else frame.set(payload, start);
  return frame;
}

/** What a {@link FrameReader} finds. */
export interface FrameEvents {
  /** A whole message or a control frame. The bytes are good only during the call. */
  frame(opcode: number, payload: Uint8Array): void;
  /** A message is over the limit, and is being passed over. */
  skip(): void;
  /** Nothing more can be read. */
  fail(status: number): void;
}

/** The bytes in a client's frame before its payload, given the first two. */
function headerSize(second: number): number {
  const size = second & ~MASKED;
  return size === EIGHT_BYTES ? 14 : size === TWO_BYTES ? 8 : 6;
}

function joined(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** Splits a client's bytes into messages. It decides on a length before it holds what follows. */
export class FrameReader {
  /** The start of a frame that has not all come. */
  #partial: Uint8Array = NOTHING;
  /** The kind of the message that is under way, its length so far, and a buffer that has it. */
  #opcode: number = OPCODE.more;
  #length = 0;
  #message: Uint8Array = NOTHING;
  /** The bytes of the present frame that are still to be passed over. */
  #skipping = 0;

  constructor(private readonly maxBytes: number, private readonly events: FrameEvents) {}

  /** Reads the next bytes, which it may change. It keeps no reference to them. */
  push(chunk: Uint8Array): void {
    const bytes = this.#partial.length > 0 ? joined(this.#partial, chunk) : chunk;
    let at = 0;
    for (let used = 1; used > 0 && at < bytes.length; at += used) {
      used = Math.min(this.#skipping, bytes.length - at);
      if (used > 0) this.#skipping -= used;
      else used = this.#read(bytes, at);
    }
    this.#partial = at < bytes.length ? bytes.slice(at) : NOTHING;
  }

  /** Reads the frame at an index, or only its header if it is skipped. Gives the bytes used. */
  #read(bytes: Uint8Array, at: number): number {
    if (at + 2 > bytes.length) return 0;
    const opcode = bytes[at] & 15;
    const final = bytes[at] >= FINAL;
    const isControl = opcode >= OPCODE.close;
    const start = at + headerSize(bytes[at + 1]);
    const inPlace = isControl
      ? final && start === at + 6
      : (opcode === OPCODE.more) !== (this.#opcode === OPCODE.more);
    if (!inPlace || bytes[at] & RESERVED || bytes[at + 1] < MASKED || !KNOWN.includes(opcode)) {
      return this.#fail(CLOSE.protocol);
    }
    if (start > bytes.length) return 0;
    let size = start === at + 6 ? bytes[at + 1] & ~MASKED : 0;
    for (let i = at + 2; i < start - 4; i++) size = size * 256 + bytes[i];

    if (!isControl && this.#length + size > this.maxBytes) {
      if (this.#length <= this.maxBytes) this.events.skip();
      if (this.#length + size > LIMITS.skippedBytes) return this.#fail(CLOSE.tooBig);
      this.#skipping = size;
      this.#note(opcode, final, size);
      return start - at;
    }
    if (start + size > bytes.length) return 0;
    for (let i = 0; i < size; i++) bytes[start + i] ^= bytes[start - 4 + (i & 3)];
    const payload = bytes.subarray(start, start + size);
    if (isControl || (final && opcode !== OPCODE.more)) this.events.frame(opcode, payload);
    else {
      const [kind, message] = [this.#opcode, this.#extend(payload)];
      this.#note(opcode, final, size);
      if (final) this.events.frame(kind, message);
    }
    return start + size - at;
  }

  /** The message so far, with one more piece. The buffer doubles, so tiny pieces cost little. */
  #extend(piece: Uint8Array): Uint8Array {
    const length = this.#length + piece.length;
    if (length > this.#message.length) {
      const larger = new Uint8Array(Math.min(2 * length, this.maxBytes));
      larger.set(this.#message);
      this.#message = larger;
    }
    this.#message.set(piece, this.#length);
    return this.#message.subarray(0, length);
  }

  /** Notes one frame of a message that is in pieces or is being passed over. */
  #note(opcode: number, final: boolean, size: number): void {
    this.#opcode = final ? OPCODE.more : this.#opcode || opcode;
    this.#length = final ? 0 : this.#length + size;
    if (final) this.#message = NOTHING;
  }

  #fail(status: number): number {
    this.#skipping = Infinity;
    this.events.fail(status);
    return 1;
  }
}

import { secureRandom, shuffle } from "../../game/random.ts";
import { plainIp } from "../../net/address.ts";
import { within } from "../../net/sockets.ts";
import { CHAT_LENGTH, cleanChat } from "../../protocol/text.ts";
import { CLIENT_STREAM } from "../decoder.ts";
import { encodeMessage } from "../encoder.ts";
import { formatFaults } from "../inspector.ts";
import { JavaStreamError, STREAM_HEADER } from "../java.ts";
import { type Payload, type Received, Type } from "../message.ts";
import { noticeTo, usableName } from "../names.ts";
import { Wire } from "../wire.ts";

/** The client's seat. It is not 0, which a client that ignores PLAYER_LIST would assume. */
export const SEAT = 2;

/** The most messages on one connection. A client that plays by itself sends a third as many. */
const MAX_MESSAGES = 3000;
/** The most of them that may be chat. */
const MAX_CHAT = 100;

const NAMES = ["Otter", "Heron", "Panda", "Koala", "Gecko", "Tiger", "Zebra", "Bison", "Raven"];

/** The text of a MSG, or undefined for anything else. */
export const textOf = (message?: Received): string | undefined =>
  message?.type === Type.MSG && typeof message.data === "string"
    ? cleanChat(message.data.slice(0, CHAT_LENGTH))
    : undefined;

/** A client under examination, with what it has sent and the examiner has not yet looked at. */
export class Connection {
  readonly ip: string;
  /** The names of the other players, by seat. They are drawn at random, so none can be guessed. */
  readonly players: readonly string[] = shuffle([...NAMES], secureRandom).slice(0, 4);
  /** The name in its JOIN. */
  name?: string;
  /** Whether it has sent a stream header. */
  opened = false;
  ended = false;
  /** Why it was cut off, if it was. */
  fault?: string;
  /** How its messages departed from the assignment, by their type. */
  readonly remarks: Map<number, string> = new Map();

  readonly #wire: Wire;
  #inbox: Received[] = [];
  #arrived = Promise.withResolvers<void>();

  constructor(conn: Deno.TcpConn) {
    conn.setNoDelay(true);
    this.ip = plainIp(conn.remoteAddr.hostname);
    this.#wire = new Wire(conn);
    this.#wire.write(STREAM_HEADER);
    this.#read();
  }

  async #read(): Promise<void> {
    let [messages, chat] = [0, 0];
    try {
      const opening = await this.#wire.peek(STREAM_HEADER.length);
      this.opened = STREAM_HEADER.every((byte, at) => opening[at] === byte);
      for await (const message of this.#wire.messages(CLIENT_STREAM)) {
        if (++messages > MAX_MESSAGES || message.type === Type.MSG && ++chat > MAX_CHAT) {
          throw new JavaStreamError(`it flooded the server, with ${messages} messages`);
        }
        this.#take(message);
      }
    } catch (error) {
      this.fault = (error as Error).message;
    }
    this.ended = true;
    this.#arrived.resolve();
    await this.#wire.finish();
  }

  #take(message: Received): void {
    const [remark] = formatFaults(message);
    if (remark && this.remarks.size < 8) this.remarks.set(message.type, remark);
    if (message.type === Type.JOIN) this.name ??= usableName(message.data, SEAT);
    const text = textOf(message);
    if (text) this.send(Type.MSG, SEAT, `${this.name} (/${this.ip}:0): ${text}\n`);
    this.#inbox.push(message);
    this.#arrived.resolve();
    this.#arrived = Promise.withResolvers();
  }

  /** Sends a message. */
  send(type: number, playerID: number, data: Payload = null): void {
    this.#wire.write(encodeMessage({ type, playerID, data }));
  }

  /** Puts a line in the client's chat area. */
  notify(text: string): void {
    this.#wire.write(encodeMessage(noticeTo(SEAT, text)));
  }

  /** Takes the first message that is `wanted`, waiting for one until the connection or `ms` ends. */
  async next(wanted: (message: Received) => boolean, ms: number): Promise<Received | undefined> {
    const deadline = performance.now() + ms;
    do {
      const at = this.#inbox.findIndex(wanted);
      if (at >= 0) return this.#inbox.splice(at, 1)[0];
    } while (
      !this.ended && await within(Math.max(0, deadline - performance.now()), this.#arrived.promise)
    );
  }

  /** Forgets all that has come so far. */
  clear(): void {
    this.#inbox = [];
  }

  /** Sends what is queued, then hangs up. */
  close(): void {
    this.#wire.close();
  }
}

import type { Thinker } from "../table/ports.ts";
import type { Address } from "../net/address.ts";
import { within } from "../net/sockets.ts";
import { overTcp } from "../net/tcp_transport.ts";
import type { Connect } from "../net/transport.ts";
import { USUAL } from "./follower.ts";
import { STREAM_HEADER } from "./java.ts";
import type { DealOrder, PassForm } from "./layout.ts";
import { Remote } from "./remote.ts";
import type { Conventions } from "./remote_table.ts";
import { PROBE, PROBE_REPLY, Wire } from "./wire.ts";

/** The two protocols of port 2396. */
export const DIALECTS = ["json", "course"] as const;

/** Our JSON lines, or the course's Java object streams. */
export type Dialect = typeof DIALECTS[number];

/** How to reach a server. All but `dialect` matter only if it is a Java one. */
export interface DialOptions {
  /** What the server speaks, if that is known. */
  readonly dialect?: Dialect;
  /** How the Java clients there deal, if that is known. */
  readonly deal?: DealOrder;
  /** Whether those clients keep their hands as dealt. Moves show this too, but not before the first. */
  readonly unsorted?: boolean;
  /** How to pass until the others have shown their way. */
  readonly pass?: PassForm;
  /** Gives hints, and plays for bots that the player adds. */
  readonly thinker?: Thinker;
  /** The pause before those bots move. */
  readonly botDelayMs?: number;
  /** How long to let someone else open before trusting a guess that the player does. */
  readonly graceMs?: number;
  /** A server that says nothing for this long is waiting for JSON. */
  readonly silenceMs?: number;
}

/** How long a server that has sent its header may take to say more. */
const ANSWER_MS = 6000;

/**
 * Connects, and keeps the connection if the server is a Java one. Such a server announces a QUIT for
 * any bytes that it cannot read, so nothing is sent until it has spoken, and then only Java.
 */
async function openJava(address: Address, options: DialOptions): Promise<Wire | undefined> {
  const conn = await Deno.connect(address);
  conn.setNoDelay(true);
  conn.setKeepAlive(true);
  const wire = new Wire(conn);
  if (options.dialect === "course") {
    wire.write(STREAM_HEADER);
    return wire;
  }
  const byteAt = async (index: number, ms: number): Promise<number | undefined> => {
    const held = wire.peek(index + 1);
    return await within(ms, held) ? (await held)[index] : undefined;
  };
  if (await byteAt(0, options.silenceMs ?? 3000) === STREAM_HEADER[0]) {
    wire.write(Uint8Array.of(...STREAM_HEADER, ...PROBE));
    const next = await byteAt(STREAM_HEADER.length, ANSWER_MS);
    if (next !== undefined && next !== PROBE_REPLY[0]) return wire;
    wire.destroy();
    if (next === undefined) throw new Error("the server did not answer");
  }
  wire.destroy();
}

/**
 * Connects to a server of either dialect, finding out which without disturbing it. At a Java server
 * the connection referees for itself, and passes on only what our own server would.
 */
export function dial(address: Address, options: DialOptions = {}): Connect {
  const { deal, pass = "null", graceMs = 3000, thinker, botDelayMs } = options;
  const assumption = { order: deal ?? USUAL.order, sorted: !options.unsorted, sure: Boolean(deal) };
  const connect = (shared?: Conventions): Connect => async (events) => {
    const wire = options.dialect === "json" ? undefined : await openJava(address, options);
    if (!wire) return await overTcp(address)(events);
    const conventions = shared ?? { assumption, pass };
    const redial = connect(conventions);
    return new Remote(wire, events, { conventions, graceMs, thinker, botDelayMs, redial });
  };
  return connect();
}

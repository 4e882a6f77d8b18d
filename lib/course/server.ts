import type { Tables } from "../table/ports.ts";
import { formatAddress, plainIp } from "../net/address.ts";
import { LIMITS, TokenBucket } from "../net/limits.ts";
import type { Uids } from "./classes.ts";
import { CLIENT_STREAM } from "./decoder.ts";
import { Inspector } from "./inspector.ts";
import { JavaStreamError, STREAM_HEADER } from "./java.ts";
import type { DealOrder, PassForm } from "./layout.ts";
import { JavaPlayer } from "./player.ts";
import { HabitBook, type Profile, USUAL_PROFILE } from "./profile.ts";
import { JavaSeat, type SeatServices } from "./seat.ts";
import type { Tracer } from "./trace.ts";
import { PROBE, PROBE_REPLY, Wire } from "./wire.ts";

/** How a server treats Java clients. */
export interface CourseOptions {
  /** The UIDs of clients that do not say otherwise. */
  readonly uids?: Uids;
  /** The deal order of clients that do not say or show otherwise. */
  readonly deal?: DealOrder;
  /** How clients pass, unless they say or show otherwise. */
  readonly pass?: PassForm;
  readonly tracer?: Tracer;
  /** How long a JOIN or READY that is due may take before the trace remarks on it. */
  readonly patienceMs?: number;
  /** How long a client may be silent on its turn before it is asked whether it sees its cards. */
  readonly reminderMs?: number;
}

const startsWith = (bytes: Uint8Array, start: Uint8Array) =>
  start.every((byte, at) => bytes[at] === byte);

/** Seats Java clients at the course tables, and speaks the course's dialect to them. */
export class CourseServer {
  readonly #services: SeatServices;
  readonly #options: CourseOptions;
  readonly #profile: Profile;
  readonly #book = new HabitBook();

  constructor(tables: Tables, options: CourseOptions = {}) {
    const { uids, deal = USUAL_PROFILE.order, pass = USUAL_PROFILE.pass, reminderMs = 15_000 } =
      options;
    this.#services = { tables, seats: new Map(), reminderMs };
    this.#options = options;
    this.#profile = { ...USUAL_PROFILE, ...uids, order: deal, pass };
  }

  /** Serves a caller to the end, given what it has sent and whether it has had our header. */
  serve = async (conn: Deno.TcpConn, first: Uint8Array, headerSent: boolean): Promise<void> => {
    const wire = new Wire(conn, first);
    if (!headerSent) wire.write(STREAM_HEADER);
    const deadline = setTimeout(() => wire.destroy(), LIMITS.joinMs);
    const opening = await wire.peek(STREAM_HEADER.length);
    clearTimeout(deadline);
    if (startsWith(opening, STREAM_HEADER)) {
      if (startsWith(opening.subarray(STREAM_HEADER.length), PROBE)) wire.write(PROBE_REPLY);
      else await this.#attend(wire, conn.remoteAddr);
    }
    await wire.finish();
  };

  async #attend(wire: Wire, { hostname, port }: Deno.NetAddr): Promise<void> {
    const { tracer, patienceMs = 2000 } = this.#options;
    const ip = plainIp(hostname);
    const address = `/${formatAddress({ hostname: ip, port })}`;
    const seat = new JavaSeat(wire, address, this.#profile, this.#services);
    const player = new JavaPlayer(seat, this.#book, ip);
    seat.inspector = tracer && new Inspector(tracer.java(address), patienceMs);
    const budget = new TokenBucket(LIMITS.requests);
    let fault: string | undefined;
    let paidTurn = -1;
    try {
      if (!await seat.sit()) return;
      for await (const message of wire.messages(CLIENT_STREAM)) {
        seat.inspector?.received(message, seat.deal);
        const turn = seat.turn;
        if (player.receive(message) && turn !== paidTurn) {
          paidTurn = turn;
          continue;
        }
        // The dialect has no way to refuse a message, so a hasty client is read more slowly.
        await budget.wait();
      }
    } catch (error) {
      if (!(error instanceof JavaStreamError)) throw error;
      fault = error.message;
      seat.notify(`Closing the connection: ${fault}.`);
    } finally {
      seat.leave();
      seat.inspector?.closed(fault);
    }
  }
}

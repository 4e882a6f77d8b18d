import type { Tables } from "../table/ports.ts";
import { LIMITS, TokenBucket } from "../net/limits.ts";
import type { Uids } from "./classes.ts";
import { CLIENT_STREAM } from "./decoder.ts";
import { Inspector } from "./inspector.ts";
import { JavaStreamError, STREAM_HEADER } from "./java.ts";
import type { DealOrder, PassForm } from "./layout.ts";
import { ProfileStore, USUAL_PROFILE } from "./profile.ts";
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
  readonly dueMs?: number;
  /** How long a client may be silent on its turn before it is asked whether it sees its cards. */
  readonly reminderMs?: number;
}

const startsWith = (bytes: Uint8Array, start: Uint8Array) =>
  start.every((byte, at) => bytes[at] === byte);

/** Seats Java clients at the course tables, and speaks the course's dialect to them. */
export class CourseServer {
  readonly #services: SeatServices;

  constructor(tables: Tables, options: CourseOptions = {}) {
    const { uids, deal = USUAL_PROFILE.order, pass = USUAL_PROFILE.pass, tracer } = options;
    const { dueMs = 2000, reminderMs = 15_000 } = options;
    this.#services = {
      tables,
      defaults: { ...USUAL_PROFILE, ...uids, order: deal, pass },
      profiles: new ProfileStore(),
      inspect: tracer && ((address) => new Inspector(tracer.java(address), dueMs)),
      seats: new Map(),
      reminderMs,
    };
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

  async #attend(wire: Wire, address: Deno.NetAddr): Promise<void> {
    const seat = new JavaSeat(wire, address, this.#services);
    const budget = new TokenBucket(LIMITS.requests);
    let fault: string | undefined;
    try {
      if (!await seat.sit()) return;
      for await (const message of wire.messages(CLIENT_STREAM)) {
        // The dialect has no way to refuse a message, so a hasty client is read more slowly.
        if (!seat.receive(message)) await budget.wait();
      }
    } catch (error) {
      if (!(error instanceof JavaStreamError)) throw error;
      fault = error.message;
    } finally {
      seat.leave(fault);
    }
  }
}

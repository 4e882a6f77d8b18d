import type { Tables } from "../table/ports.ts";
import { isLoopback } from "../net/address.ts";
import { LIMITS, TokenBucket } from "../net/limits.ts";
import type { BuildSource } from "./classes.ts";
import { CLIENT_STREAM } from "./decoder.ts";
import { Inspector } from "./inspector.ts";
import { JavaStreamError, STREAM_HEADER } from "./java.ts";
import type { DealOrder, PassForm } from "./layout.ts";
import { ClientProfile, ProfileStore } from "./profile.ts";
import { JavaSeat, type SeatServices } from "./seat.ts";
import type { Tracer } from "./trace.ts";
import { PROBE, PROBE_REPLY, Wire } from "./wire.ts";

/** How a server treats Java clients. */
export interface CourseOptions {
  /** The student's compiled client. */
  readonly build?: BuildSource;
  /** The deal order of clients that do not say or show otherwise. */
  readonly deal?: DealOrder;
  /** How clients pass, unless they say or show otherwise. */
  readonly pass?: PassForm;
  readonly tracer?: Tracer;
  /** How long a JOIN or READY that is due may take before the trace remarks on it. */
  readonly dueMs?: number;
  /** How long a client may be silent on its turn before it is asked whether it sees its cards. */
  readonly reminderMs?: number;
  /** How long a client may be silent after a refused move before it is sent an echo. */
  readonly echoMs?: number;
}

const startsWith = (bytes: Uint8Array, start: Uint8Array) =>
  start.every((byte, at) => bytes[at] === byte);

/** Seats Java clients at the course tables, and speaks the course's dialect to them. */
export class CourseServer {
  readonly #services: SeatServices;
  readonly #profiles = new ProfileStore();
  readonly #options: CourseOptions;

  constructor(tables: Tables, options: CourseOptions = {}) {
    const { tracer, dueMs = 2000, reminderMs = 15_000, echoMs = 4000 } = options;
    const inspect = tracer && ((address: string) => new Inspector(tracer.java(address), dueMs));
    this.#services = { tables, seats: new Map(), inspect, reminderMs, echoMs };
    this.#options = options;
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
    const { build, deal: order, pass } = this.#options;
    const profile = new ClientProfile(this.#profiles, {
      classes: (await build?.())?.profile,
      local: isLoopback(address.hostname),
      flags: { ...order && { order }, ...pass && { pass } },
    });
    const seat = new JavaSeat(wire, address, profile, this.#services);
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

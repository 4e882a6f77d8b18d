import type { Step } from "./events.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import type { Parting, Peer } from "./ports.ts";
import { type RefusalCode, refuse } from "../protocol/refusal.ts";
import type { Table } from "./state.ts";
import { announce, changesDetails, details, type Viewer, welcome } from "./views.ts";

/** The most spectators at one table. */
export const MAX_WATCHERS = 100;

/** One connection at a table. */
export interface Guest extends Viewer {
  readonly peer: Peer;
  /** Whether it asked for `table` messages. */
  readonly details: boolean;
}

/** Sends a message to one guest. */
export function tell(guest: Guest, message: ServerMessage): void {
  guest.peer.send(message, JSON.stringify(message));
}

/** The connections at one table, and the delivery of its news to them. */
export class Audience {
  #guests: Guest[] = [];

  /** The number of spectators. */
  get watchers(): number {
    return this.#guests.filter(({ id }) => id === null).length;
  }

  /** Whether a guest is still here. */
  has(guest: Guest): boolean {
    return this.#guests.includes(guest);
  }

  /** The connection that holds a seat, if any. */
  holder(id: string): Guest | undefined {
    return this.#guests.find((guest) => guest.id === id);
  }

  /** Adds a guest, in place of any other connection to the same seat, and brings it up to date. */
  admit(guest: Guest, table: Table): void {
    const earlier = guest.id === null ? undefined : this.holder(guest.id);
    if (earlier) this.dismiss(earlier, "replaced");
    this.#guests = [...this.#guests, guest];
    for (const message of welcome(table, guest, Date.now())) tell(guest, message);
  }

  /** Forgets a guest, and tells its connection why unless that is already gone. */
  remove(guest: Guest, why?: Parting): void {
    this.#guests = this.#guests.filter((other) => other !== guest);
    if (why) guest.peer.part(why);
  }

  /** Sends a guest away with an error. */
  dismiss(guest: Guest, code: RefusalCode): void {
    tell(guest, refuse(code));
    this.remove(guest, "dismissed");
  }

  /** Lets everyone go: for good if the table has `closed`, or else to find it again. */
  clear(closed: boolean): void {
    for (const guest of this.#guests) {
      if (closed) this.dismiss(guest, "table_closed");
      else this.remove(guest, "released");
    }
  }

  /** Tells everyone what one command did. A `newcomer` is admitted at the step that seats it. */
  publish(steps: readonly Step[], newcomer?: Guest): void {
    for (const step of steps) {
      const { event, before, after } = step;
      const seated = event.type === "sat" || event.type === "back";
      if (seated && newcomer?.id === after.seats[event.seat]!.id) this.admit(newcomer, after);
      for (const notice of announce(step)) {
        if (typeof notice === "function") {
          for (const guest of this.#guests) tell(guest, notice(guest));
        } else {
          const json = JSON.stringify(notice);
          for (const { peer } of this.#guests) peer.send(notice, json);
        }
      }
      const leaver = event.type === "left" && this.holder(before.seats[event.seat]!.id);
      if (leaver && event.reason === "quit") this.remove(leaver, "quit");
      else if (leaver) this.dismiss(leaver, "removed");
    }
    if (steps.some(changesDetails)) this.publishDetails(steps.at(-1)!.after);
  }

  /** Sends the `table` message to those who asked for it. */
  publishDetails(table: Table): void {
    const readers = this.#guests.filter((guest) => guest.details);
    if (readers.length === 0) return;
    const message = details(table, this.watchers);
    const json = JSON.stringify(message);
    for (const { peer } of readers) peer.send(message, json);
  }
}

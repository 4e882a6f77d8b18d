import type { ServerMessage } from "../protocol/messages.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import type { TableConfig } from "./config.ts";
import type { Step, TableEvent } from "./events.ts";
import type { TableKind } from "./kind.ts";
import type { Parting, Peer } from "./ports.ts";
import { playerOf, type Table, tokenHolder } from "./state.ts";
import { announce, changesDetails, details, type Viewer, welcome } from "./views.ts";

/** The most spectators at one table. */
export const MAX_WATCHERS = 100;

/** One connection at a table. */
export interface Guest extends Viewer {
  /** Set as it is admitted. */
  player: number | null;
  /** The hash of its token. Null for a spectator. */
  readonly hash: string | null;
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
  #guests: readonly Guest[];

  constructor(
    private readonly kind: TableKind,
    private readonly config: TableConfig,
    private readonly now: () => number,
    guests: readonly Guest[] = [],
  ) {
    this.#guests = guests;
  }

  /** The number of spectators. */
  get watchers(): number {
    return this.#guests.filter(({ hash }) => hash === null).length;
  }

  /** Whether a guest is still here. */
  has(guest: Guest): boolean {
    return this.#guests.includes(guest);
  }

  /** A player's connection, if they have one. */
  guestOf(player: number): Guest | undefined {
    return this.#guests.find((guest) => guest.player === player);
  }

  /** Adds a guest, in place of the same player's other connection, and brings it up to date. */
  admit(guest: Guest, table: Table): void {
    guest.player = guest.hash === null ? null : tokenHolder(table, guest.hash)?.id ?? null;
    const earlier = guest.player === null ? undefined : this.guestOf(guest.player);
    if (earlier) this.#dismiss(earlier, refuse("replaced"));
    this.#guests = [...this.#guests, guest];
    for (const message of welcome(table, guest, this.now())) this.#tell(guest, message, table);
  }

  /** Forgets a guest, and tells its connection why unless that is already gone. */
  remove(guest: Guest, why?: Parting): void {
    this.#guests = this.#guests.filter((other) => other !== guest);
    if (why) guest.peer.part(why);
  }

  /** Lets everyone go: for good if the table has `closed`, or else to find it again. */
  clear(closed: boolean): void {
    for (const guest of this.#guests) {
      if (closed) this.#dismiss(guest, refuse("table_closed"));
      else this.remove(guest, "released");
    }
  }

  /** Tells everyone what one command did. A `newcomer` is admitted at the step that places it. */
  publish(steps: readonly Step[], newcomer?: Guest): void {
    for (const step of steps) {
      const { event, after } = step;
      const placed = newcomer?.hash && (event.type === "joined" || event.type === "back") &&
        tokenHolder(after, newcomer.hash)?.id === event.player;
      if (placed) this.admit(newcomer, after);
      for (const notice of announce(step)) {
        if (typeof notice !== "function" && !this.kind.adapt) {
          const json = JSON.stringify(notice);
          for (const { peer } of this.#guests) peer.send(notice, json);
          continue;
        }
        for (const guest of this.#guests) {
          const message = typeof notice === "function" ? notice(guest) : notice;
          if (message) this.#tell(guest, message, after, event);
        }
      }
      if (event.type === "left" || event.type === "revoked") this.#letGo(event, after);
    }
    if (steps.some(changesDetails)) this.publishDetails(steps[steps.length - 1].after);
  }

  /** Sends everyone a message that is no news of the table. */
  tellAll(message: ServerMessage): void {
    for (const guest of this.#guests) tell(guest, message);
  }

  /** Sends the `table` message to those who asked for it. */
  publishDetails(table: Table): void {
    const readers = this.#guests.filter((guest) => guest.details);
    if (readers.length === 0) return;
    const { kind, config } = this;
    const plain = details(table, this.watchers, { kind, config, now: this.now() });
    const message = kind.adapt?.(plain, { table }) ?? plain;
    const json = JSON.stringify(message);
    for (const { peer } of readers) peer.send(message, json);
  }

  #tell(guest: Guest, message: ServerMessage, table: Table, event?: TableEvent): void {
    const reader = guest.player === null ? undefined : playerOf(table, guest.player);
    tell(guest, this.kind.adapt?.(message, { table, reader, event }) ?? message);
  }

  #letGo(event: TableEvent & { type: "left" | "revoked" }, table: Table): void {
    const guest = this.guestOf(event.player);
    if (!guest?.hash) return;
    if (event.type === "revoked") {
      if (!tokenHolder(table, guest.hash)) this.#dismiss(guest, refuse("bad_token"));
    } else if (event.reason === "quit") this.remove(guest, "quit");
    else if (event.departure === "banned") {
      this.#dismiss(guest, { ...refuse("removed"), cause: "banned" });
    } else {
      const freed = refuse("removed", "Your seat was freed. You may join again.");
      this.#dismiss(guest, { ...freed, cause: event.departure });
    }
  }

  #dismiss(guest: Guest, refusal: Refusal): void {
    tell(guest, refusal);
    this.remove(guest, "dismissed");
  }
}

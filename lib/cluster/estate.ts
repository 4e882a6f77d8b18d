import type { NatsStore } from "../store/nats.ts";
import { Fenced, restore } from "../table/journal.ts";
import { Room, type RoomServices } from "../table/room.ts";
import type { Table } from "../table/state.ts";
import type { Lease } from "./lease.ts";
import { Ledger, type Note } from "./ledger.ts";

/** A table that runs on this node. */
export interface Holding {
  readonly room: Room;
  readonly ledger: Ledger;
  /** Those to tell when the room stops. */
  readonly onStop: Set<() => void>;
}

/** Where a table runs: here, on the node with this name, or nowhere because there is none. */
export type Whereabouts = Holding | string | undefined;

/** What each of a node's rooms is given. */
export type EstateServices = Omit<RoomServices, "journal" | "onStop">;

/** The tables that a node owns, and the taking over of those whose owners are gone. */
export class Estate {
  readonly holdings = new Map<string, Holding>();

  readonly #searches = new Map<string, Promise<Whereabouts>>();

  constructor(
    private readonly store: NatsStore<Note>,
    private readonly lease: Lease,
    private readonly services: EstateServices,
    /** Called when a table has been taken from another node. */
    private readonly onClaim: (code: string, from: string) => void,
  ) {}

  /** Finds a table, taking it over if it has no living owner, or opening `fresh` if there is none. */
  async find(code: string, fresh?: Table): Promise<Whereabouts> {
    while (true) {
      const holding = this.holdings.get(code);
      if (holding) return holding;
      const running = this.#searches.get(code);
      const search = running ??
        this.#search(code, fresh).finally(() => this.#searches.delete(code));
      this.#searches.set(code, search);
      try {
        const found = await search;
        if (found || !running) return found;
      } catch (error) {
        if (!(error instanceof Fenced)) throw error;
      }
    }
  }

  /** Stops every table, leaving it in the journal for whoever finds it next. */
  release(): void {
    for (const { room } of this.holdings.values()) room.stop();
  }

  async #search(code: string, fresh?: Table): Promise<Whereabouts> {
    const { store, lease } = this;
    const { term } = lease;
    const last = await store.last(code);
    if (!last && !fresh) return undefined;
    const owner = last?.value.note?.owner;
    if (owner && owner !== lease.node && await lease.isAlive(owner)) return owner;

    const pages = last ? await store.read(code) : [];
    if (pages.at(-1)?.revision !== last?.revision) throw new Fenced("the table is in use");
    const assertLease = (): void => {
      if (!lease.held || lease.term !== term) throw new Error("this node's lease has run out");
    };
    assertLease();
    const ledger = new Ledger(store, lease.node, pages, fresh);
    // The time without an owner is not counted against whoever is to move.
    const table = last
      ? { ...restore(pages.map(({ value }) => value.entry)), turnSince: Date.now() }
      : fresh!;
    // A new private table is claimed by its first entry, since nobody else knows its code.
    const revision = last || table.course ? await ledger.claim(table, last?.revision ?? 0) : 0;
    assertLease();
    if (owner && owner !== lease.node) this.onClaim(code, owner);
    return this.#start(table, revision, ledger);
  }

  #start(table: Table, revision: number, ledger: Ledger): Holding {
    const onStop = new Set<() => void>();
    const room = new Room(table, revision, {
      ...this.services,
      journal: ledger,
      onStop: () => {
        this.holdings.delete(table.code);
        // After the room has parted its own guests, which leaves those still waiting for a seat.
        queueMicrotask(() => onStop.forEach((action) => action()));
      },
    });
    const holding = { room, ledger, onStop };
    this.holdings.set(table.code, holding);
    return holding;
  }
}

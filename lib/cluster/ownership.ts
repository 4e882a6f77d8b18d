import type { NatsStore } from "../store/nats.ts";
import { standingTable } from "../table/joining.ts";
import { Fenced, restore } from "../table/journal.ts";
import { Room, type RoomServices } from "../table/room.ts";
import { Rooms } from "../table/rooms.ts";
import type { Table } from "../table/state.ts";
import type { Lease } from "./lease.ts";
import { OwnerJournal, type OwnerNote } from "./journal.ts";

/** A table that runs on this node. */
export interface OwnedTable {
  readonly room: Room;
  readonly journal: OwnerJournal;
  /** Those to tell when the room stops. */
  readonly onStop: Set<() => void>;
}

/** Where a table runs: here, on the node with this name, or nowhere because there is none. */
export type Location = OwnedTable | string | undefined;

/** What each of a node's rooms is given. */
export type OwnerServices = Omit<RoomServices, "journal" | "onStop">;

/** The tables that a node owns, and the taking over of those whose owners are gone. */
export class Ownership {
  readonly owned = new Map<string, OwnedTable>();
  /** The rooms of those tables. */
  readonly rooms = new Rooms();

  readonly #searches = new Map<string, Promise<Location>>();

  constructor(
    private readonly store: NatsStore<OwnerNote>,
    private readonly lease: Lease,
    readonly services: OwnerServices,
    /** Called when a table has been taken from another node. */
    private readonly onClaim: (code: string, from: string) => void,
  ) {}

  /** Finds a table, taking it over if it has no living owner, or opening `fresh` if there is none. */
  async find(code: string, fresh?: Table): Promise<Location> {
    while (true) {
      const owned = this.owned.get(code);
      if (owned) return owned;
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
    for (const { room } of this.owned.values()) room.stop();
  }

  async #search(code: string, fresh?: Table): Promise<Location> {
    const { store, lease } = this;
    const { term } = lease;
    const last = await store.last(code);
    if (!last && !fresh) return undefined;
    const owner = last?.value.note?.owner;
    if (owner && owner !== lease.node && await lease.isAlive(owner)) return owner;

    const writes = last ? await store.read(code) : [];
    if (writes.at(-1)?.revision !== last?.revision) throw new Fenced("the table is in use");
    const assertLease = (): void => {
      if (!lease.held || lease.term !== term) throw new Error("this node's lease has run out");
    };
    assertLease();
    const table = last ? restore(writes.map(({ value }) => value.entry)) : fresh;
    if (!table) return undefined;
    const journal = new OwnerJournal(store, lease.node, writes, table);
    // Any other new table is claimed by its first entry, which the fence lets only one node write.
    const known = last || standingTable(code, this.services.kinds);
    const revision = known ? await journal.claim(table, last?.revision ?? 0) : 0;
    assertLease();
    if (owner && owner !== lease.node) this.onClaim(code, owner);
    return this.#start(table, revision, journal);
  }

  #start(table: Table, revision: number, journal: OwnerJournal): OwnedTable {
    const onStop = new Set<() => void>();
    const room = new Room(table, revision, {
      ...this.services,
      journal,
      onStop: () => {
        this.owned.delete(table.code);
        this.rooms.delete(table.code);
        // After the room has parted its own guests, which leaves those still waiting for a seat.
        queueMicrotask(() => onStop.forEach((action) => action()));
      },
    });
    const owned = { room, journal, onStop };
    this.owned.set(table.code, owned);
    this.rooms.set(table.code, room);
    return owned;
  }
}

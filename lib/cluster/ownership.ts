import type { NatsStore } from "../store/nats.ts";
import { TaskPool } from "../store/task_pool.ts";
import { standingTable } from "../table/joining.ts";
import { Fenced, restore } from "../table/journal.ts";
import { Room, type RoomServices, steadyNow } from "../table/room.ts";
import { Rooms } from "../table/rooms.ts";
import type { Table } from "../table/state.ts";
import type { Lease } from "./lease.ts";
import { OwnerJournal, type OwnerNote } from "./journal.ts";

/** The most tables that are taken over or checked at once, which leaves room for moves. */
const AT_ONCE = 32;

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
  readonly #takeovers = new TaskPool(AT_ONCE);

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

  /** Starts each table's clock afresh, after a time in which nobody could play. */
  resume(): void {
    for (const room of this.rooms.values()) {
      room.afterQueued(() => room.table = { ...room.table, since: steadyNow() });
    }
  }

  /** Stops the tables that another node has taken or closed. Rejects unless it could check all. */
  async verify(): Promise<void> {
    const check = async ({ table, revision }: Room): Promise<boolean> => {
      const last = await this.store.last(table.code);
      return last ? last.value.note?.owner === this.lease.node : revision === 0;
    };
    await Promise.all([...this.rooms.values()].map(async (room) => {
      if (!await this.#takeovers.run(() => check(room))) room.stop();
    }));
  }

  async #search(code: string, fresh?: Table): Promise<Location> {
    const last = await this.store.last(code);
    if (!last) return fresh && await this.#open(fresh);
    return await this.#livingOwner(last.value.note) ??
      await this.#takeovers.run(() => this.#takeOver(code));
  }

  /** The other node that a note names, if it holds its lease. */
  async #livingOwner(note?: OwnerNote): Promise<string | undefined> {
    if (!note || note.owner === this.lease.node) return undefined;
    return await this.lease.isAlive(note.owner) ? note.owner : undefined;
  }

  async #open(table: Table): Promise<OwnedTable> {
    const journal = new OwnerJournal(this.store, this.lease, [], table);
    this.#assertHeld();
    // Any other new table is claimed by its first entry, which the fence lets only one node write.
    const stands = standingTable(table.code, this.services.kinds);
    return this.#start(table, stands ? await journal.claim(table, 0) : 0, journal);
  }

  async #takeOver(code: string): Promise<Location> {
    const { store, lease } = this;
    // Its turn may have been long in coming.
    const last = await store.last(code);
    if (!last) throw new Fenced("the table has closed");
    const { note } = last.value;
    const living = await this.#livingOwner(note);
    if (living) return living;
    const from = note?.owner === lease.node ? undefined : note?.owner;
    if (from && !lease.steady) {
      throw new Error("the table's owner may only be late, as this node is");
    }

    const writes = await store.read(code);
    if (writes.at(-1)?.revision !== last.revision) throw new Fenced("the table is in use");
    const table = restore(writes.map(({ value }) => value.entry));
    const journal = new OwnerJournal(store, lease, writes, table);
    this.#assertHeld();
    const revision = await journal.claim(table, last.revision);
    if (from) this.onClaim(code, from);
    return this.#start(table, revision, journal);
  }

  #assertHeld(): void {
    if (!this.lease.held) throw new Error("this node's lease has run out");
  }

  #start(table: Table, revision: number, journal: OwnerJournal): OwnedTable {
    this.#assertHeld();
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

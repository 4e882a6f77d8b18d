import { getLogger } from "@logtape/logtape";
import { secureRandom } from "../game/random.ts";
import { newTableCode } from "../protocol/codes.ts";
import { isRefusal } from "../protocol/refusal.ts";
import { arrive, noMoreTables, noSuchTable, route, standingTable } from "./joining.ts";
import { type Journal, restore } from "./journal.ts";
import type { Admission, Census, Peer, Tables, TableSummary } from "./ports.ts";
import type { JoinRequest, PersonChange } from "./requests.ts";
import { Room, type RoomServices } from "./room.ts";
import { Rooms } from "./rooms.ts";
import type { Table } from "./state.ts";

const log = getLogger(["bigtwo", "table"]);

/** What a lobby needs, and how many tables it may hold. */
export interface LobbyOptions extends Omit<RoomServices, "onStop" | "counts"> {
  readonly journal: Journal;
  readonly maxTables: number;
}

/** The tables of a single server. */
export class Lobby implements Tables {
  /** Moves made and games finished since the process started. */
  readonly counts = { moves: 0, games: 0 };

  readonly #rooms = new Rooms();
  readonly #options: LobbyOptions;
  readonly #services: RoomServices;

  constructor(options: LobbyOptions) {
    this.#options = options;
    this.#services = {
      ...options,
      counts: this.counts,
      onStop: (room) => this.#rooms.delete(room.table.code),
    };
  }

  /** The number of open tables. */
  get size(): number {
    return this.#rooms.size;
  }

  /** Brings back every table in the journal, and opens `main`. Starts none unless all are whole. */
  async recover(): Promise<void> {
    const { journal, kinds } = this.#options;
    const stored: [Table, number][] = [];
    for (const code of await journal.codes()) {
      const { entries, revision } = await journal.load(code);
      stored.push([restore(entries), revision]);
    }
    for (const [table, revision] of stored) this.#start(table, revision);
    if (stored.length > 0) log.info("Open tables brought back: {count}.", { count: stored.length });
    this.#find("main", standingTable("main", kinds));
  }

  /** Stops every table, leaving it in the journal. */
  close(): void {
    for (const room of this.#rooms.values()) room.stop();
  }

  join(request: JoinRequest, peer: Peer): Promise<Admission> {
    const { kinds, maxTables } = this.#options;
    const enter = async (code: string, fresh?: Table): Promise<Admission> => {
      const opens = fresh && !this.#rooms.has(code) && !standingTable(code, kinds);
      if (opens && this.size >= maxTables && !this.#rooms.evict()) return noMoreTables(maxTables);
      const room = this.#find(code, fresh);
      if (!room) return noSuchTable(Boolean(request.token));
      const { arrival, token } = await arrive(request, code);
      const admission = await room.enter(arrival, token, peer);
      // It closed meanwhile, and so can be opened again.
      return isRefusal(admission) && admission.code === "unavailable" && fresh && room.closed
        ? enter(code, fresh)
        : admission;
    };
    return route(request, kinds, {
      enter,
      open: (make) => {
        let code = newTableCode(secureRandom);
        while (this.#rooms.has(code)) code = newTableCode(secureRandom);
        return enter(code, make(code));
      },
    });
  }

  summary(code: string): Promise<TableSummary | undefined> {
    return Promise.resolve(this.#rooms.get(code)?.summary);
  }

  listPublic(): Promise<TableSummary[]> {
    return this.#rooms.query({ type: "public" });
  }

  heldBy(person: string): Promise<TableSummary[]> {
    return this.#rooms.query({ type: "held", person });
  }

  gathering(): Promise<TableSummary[]> {
    return this.#rooms.query({ type: "gathering" });
  }

  census(): Promise<Census> {
    return Promise.resolve(this.#rooms.census());
  }

  async evict(codes: readonly string[]): Promise<string | undefined> {
    return (await this.#rooms.query({ type: "evict", codes })).at(0)?.code;
  }

  async update(change: PersonChange): Promise<void> {
    await this.#rooms.query({ type: "update", change });
  }

  #find(code: string, fresh?: Table): Room | undefined {
    return this.#rooms.get(code) ?? (fresh && this.#start(fresh, 0));
  }

  #start(table: Table, revision: number): Room {
    const room = new Room(table, revision, this.#services);
    this.#rooms.set(table.code, room);
    return room;
  }
}

import { getLogger } from "@logtape/logtape";
import { secureRandom } from "../game/random.ts";
import { newTableCode } from "../protocol/codes.ts";
import {
  courseTable,
  enter,
  identify,
  noMoreTables,
  noSuchTable,
  publicTables,
  route,
} from "./joining.ts";
import { type Journal, restore } from "./journal.ts";
import type { Admission, Peer, Tables, TableSummary } from "./ports.ts";
import type { JoinRequest } from "./requests.ts";
import { Room, type RoomServices } from "./room.ts";
import { emptyTable, type Table } from "./state.ts";
import { summary } from "./views.ts";

const log = getLogger(["bigtwo", "table"]);

/** What a lobby needs, and how many tables it may hold. */
export interface LobbyOptions extends Omit<RoomServices, "onStop" | "counts"> {
  readonly journal: Journal;
  /** How many course tables may open, one after another as they fill. */
  readonly courseTables: number;
  readonly maxTables: number;
}

/** The tables of a single server. */
export class Lobby implements Tables {
  /** Moves made and games finished since the process started. */
  readonly counts = { moves: 0, games: 0 };

  readonly #rooms = new Map<string, Room>();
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
    const { journal } = this.#options;
    const stored: [Table, number][] = [];
    for (const code of await journal.codes()) {
      const { entries, revision } = await journal.load(code);
      stored.push([restore(entries), revision]);
    }
    for (const [table, revision] of stored) this.#start(table, revision);
    if (stored.length > 0) log.info("Open tables brought back: {count}.", { count: stored.length });
    this.#courseRoom("main");
  }

  /** Stops every table, leaving it in the journal. */
  close(): void {
    for (const room of this.#rooms.values()) room.stop();
  }

  join(request: JoinRequest, peer: Peer): Promise<Admission> {
    const { courseTables, maxTables } = this.#options;
    const into = async (room: Room | undefined): Promise<Admission> => {
      if (!room) return noSuchTable(Boolean(request.token));
      const { arrival, token } = await identify(request, room.table.code);
      return enter(room, arrival, token, peer);
    };
    return route(request, courseTables, {
      existing: (code) => into(this.#rooms.get(code)),
      course: (code) => into(this.#courseRoom(code)),
      open: (settings) => {
        if (this.size >= maxTables) return Promise.resolve(noMoreTables(maxTables));
        let code = newTableCode(secureRandom);
        while (this.#rooms.has(code)) code = newTableCode(secureRandom);
        return into(this.#start(emptyTable(code, settings, false), 0));
      },
    });
  }

  summary(code: string): Promise<TableSummary | undefined> {
    const room = this.#rooms.get(code);
    return Promise.resolve(room && summary(room.table));
  }

  listPublic(): Promise<TableSummary[]> {
    return Promise.resolve(publicTables(this.#rooms.values()));
  }

  #start(table: Table, revision: number): Room {
    const room = new Room(table, revision, this.#services);
    this.#rooms.set(table.code, room);
    return room;
  }

  #courseRoom(code: string): Room {
    return this.#rooms.get(code) ?? this.#start(courseTable(code), 0);
  }
}

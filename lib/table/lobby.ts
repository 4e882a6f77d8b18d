import { secureRandom } from "../game/random.ts";
import type { Guest } from "./audience.ts";
import { courseCode, hashSecret, newTableCode, newToken } from "./codes.ts";
import { restore } from "./journal.ts";
import type { Admission, Peer, Tables, TableSummary } from "./ports.ts";
import { refuse } from "./refusal.ts";
import type { JoinRequest } from "./requests.ts";
import { Room, type RoomServices } from "./room.ts";
import { DEFAULT_SETTINGS } from "./settings.ts";
import { emptyTable, isPresent, type Occupant, type Table } from "./state.ts";
import { summary } from "./views.ts";

const LISTED = 50;

/** What a lobby needs, and how many tables it may hold. */
export interface LobbyOptions extends Omit<RoomServices, "onStop" | "counts"> {
  /** How many course tables may open, one after another as they fill. */
  readonly courseTables: number;
  readonly maxTables: number;
}

/** Whether the home page lists a table. */
export function isListed(table: Table): boolean {
  return table.code === "main" ||
    ((table.settings.public || table.course) && table.seats.some(isPresent));
}

/** The tables to show of those that are listed: `main`, then those with room. */
export function shortlist(tables: TableSummary[]): TableSummary[] {
  const rank = ({ code, vacancies }: TableSummary): number =>
    code === "main" ? 0 : vacancies ? 1 : 2;
  return tables.sort((a, b) => rank(a) - rank(b)).slice(0, LISTED + 1);
}

/** The tables that this process runs. */
export class Lobby implements Tables {
  /** Moves made and games finished since the process started. */
  readonly counts = { moves: 0, games: 0 };

  readonly #rooms = new Map<string, Room>();
  readonly #courseCodes: readonly string[];
  readonly #maxTables: number;
  readonly #services: RoomServices;

  constructor({ courseTables, maxTables, ...services }: LobbyOptions) {
    this.#courseCodes = Array.from({ length: courseTables }, (_, index) => courseCode(index));
    this.#maxTables = maxTables;
    this.#services = {
      ...services,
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
    const { journal } = this.#services;
    const stored: [Table, number][] = [];
    for (const code of await journal.codes()) {
      const { entries, revision } = await journal.load(code);
      stored.push([restore(entries), revision]);
    }
    for (const [table, revision] of stored) this.#start(table, revision);
    this.#courseRoom("main");
  }

  /** Stops every table, leaving it in the journal. */
  close(): void {
    for (const room of this.#rooms.values()) room.stop();
  }

  async join(request: JoinRequest, peer: Peer): Promise<Admission> {
    const { table, token, watch } = request;
    if (table === "new") return this.#open(request, peer);
    if (table !== "main" || token || watch) {
      const room = this.#rooms.get(table);
      return room
        ? this.#enter(room, request, peer)
        : refuse(token ? "bad_token" : "unknown_table");
    }
    for (const code of this.#courseCodes) {
      const admission = await this.#enter(this.#courseRoom(code), request, peer);
      if (!("type" in admission) || admission.type !== "full") return admission;
    }
    return { type: "full" };
  }

  summary(code: string): Promise<TableSummary | undefined> {
    const room = this.#rooms.get(code);
    return Promise.resolve(room && summary(room.table));
  }

  listPublic(): Promise<TableSummary[]> {
    const tables = [...this.#rooms.values()].map(({ table }) => table).filter(isListed);
    return Promise.resolve(shortlist(tables.map(summary)));
  }

  #start(table: Table, revision: number): Room {
    const room = new Room(table, revision, this.#services);
    this.#rooms.set(table.code, room);
    return room;
  }

  #courseRoom(code: string): Room {
    return this.#rooms.get(code) ?? this.#start(emptyTable(code, DEFAULT_SETTINGS, true), 0);
  }

  #open(request: JoinRequest, peer: Peer): Promise<Admission> | Admission {
    if (this.size >= this.#maxTables) {
      return refuse("too_many_tables", `This server holds at most ${this.#maxTables} tables.`);
    }
    let code = newTableCode(secureRandom);
    while (this.#rooms.has(code)) code = newTableCode(secureRandom);
    const settings = { ...DEFAULT_SETTINGS, ...request.settings };
    return this.#enter(this.#start(emptyTable(code, settings, false), 0), request, peer);
  }

  async #enter(room: Room, request: JoinRequest, peer: Peer): Promise<Admission> {
    const { name, course: address, details = false } = request;
    const java = address !== undefined;
    if (request.watch) return room.watch({ id: null, token: null, java: false, details, peer });

    const token = request.token ?? newToken(room.table.code, secureRandom);
    const id = await hashSecret(token);
    const guest: Guest = { id, token, java, details, peer };
    if (request.token) return room.seat(guest, { type: "return", id });

    const player = request.player && await hashSecret(request.player);
    const kind = java ? "java" : "person";
    const occupant: Occupant = { id, name, kind, ready: false, presence: "here", player, address };
    const bots = request.table === "new" ? request.bots : undefined;
    return room.seat(guest, { type: "sit", occupant, bots });
  }
}

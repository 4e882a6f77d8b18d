/**
 * The steps of a join, which a single server and a cluster share.
 *
 * @module
 */
import { secureRandom } from "../game/random.ts";
import type { Command } from "./decide.ts";
import { courseCode, hashSecret, newToken } from "../protocol/codes.ts";
import type { Admission, Peer, TableSummary } from "./ports.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import type { JoinRequest } from "./requests.ts";
import type { Room } from "./room.ts";
import { DEFAULT_SETTINGS, type Settings } from "../protocol/settings.ts";
import { emptyTable, isPresent, type Occupant, type Table } from "./state.ts";
import { summary } from "./views.ts";

const LISTED = 50;

/** A join with its secrets hashed: all that a table needs to know of it. */
export interface Arrival {
  /** The hash of the seat's token. Null for a spectator, who has no `command` either. */
  readonly id: string | null;
  readonly command?: Command & { type: "sit" | "return" };
  readonly java: boolean;
  readonly details: boolean;
}

/** The three ways in: to a new table, to a course table that always stands, or to any other. */
export interface Doors {
  open(settings: Settings): Promise<Admission>;
  course(code: string): Promise<Admission>;
  existing(code: string): Promise<Admission>;
}

/** Takes a join through the right door. A newcomer to `main` tries each course table in turn. */
export async function route(
  { table, token, watch, settings }: JoinRequest,
  courseTables: number,
  doors: Doors,
): Promise<Admission> {
  if (table === "new") return doors.open({ ...DEFAULT_SETTINGS, ...settings });
  if (table !== "main" || token || watch) return doors.existing(table);
  for (let index = 0; index < courseTables; index++) {
    const admission = await doors.course(courseCode(index));
    if (!("type" in admission) || admission.type !== "full") return admission;
  }
  return { type: "full" };
}

/** Gives a newcomer to table `code` a token, and hashes the request's secrets. */
export async function identify(
  request: JoinRequest,
  code: string,
): Promise<{ arrival: Arrival; token: string | null }> {
  const { name, course: address, details = false } = request;
  if (request.watch) return { arrival: { id: null, java: false, details }, token: null };

  const java = address !== undefined;
  const token = request.token ?? newToken(code, secureRandom);
  const id = await hashSecret(token);
  const seated = { id, java, details };
  if (request.token) return { arrival: { ...seated, command: { type: "return", id } }, token };

  const player = request.player && await hashSecret(request.player);
  const kind = java ? "java" : "person";
  const occupant: Occupant = { id, name, kind, ready: false, presence: "here", player, address };
  const bots = request.table === "new" ? request.bots : undefined;
  return { arrival: { ...seated, command: { type: "sit", occupant, bots } }, token };
}

/** Lets an arrival into a room. */
export function enter(
  room: Room,
  { id, command, java, details }: Arrival,
  token: string | null,
  peer: Peer,
): Promise<Admission> {
  const guest = { id, token, java, details, peer };
  return command ? room.seat(guest, command) : Promise.resolve(room.watch(guest));
}

/** A course table that nobody has been at. */
export const courseTable = (code: string): Table => emptyTable(code, DEFAULT_SETTINGS, true);

/** The answer when a table does not exist. A token's holder is not told even that much. */
export const noSuchTable = (byToken: boolean): Refusal =>
  refuse(byToken ? "bad_token" : "unknown_table");

/** The answer when a process has no room for a new table. */
export const noMoreTables = (maxTables: number): Refusal =>
  refuse("too_many_tables", `This server holds at most ${maxTables} tables.`);

/** The tables to show of those that are listed: `main`, then those with room. */
export function shortlist(tables: TableSummary[]): TableSummary[] {
  const rank = ({ code, vacancies }: TableSummary): number =>
    code === "main" ? 0 : vacancies ? 1 : 2;
  return tables.sort((a, b) => rank(a) - rank(b)).slice(0, LISTED + 1);
}

/** What the home page lists of some rooms. */
export function publicTables(rooms: Iterable<Room>): TableSummary[] {
  const isListed = ({ code, settings, course, seats }: Table): boolean =>
    code === "main" || ((settings.public || course) && seats.some(isPresent));
  return shortlist([...rooms].map(({ table }) => table).filter(isListed).map(summary));
}

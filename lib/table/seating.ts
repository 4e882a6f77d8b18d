/**
 * Who gets a seat, and what happens when one is given up.
 *
 * @module
 */
import type { QuitReason } from "../protocol/messages.ts";
import { type Departure, type Refusal, refuse } from "../protocol/refusal.ts";
import type { BotLevel } from "../protocol/settings.ts";
import { distinctName } from "../protocol/text.ts";
import type { Draft } from "./events.ts";
import type { Env, TableKind } from "./kind.ts";
import {
  freeSeats,
  isConnected,
  isHuman,
  isPlaying,
  isSeated,
  occupant,
  type Player,
  seats,
  type Table,
  type Token,
  tokenHolder,
  type Traits,
} from "./state.ts";

/** The bots' names, by the seat that each prefers. */
export const BOT_NAMES = ["Bot Plum", "Bot Jade", "Bot Lotus", "Bot Bamboo"];

/** The most people who may wait for a seat at one table. */
const MAX_LINE = 8;

/** Someone who asks for a place, with the token that is to lead to it. */
export interface Applicant {
  readonly token: Token;
  readonly name: string;
  readonly person?: string;
  readonly traits?: Traits;
  readonly takeover?: boolean;
  readonly wait?: boolean;
  /** Set when the server chose this table for them. */
  readonly invited?: boolean;
}

/** A name that nobody else's at the table can be mistaken for. */
export function nameFor({ players }: Table, wanted: string, id?: number): string {
  const others = players.filter((other) => other.place !== null && other.id !== id);
  return wanted && distinctName(wanted, others.map(({ name }) => name));
}

/** Seats a new bot. */
export function seatBot(draft: Draft, seat: number, bot: BotLevel): void {
  const { table } = draft;
  const unused = [BOT_NAMES[seat], ...BOT_NAMES]
    .find((name) => !table.players.some((other) => other.place !== null && other.name === name));
  const name = nameFor(table, unused ?? BOT_NAMES[seat]);
  draft.emit({ type: "joined", player: table.nextId, place: seat, name, bot });
}

/** Puts a bot in one free seat, or in all of them. */
export function addBots(draft: Draft, level: BotLevel, only?: number): Refusal | undefined {
  const free = freeSeats(draft.table).filter((seat) => only === undefined || seat === only);
  if (free.length === 0) return refuse("no_free_seat");
  for (const seat of free) seatBot(draft, seat, level);
}

/** Whether a player is the last person at a table that stands, whose next guests start afresh. */
const empties = ({ players }: Table, id: number, { standing }: TableKind): boolean =>
  standing.length > 0 && !players.some((other) => isHuman(other) && other.id !== id);

/** Takes a player's place away. A running deal stops, or a bot takes their cards. */
export function vacate(
  draft: Draft,
  player: Player,
  why: Departure | "quit",
  kind: TableKind,
): void {
  const midDeal = isSeated(player) && isPlaying(draft.table);
  const stopped = midDeal && kind.stopsDeal;
  const reason: QuitReason = why === "quit" || why === "lost" ? why : "removed";
  const departure = why === "quit" ? undefined : why;
  draft.emit({
    type: "left",
    player: player.id,
    reason,
    departure,
    stopped,
    reset: empties(draft.table, player.id, kind),
  });
  if (midDeal && !stopped) seatBot(draft, player.place, "normal");
}

/** The seats that a newcomer could have, best first: free ones, then those that would be given up. */
export function vacancies(table: Table, kind: TableKind): number[] {
  const yielding = seats(table)
    .flatMap((player) => player && kind.yields(table, player) ? [player.place] : []);
  return [...freeSeats(table), ...yielding];
}

/** Sends a seat's occupant away for someone who is about to take it. */
function clear(draft: Draft, seat: number, kind: TableKind): void {
  const player = occupant(draft.table, seat)?.id;
  if (player === undefined) return;
  const reset = empties(draft.table, player, kind);
  const stopped = kind.stopsDeal && isPlaying(draft.table);
  draft.emit({ type: "left", player, reason: "lost", departure: "lost", stopped, reset });
}

/** The seat in which a bot is finishing the deal of someone who left. */
function handLeftBy(table: Table, { id }: Player): number | undefined {
  const seat = table.dealtIn.indexOf(id);
  return table.deal && occupant(table, seat)?.bot ? seat : undefined;
}

/** Gives a place back to a player who still has it. */
function bringBack(draft: Draft, { id }: Player, now: number, token?: Token): undefined {
  // The clock does not run while nobody is there.
  const deserted = !draft.table.players.some(isConnected);
  draft.emit({ type: "back", player: id, token });
  if (deserted) draft.emit({ type: "waiting", at: now });
}

/** Lets in whoever holds a token, or says what became of their place. */
export function readmit(draft: Draft, hash: string, { now }: Env): Refusal | undefined {
  const player = tokenHolder(draft.table, hash);
  if (player && player.place !== null) return bringBack(draft, player, now);
  return { ...refuse("bad_token"), ...player?.departure && { cause: player.departure } };
}

/** Gives someone their own place back, or a seat, or a place in line; or says why not. */
export function admit(draft: Draft, applicant: Applicant, env: Env): Refusal | undefined {
  const { table } = draft;
  const { token, person, traits, wait, invited } = applicant;
  const takeover = applicant.takeover || env.kind.arranged;
  // A cluster may repeat a join whose answer was lost.
  if (tokenHolder(table, token.hash)) return readmit(draft, token.hash, env);

  if (invited && !table.series && table.match.over) return refuse("full");

  const own = table.players.filter((player) => player.person === person);
  const placed = own.filter(({ place }) => place !== null);
  const held = placed.find((player) => !isConnected(player)) ?? (takeover ? placed[0] : undefined);
  if (held) return bringBack(draft, held, env.now, token);
  if (own.some(({ departure }) => departure === "banned")) return refuse("removed");
  if (env.kind.arranged && !invited && own.length === 0) return refuse("full");

  const former = own.find(({ place }) => place === null);
  const seat = (former && handLeftBy(table, former)) ?? vacancies(table, env.kind).at(0);
  const line = table.players.filter(({ place }) => place === "line");
  if (seat !== undefined) clear(draft, seat, env.kind);
  else if (!wait || !env.kind.hasLine || line.length >= MAX_LINE) return refuse("full");
  const player = former?.id ?? draft.table.nextId;
  const name = nameFor(draft.table, applicant.name);
  const deserted = !table.players.some(isConnected);
  draft.emit({ type: "joined", player, place: seat ?? "line", name, person, token, traits });
  if (deserted && draft.table.deal) draft.emit({ type: "waiting", at: env.now });
}

/** Seats those in line, longest-standing first, while there are seats to be had. */
export function seatLine(draft: Draft, kind: TableKind): void {
  for (const player of draft.table.players) {
    if (player.place !== "line" || !isConnected(player)) continue;
    const seat = vacancies(draft.table, kind).at(0);
    if (seat === undefined) return;
    clear(draft, seat, kind);
    draft.emit({ type: "seated", player: player.id, seat });
  }
}

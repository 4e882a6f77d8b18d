/**
 * A table as the server knows it. None of these types is sent or stored as it is: `views.ts` and
 * `stored.ts` name each field that crosses.
 *
 * @module
 */
import type { CardSet } from "../game/cards.ts";
import type { Deal } from "../game/deal.ts";
import type { AutoMove } from "../game/record.ts";
import type { Rules } from "../game/rules.ts";
import type { Result as Scoring } from "../game/score.ts";
import type { Shuffle } from "../game/shuffle.ts";
import type { Departure } from "../protocol/refusal.ts";
import type { Phrase } from "../protocol/phrases.ts";
import { type BotLevel, DEFAULT_SETTINGS, type Pace } from "../protocol/settings.ts";

/** What a table's host has chosen. The protocol's `Settings` says what each means. */
export interface TableSettings {
  readonly rules: Rules;
  readonly deals: number;
  readonly points: number;
  readonly clock: number;
  readonly hints: boolean;
  readonly public: boolean;
  readonly pace: Pace;
}

/** The settings of a table that was given none. */
export const USUAL_SETTINGS: TableSettings = { ...DEFAULT_SETTINGS, pace: "normal" };

/** The hash of a token that leads to a player, and the device that was given it. */
export interface Token {
  readonly hash: string;
  readonly device?: string;
}

/** What a table's kind notes of a player or a table. Nothing else reads it. */
export type Traits = Readonly<Record<string, string | number | boolean>>;

/** A seat's number, the line for a seat, or null for someone who has left. */
export type Place = number | "line" | null;

/**
 * A person or a bot who has been at a table. All that is theirs stays with them when they change
 * seat, leave and return.
 */
export interface Player {
  /** Counts up in order of first arrival. */
  readonly id: number;
  /** Null for a bot, and for a client that keeps no secret. */
  readonly person: string | null;
  readonly name: string;
  readonly bot?: BotLevel;
  readonly traits?: Traits;
  readonly tokens: readonly Token[];
  readonly place: Place;
  /**
   * Without a connection a person is `away` while their place is held, and then has a `stand_in`.
   * One who is connected but lets the clock run out is `idle`, and has a stand-in too.
   */
  readonly presence: "here" | "idle" | "away" | "stand_in";
  /** When the hold on an absent person's place runs out, or ran out. */
  readonly heldUntil?: number;
  /** How many of their turns in a row the clock has taken. */
  readonly timeouts: number;
  readonly ready: boolean;
  /** What they add to the next shuffle. */
  readonly entropy?: string;
  /** Their scores in this match, added up, and their penalties likewise. */
  readonly total: number;
  readonly penalties: number;
  /** Why they have no place, unless they gave it up themselves. */
  readonly departure?: Departure;
}

/** One deal of a match: who was dealt in, by seat, and what each scored. */
export interface Row {
  readonly game: string | null;
  readonly players: readonly number[];
  readonly scores: readonly number[];
}

/** The deals since the rules were set, or since the last match ended. */
export interface Match {
  readonly deals: number;
  /** The latest deals. */
  readonly rows: readonly Row[];
  readonly over: boolean;
}

/** How a deal ended, by the seats of that deal. */
export interface Outcome extends Scoring {
  readonly game: string;
  readonly hands: readonly CardSet[];
  readonly out: readonly number[];
  readonly dragon: boolean;
}

/** A line of chat. `seat` is where its author was, or -1 in the line. */
export interface ChatLine {
  readonly author: number;
  readonly seat: number;
  readonly text: string;
  readonly phrase?: Phrase;
}

/** One player's wish to free the seat of another who keeps them waiting. */
export interface Vote {
  readonly by: number;
  readonly against: number;
  readonly at: number;
}

/** A deal whose cards are chosen beforehand. */
export interface FixedDeal {
  readonly hands: readonly CardSet[];
  /** The seat that opens freely, or null if the lowest card opens. */
  readonly leader: number | null;
  /** The commitment to the seed that the hands came from, where that is shown later. */
  readonly commit?: string;
}

/** All that there is to know of a table. Players are named by their `id`. */
export interface Table {
  readonly code: string;
  /** The name of its `TableKind`. */
  readonly kind: string;
  readonly traits?: Traits;
  readonly settings: TableSettings;
  /** In order of `id`. */
  readonly players: readonly Player[];
  readonly nextId: number;
  /** The deals that it is to play, if they are fixed. Its bots then always answer a play alike. */
  readonly series?: { readonly key: string; readonly deals: readonly FixedDeal[] };
  /** The seed of the next shuffle. Only its hash may be shown. */
  readonly seed?: string;
  /** What the latest deal was dealt from. Only its `commit` may be shown until the deal ends. */
  readonly shuffle?: Shuffle;
  /** The refereed deal that is running. */
  readonly deal: Deal | null;
  /** Whether a deal is running that its players referee for themselves. */
  readonly relaying: boolean;
  /** Who was dealt into the latest deal, by seat. It is theirs, whoever finishes it. */
  readonly dealtIn: readonly number[];
  /** The moves of that deal, by index, that were made for someone. */
  readonly autoMoves: Readonly<Record<number, AutoMove>>;
  /** Whether a move of that deal was taken back. */
  readonly undone: boolean;
  /** How it ended, until the next begins. */
  readonly outcome: Outcome | null;
  readonly turn: number;
  /** When the table began to wait for this move or, between deals, for those who are not ready. */
  readonly since: number;
  /** The votes cast since then. */
  readonly votes: readonly Vote[];
  readonly match: Match;
  readonly chat: readonly ChatLine[];
}

/** A match before its first deal. */
export const NEW_MATCH: Match = { deals: 0, rows: [], over: false };

/** A table with nobody at it. */
export function emptyTable(code: string, kind: string, settings: TableSettings): Table {
  return {
    code,
    kind,
    settings,
    players: [],
    nextId: 0,
    deal: null,
    relaying: false,
    dealtIn: [],
    autoMoves: {},
    undone: false,
    outcome: null,
    turn: 0,
    since: 0,
    votes: [],
    match: NEW_MATCH,
    chat: [],
  };
}

/** A player who has a seat. */
export type Seated = Player & { readonly place: number };

/** Whether a player has a seat. */
export const isSeated = (player: Player): player is Seated => typeof player.place === "number";

/** Whether a player is not a bot, and has a seat or waits for one. */
export const isHuman = (player: Player): boolean => !player.bot && player.place !== null;

/** Whether a player is such a human, and has a connection. */
export const isConnected = (player: Player): boolean =>
  isHuman(player) && (player.presence === "here" || player.presence === "idle");

/** Whether a player is a seated human who plays for themselves. */
export const isPresent = (player: Player): player is Seated =>
  !player.bot && isSeated(player) && player.presence === "here";

/** Whether a bot makes a player's moves. */
export const isAutomatic = ({ bot, presence }: Player): boolean =>
  bot !== undefined || presence === "stand_in" || presence === "idle";

/** Whether cards are out. */
export const isPlaying = (table: Table): boolean => table.deal !== null || table.relaying;

/** The player with an ID that the table has given out. */
export function playerOf(table: Table, id: number): Player {
  const player = table.players.find((player) => player.id === id);
  if (!player) throw new Error(`the table has no player ${id}`);
  return player;
}

/** Whoever is in a seat. */
export const occupant = (table: Table, seat: number): Seated | undefined =>
  table.players.find((player): player is Seated => player.place === seat);

/** Each seat's occupant. */
export function seats({ players, settings }: Table): (Seated | undefined)[] {
  const all = Array<Seated | undefined>(settings.rules.players).fill(undefined);
  for (const player of players) if (isSeated(player)) all[player.place] = player;
  return all;
}

/** The seats that nobody is in. */
export function freeSeats(table: Table): number[] {
  const all = seats(table);
  return all.map((_, seat) => seat).filter((seat) => !all[seat]);
}

/** The player whose turn it is. */
export const mover = (table: Table): Seated | undefined =>
  table.deal ? occupant(table, table.deal.position.next) : undefined;

/** The player that a token's hash leads to, even if they have left. */
export const tokenHolder = (table: Table, hash: string): Player | undefined =>
  table.players.find(({ tokens }) => tokens.some((token) => token.hash === hash));

/** The running deal, for an event that only a running deal can have. */
export function runningDeal({ deal }: Table): Deal {
  if (!deal) throw new Error("no deal is running");
  return deal;
}

import type { Deal } from "../game/deal.ts";
import {
  blankSheet,
  type Chat,
  type End,
  type SeatDetails,
  type Sheet,
} from "../protocol/messages.ts";
import type { Settings } from "../protocol/settings.ts";

/** Whoever holds a seat. */
export interface Occupant extends SeatDetails {
  /** The hash of the seat's token; empty for a bot. */
  readonly id: string;
  /** The hash of the secret under which the person's games are listed. */
  readonly player?: string;
  /** When the hold on an absent person's seat runs out, or ran out. */
  readonly heldUntil?: number;
  /** A Java client's address text. */
  readonly address?: string;
  /** Whether a Java client has a profile of its own. */
  readonly profiled?: boolean;
}

/** All that there is to know of a table. Plain data: the journal stores it as JSON. */
export interface Table {
  readonly code: string;
  /** Course tables always stand, have fixed settings and no host, and admit Java clients. */
  readonly course: boolean;
  readonly settings: Settings;
  readonly seats: readonly (Occupant | null)[];
  readonly host: number | null;
  /** The refereed deal that is running. */
  readonly deal: Deal | null;
  /** Whether four Java clients are refereeing for themselves. */
  readonly relaying: boolean;
  readonly turn: number;
  /** When the turn began. */
  readonly turnSince: number;
  readonly sheet: Sheet;
  /** How the latest deal ended, until the next begins. */
  readonly result: End | null;
  readonly chat: readonly Chat[];
  /** The `player` hashes of people whom the host removed. */
  readonly banned: readonly string[];
}

export { blankSheet };

/** A table with nobody at it. */
export function emptyTable(code: string, settings: Settings, course: boolean): Table {
  return {
    code,
    course,
    settings,
    seats: Array<null>(settings.rules.players).fill(null),
    host: null,
    deal: null,
    relaying: false,
    turn: 0,
    turnSince: 0,
    sheet: blankSheet(settings.rules.players),
    result: null,
    chat: [],
    banned: [],
  };
}

/** Whether a seat holds someone other than a bot. */
export const isHuman = (seat: Occupant | null): boolean => seat !== null && seat.kind !== "bot";

/** Whether a seat holds a human who is connected. */
export const isPresent = (seat: Occupant | null): boolean =>
  isHuman(seat) && seat?.presence === "here";

/** Whether someone seated is sent every hand. */
export const isOpenDeck = (table: Table): boolean =>
  table.seats.some((seat) => seat?.kind === "java");

/** The seat that a token's hash holds, or -1. */
export const seatOf = (table: Table, id: string): number =>
  table.seats.findIndex((seat) => seat?.id === id);

/** The seats whose occupant, or lack of one, passes a test. */
export function seatsWhere(table: Table, test: (seat: Occupant | null) => boolean): number[] {
  return table.seats.flatMap((seat, index) => test(seat) ? [index] : []);
}

import type { NamedMove, RecordedMove } from "../game/record.ts";
import type { Rules } from "../game/rules.ts";
import type { Penalty } from "../game/score.ts";
import type { Shuffle } from "../game/shuffle.ts";
import type { Phrase } from "./phrases.ts";
import type { Refusal } from "./refusal.ts";
import type { BotLevel, Settings } from "./settings.ts";

/** Cards by name, such as `3D`. */
export type Cards = readonly string[];

/** The first reply to `join`. Sent again if the seats change in number or order. */
export interface PlayerList {
  /** Which message this is. */
  readonly type: "player_list";
  /** The table's code. */
  readonly table: string;
  /** Null for someone in line, and for a spectator, who has no `token` either. */
  readonly seat: number | null;
  /** Takes the place back after a lost connection. */
  readonly token: string | null;
  /** Names by seat; null for a free one. */
  readonly players: readonly (string | null)[];
  /** By seat. */
  readonly ready: readonly boolean[];
  /** The rules in force. */
  readonly rules: Rules;
  /** Whether a Java course client, which is sent every hand, is seated. */
  readonly openDeck: boolean;
  /** The hash of the next deal's seed. */
  readonly commit?: string;
}

/** A deal begins, in place of any that was running. */
export interface Start {
  /** Which message this is. */
  readonly type: "start";
  /** Empty for a spectator. */
  readonly hand: Cards;
  /** Null if a dragon has won already. */
  readonly next: number | null;
  /** Whether the first play must contain its player's lowest card. */
  readonly opening: boolean;
  /** The number of the turn to come. It never repeats at a table. */
  readonly turn: number;
  /** Whether a Java course client, which is sent every hand, is seated. */
  readonly openDeck: boolean;
  /** Set where the deals come from the operator's `--seed`, and so can be known beforehand. */
  readonly seeded?: boolean;
  /** For Java course clients alone: every hand, ascending. */
  readonly hands?: readonly Cards[];
  /** For Java course clients alone: this deal is relayed, not refereed. */
  readonly relay?: boolean;
}

/** A legal move was made. */
export interface Moved extends RecordedMove {
  /** Which message this is. */
  readonly type: "move";
  /** The seat to move; null once the deal is over. */
  readonly next: number | null;
  /** Whether that seat may play anything. */
  readonly lead: boolean;
  /** The number of the turn to come. */
  readonly turn: number;
}

/** The deal that is running, for someone who has just arrived or come back. */
export interface State {
  /** Which message this is. */
  readonly type: "state";
  /** Your cards, ascending. Empty for a spectator. */
  readonly hand: Cards;
  /** Cards left, by seat. */
  readonly counts: readonly number[];
  /** The seat to move. */
  readonly next: number;
  /** Whether that seat may play anything. */
  readonly lead: boolean;
  /** The cards to beat. */
  readonly last: Cards;
  /** Whether the deal's first play had, or has, to contain its player's lowest card. */
  readonly opening: boolean;
  /** Every move so far. */
  readonly moves: readonly NamedMove[];
  /** The number of the turn to come. */
  readonly turn: number;
  /** Milliseconds left on the turn clock, or null without one. */
  readonly clock: number | null;
  /** Milliseconds that this turn has lasted. */
  readonly waited?: number;
  /** Set when it answers `undo`. */
  readonly undone?: boolean;
}

/** A deal is over. */
export interface End {
  /** Which message this is. */
  readonly type: "end";
  /** The game's ID. Null where no record is kept, as at a Java server. */
  readonly game: string | null;
  /** The seat that went out first. */
  readonly winner: number;
  /** The cards that each seat still held. */
  readonly hands: readonly Cards[];
  /** By seat. Higher is better. */
  readonly scores: readonly number[];
  /** How each seat's penalty was reached. */
  readonly penalties: readonly Penalty[];
  /** The names of those who played it. */
  readonly players: readonly string[];
  /** The seats that went out, in order. */
  readonly out: readonly number[];
  /** Whether it was won at the deal, by one card of each rank. */
  readonly dragon: boolean;
  /** Whether it ended the match. */
  readonly matchOver: boolean;
  /** What the hands were dealt from, unless they were fixed. */
  readonly shuffle?: Shuffle;
  /** The hash of the next deal's seed. */
  readonly commit?: string;
  /** Set when it is repeated to a player who comes back and is not yet ready. */
  readonly past?: boolean;
}

/** A line of chat. */
export interface Chat {
  /** Which message this is. */
  readonly type: "msg";
  /** Where its author sits, or sat if they are `gone`; -1 for someone in line. */
  readonly seat: number;
  /** Its author's name. */
  readonly name: string;
  /** The words, with nothing that could act on a screen. */
  readonly text: string;
  /** Set on a reaction or a stock phrase, whose `text` is its English. */
  readonly phrase?: Phrase;
  /** Its author's public ID. */
  readonly person?: string;
  /** Set if its author has left the table. */
  readonly gone?: boolean;
  /** Set on the earlier lines that a newcomer is sent. */
  readonly past?: boolean;
  /** For Java course clients alone, and only about each other. */
  readonly address?: string;
}

/** Why a seat became free. */
export type QuitReason = "quit" | "lost" | "removed";

/** A seat became free. If a bot takes it over, a `join` follows. */
export interface Quit {
  /** Which message this is. */
  readonly type: "quit";
  /** Which seat. */
  readonly seat: number;
  /** Why. */
  readonly reason: QuitReason;
  /** Whether this stopped a running deal. */
  readonly stopped: boolean;
  /** For Java course clients alone, and only about each other. */
  readonly address?: string;
}

/** What everyone may know of a seat's occupant. */
export interface SeatDetails {
  /** Empty for a Java client that has not yet sent its JOIN. */
  readonly name: string;
  /** What plays there. */
  readonly kind: "person" | "java" | "bot";
  /** A bot's level. */
  readonly level?: BotLevel;
  /** Whether they are ready for the next deal. */
  readonly ready: boolean;
  /** While a person is `away` their seat is held; after that a bot is their `stand_in`. */
  readonly presence: "here" | "away" | "stand_in";
  /** Set when they have a stand-in though connected, because they let the clock run out. */
  readonly idle?: boolean;
  /** Their public ID. */
  readonly person?: string;
  /** The seats that have voted to free this one. */
  readonly votes?: readonly number[];
}

/** One deal's scores. */
export interface SheetRow {
  /** The game's ID, if a record is kept. */
  readonly game: string | null;
  /** By seat. Higher is better. */
  readonly scores: readonly number[];
  /** The seats whose occupants were not dealt in, and so have 0. */
  readonly absent?: readonly number[];
}

/** A match's running score, for whoever is in each seat now. */
export interface Sheet {
  /** The number of deals played. */
  readonly deals: number;
  /** The latest 100 deals. */
  readonly rows: readonly SheetRow[];
  /** Scores added up. */
  readonly totals: readonly number[];
  /** Penalties added up, which a points limit is held against. */
  readonly penalties: readonly number[];
  /** Once a match is over, the next deal begins a rematch. */
  readonly over: boolean;
  /** Those who played some of it and have no seat now. */
  readonly others?: readonly { readonly name: string; readonly total: number }[];
}

/** Who holds up the next deal. */
export interface Awaited {
  /** Their seats. */
  readonly seats: readonly number[];
  /** For how many milliseconds they have. */
  readonly waited: number;
  /** Milliseconds until it starts without them, or null without a clock. */
  readonly clock: number | null;
}

/**
 * Everything but the cards, for clients that join with `details`. It ends the reply to `join`, and
 * follows each change.
 */
export interface Details {
  /** Which message this is. */
  readonly type: "table";
  /** `friendly`, `course`, `quick`, `daily` or `challenge`. */
  readonly kind?: string;
  /** Which fixed deals it plays: `daily/DAY/PRESET` or `challenge/GAME`. */
  readonly series?: string;
  /** The hash of the next deal's seed. */
  readonly commit?: string;
  /** Milliseconds until a quick table fills its seats with bots or, once they are full, deals. */
  readonly startsIn?: number;
  /** Null for a free one. */
  readonly seats: readonly (SeatDetails | null)[];
  /** The host's seat. Null at a course table, where anyone seated may add and remove bots. */
  readonly host: number | null;
  /** The terms of play. */
  readonly settings: Settings;
  /** Whether this is a course table, whose settings are fixed. */
  readonly course: boolean;
  /** Whether a Java course client, which is sent every hand, is seated. */
  readonly openDeck: boolean;
  /** Set where the deals come from the operator's `--seed`, and so can be known beforehand. */
  readonly seeded?: boolean;
  /** The match's score. */
  readonly sheet: Sheet;
  /** The number of spectators. */
  readonly watchers: number;
  /** The names of those who wait for a seat. */
  readonly line?: readonly string[];
  /** Who is kept out, each with the `id` that `unban` takes. */
  readonly banned?: readonly { readonly id: number; readonly name: string }[];
  /** Milliseconds that a seat may keep the others waiting before they can vote to free it. */
  readonly patience?: number;
  /** Null during a deal, and while nobody is kept waiting. */
  readonly awaited?: Awaited | null;
}

/** Anything that a server sends. */
export type ServerMessage =
  | PlayerList
  | { readonly type: "full"; readonly message?: string }
  /** Someone has taken a seat or, with `was`, a new name. */
  | { readonly type: "join"; readonly seat: number; readonly name: string; readonly was?: string }
  | { readonly type: "ready"; readonly seat: number }
  | { readonly type: "unready"; readonly seat: number }
  | Quit
  | Start
  | Moved
  | End
  | Chat
  | State
  | Refusal
  | Details
  /** The host changed the settings. If `unready`, that cleared everyone's ready mark. */
  | {
    readonly type: "settings";
    readonly settings: Settings;
    readonly unready: boolean;
    readonly restarted?: boolean;
  }
  /** A suggested move for turn `turn`, and a code for why. */
  | {
    readonly type: "hint";
    readonly cards: Cards;
    readonly reason: string;
    readonly turn: number;
    /** The plays that follow it, if it wins by force. */
    readonly line?: readonly Cards[];
  }
  | { readonly type: "pong" }
  /** For Java course clients alone: an unchecked MOVE. */
  | { readonly type: "relay"; readonly seat: number; readonly data: readonly number[] | null };

/** The number of deals that a sheet lists. */
export const SHEET_ROWS = 100;

/** The score before a match's first deal. */
export function blankSheet(players: number): Sheet {
  const zeros = Array<number>(players).fill(0);
  return { deals: 0, rows: [], totals: zeros, penalties: zeros, over: false };
}

/** A sheet with one more deal, for a table that keeps no records and whose match never ends. */
export function sheetAfter(
  sheet: Sheet,
  { scores, penalties }: Pick<End, "scores" | "penalties">,
): Sheet {
  return {
    deals: sheet.deals + 1,
    rows: [...sheet.rows, { game: null, scores }].slice(-SHEET_ROWS),
    totals: sheet.totals.map((sum, seat) => sum + scores[seat]),
    penalties: sheet.penalties.map((sum, seat) => sum + penalties[seat].total),
    over: false,
  };
}

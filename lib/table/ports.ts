import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import type { OrRefusal } from "../protocol/refusal.ts";
import type { JoinRequest, PersonChange, TableRequest } from "./requests.ts";
import type { BotLevel, Settings } from "../protocol/settings.ts";

/**
 * Why a table lets go of a connection: its player `quit`; it was `dismissed` with an `error` that
 * says why; or the table was `released` by this process and may be joined again by token.
 */
export type Parting = "quit" | "dismissed" | "released";

/** One connection, as a table sees it. */
export interface Peer {
  /** `json` is the message already serialised, shared between everyone who receives it. */
  send(message: ServerMessage, json: string): void;
  /** The table will send nothing more. */
  part(why: Parting): void;
}

/** The most requests from one connection that may wait their turn. */
export const MAX_WAITING = 256;

/** A place at a table, as its connection sees it. */
export interface Member {
  /** The code of the table. */
  readonly table: string;
  /** Replies, refusals included, go to the peer. */
  request(request: TableRequest): void;
  /** The connection is gone. A person's seat is held for them. */
  drop(): void;
}

/** What a join comes to. The peer has been sent `player_list` only if it is a member. */
export type Admission = OrRefusal<Member>;

/** What an invitation or the list of public tables shows. */
export interface TableSummary {
  readonly code: string;
  readonly kind: string;
  /** The key of its fixed deals, if it has any. */
  readonly series?: string;
  readonly players: readonly (string | null)[];
  /** The seats that bots are in. */
  readonly bots: readonly number[];
  /** The number of seats that a newcomer could take now. */
  readonly vacancies: number;
  readonly playing: boolean;
  /** Whether nobody who has a place is connected. */
  readonly deserted: boolean;
  /** Whether its match is over. */
  readonly over: boolean;
  /** When it next deals, or fills its seats, unasked. */
  readonly deadline?: number;
  readonly settings: Settings;
}

/** How many people are connected and waiting for strangers, and how many are playing a match. */
export interface Census {
  readonly waiting: number;
  readonly playing: number;
}

/** The open tables of a process or a cluster. */
export interface Tables {
  join(request: JoinRequest, peer: Peer): Promise<Admission>;
  summary(code: string): Promise<TableSummary | undefined>;
  /** `main` and up to 50 public tables at which someone is present, those with room first. */
  listPublic(): Promise<TableSummary[]>;
  /** The tables at which a person has a place, or a fixed deal that waits for them. */
  heldBy(person: string): Promise<TableSummary[]>;
  /** The quick tables that have room, the one that has waited longest first. */
  gathering(): Promise<TableSummary[]>;
  census(): Promise<Census>;
  /** Closes whichever of these tables has been deserted longest, and gives its code, if any has. */
  evict(codes: readonly string[]): Promise<string | undefined>;
  /** Tells every table that a person has been at. Resolves once they have saved it. */
  update(change: PersonChange): Promise<void>;
}

/** Chooses moves for bots and for hints, without holding up the tables. */
export interface Thinker {
  /** With `exact`, no weaker bot answers when this one is busy: the same view gives the same move. */
  move(level: BotLevel, view: SeatView, exact?: boolean): Promise<CardSet>;
  /** A good move, a code for why, and the plays that follow it if it wins by force. */
  hint(view: SeatView): Promise<{ cards: CardSet; reason: string; line?: readonly CardSet[] }>;
}

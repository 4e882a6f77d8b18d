import type { CardSet } from "../game/cards.ts";
import type { Random } from "../game/random.ts";
import type { Shuffle } from "../game/shuffle.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import type { Refusal } from "../protocol/refusal.ts";
import type { TableConfig } from "./config.ts";
import type { Draft, TableEvent } from "./events.ts";
import type { KindRequest } from "./requests.ts";
import type { Player, Seated, Table } from "./state.ts";

/** Everything outside a table that a decision depends on. */
export interface Env {
  readonly now: number;
  readonly kind: TableKind;
  readonly config: TableConfig;
  /** The source of seeds, and of shuffled seats. */
  readonly random: Random;
  /** Makes a finished game's ID, from a source of its own. */
  gameId(): string;
}

/** What not everyone may do at every table. `remove` is the removal of a person without a vote. */
export type Power = "bots" | "remove" | "settings" | "pace" | "seats" | "undo";

/** The cards of one deal. */
export interface Cards {
  readonly hands: readonly CardSet[];
  /** What they came from, if the players are to be shown it at the end. */
  readonly shuffle?: Shuffle;
  /** Who opens, if not the last winner. */
  readonly leader?: number | null;
  /** Set if the players are to referee the deal for themselves. */
  readonly relay?: boolean;
}

/** What a message is about, and who is to read it. */
export interface Reading {
  readonly table: Table;
  /** Undefined for a spectator, and for what everyone is told alike. */
  readonly reader?: Player;
  readonly event?: TableEvent;
}

/** The policy of one kind of table. The rest of `lib/table` is the same for all of them. */
export interface TableKind {
  readonly name: string;
  /** The codes of its tables that never close. A newcomer to the first is tried at each in turn. */
  readonly standing: readonly string[];
  /** Whether the server chooses who sits. Such a table plays one match, and has no spectators. */
  readonly arranged?: boolean;
  /** Whether someone may wait in line for a seat. */
  readonly hasLine: boolean;
  /** Whether a departure stops the deal. If not, a bot finishes it for whoever left. */
  readonly stopsDeal: boolean;

  /** Whether the home page lists a table. */
  isListed(table: Table): boolean;
  host(table: Table): Seated | undefined;
  /** Why a player may not use a power, if they may not. */
  forbids(table: Table, player: Seated, power: Power): Refusal | undefined;
  /** Whether a player's seat would be given to a newcomer now. */
  yields(table: Table, player: Seated): boolean;
  /** Whether the next deal begins, given that every seat is taken. */
  starts(table: Table, env: Env): boolean;
  cards(table: Table, env: Env): Cards;
  /**
   * How long a place is held for someone with no connection, or undefined if it is not. `recovered`
   * says that it was the table that moved or restarted.
   */
  holdMs(table: Table, player: Player, recovered: boolean, config: TableConfig): number | undefined;
  /** How long after that hold the seat is freed, or undefined if it is kept. */
  keepMs(table: Table, player: Seated, config: TableConfig): number | undefined;

  /** When {@link starts} or {@link settle} may next answer otherwise, with no change but the time. */
  deadline?(table: Table): number | undefined;
  /** Adds what else follows from any change. It runs before a newcomer is seated, too. */
  settle?(draft: Draft, env: Env): void;
  /** Serves a request that only this kind knows. */
  request?(draft: Draft, player: Seated, request: KindRequest, env: Env): Refusal | undefined;
  /** Adds to a message what only this kind knows. */
  adapt?(message: ServerMessage, reading: Reading): ServerMessage;
}

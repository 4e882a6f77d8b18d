import type { Phrase } from "../protocol/phrases.ts";
import type { BotLevel } from "../protocol/settings.ts";
import type { Table, TableSettings, Traits } from "./state.ts";

/** A checked request for a place at a table. */
export interface JoinRequest {
  /** A normalised code, `new`, or the name of a kind of table that the server arranges. */
  readonly table: string;
  /** A clean name. Empty for a spectator, a token's holder, or a client that names itself later. */
  readonly name: string;
  /** Takes back the seat that this token holds. */
  readonly token?: string;
  readonly watch?: boolean;
  /** Asks for `table` messages. */
  readonly details?: boolean;
  /** Who is asking, and from which of their devices. */
  readonly person?: { readonly id: string; readonly device: string };
  /** Takes the person's seat even from a connection that is still there. */
  readonly takeover?: boolean;
  /** Waits in line if there is no seat. */
  readonly wait?: boolean;
  /** For a new table: how it differs from the default. */
  readonly settings?: Partial<TableSettings>;
  /** For a new table: fill the other seats with bots of this level. */
  readonly bots?: BotLevel;
  /** For `challenge`: the ID of the last game of the match to play. */
  readonly game?: string;
  /** Set by the server when it has chosen the table: what that is, if it is not open yet. */
  readonly invitation?: Table;
  /** What the table's kind is to know of the client. */
  readonly traits?: Traits;
}

/** The requests that only one kind of table knows, by type. Each kind adds its own. */
// deno-lint-ignore no-empty-interface
export interface KindRequests {}

/** One of {@link KindRequests}. */
export type KindRequest = {
  [Type in keyof KindRequests]: { readonly type: Type } & KindRequests[Type];
}[keyof KindRequests];

/** A checked request from someone at a table. The protocol says what each means. */
export type TableRequest =
  | { readonly type: "move"; readonly cards: readonly string[]; readonly turn?: number }
  | { readonly type: "ready"; readonly ready?: boolean; readonly entropy?: string }
  | { readonly type: "msg"; readonly text: string; readonly phrase?: Phrase }
  | { readonly type: "rename"; readonly name: string }
  | { readonly type: "quit" }
  | { readonly type: "hint" }
  | { readonly type: "back" }
  | { readonly type: "undo" }
  | { readonly type: "add_bot"; readonly level: BotLevel; readonly seat?: number }
  | { readonly type: "remove"; readonly seat: number; readonly ban?: boolean }
  | { readonly type: "unban"; readonly id: number }
  | { readonly type: "swap"; readonly seat: number; readonly with?: number }
  | { readonly type: "shuffle" }
  | { readonly type: "settings"; readonly settings: Partial<TableSettings> }
  | KindRequest;

/** News of a person, for every table that they have been at. */
export type PersonChange =
  & { readonly person: string }
  & (
    | { readonly type: "renamed"; readonly name: string }
    | { readonly type: "merged"; readonly into: string; readonly name: string }
    | { readonly type: "deleted" }
    | { readonly type: "device_dropped"; readonly device: string }
  );

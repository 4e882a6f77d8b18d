import type { BotLevel, Settings } from "../protocol/settings.ts";

/** A checked request for a place at a table. */
export interface JoinRequest {
  /** A normalised code, `main` or `new`. A course client always joins `main`. */
  readonly table: string;
  /** A clean name. Empty for a spectator, a token's holder, or a course client before its JOIN. */
  readonly name: string;
  /** Takes back the seat that this token holds. */
  readonly token?: string;
  readonly watch?: boolean;
  /** Asks for `table` messages. */
  readonly details?: boolean;
  /** The secret under which finished games are listed for their player. */
  readonly player?: string;
  /** For a new table: how it differs from the default. */
  readonly settings?: Partial<Settings>;
  /** For a new table: fill the other seats with bots of this level. */
  readonly bots?: BotLevel;
  /** Marks a Java course client, and gives its address text, such as `/127.0.0.1:9394`. */
  readonly course?: string;
}

/** What only the course dialect may ask, for a Java client. */
export type CourseRequest =
  /** The client's JOIN: a clean name, which may come again. */
  | { readonly type: "rename"; readonly name: string }
  /** The client has a profile of its own, so later deals are refereed. */
  | { readonly type: "profile" }
  /** A MOVE to pass on unchecked, in a deal whose `start` said `relay`. */
  | { readonly type: "relay"; readonly data: readonly number[] | null }
  /** Drops the running deal and deals again. */
  | { readonly type: "redeal" };

/** A checked request from someone at a table. */
export type TableRequest =
  | { readonly type: "ready" }
  | { readonly type: "move"; readonly cards: readonly string[]; readonly turn?: number }
  | { readonly type: "msg"; readonly text: string }
  | { readonly type: "quit" }
  | { readonly type: "hint" }
  /** Seats a bot in `seat`, or in every free seat if none is given. */
  | { readonly type: "add_bot"; readonly level: BotLevel; readonly seat?: number }
  | { readonly type: "remove"; readonly seat: number }
  | { readonly type: "settings"; readonly settings: Partial<Settings> }
  | CourseRequest;

import type { MoveFault } from "../game/position.ts";
import { MOVE_FAULTS } from "../game/record.ts";
import { CHAT_LENGTH, NAME_LENGTH } from "./text.ts";

/** The usual English wording of each refusal that is not a move's fault. */
export const REFUSALS = {
  bad_card: "That is not a card. Write rank then suit, as in 3D, TS or 10S.",
  duplicate_card: "A card is named twice.",
  stale_move: "That move was for an earlier turn.",
  deal_running: "Wait until this deal is over.",
  hints_off: "Hints are off at this table.",

  unknown_table: "No open table has that code.",
  full: "Every seat is taken, or held for someone who has dropped out. " +
    'Join with your "token" to take yours back, or with "table":"new" to open a table.',
  bad_token: "That token holds no seat.",
  bad_name: `A name has 1 to ${NAME_LENGTH} visible characters and cannot be the server's.`,
  bad_chat: `A chat line has 1 to ${CHAT_LENGTH} characters.`,
  bad_rules: "Those are not valid rules.",
  not_joined: 'Join a table first, as in {"type":"join","name":"Ada"}.',
  already_joined: "You are already at a table. Quit it first.",
  not_seated: "Spectators cannot do that.",
  not_host: "Only the host can do that.",
  course_table: "This table always plays the course's rules and has no host.",
  no_host: "This table has no host, and its terms are fixed.",
  match_over: "This match is over, and this table plays no other.",
  unknown_game: "No finished match against bots has that ID.",
  not_offered: "This server does not offer that.",
  bad_seat: "There is nobody to remove in that seat.",
  seat_kept: "That seat is kept for whoever opened the table, until they keep the others waiting.",
  not_banned: "Nobody with that ID is banned here.",
  cannot_undo: "Only a move of your own can be taken back, and only when you play bots alone.",
  no_free_seat: "There is no such free seat.",
  too_many_people: "More people are seated than those rules allow.",
  too_many_watchers: "This table has no room for more spectators.",
  replaced: "Your seat was opened somewhere else.",
  removed: "The host removed you from this table.",
  table_closed: "This table has closed.",

  bad_json: "That is not a JSON object.",
  bad_message: "That is not a valid message.",
  bad_encoding: "That is not UTF-8 text.",
  too_long: "That message is too long.",
  too_deep: "That message is nested too deeply.",
  rate_limited: "You are sending too quickly. Wait a moment.",
  too_many_errors: "Too many refused messages in a short time.",
  too_many_guesses: "Too many wrong codes or tokens. Wait a minute.",
  too_many_connections: "There are too many connections.",
  too_many_tables: "There are too many open tables.",
  join_timeout: "You did not join a table in time.",
  unavailable: "The server cannot save right now, so nothing has changed. Try again.",
  delayed: "The server cannot save right now. What is under way takes effect once it can.",
  unreachable: "That server cannot be reached.",
} as const;

const WORDING: Readonly<Record<RefusalCode, string>> = { ...MOVE_FAULTS, ...REFUSALS };

/** Why a request was refused. Clients word each code in their own language. */
export type RefusalCode = MoveFault | keyof typeof REFUSALS;

/** How someone came to lose their place at a table. */
export type Departure = "freed" | "banned" | "lost";

/** A limit that the server keeps on a device, an address or itself. docs/hosting.md lists them. */
export type Limit =
  | `${"device" | "address" | "server"}_${"connections" | "tables"}`
  | `${"device" | "address"}_${"guesses" | "openings"}`
  | "address_people";

/** The `error` message: a request was refused and nothing changed. */
export interface Refusal {
  /** Which message this is. */
  readonly type: "error";
  /** Why, for programs. */
  readonly code: RefusalCode;
  /** Why, in English. */
  readonly message: string;
  /** With `removed`, and with `bad_token` if the table still knows the token. */
  readonly cause?: Departure;
  /** The limit that was met, if it is not one connection's own. */
  readonly limit?: Limit;
  /** With `limit`: the milliseconds after which another try may succeed, if that is known. */
  readonly retry?: number;
}

/** A refusal, with the code's usual English wording unless a more exact one is given. */
export function refuse(code: RefusalCode, message: string = WORDING[code]): Refusal {
  return { type: "error", code, message };
}

/** What was asked for, or why not. {@link isRefusal} tells which. */
export type OrRefusal<T> = T | Refusal;

/** Whether a result is a refusal. */
export function isRefusal(result: unknown): result is Refusal {
  return (result as Partial<Refusal> | null | undefined)?.type === "error";
}

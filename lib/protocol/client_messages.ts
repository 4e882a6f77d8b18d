/**
 * What a client sends. docs/protocol.md says what each field means, and `schema.ts` checks them.
 *
 * @module
 */
import type { Phrase } from "./phrases.ts";
import type { Pace } from "./settings.ts";

/** Some fields, each of which may be left out or null. */
export type Optional<Fields> = { [Name in keyof Fields]?: Fields[Name] | null };

/** The settings that a message may give. `rules` is in one word, or an object. */
export type SettingsFields = Optional<{
  rules: string | { [name: string]: unknown };
  deals: number;
  points: number;
  clock: number;
  hints: boolean;
  public: boolean;
  pace: Pace;
}>;

/** The other fields of `join`. */
export type JoinFields = Optional<{
  name: string;
  table: string;
  token: string;
  watch: boolean;
  details: boolean;
  player: string;
  placeholder: boolean;
  takeover: boolean;
  wait: boolean;
  game: string;
  bots: string;
}>;

/** Anything that a client sends. */
export type ClientMessage =
  | { type: "join" } & JoinFields & SettingsFields
  | { type: "move"; cards: string[]; turn?: number | null }
  | { type: "ready"; ready?: boolean | null; entropy?: string | null }
  | { type: "msg"; text: string }
  | { type: "react"; phrase: Phrase }
  | { type: "rename"; name: string }
  | { type: "back" }
  | { type: "undo" }
  | { type: "quit" }
  | { type: "hint" }
  | { type: "ping" }
  | { type: "add_bot"; level?: string | null; seat?: number | null }
  | { type: "remove"; seat: number; ban?: boolean | null }
  | { type: "unban"; id: number }
  | { type: "swap"; seat: number; with?: number | null }
  | { type: "shuffle" }
  | { type: "settings" } & SettingsFields;

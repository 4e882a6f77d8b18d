/**
 * A whole table as the journal stores it, in format 2. Each field is named on the way in and on the
 * way out, so the state can change shape while the format stays.
 *
 * @module
 */
import { playMove, startDeal } from "../game/deal.ts";
import type { AutoMove } from "../game/record.ts";
import { formatRules, parseRules } from "../game/rules.ts";
import type { Penalty } from "../game/score.ts";
import type { Phrase } from "../protocol/phrases.ts";
import type { Departure } from "../protocol/refusal.ts";
import type { BotLevel, Pace } from "../protocol/settings.ts";
import type { Table, TableSettings, Traits } from "./state.ts";

type Numbers = readonly number[];

/** A table's settings, with the rules in one word. */
export interface StoredSettings {
  readonly rules: string;
  readonly deals: number;
  readonly points: number;
  readonly clock: number;
  readonly hints: boolean;
  readonly public: boolean;
  readonly pace: Pace;
}

interface StoredPlayer {
  readonly id: number;
  readonly person: string | null;
  readonly name: string;
  readonly bot?: BotLevel;
  readonly traits?: Traits;
  readonly tokens: readonly { readonly hash: string; readonly device?: string }[];
  readonly place: number | "line" | null;
  readonly presence: "here" | "idle" | "away" | "stand_in";
  readonly heldUntil?: number;
  readonly timeouts: number;
  readonly ready: boolean;
  readonly entropy?: string;
  readonly total: number;
  readonly penalties: number;
  readonly departure?: Departure;
}

interface StoredOutcome {
  readonly game: string;
  readonly winner: number;
  readonly scores: Numbers;
  readonly penalties: readonly Penalty[];
  readonly hands: Numbers;
  readonly out: Numbers;
  readonly dragon: boolean;
}

/** A whole table. A running deal is its hands as dealt and its moves, each a set of cards. */
export interface StoredTable {
  readonly format: 2;
  readonly code: string;
  readonly kind: string;
  readonly traits?: Traits;
  readonly settings: StoredSettings;
  readonly players: readonly StoredPlayer[];
  readonly nextId: number;
  readonly series?: {
    readonly key: string;
    readonly deals: readonly { hands: Numbers; leader: number | null; commit?: string }[];
  };
  readonly seed?: string;
  readonly shuffle?: { algorithm: 1; commit: string; seed: string; entropy: readonly string[] };
  readonly deal: { hands: Numbers; leader: number | null; moves: Numbers } | null;
  readonly relaying: boolean;
  readonly dealtIn: Numbers;
  readonly autoMoves: Readonly<Record<number, AutoMove>>;
  readonly undone: boolean;
  readonly outcome: StoredOutcome | null;
  readonly turn: number;
  readonly since: number;
  readonly votes: readonly (readonly [by: number, against: number, at: number])[];
  readonly deals: number;
  readonly rows: readonly (readonly [game: string | null, players: Numbers, scores: Numbers])[];
  readonly over: boolean;
  readonly chat: readonly { author: number; seat: number; text: string; phrase?: Phrase }[];
}

/** Copies the named fields, and no others. */
function pick<T, Key extends keyof T>(from: T, keys: readonly Key[]): Pick<T, Key> {
  const copy = {} as Pick<T, Key>;
  for (const key of keys) copy[key] = from[key];
  return copy;
}

const SETTINGS = ["deals", "points", "clock", "hints", "public", "pace"] as const;
const OUTCOME = ["game", "winner", "scores", "penalties", "hands", "out", "dragon"] as const;
const LINE = ["author", "seat", "text", "phrase"] as const;
// deno-fmt-ignore
const PLAYER = [
  "id", "person", "name", "bot", "traits", "tokens", "place", "presence", "heldUntil", "timeouts",
  "ready", "entropy", "total", "penalties", "departure",
] as const;
// deno-fmt-ignore
const TABLE = [
  "code", "kind", "traits", "nextId", "relaying", "dealtIn", "autoMoves", "undone", "turn", "since",
  "series", "seed", "shuffle",
] as const;

/** Settings as they are stored. */
export function storeSettings(settings: TableSettings): StoredSettings {
  return { rules: formatRules(settings.rules), ...pick(settings, SETTINGS) };
}

/** Reads what {@link storeSettings} wrote. */
export function readSettings(stored: StoredSettings): TableSettings {
  const rules = parseRules(stored.rules);
  if ("error" in rules) throw new Error(`a stored table has unknown rules: ${rules.error}`);
  return { rules, ...pick(stored, SETTINGS) };
}

/** A table as it is stored. */
export function storeTable(table: Table): StoredTable {
  const { deal, match, outcome } = table;
  return {
    format: 2,
    ...pick(table, TABLE),
    settings: storeSettings(table.settings),
    players: table.players.map((player) => pick(player, PLAYER)),
    deal: deal &&
      { hands: deal.dealt, leader: deal.leader, moves: deal.moves.map(({ cards }) => cards) },
    outcome: outcome && pick(outcome, OUTCOME),
    votes: table.votes.map(({ by, against, at }) => [by, against, at]),
    deals: match.deals,
    rows: match.rows.map(({ game, players, scores }) => [game, players, scores]),
    over: match.over,
    chat: table.chat.map((line) => pick(line, LINE)),
  };
}

/** Reads what {@link storeTable} wrote. */
export function readTable(stored: StoredTable): Table {
  const { deal, deals, over, outcome } = stored;
  const settings = readSettings(stored.settings);
  const rows = stored.rows.map(([game, players, scores]) => ({ game, players, scores }));
  return {
    ...pick(stored, TABLE),
    settings,
    players: stored.players.map((player) => pick(player, PLAYER)),
    deal: deal && deal.moves.reduce(playMove, startDeal(settings.rules, deal.hands, deal.leader)),
    outcome: outcome && pick(outcome, OUTCOME),
    votes: stored.votes.map(([by, against, at]) => ({ by, against, at })),
    match: { deals, rows, over },
    chat: stored.chat.map((line) => pick(line, LINE)),
  };
}

/**
 * Reads the open tables of format 1, which kept scores, bans and the crown by seat.
 *
 * @module
 */
import type { Deal } from "../game/deal.ts";
import { cardSet } from "../game/notation.ts";
import { formatRules, parseRules } from "../game/rules.ts";
import type { Penalty } from "../game/score.ts";
import type { BotLevel } from "../protocol/settings.ts";
import { apply, type TableEvent } from "../table/events.ts";
import { emptyTable, isHuman, occupant, type Player, type Table } from "../table/state.ts";
import {
  readSettings,
  readTable,
  type StoredSettings,
  type StoredTable,
  storeTable,
} from "../table/stored.ts";

/** The person, and the device, that the hash of a secret now stands for. */
export type PersonOf = (hash: string) => { readonly id: string; readonly device: string };

type Settings1 = Omit<StoredSettings, "rules" | "pace"> & { rules: Record<string, unknown> };

interface Occupant1 {
  id: string;
  name: string;
  kind: "person" | "java" | "bot";
  level?: BotLevel;
  ready: boolean;
  presence: "here" | "away" | "stand_in";
  player?: string;
  heldUntil?: number;
  address?: string;
  profiled?: boolean;
}

interface Line1 {
  seat: number;
  name: string;
  text: string;
}

interface Table1 {
  code: string;
  course: boolean;
  settings: Settings1;
  seats: (Occupant1 | null)[];
  host: number | null;
  deal: Deal | null;
  relaying: boolean;
  turn: number;
  turnSince: number;
  sheet: {
    deals: number;
    rows: { game: string | null; scores: number[] }[];
    totals: number[];
    penalties: number[];
    over: boolean;
  };
  result: {
    game: string;
    winner: number;
    hands: string[][];
    scores: number[];
    penalties: Penalty[];
    players: string[];
    out: number[];
    dragon: boolean;
  } | null;
  chat: Line1[];
  banned: string[];
}

/** `ended` is missing because a whole table was written in its place. */
type Event1 =
  | { type: "sat"; seat: number; occupant: Occupant1 }
  | { type: "named"; seat: number; name: string }
  | { type: "profiled" | "stood_in" | "back" | "hosted" | "readied"; seat: number }
  | { type: "left"; seat: number; reason: "quit" | "lost" | "removed"; stopped: boolean }
  | { type: "away"; seat: number; until: number }
  | { type: "configured"; settings: Settings1; order: (number | null)[]; restart: boolean }
  | { type: "dealt"; hands: number[]; relay: boolean; at: number }
  | { type: "said"; line: Line1 }
  | Extract<TableEvent, { type: "moved" | "relayed" }>;

type Entry1 = Table1 | Event1[];

/** Whether a table's entries, from its latest whole one, are in format 1. */
export function isFormat1([whole]: readonly unknown[]): boolean {
  return typeof whole === "object" && whole !== null && "seats" in whole;
}

/** The hashes of the secrets that some entries name. */
export function playersIn(entries: readonly unknown[]): string[] {
  const hashes = new Set<string>();
  upgrade(entries, (hash) => (hashes.add(hash), { id: hash, device: hash }));
  return [...hashes];
}

function settingsOf({ rules: fields, ...rest }: Settings1): StoredSettings {
  const rules = parseRules(fields);
  if ("error" in rules) throw new Error(`a stored table has unknown rules: ${rules.error}`);
  return { ...rest, rules: formatRules(rules), pace: "normal" };
}

function sat(table: Table, seat: number, old: Occupant1, personOf: PersonOf): TableEvent {
  const { id: hash, name, kind, level: bot, address = "", profiled = false } = old;
  const { id: person, device } = old.player
    ? personOf(old.player)
    : { id: undefined, device: undefined };
  const former = table.players.find((it) => it.person === person && it.place === null);
  const token = bot ? undefined : { hash, device };
  const traits = kind === "java" ? { address, profiled } : undefined;
  const player = former?.id ?? table.nextId;
  return { type: "joined", player, place: seat, name, person, bot, token, traits };
}

function wholeTable(old: Table1, personOf: PersonOf): Table {
  const { sheet, result, deal } = old;
  let table = emptyTable(
    old.code,
    old.course ? "course" : "friendly",
    readSettings(settingsOf(old.settings)),
  );
  const amend = (id: number, change: Partial<Player>): void => {
    table = {
      ...table,
      players: table.players.map((it) => it.id === id ? { ...it, ...change } : it),
    };
  };
  /** Adds someone who has left. */
  const gone = (name: string, change: Partial<Player> = {}): number => {
    const player = table.nextId;
    table = apply(table, { type: "joined", player, place: "line", name });
    amend(player, { place: null, ...change });
    return player;
  };

  // The host comes first, and so keeps the crown.
  for (const seat of new Set([old.host ?? 0, ...old.seats.keys()])) {
    const sitter = old.seats[seat];
    if (!sitter) continue;
    const { ready, presence, heldUntil } = sitter;
    table = apply(table, sat(table, seat, sitter, personOf));
    const scores = { total: sheet.totals[seat], penalties: sheet.penalties[seat] };
    amend(table.nextId - 1, { ready, presence, heldUntil, ...scores });
  }
  const columns = old.seats.map((_, seat) =>
    occupant(table, seat)?.id ?? (sheet.deals === 0 ? -1 : gone(result?.players[seat] ?? "", {
      total: sheet.totals[seat],
      penalties: sheet.penalties[seat],
    }))
  );
  for (const hash of old.banned) gone("", { person: personOf(hash).id, departure: "banned" });
  const chat = old.chat.map(({ seat, name, text }) => {
    const author = table.players.find((player) => player.name === name)?.id ?? gone(name);
    return { author, seat, text };
  });
  const rows = sheet.rows.map((row) => ({ ...row, players: columns }));
  return readTable(storeTable({
    ...table,
    deal,
    relaying: old.relaying,
    dealtIn: deal || result ? columns : [],
    outcome: result && { ...result, hands: result.hands.map((hand) => cardSet(hand)) },
    turn: old.turn,
    since: old.turnSince,
    match: { deals: sheet.deals, rows, over: sheet.over },
    chat,
  }));
}

function eventOf(table: Table, event: Event1, personOf: PersonOf): TableEvent | undefined {
  const at = (seat: number): number => occupant(table, seat)?.id ?? -1;
  switch (event.type) {
    case "sat":
      return sat(table, event.seat, event.occupant, personOf);
    case "named":
      return { type: "named", player: at(event.seat), name: event.name };
    case "profiled":
      return { type: "noted", player: at(event.seat), traits: { profiled: true } };
    case "left": {
      const { reason, stopped } = event;
      const reset = !table.players.some((it) => isHuman(it) && it.place !== event.seat);
      const departure = ({ quit: undefined, lost: "lost", removed: "banned" } as const)[reason];
      return { type: "left", player: at(event.seat), reason, departure, stopped, reset };
    }
    case "away":
      return { type: "away", player: at(event.seat), until: event.until };
    case "stood_in":
    case "back":
      return { type: event.type, player: at(event.seat) };
    case "hosted":
      return undefined;
    case "configured": {
      const { restart } = event;
      const order = event.order.map((seat) =>
        seat === null ? null : occupant(table, seat)?.id ?? null
      );
      return {
        type: "configured",
        settings: settingsOf(event.settings),
        order,
        unready: restart,
        restart,
      };
    }
    case "readied":
      return { type: "readied", player: at(event.seat), ready: true };
    case "dealt":
      return { ...event, leader: table.match.over ? null : table.outcome?.winner ?? null };
    case "said":
      return { type: "said", player: at(event.line.seat), text: event.line.text };
    default:
      return event;
  }
}

/** A table's entries in format 1, from its latest whole one, as one whole table in format 2. */
export function upgrade(entries: readonly unknown[], personOf: PersonOf): StoredTable {
  let table: Table | undefined;
  for (const entry of entries as readonly Entry1[]) {
    if (!Array.isArray(entry)) table = wholeTable(entry, personOf);
    else {for (const old of entry) {
        const event: TableEvent | undefined = table && eventOf(table, old, personOf);
        if (table && event) table = apply(table, event);
      }}
  }
  if (!table) throw new Error("a table's journal must begin with the whole table");
  return storeTable(table);
}

import type { CardSet } from "../game/cards.ts";
import { type Deal, playMove, startDeal } from "../game/deal.ts";
import { cardNames } from "../game/notation.ts";
import { scoreDeal } from "../game/score.ts";
import type { Chat, Moved, QuitReason } from "../protocol/messages.ts";
import type { Settings } from "../protocol/settings.ts";
import { blankSheet, isHuman, isPresent, type Occupant, type Table } from "./state.ts";

/** The number of chat lines that newcomers are sent. */
const CHAT_HISTORY = 25;
/** The number of deals that the score sheet lists. */
const SHEET_ROWS = 100;
/** The number of removed players who are kept out. */
const BANS = 32;

/** Something that happened at a table. The journal stores these, so their shapes are a format. */
export type TableEvent =
  | { type: "sat"; seat: number; occupant: Occupant }
  | { type: "named"; seat: number; name: string }
  | { type: "profiled"; seat: number }
  | { type: "left"; seat: number; reason: QuitReason; stopped: boolean }
  | { type: "away"; seat: number; until: number }
  | { type: "stood_in"; seat: number }
  | { type: "back"; seat: number; at: number }
  | { type: "hosted"; seat: number }
  /** `order` gives, for each seat, the seat that its occupant had before. */
  | { type: "configured"; settings: Settings; order: (number | null)[]; restart: boolean }
  | { type: "readied"; seat: number }
  | { type: "dealt"; hands: CardSet[]; relay: boolean; at: number }
  | { type: "moved"; cards: CardSet; at: number; auto?: Moved["auto"] }
  | { type: "relayed"; seat: number; data: readonly number[] | null }
  | { type: "ended"; game: string }
  | { type: "said"; line: Chat };

function amend(table: Table, seat: number, change: Partial<Occupant>): Table {
  return { ...table, seats: table.seats.with(seat, { ...table.seats[seat]!, ...change }) };
}

const unready = (seats: Table["seats"]): Table["seats"] =>
  seats.map((seat) => seat && { ...seat, ready: seat.kind === "bot" });

function leave(table: Table, event: TableEvent & { type: "left" }): Table {
  const { player } = table.seats[event.seat]!;
  const seats = table.seats.with(event.seat, null);
  const deserted = !seats.some(isHuman);
  return {
    ...table,
    seats,
    host: table.host === event.seat ? null : table.host,
    deal: event.stopped ? null : table.deal,
    relaying: false,
    sheet: deserted ? blankSheet(seats.length) : table.sheet,
    result: deserted ? null : table.result,
    banned: event.reason === "removed" && player
      ? [...table.banned, player].slice(-BANS)
      : table.banned,
  };
}

function end(table: Table, { position, hands, moves }: Deal, game: string): Table {
  const { settings, sheet: before } = table;
  const { winner, scores, penalties } = scoreDeal(position, hands);
  const deals = before.deals + 1;
  const owed = before.penalties.map((sum, seat) => sum + penalties[seat].total);
  const over = deals === settings.deals ||
    (settings.points > 0 && Math.max(...owed) >= settings.points);
  return {
    ...table,
    deal: null,
    sheet: {
      deals,
      rows: [...before.rows, { game, scores }].slice(-SHEET_ROWS),
      totals: before.totals.map((sum, seat) => sum + scores[seat]),
      penalties: owed,
      over,
    },
    result: {
      type: "end",
      game,
      winner,
      hands: hands.map((hand) => cardNames(settings.rules, hand)),
      scores,
      penalties,
      players: table.seats.map((seat) => seat!.name),
      out: position.out,
      dragon: moves.length === 0,
      matchOver: over,
    },
  };
}

/** The table after an event. */
export function apply(table: Table, event: TableEvent): Table {
  switch (event.type) {
    case "moved":
      return {
        ...table,
        deal: playMove(table.deal!, event.cards),
        turn: table.turn + 1,
        turnSince: event.at,
      };
    case "sat":
      return { ...table, seats: table.seats.with(event.seat, event.occupant) };
    case "named":
      return amend(table, event.seat, { name: event.name });
    case "profiled":
      return amend(table, event.seat, { profiled: true });
    case "left":
      return leave(table, event);
    case "away":
      return amend(table, event.seat, { presence: "away", heldUntil: event.until });
    case "stood_in":
      return amend(table, event.seat, { presence: "stand_in" });
    case "back": {
      // The clock does not run while nobody is there.
      const turnSince = table.seats.some(isPresent) ? table.turnSince : event.at;
      return amend({ ...table, turnSince }, event.seat, { presence: "here", heldUntil: undefined });
    }
    case "hosted":
      return { ...table, host: event.seat };
    case "configured": {
      const { settings, order } = event;
      if (!event.restart) return { ...table, settings };
      const seats = unready(order.map((from) => from === null ? null : table.seats[from]));
      const host = order.indexOf(table.host);
      return { ...table, settings, seats, host, sheet: blankSheet(seats.length), result: null };
    }
    case "readied":
      return amend(table, event.seat, { ready: true });
    case "dealt": {
      const { sheet, settings, result } = table;
      const lastWinner = sheet.over ? null : result?.winner ?? null;
      return {
        ...table,
        seats: unready(table.seats),
        deal: event.relay ? null : startDeal(settings.rules, event.hands, lastWinner),
        relaying: event.relay,
        turn: table.turn + 1,
        turnSince: event.at,
        sheet: sheet.over ? blankSheet(table.seats.length) : sheet,
        result: null,
      };
    }
    case "relayed":
      return table;
    case "ended":
      return end(table, table.deal!, event.game);
    case "said":
      return { ...table, chat: [...table.chat, event.line].slice(-CHAT_HISTORY) };
  }
}

/** An event, with the table on either side of it. */
export interface Step {
  readonly event: TableEvent;
  readonly before: Table;
  readonly after: Table;
}

/** The events that one command has given so far, and the table that they lead to. */
export class Draft {
  readonly steps: Step[] = [];

  constructor(public table: Table) {}

  /** Adds an event. */
  emit(event: TableEvent): void {
    const before = this.table;
    this.table = apply(before, event);
    this.steps.push({ event, before, after: this.table });
  }
}

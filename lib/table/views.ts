/**
 * What each connection is told. Every message is built from nothing, field by field, so a new part
 * of the state stays hidden until it is named here.
 *
 * @module
 */
import type { Deal } from "../game/deal.ts";
import { cardNames } from "../game/notation.ts";
import { OVER } from "../game/position.ts";
import type { Step } from "./events.ts";
import type {
  Chat,
  Details,
  PlayerList,
  ServerMessage,
  Start,
  State,
} from "../protocol/messages.ts";
import type { TableSummary } from "./ports.ts";
import { vacancies } from "./seating.ts";
import { isOpenDeck, seatOf, seatsWhere, type Table } from "./state.ts";

/** Whom a message is for. A spectator has no `id` and no `token`. */
export interface Viewer {
  readonly id: string | null;
  readonly token: string | null;
  /** Whether this is a Java course client. */
  readonly java: boolean;
}

/** A message that is the same for everyone, or one that depends on who reads it. */
export type Notice = ServerMessage | ((viewer: Viewer) => ServerMessage);

function seatFor(table: Table, { id }: Viewer): number | null {
  return id === null ? null : seatOf(table, id);
}

function handFor(table: Table, hands: readonly number[], viewer: Viewer): string[] {
  const seat = seatFor(table, viewer);
  return seat === null ? [] : cardNames(table.settings.rules, hands[seat]);
}

const names = (table: Table): (string | null)[] => table.seats.map((seat) => seat?.name || null);

const nextOf = ({ position }: Deal): number | null => position.next === OVER ? null : position.next;

const readyBots = (table: Table): Notice[] =>
  seatsWhere(table, (seat) => seat?.kind === "bot").map((seat) => ({ type: "ready", seat }));

function playerList(table: Table, viewer: Viewer): PlayerList {
  return {
    type: "player_list",
    table: table.code,
    seat: seatFor(table, viewer),
    token: viewer.token,
    players: names(table),
    ready: table.seats.map((seat) => seat?.ready ?? false),
    rules: table.settings.rules,
    openDeck: isOpenDeck(table),
  };
}

function start(table: Table, hands: readonly number[], viewer: Viewer): Start {
  const { deal, turn, relaying, settings } = table;
  const message: Start = {
    type: "start",
    hand: handFor(table, hands, viewer),
    next: deal && nextOf(deal),
    opening: deal?.leader === null,
    turn,
    openDeck: isOpenDeck(table),
  };
  if (!viewer.java) return message;
  return {
    ...message,
    hands: hands.map((hand) => cardNames(settings.rules, hand)),
    relay: relaying,
  };
}

function state(table: Table, deal: Deal, viewer: Viewer, now: number): State {
  const { rules, clock } = table.settings;
  return {
    type: "state",
    hand: handFor(table, deal.hands, viewer),
    counts: deal.position.counts,
    next: deal.position.next,
    lead: deal.position.last === 0,
    last: cardNames(rules, deal.position.last),
    opening: deal.leader === null,
    moves: deal.moves.map(({ seat, cards }) => ({ seat, cards: cardNames(rules, cards) })),
    turn: table.turn,
    clock: clock ? Math.max(0, table.turnSince + clock * 1000 - now) : null,
  };
}

function chat({ seat, name, text, address }: Chat, viewer: Viewer): Chat {
  return { type: "msg", seat, name, text, ...(viewer.java && address && { address }) };
}

/** The messages that bring someone who has just arrived up to date. */
export function welcome(table: Table, viewer: Viewer, now: number): ServerMessage[] {
  const { deal, result, seats } = table;
  const occupant = seats.find((seat) => seat?.id === viewer.id);
  const unseen = result && occupant && !occupant.ready &&
    result.players[seats.indexOf(occupant)] === occupant.name;
  return [
    playerList(table, viewer),
    ...(deal ? [state(table, deal, viewer, now)] : []),
    ...(unseen ? [{ ...result, past: true }] : []),
    ...table.chat.map((line) => ({ ...chat(line, viewer), past: true })),
  ];
}

/** The messages that tell of one event. */
export function announce({ event, before, after }: Step): Notice[] {
  switch (event.type) {
    case "moved": {
      const deal = after.deal!;
      return [{
        type: "move",
        seat: before.deal!.position.next,
        cards: cardNames(after.settings.rules, event.cards),
        next: nextOf(deal),
        lead: deal.position.last === 0,
        turn: after.turn,
        ...(event.auto && { auto: event.auto }),
      }];
    }
    case "sat": {
      const { seat, occupant: { name, ready } } = event;
      const readied: Notice[] = ready && !after.deal ? [{ type: "ready", seat }] : [];
      return name ? [{ type: "join", seat, name }, ...readied] : [];
    }
    case "named":
      return [{ type: "join", seat: event.seat, name: event.name }];
    case "left": {
      const { seat, reason, stopped } = event;
      const { address } = before.seats[seat]!;
      return [
        ({ java }) => ({
          type: "quit",
          seat,
          reason,
          stopped,
          ...(java && address && { address }),
        }),
        ...(stopped ? readyBots(after) : []),
      ];
    }
    case "configured": {
      const resized = after.seats.length !== before.seats.length;
      return [
        ...(resized ? [(viewer: Viewer) => playerList(after, viewer)] : []),
        { type: "settings", settings: event.settings, unready: event.restart },
        ...(event.restart ? readyBots(after) : []),
      ];
    }
    case "readied":
      return [{ type: "ready", seat: event.seat }];
    case "dealt":
      return [(viewer) => start(after, event.hands, viewer)];
    case "relayed":
      return [{ type: "relay", seat: event.seat, data: event.data }];
    case "ended":
      return [after.result!, ...readyBots(after)];
    case "said":
      return [(viewer) => chat(event.line, viewer)];
    default:
      return [];
  }
}

/** Whether a step changes what {@link details} says. */
export function changesDetails({ before, after }: Step): boolean {
  return before.seats !== after.seats || before.host !== after.host ||
    before.settings !== after.settings || before.sheet !== after.sheet;
}

/** Everything but the cards. */
export function details(table: Table, watchers: number): Details {
  return {
    type: "table",
    seats: table.seats.map((seat) =>
      seat && {
        name: seat.name,
        kind: seat.kind,
        level: seat.level,
        ready: seat.ready,
        presence: seat.presence,
      }
    ),
    host: table.host,
    settings: table.settings,
    course: table.course,
    openDeck: isOpenDeck(table),
    sheet: table.sheet,
    watchers,
  };
}

/** What an invitation shows. */
export function summary(table: Table): TableSummary {
  return {
    code: table.code,
    players: names(table),
    vacancies: vacancies(table).length,
    playing: table.deal !== null || table.relaying,
    settings: table.settings,
  };
}

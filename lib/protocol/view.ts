import { observeMove, type SeatView } from "../game/deal.ts";
import { cardSet } from "../game/notation.ts";
import { firstPosition } from "../game/position.ts";
import { PRESETS, type Rules } from "../game/rules.ts";
import type { Details, End, ServerMessage, Start, State } from "./messages.ts";

/** The `seat` of a spectator's {@link SeatView}. */
export const NO_SEAT = -1;

/** What a client knows of its table, from the messages that it has been sent. */
export interface TableView {
  /** Null until `player_list` arrives. */
  readonly table: string | null;
  /** Null for a spectator. */
  readonly seat: number | null;
  /** Takes the place back after a lost connection. */
  readonly token: string | null;
  /** Names by seat; null for a free one. */
  readonly players: readonly (string | null)[];
  /** By seat. */
  readonly ready: readonly boolean[];
  /** The rules in force. */
  readonly rules: Rules;
  /** The running deal, or the one that has just ended, while `result` is set. */
  readonly deal: SeatView | null;
  /** The number of the turn to come. */
  readonly turn: number;
  /** How the latest deal ended, until the next begins. */
  readonly result: End | null;
  /** Null unless the client joined with `details`. */
  readonly details: Details | null;
}

/** The view before any message. */
export const EMPTY_VIEW: TableView = {
  table: null,
  seat: null,
  token: null,
  players: [],
  ready: [],
  rules: PRESETS.course,
  deal: null,
  turn: 0,
  result: null,
  details: null,
};

/** Whether the client is to move. */
export function isMyTurn(view: TableView): view is TableView & { readonly deal: SeatView } {
  return view.deal !== null && view.deal.position.next === view.seat;
}

/** Whether a stand-in plays for the client, who let the clock run out. */
export const isIdle = ({ seat, details }: TableView): boolean =>
  seat !== null && Boolean(details?.seats[seat]?.idle);

function dealFrom(view: TableView, message: Start | State): SeatView {
  const moves = message.type === "state" ? message.moves : [];
  const first = moves[0]?.seat ?? message.next;
  const start: SeatView = {
    position: firstPosition(view.rules, first ?? -1, message.opening),
    seat: view.seat ?? NO_SEAT,
    hand: 0,
    openedLowest: message.opening,
    moves: [],
  };
  const now = moves.reduce((deal, { cards }) => observeMove(deal, cardSet(cards)), start);
  return { ...now, hand: cardSet(message.hand) };
}

/** The view after a message. */
export function updateView(view: TableView, message: ServerMessage): TableView {
  const noneReady = (): boolean[] => view.ready.map(() => false);
  switch (message.type) {
    case "player_list": {
      const { table, seat, token, players, ready, rules } = message;
      return { ...EMPTY_VIEW, table, seat, token, players, ready, rules };
    }
    case "join":
      return { ...view, players: view.players.with(message.seat, message.name) };
    case "ready":
    case "unready":
      return { ...view, ready: view.ready.with(message.seat, message.type === "ready") };
    case "quit":
      return {
        ...view,
        players: view.players.with(message.seat, null),
        ready: view.ready.with(message.seat, false),
        deal: message.stopped ? null : view.deal,
      };
    case "start":
    case "state": {
      const deal = dealFrom(view, message);
      return { ...view, ready: noneReady(), deal, turn: message.turn, result: null };
    }
    case "move": {
      const deal = view.deal && observeMove(view.deal, cardSet(message.cards));
      return { ...view, deal, turn: message.turn };
    }
    case "end":
      return { ...view, result: message };
    case "settings": {
      if (!message.unready) return view;
      const { rules } = message.settings;
      return { ...view, rules, ready: noneReady(), deal: null, result: null };
    }
    case "table":
      return { ...view, details: message };
    default:
      return view;
  }
}

/**
 * What each connection is told. Every message is built from nothing, field by field, so a new part
 * of the state stays hidden until it is named here.
 *
 * @module
 */
import type { Deal } from "../game/deal.ts";
import { cardNames } from "../game/notation.ts";
import { OVER } from "../game/position.ts";
import { commitOf } from "../game/shuffle.ts";
import type {
  Chat,
  Details,
  End,
  PlayerList,
  SeatDetails,
  ServerMessage,
  Sheet,
  Start,
  State,
} from "../protocol/messages.ts";
import type { Settings } from "../protocol/settings.ts";
import { patienceMs } from "./config.ts";
import type { Step } from "./events.ts";
import type { Env, TableKind } from "./kind.ts";
import type { TableSummary } from "./ports.ts";
import { vacancies } from "./seating.ts";
import {
  type ChatLine,
  isConnected,
  isPlaying,
  isSeated,
  occupant,
  type Outcome,
  type Player,
  playerOf,
  runningDeal,
  type Seated,
  seats,
  type Table,
  type TableSettings,
} from "./state.ts";
import { awaited, readyDeadline } from "./waiting.ts";

/** Whom a message is for. A spectator has no `player` and no `token`. */
export interface Viewer {
  readonly player: number | null;
  readonly token: string | null;
}

/** A message that is the same for everyone, or what each reader is told, if anything. */
export type Notice = ServerMessage | ((viewer: Viewer) => ServerMessage | undefined);

const seatOf = (player: Player): number | null => isSeated(player) ? player.place : null;

function seatFor(table: Table, { player }: Viewer): number | null {
  return player === null ? null : seatOf(playerOf(table, player));
}

function handFor(table: Table, hands: readonly number[], viewer: Viewer): string[] {
  const seat = seatFor(table, viewer);
  return seat === null ? [] : cardNames(table.settings.rules, hands[seat]);
}

const names = (table: Table): (string | null)[] =>
  seats(table).map((player) => player?.name || null);

const nextOf = ({ position }: Deal): number | null => position.next === OVER ? null : position.next;

const readyBots = (table: Table): Notice[] =>
  seats(table).flatMap((player, seat) => player?.bot ? [{ type: "ready", seat }] : []);

/** The commitment to the seed of the next deal. */
function nextCommit({ seed, series, match, deal }: Table): string | undefined {
  return series ? series.deals[match.deals + (deal ? 1 : 0)]?.commit : seed && commitOf(seed);
}

function settingsOf(settings: TableSettings): Settings {
  const { rules, deals, points, clock, hints, pace } = settings;
  return { rules, deals, points, clock, hints, public: settings.public, pace };
}

function playerList(table: Table, viewer: Viewer): PlayerList {
  return {
    type: "player_list",
    table: table.code,
    seat: seatFor(table, viewer),
    token: viewer.token,
    players: names(table),
    ready: seats(table).map((player) => player?.ready ?? false),
    rules: table.settings.rules,
    openDeck: false,
    commit: nextCommit(table),
  };
}

function start(table: Table, hands: readonly number[], viewer: Viewer): Start {
  const { deal, turn } = table;
  return {
    type: "start",
    hand: handFor(table, hands, viewer),
    next: deal && nextOf(deal),
    opening: deal?.leader === null,
    turn,
    openDeck: false,
  };
}

function state(table: Table, viewer: Viewer, now: number): State {
  const deal = runningDeal(table);
  const { rules, clock } = table.settings;
  const waited = Math.max(0, now - table.since);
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
    clock: clock ? Math.max(0, clock * 1000 - waited) : null,
    waited,
  };
}

function end(table: Table, outcome: Outcome): End {
  const { game, winner, hands, scores, penalties, out, dragon } = outcome;
  return {
    type: "end",
    game,
    winner,
    hands: hands.map((hand) => cardNames(table.settings.rules, hand)),
    scores,
    penalties,
    players: table.dealtIn.map((id) => playerOf(table, id).name),
    out,
    dragon,
    matchOver: table.match.over,
    shuffle: table.shuffle,
    commit: nextCommit(table),
  };
}

function chat(table: Table, { author, seat, text, phrase }: ChatLine): Chat {
  const player = playerOf(table, author);
  return {
    type: "msg",
    seat: seatOf(player) ?? seat,
    name: player.name,
    text,
    ...phrase && { phrase },
    ...player.person !== null && { person: player.person },
    ...player.place === null && { gone: true },
  };
}

/** The messages that bring someone who has just arrived up to date. */
export function welcome(table: Table, viewer: Viewer, now: number): ServerMessage[] {
  const { deal, outcome, dealtIn } = table;
  const seat = seatFor(table, viewer);
  const unseen = outcome && seat !== null && dealtIn[seat] === viewer.player &&
    !occupant(table, seat)?.ready;
  return [
    playerList(table, viewer),
    ...(deal ? [state(table, viewer, now)] : []),
    ...(unseen ? [{ ...end(table, outcome), past: true }] : []),
    ...table.chat.map((line) => ({ ...chat(table, line), past: true })),
  ];
}

function arrival(table: Table, player: Player): Notice[] {
  if (!isSeated(player) || !player.name) return [];
  const { place: seat, name, ready } = player;
  const readied: Notice[] = ready && !table.deal ? [{ type: "ready", seat }] : [];
  return [{ type: "join", seat, name }, ...readied];
}

/** The messages that tell of one event. */
export function announce({ event, before, after }: Step): Notice[] {
  switch (event.type) {
    case "moved": {
      const deal = runningDeal(after);
      const seat = runningDeal(before).position.next;
      return [{
        type: "move",
        seat,
        cards: cardNames(after.settings.rules, event.cards),
        next: nextOf(deal),
        lead: deal.position.last === 0,
        turn: after.turn,
        ...event.auto && !occupant(after, seat)?.bot && { auto: event.auto },
      }];
    }
    case "joined":
      return arrival(after, playerOf(after, event.player));
    case "seated":
      return [
        (viewer) => viewer.player === event.player ? playerList(after, viewer) : undefined,
        ...arrival(after, playerOf(after, event.player)),
      ];
    case "named": {
      const player = playerOf(before, event.player);
      if (!isSeated(player)) return [];
      const was = player.name ? { was: player.name } : {};
      return [{ type: "join", seat: player.place, name: event.name, ...was }];
    }
    case "left": {
      const { reason, stopped } = event;
      const seat = seatOf(playerOf(before, event.player));
      if (seat === null) return [];
      const quit = { type: "quit", seat, reason, stopped } as const;
      return stopped ? [quit, ...readyBots(after)] : [quit];
    }
    case "reseated":
      return [(viewer) => playerList(after, viewer)];
    case "configured": {
      const { unready, restart: restarted } = event;
      const resized = after.settings.rules.players !== before.settings.rules.players;
      return [
        ...(resized ? [(viewer: Viewer) => playerList(after, viewer)] : []),
        { type: "settings", settings: settingsOf(after.settings), unready, restarted },
        ...(unready ? readyBots(after) : []),
      ];
    }
    case "readied": {
      const seat = seatOf(playerOf(after, event.player));
      return seat === null ? [] : [{ type: event.ready ? "ready" : "unready", seat }];
    }
    case "dealt":
      return [(viewer) => start(after, event.hands, viewer)];
    case "undone":
      return [(viewer) => ({ ...state(after, viewer, event.at), undone: true })];
    case "relayed":
      return [{ type: "relay", seat: event.seat, data: event.data }];
    case "ended":
      return after.outcome ? [end(after, after.outcome), ...readyBots(after)] : [];
    case "said":
      return after.chat.slice(-1).map((line) => chat(after, line));
    default:
      return [];
  }
}

/** Whether a step changes what {@link details} says. */
export function changesDetails({ event, before, after }: Step): boolean {
  const quiet = event.type === "moved" || event.type === "said" || event.type === "relayed" ||
    event.type === "undone";
  return !quiet || before.votes.length !== after.votes.length;
}

function seatDetails(table: Table, player: Seated): SeatDetails {
  const { id, name, bot, person, ready, presence } = player;
  const votes = table.votes.filter(({ against }) => against === id)
    .flatMap(({ by }) => seatOf(playerOf(table, by)) ?? []);
  return {
    name,
    kind: bot ? "bot" : "person",
    level: bot,
    ready,
    presence: presence === "idle" ? "stand_in" : presence,
    ...presence === "idle" && { idle: true },
    ...person !== null && { person },
    ...votes.length > 0 && { votes },
  };
}

/** The match's scores, for whoever is in each seat now. */
function sheet(table: Table): Sheet {
  const { deals, rows, over } = table.match;
  const seated = seats(table);
  const others = table.players.filter((player) =>
    !isSeated(player) && rows.some(({ players }) => players.includes(player.id))
  );
  return {
    deals,
    rows: rows.map(({ game, players, scores }) => {
      const from = seated.map((player) => player ? players.indexOf(player.id) : -1);
      const absent = from.flatMap((at, seat) => at < 0 ? [seat] : []);
      return {
        game,
        scores: from.map((at) => scores[at] ?? 0),
        ...absent.length > 0 && { absent },
      };
    }),
    totals: seated.map((player) => player?.total ?? 0),
    penalties: seated.map((player) => player?.penalties ?? 0),
    over,
    ...others.length > 0 && { others: others.map(({ name, total }) => ({ name, total })) },
  };
}

/** Everything but the cards. */
export function details(
  table: Table,
  watchers: number,
  { kind, config, now }: Pick<Env, "kind" | "config" | "now">,
): Details {
  const late = isPlaying(table) ? [] : awaited(table, kind);
  const deadline = readyDeadline(table, kind);
  const starts = kind.deadline?.(table);
  return {
    type: "table",
    kind: table.kind,
    series: table.series?.key,
    commit: nextCommit(table),
    startsIn: starts === undefined ? undefined : Math.max(0, starts - now),
    seats: seats(table).map((player) => player ? seatDetails(table, player) : null),
    host: kind.host(table)?.place ?? null,
    settings: settingsOf(table.settings),
    course: false,
    openDeck: false,
    sheet: sheet(table),
    watchers,
    line: table.players.filter(({ place }) => place === "line").map(({ name }) => name),
    banned: table.players.filter(({ departure, person }) => departure === "banned" && person)
      .map(({ id, name }) => ({ id, name })),
    patience: patienceMs(config),
    awaited: late.length === 0 ? null : {
      seats: late.map(({ place }) => place),
      waited: Math.max(0, now - table.since),
      clock: deadline === undefined ? null : Math.max(0, deadline - now),
    },
  };
}

/** What an invitation shows. */
export function summary(table: Table, kind: TableKind): TableSummary {
  return {
    code: table.code,
    kind: table.kind,
    series: table.series?.key,
    players: names(table),
    bots: seats(table).flatMap((player) => player?.bot ? [player.place] : []),
    vacancies: vacancies(table, kind).length,
    playing: isPlaying(table),
    over: table.match.over,
    deadline: kind.deadline?.(table),
    deserted: !table.players.some(isConnected),
    settings: settingsOf(table.settings),
  };
}

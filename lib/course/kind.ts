/**
 * The course's tables: all that a table has to know of Java clients.
 *
 * @module
 */
import { has } from "../game/cards.ts";
import { cardNames } from "../game/notation.ts";
import { courseCode } from "../protocol/codes.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import type { BotLevel } from "../protocol/settings.ts";
import type { Draft } from "../table/events.ts";
import type { Cards, Env, Reading, TableKind } from "../table/kind.ts";
import { allReady, deal, nextShuffle } from "../table/playing.ts";
import type { Admission, Peer, Tables } from "../table/ports.ts";
import type { KindRequest } from "../table/requests.ts";
import { seatBot, vacate } from "../table/seating.ts";
import {
  isHuman,
  isPlaying,
  isPresent,
  type Player,
  playerOf,
  type Seated,
  seats,
  type Table,
} from "../table/state.ts";
import { seededHands } from "./seed.ts";

declare module "../table/requests.ts" {
  interface KindRequests {
    /** The client has a profile of its own, so later deals are refereed. */
    profile: unknown;
    /** Whether the client is to open its deals, so that its first move shows how it deals. */
    lead: { readonly lead: boolean };
    /** A MOVE to pass on unchecked, in a deal whose `start` said `relay`. */
    relay: { readonly data: readonly number[] | null };
    /** Drops the running deal and deals again. */
    redeal: unknown;
  }
}

/** Between deals, a seat is held only long enough for a page to reload. */
const BRIEF_HOLD_MS = 3000;
/** The least time for which a Java client's seat waits for its node to find a table's new owner. */
const HANDOVER_MS = 15_000;

/** How the operator has set up the course's tables. */
export interface CourseTables {
  /** How many may open, one after another as they fill. */
  readonly tables: number;
  /** The number of bots that wait at each, and their level. */
  readonly bots: number;
  readonly level: BotLevel;
  /** Whether a table can move to another node while its Java clients stay connected. */
  readonly clustered: boolean;
  /** Where the cards come from, if they are to be the same on every run. */
  readonly seed?: bigint;
}

/** A Java client's address text, such as `/127.0.0.1:9394`. Nobody else has one. */
const addressOf = (player?: Player): string | undefined => player?.traits?.address?.toString();

const isJava = (player?: Player): boolean => addressOf(player) !== undefined;

/** Seats a Java client, whose address text this is, at the first course table with room. */
export function seatJavaClient(tables: Tables, address: string, peer: Peer): Promise<Admission> {
  return tables.join({ table: courseCode(0), name: "", traits: { address } }, peer);
}

function request(
  draft: Draft,
  player: Seated,
  request: KindRequest,
  env: Env,
): Refusal | undefined {
  const { table } = draft;
  if (!isJava(player)) return refuse("bad_message");
  switch (request.type) {
    case "profile":
      return void draft.emit({ type: "noted", player: player.id, traits: { profiled: true } });
    case "lead":
      return void draft.emit({ type: "noted", player: player.id, traits: { leads: request.lead } });
    case "relay":
      if (!table.relaying) return refuse("no_deal");
      return void draft.emit({ type: "relayed", seat: player.place, data: request.data });
    case "redeal":
      return isPlaying(table) ? void deal(draft, env) : refuse("no_deal");
  }
}

/** Java clients are sent every hand and each other's addresses. Everyone else is warned. */
function adapt(message: ServerMessage, { table, reader, event }: Reading): ServerMessage {
  const openDeck = (): boolean => seats(table).some(isJava);
  switch (message.type) {
    case "player_list":
      return { ...message, openDeck: openDeck() };
    case "start": {
      if (!isJava(reader) || event?.type !== "dealt") return { ...message, openDeck: openDeck() };
      const hands = event.hands.map((hand) => cardNames(table.settings.rules, hand));
      return { ...message, openDeck: true, hands, relay: table.relaying };
    }
    case "quit":
    case "msg": {
      const about = event?.type === "left" || event?.type === "said" ? event.player : undefined;
      const address = about !== undefined && isJava(reader) && addressOf(playerOf(table, about));
      return address ? { ...message, address } : message;
    }
    case "table": {
      const players = seats(table);
      const marked = message.seats
        .map((seat, at) => seat && isJava(players[at]) ? { ...seat, kind: "java" as const } : seat);
      return { ...message, seats: marked, course: true, openDeck: openDeck() };
    }
    default:
      return message;
  }
}

/** Four Java clients with no profile of their own are left to referee for themselves. */
function cards(table: Table, seed?: bigint): Cards {
  const players = seats(table);
  const relay = players.every((player) => isJava(player) && !player?.traits?.profiled);
  if (seed !== undefined) return { hands: seededHands(seed, table.match.deals), relay };
  const shuffled = nextShuffle(table);
  const { hands } = shuffled;
  const leader = players.findIndex((player) => player?.traits?.leads);
  const opener = hands.findIndex((hand) => has(hand, 0));
  if (relay || leader < 0 || leader === opener) return { ...shuffled, relay };
  // Two hands change seats, so the shuffle would no longer prove the deal.
  return { hands: hands.with(leader, hands[opener]).with(opener, hands[leader]) };
}

/** Tables that always stand, have the course's rules and no host, and admit Java clients. */
export function courseKind({ tables, bots, level, clustered, seed }: CourseTables): TableKind {
  const attended = (table: Table): boolean => table.players.some(isPresent);
  return {
    name: "course",
    standing: Array.from({ length: tables }, (_, index) => courseCode(index)),
    hasLine: false,
    stopsDeal: true,
    request,
    adapt(message, reading) {
      const marked = seed !== undefined && (message.type === "start" || message.type === "table");
      const adapted = adapt(message, reading);
      return marked ? { ...adapted, seeded: true } : adapted;
    },
    isListed: (table) => table.code === courseCode(0) || attended(table),
    host: () => undefined,
    forbids: (_table, _player, power) => power === "bots" ? undefined : refuse("course_table"),
    yields: (table, { presence }) => presence === "stand_in" && !attended(table),
    starts: allReady,
    cards: (table) => cards(table, seed),

    holdMs({ deal }, player, recovered, { holdMs }) {
      // A Java client has no token to come back with.
      if (isJava(player)) return recovered && clustered ? Math.max(holdMs, HANDOVER_MS) : undefined;
      return deal || recovered ? holdMs : Math.min(BRIEF_HOLD_MS, holdMs);
    },
    keepMs: (table, _player, { idleMs }) => !table.deal ? 0 : attended(table) ? undefined : idleMs,

    /** Gives a table with nobody at it just the bots that the operator asked for. */
    settle(draft, { kind }) {
      if (draft.table.players.some(isHuman)) return;
      seats(draft.table).forEach((player, seat, all) => {
        const wanted = seat >= all.length - bots ? level : undefined;
        if (player?.bot === wanted) return;
        if (player) vacate(draft, player, "freed", kind);
        if (wanted) seatBot(draft, seat, wanted);
      });
    },
  };
}

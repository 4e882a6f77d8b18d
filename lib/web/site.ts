import type { BotPool } from "../bot/pool.ts";
import type { GameRecord } from "../game/record.ts";
import type { PresetName } from "../game/rules.ts";
import type { Labs } from "../labs/start.ts";
import type { Upgrade } from "../net/site_port.ts";
import type { People } from "../people/people.ts";
import type { Standings } from "../people/standings.ts";
import type { Census, TableSummary } from "../table/ports.ts";
import type { PersonChange } from "../table/requests.ts";
import type { Context } from "./route.ts";

/** What keeps a page from its WebSocket: a proxy, an address that is not known as ours, a limit. */
export type SocketFault = "upgrade" | "origin" | "limit";

/** The parts of a route's context that tell who is calling. */
export type Caller = Pick<Context, "req" | "info" | "state">;

/**
 * The running server, as routes see it. A look-up gives `"throttled"` once the caller has guessed
 * wrong too often.
 */
export interface Site {
  /** The address to share, with no final slash: the public one, or one that the LAN can reach. */
  origin(caller: Pick<Caller, "req" | "info">): string;
  /** The path under which the site is served, with no final slash. */
  readonly root: string;
  readonly tcpPort: number;
  /** The servers that `/ws?upstream=HOST:PORT` can reach. */
  readonly upstreams: readonly string[];
  /** The lab servers, if they are on. */
  readonly labs?: Labs;
  /** The workers that play and review. */
  readonly bots: BotPool;
  readonly people: People;
  readonly standings: Standings;

  /** The caller's IP address, as limits count it. */
  addressOf(caller: Caller): string;
  /** Whether a request is from one of the site's own pages, or from a program. */
  isOwnPage(req: Request): boolean;

  publicTables(): Promise<TableSummary[]>;
  /** How many are waiting and playing, and the presets under which anyone is waiting. */
  census(): Promise<Census & { readonly presets: readonly PresetName[] }>;
  /** `code` is as typed. */
  table(code: string, caller: Caller): Promise<TableSummary | undefined | "throttled">;
  /**
   * A finished game. Whoever has been deleted is anonymous in it, in the caller's language. It throws
   * a refusal for one of today's deals that the caller has not played.
   */
  game(id: string, caller: Caller): Promise<GameRecord | undefined | "throttled">;
  /** Tries a secret code as one of the caller's guesses. It was wrong if that gives undefined. */
  guess<T>(caller: Caller, code: string, lookUp: () => Promise<T>): Promise<T | "throttled">;
  /** The open tables where a person holds a seat. */
  tablesOf(person: string): Promise<TableSummary[]>;
  /** Tells every open table of a change to a person. */
  tellTables(change: PersonChange): Promise<void>;
  /** Whether a person, or without one the caller's address, may store one more change now. */
  mayChange(caller: Caller, person?: string): boolean;

  /** Upgrades to a WebSocket that carries the game's protocol, for the caller's person. */
  bridge(caller: Caller): Response;
  /** Upgrades after checking Origin and the caller's limits. A limit is told as a sentence. */
  upgrade(caller: Caller, upgrade: Upgrade): Response;
  /** Why the caller's latest WebSocket was refused, if it was. */
  socketFault(caller: Caller): SocketFault | undefined;

  /** Whether moves can be saved. */
  healthy(): boolean;
  /** Prometheus's text format. */
  metrics(): Promise<string>;
}

import type { Review } from "../bot/coach/review.ts";
import type { BotPool } from "../bot/pool.ts";
import type { GameRecord } from "../game/record.ts";
import type { Labs } from "../labs/start.ts";
import type { History } from "../table/journal.ts";
import type { TableSummary } from "../table/ports.ts";

/** The parts of a route's context that tell who is calling. */
export interface Caller {
  readonly req: Request;
  readonly info: Deno.ServeHandlerInfo;
}

/**
 * The running server, as routes see it. A look-up gives `"throttled"` once the caller has guessed
 * wrong too often.
 */
export interface Site {
  /** The address to share, with no final slash: the public one, or one that the LAN can reach. */
  origin(caller: Caller): string;
  readonly tcpPort: number;
  /** The servers that `/ws?upstream=HOST:PORT` can reach. */
  readonly upstreams: readonly string[];
  /** The lab servers, if they are on. */
  readonly labs?: Labs;
  /** The workers that play and review. */
  readonly bots: BotPool;

  /** The caller's IP address, as limits count it. */
  addressOf(caller: Caller): string;

  publicTables(): Promise<TableSummary[]>;
  /** `code` is as typed. */
  table(code: string, caller: Caller): Promise<TableSummary | undefined | "throttled">;
  game(id: string, caller: Caller): Promise<GameRecord | undefined | "throttled">;
  /** `player` is the secret in the player's cookie. */
  history(player: string): Promise<History>;
  /** One seat's decisions, judged. Undefined while the server, or the caller, has asked too much. */
  review(record: GameRecord, seat: number, caller: Caller): Promise<Review | undefined>;

  /** Upgrades to a WebSocket that carries the game's protocol, for the player with this secret. */
  bridge(caller: Caller, player?: string): Response;
  /** Upgrades after checking Origin and the caller's limits. With a refusal there is no socket. */
  upgrade(req: Request, info: Deno.ServeHandlerInfo): { response: Response; socket?: WebSocket };

  /** Whether moves can be saved. */
  healthy(): boolean;
  /** Prometheus's text format. */
  metrics(): Promise<string>;
}

import type { BotPool } from "../bot/pool.ts";
import type { Labs } from "../labs/start.ts";
import { type Address, formatAddress, isLoopback, unbracket } from "../net/address.ts";
import { bridgeToTables, bridgeUpstream, isOwnOrigin, whenGone } from "../net/bridge.ts";
import { LIMITS } from "../net/limits.ts";
import type { SessionServices } from "../net/session.ts";
import type { Connect } from "../net/transport.ts";
import { hashSecret, normalizeCode } from "../protocol/codes.ts";
import type { Archive } from "../table/journal.ts";
import { formatMetrics, type Readings } from "./metrics.ts";
import type { Site } from "./site.ts";

/** The parts of a running server that the site is made from. */
export interface SiteParts {
  readonly sessions: SessionServices;
  readonly archive: Archive;
  readonly bots: BotPool;
  readonly labs?: Labs;
  readonly tcpPort: number;
  readonly publicUrl?: string;
  /** An address at which others on the network can reach this machine, if there is one. */
  readonly lanHost?: string;
  readonly upstreams: readonly Address[];
  /** The way to an upstream server, given the page's wish for a Java server's deal order. */
  dial(address: Address, deal: string | null): Connect;
  readings(): Readings;
}

const plain = (status: number, text: string): Response => new Response(`${text}\n`, { status });

/** The site of a running server. */
export function liveSite(parts: SiteParts): Site {
  const { sessions, archive, publicUrl, lanHost } = parts;
  const { gate, tables } = sessions;
  const isMissing = (found: unknown): boolean => found === undefined;

  const upgrade: Site["upgrade"] = (req, info) => {
    if (req.headers.get("upgrade")?.toLowerCase() !== "websocket") {
      return { response: plain(426, "This address takes WebSocket connections.") };
    }
    if (!isOwnOrigin(req, publicUrl)) {
      return { response: plain(403, "Pages from other sites may not connect.") };
    }
    const address = gate.addressOf(req, info);
    const refusal = gate.enter(address);
    if (refusal) return { response: plain(429, refusal.message) };
    try {
      const upgraded = Deno.upgradeWebSocket(req, { idleTimeout: LIMITS.silenceMs / 1000 });
      whenGone(upgraded.socket, () => gate.leave(address));
      return upgraded;
    } catch (error) {
      gate.leave(address);
      return { response: plain(400, (error as Error).message) };
    }
  };

  return {
    tcpPort: parts.tcpPort,
    upstreams: parts.upstreams.map(formatAddress),
    labs: parts.labs,
    bots: parts.bots,
    upgrade,
    addressOf: ({ req, info }) => gate.addressOf(req, info),

    origin({ req }) {
      if (publicUrl) return publicUrl;
      const url = new URL(req.url);
      if (gate.options.trustProxy) {
        if (req.headers.get("x-forwarded-proto") === "https") url.protocol = "https:";
      } else if (
        lanHost && (url.hostname === "localhost" || isLoopback(unbracket(url.hostname)))
      ) {
        url.hostname = lanHost;
      }
      return url.origin;
    },

    bridge({ req, info }, player) {
      const query = new URL(req.url).searchParams;
      const wanted = query.get("upstream");
      const upstream = parts.upstreams.find((address) => formatAddress(address) === wanted);
      if (wanted !== null && !upstream) return plain(403, "This site does not offer that server.");
      const address = gate.addressOf(req, info);
      const { response, socket } = upgrade(req, info);
      if (socket && upstream) {
        bridgeUpstream(socket, address, parts.dial(upstream, query.get("deal")));
      } else if (socket) bridgeToTables(socket, address, player, sessions);
      return response;
    },

    publicTables: () => tables.listPublic(),

    table(typed, { req, info }) {
      const code = normalizeCode(typed);
      if (code === "main") return tables.summary(code);
      return gate.guess(gate.addressOf(req, info), () => tables.summary(code), isMissing);
    },

    game: (id, { req, info }) =>
      gate.guess(gate.addressOf(req, info), () => archive.game(id.toLowerCase()), isMissing),

    history: async (player) => archive.history(await hashSecret(player)),

    review: (record, seat, { req, info }) =>
      gate.mayReview(gate.addressOf(req, info))
        ? parts.bots.review(record, seat)
        : Promise.resolve(undefined),

    healthy: () => parts.readings().healthy,
    metrics: () => formatMetrics(parts.readings()),
  };
}

import type { BotPool } from "../bot/pool.ts";
import type { Labs } from "../labs/start.ts";
import { type Address, formatAddress, isLoopback, networkOf, unbracket } from "../net/address.ts";
import { bridgeToTables, bridgeUpstream, whenGone } from "../net/bridge.ts";
import { LIMITS, TokenBucket } from "../net/limits.ts";
import type { SessionServices } from "../net/session.ts";
import type { Connect } from "../net/transport.ts";
import { normalizeCode } from "../protocol/codes.ts";
import type { People } from "../people/people.ts";
import { named } from "../i18n/people/mod.ts";
import { readCookie } from "./cookies.ts";
import { formatMetrics, type Readings } from "./metrics.ts";
import { advise, browserOrigin, isOwnPage } from "./proxy.ts";
import { RecentMap } from "./recent.ts";
import type { Caller, Site, SocketFault } from "./site.ts";

/** The parts of a running server that the site is made from. */
export interface SiteParts {
  readonly sessions: SessionServices;
  readonly people: People;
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

/** Changes that one person may make to themselves, and new people from one address. */
const CHANGES = { person: { burst: 60, perSecond: 1 }, address: { burst: 1000, perSecond: 1 } };
/** The most callers whose allowances, and whose refused sockets, are remembered. */
const REMEMBERED = 10_000;

const plain = (status: number, text: string): Response => new Response(`${text}\n`, { status });

/** The site of a running server. */
export function liveSite(parts: SiteParts): Site {
  const { sessions, people, publicUrl, lanHost } = parts;
  const { gate, tables } = sessions;
  const isMissing = (found: unknown): boolean => found === undefined;

  const allowances = new RecentMap<TokenBucket>(REMEMBERED);
  const faults = new RecentMap<SocketFault | undefined>(REMEMBERED);

  const addressOf = ({ req, info }: Caller): string => {
    if (!gate.options.trustProxy && req.headers.has("x-forwarded-for")) advise("untrusted");
    return gate.addressOf(req, info);
  };
  const browserOf = (caller: Caller): string =>
    readCookie(caller.req, "player") ?? addressOf(caller);

  const guess: Site["guess"] = (caller, _code, lookUp) =>
    gate.guess(addressOf(caller), lookUp, isMissing);

  const upgrade: Site["upgrade"] = (req, info) => {
    const [browser, address] = [browserOf({ req, info }), addressOf({ req, info })];
    const refuse = (fault: SocketFault, status: number, text: string) => {
      faults.set(browser, fault);
      return { response: plain(status, text) };
    };
    const { headers } = req;
    if (
      headers.get("upgrade")?.toLowerCase() !== "websocket" ||
      !/upgrade/i.test(headers.get("connection") ?? "")
    ) {
      const text = "This address takes WebSocket connections.";
      if (!headers.has("sec-websocket-key")) return { response: plain(426, text) };
      advise("upgrade");
      return refuse("upgrade", 426, `${text} A proxy has dropped Upgrade or Connection.`);
    }
    if (!isOwnPage(req, publicUrl)) {
      return refuse("origin", 403, "Pages from other sites may not connect.");
    }
    const refusal = gate.enter(address);
    if (refusal) {
      advise("limit", { address });
      return refuse("limit", 429, refusal.message);
    }
    if (faults.get(browser)) faults.set(browser, undefined);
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
    people,
    root: publicUrl ? new URL(publicUrl).pathname.replace(/\/+$/, "") : "",
    addressOf,
    isOwnPage: (req) => isOwnPage(req, publicUrl),
    socketFault: (caller) => faults.get(browserOf(caller)),

    origin({ req }) {
      if (publicUrl) return publicUrl;
      const { origin: url, proxied } = browserOrigin(req);
      const isLocal = url.hostname === "localhost" || isLoopback(unbracket(url.hostname));
      if (lanHost && isLocal && !proxied && !gate.options.trustProxy) url.hostname = lanHost;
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

    async game(id, caller) {
      const record = await guess(caller, id, () => people.archive.game(id.toLowerCase()));
      return typeof record === "object" ? named(record, caller.state.locale) : record;
    },

    guess,
    tablesOf: (person) => tables.heldBy(person),
    tellTables: (change) => tables.update(change),

    mayChange(caller, person) {
      const key = person ?? networkOf(addressOf(caller));
      const bucket = allowances.get(key) ?? new TokenBucket(CHANGES[person ? "person" : "address"]);
      return allowances.set(key, bucket).take();
    },

    healthy: () => parts.readings().healthy,
    metrics: () => formatMetrics(parts.readings()),
  };
}

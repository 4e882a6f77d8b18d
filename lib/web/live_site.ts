import type { BotPool } from "../bot/pool.ts";
import type { Labs } from "../labs/start.ts";
import { type Address, formatAddress, isLoopback, unbracket } from "../net/address.ts";
import { bridgeToTables, bridgeUpstream } from "../net/bridge.ts";
import type { Origin } from "../net/gate.ts";
import type { SessionServices } from "../net/session.ts";
import type { Connect } from "../net/transport.ts";
import { normalizeCode } from "../protocol/codes.ts";
import { isRefusal, type OrRefusal } from "../protocol/refusal.ts";
import type { People } from "../people/people.ts";
import type { Standings } from "../people/standings.ts";
import { named } from "../i18n/people/mod.ts";
import { HttpRefusal } from "./api.ts";
import { formatMetrics, type Readings } from "./metrics.ts";
import { advise, browserOrigin, isOwnPage } from "./proxy.ts";
import type { Caller, Site } from "./site.ts";
import { plain, Sockets } from "./sockets.ts";

/** The parts of a running server that the site is made from. */
export interface SiteParts {
  readonly sessions: SessionServices;
  readonly people: People;
  readonly standings: Standings;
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

/** The site of a running server. */
export function liveSite(parts: SiteParts): Site {
  const { sessions, people, standings, publicUrl, lanHost } = parts;
  const { gate, tables } = sessions;
  const isMissing = (found: unknown): boolean => found === undefined;

  const sockets = new Sockets(sessions, publicUrl);

  const addressOf = ({ req, info }: Caller): string => {
    if (!gate.options.trustProxy && req.headers.has("x-forwarded-for")) advise("untrusted");
    return gate.addressOf(req, info);
  };
  const secretOf = ({ state }: Caller): string | undefined =>
    state.isNew ? undefined : state.player;
  const originOf = (caller: Caller): Origin => ({
    address: addressOf(caller),
    device: secretOf(caller),
  });
  const orThrottled = <T>(found: OrRefusal<T>): T | "throttled" =>
    isRefusal(found) ? "throttled" : found;

  return {
    tcpPort: parts.tcpPort,
    upstreams: parts.upstreams.map(formatAddress),
    labs: parts.labs,
    bots: parts.bots,
    upgrade: (caller, upgrade) => sockets.upgrade(caller, upgrade, ({ message }) => message),
    people,
    standings,
    root: publicUrl ? new URL(publicUrl).pathname.replace(/\/+$/, "") : "",
    addressOf,
    isOwnPage: (req) => isOwnPage(req, publicUrl),
    socketFault: (caller) => sockets.fault(caller),

    origin({ req }) {
      if (publicUrl) return publicUrl;
      const { origin: url, proxied } = browserOrigin(req);
      const isLocal = url.hostname === "localhost" || isLoopback(unbracket(url.hostname));
      if (lanHost && isLocal && !proxied && !gate.options.trustProxy) url.hostname = lanHost;
      return url.origin;
    },

    bridge(caller) {
      const query = new URL(caller.req.url).searchParams;
      const wanted = query.get("upstream");
      const upstream = parts.upstreams.find((address) => formatAddress(address) === wanted);
      if (wanted !== null && !upstream) return plain(403, "This site does not offer that server.");
      const address = addressOf(caller);
      const serve = upstream
        ? bridgeUpstream(parts.dial(upstream, query.get("deal")))
        : bridgeToTables(address, secretOf(caller), sessions);
      return sockets.upgrade(caller, { serve }, JSON.stringify);
    },

    publicTables: () => tables.listPublic(),

    async census() {
      const census = await tables.census();
      const gathering = census.waiting > 0 ? await tables.gathering() : [];
      const wanted = gathering.filter(({ deserted }) => !deserted);
      return { ...census, presets: [...new Set(wanted.map((it) => it.settings.rules.preset))] };
    },

    async table(typed, caller) {
      const code = normalizeCode(typed);
      const lookUp = () => tables.summary(code);
      return orThrottled(await gate.guessTable(originOf(caller), code, lookUp, isMissing));
    },

    async game(id, caller) {
      const record = await people.archive.game(id.toLowerCase());
      if (!record) return gate.missed(originOf(caller), id) && "throttled";
      const shown = await standings.daily.disclose(record, caller.state.person?.id);
      if (shown) return named(shown, caller.state.locale);
      const message = "That is one of today's deals. Play it first, or wait for the day to end.";
      throw new HttpRefusal(403, "daily_unplayed", message);
    },

    guess: async (caller, code, lookUp) =>
      orThrottled(await gate.guess(originOf(caller), code, lookUp, isMissing)),
    tablesOf: (person) => tables.heldBy(person),
    tellTables: (change) => tables.update(change),

    mayChange: (caller, person) =>
      person ? gate.mayChange(caller.state.player) : !gate.addPerson(addressOf(caller)),

    healthy: () => parts.readings().healthy,
    metrics: () => formatMetrics(parts.readings()),
  };
}

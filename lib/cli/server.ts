import { getLogger } from "@logtape/logtape";
import { BotPool } from "../bot/pool.ts";
import { sitePath } from "../browser/site_path.ts";
import type { Labs } from "../labs/start.ts";
import { type Address, bracket, isWildcard } from "../net/address.ts";
import { capacityOf } from "../net/capacity.ts";
import { Gate } from "../net/gate.ts";
import { lanHosts } from "../net/lan.ts";
import { serveTcp } from "../net/listener.ts";
import type { SessionServices } from "../net/session.ts";
import { SitePort } from "../net/site_port.ts";
import { blaming, closeQuietly, listenTcp, listenTls } from "../net/sockets.ts";
import { openFileLimit } from "../net/system.ts";
import type { RefusalCode } from "../protocol/refusal.ts";
import { liveSite } from "../web/live_site.ts";
import { openBackend } from "./backend.ts";
import { courseParts } from "./course.ts";
import { type Platform, SYSTEM } from "./platform.ts";
import type { ServeOptions } from "./serve_options.ts";

const log = getLogger(["bigtwo", "server"]);

/** A running server. */
export interface Server {
  /** The site, as this machine reaches it. */
  readonly url: string;
  /** The site, as others reach it, best first. */
  readonly sharedUrls: readonly string[];
  readonly tcp: Address;
  readonly storage: string;
  readonly labs?: Labs;
  close(): Promise<void>;
}

async function readTls({ cert, key }: ServeOptions): Promise<Deno.TlsCertifiedKeyPem | undefined> {
  if (!cert && !key) return undefined;
  if (!cert || !key) throw new Error("--cert and --key go together");
  const read = async (flag: string, path: string, label: string): Promise<string> => {
    const pem = await Deno.readTextFile(path).catch((error) => {
      const cause = error instanceof Deno.errors.NotFound ? "no such file" : error.message;
      throw new Error(`cannot read ${path}: ${cause}`);
    });
    if (pem.includes(`${label}-----`)) return pem;
    throw new Error(`${path} is not a PEM file with a ${label.toLowerCase()}, as ${flag} needs`);
  };
  return {
    cert: await read("--cert", cert, "CERTIFICATE"),
    key: await read("--key", key, "PRIVATE KEY"),
  };
}

async function openLabs({ labs, labPorts, host, trace }: ServeOptions): Promise<Labs | undefined> {
  if (!labs) return undefined;
  const { parseLabPorts, startLabs } = await import("../labs/start.ts");
  return startLabs({ host, trace, ports: labPorts ? parseLabPorts(labPorts) : undefined });
}

/** Starts the journal, the tables, the game's port and the site; or none of them. */
export async function startServer(
  options: ServeOptions,
  platform: Platform = SYSTEM,
): Promise<Server> {
  const { host, publicUrl, trustProxy = false } = options;
  if (options.port !== 0 && options.port === options.tcpPort) {
    throw new Error("--port (the site) and --tcp-port (the game) must differ");
  }
  await using started = new AsyncDisposableStack();

  const tls = await readTls(options);
  const listener = blaming("--tcp-port", () => listenTcp(host, options.tcpPort));
  started.defer(() => closeQuietly(listener));
  const siteListener = blaming(
    "--port",
    () => tls ? listenTls(host, options.port, tls) : listenTcp(host, options.port),
  );
  started.defer(() => closeQuietly(siteListener));

  const bots = started.adopt(new BotPool(platform.bots), (pool) => pool.close());
  const backend = started.adopt(await openBackend(options, bots, platform), (open) => open.close());
  const { tables, lobby, people, store } = backend;
  const course = await courseParts(options, tables, bots);
  const labs = started.adopt(await openLabs(options), (open) => open?.close());

  const capacity = capacityOf(openFileLimit(), options.maxConnections);
  if (capacity.warning) log.warn("{warning}", { warning: capacity.warning });
  const limits = { ...options, trustProxy, maxConnections: capacity.connections };
  const gate = new Gate(limits, tables, (secret) => people.recognize(secret));
  const refusals = new Map<RefusalCode, number>();
  const sessions: SessionServices = {
    tables,
    gate,
    people,
    onRefusal: (code) => refusals.set(code, (refusals.get(code) ?? 0) + 1),
    trace: course.trace,
  };

  const scheme = tls ? "https" : "http";
  const siteAt = (hostname: string): string => `${scheme}://${hostname}:${siteListener.addr.port}`;

  const lan = lanHosts(host);
  const handler = await platform.createHost(liveSite({
    sessions,
    people,
    standings: backend.standings,
    bots,
    labs,
    tcpPort: listener.addr.port,
    publicUrl,
    lanHost: lan[0],
    upstreams: options.upstream ?? [],
    dial: course.dial,
    readings: () => ({
      ...lobby.counts,
      tables: lobby.size,
      connections: gate.connections,
      healthy: store.healthy,
      refusals,
    }),
  }));
  const site = new SitePort(
    siteListener,
    handler,
    () => capacity.sockets - gate.connections,
  );
  started.defer(site.close);
  const siteFor = (hostname: string): string => publicUrl ?? siteAt(hostname);
  const services = { ...sessions, serveJava: course.serveJava, siteFor };
  started.defer(serveTcp(listener, services, () => site.shed()));

  const hostname = host === undefined || isWildcard(host) ? "localhost" : host;
  const running = started.move();
  return {
    url: siteAt(bracket(hostname)) + sitePath(""),
    sharedUrls: publicUrl ? [publicUrl] : lan.map(siteAt),
    tcp: { hostname, port: listener.addr.port },
    storage: backend.storage,
    labs,
    close: () => running.disposeAsync(),
  };
}

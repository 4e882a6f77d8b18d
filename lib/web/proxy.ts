/**
 * Works out, behind whatever proxy there is, the address that a browser is using, and whether a
 * request comes from one of the site's own pages. docs/proxies.md gives the reasons.
 *
 * @module
 */
import { getLogger } from "@logtape/logtape";
import { readCookie } from "./cookies.ts";

const log = getLogger(["bigtwo", "web"]);

/** How often one piece of advice may be logged. */
const ADVICE_EVERY_MS = 60_000;

/** What the log says of each set-up that cannot work, or works badly. */
const ADVICE = {
  upgrade: "A proxy dropped a WebSocket's Upgrade header, so nobody behind it can play. In nginx " +
    'add: proxy_http_version 1.1; proxy_set_header Upgrade $http_upgrade; proxy_set_header Connection "upgrade";',
  origin: "Refused a request from a page at {origin}, as this site seems to be {host}. If that " +
    "page is ours, start with --public-url and its address, or have the proxy pass Host on.",
  path: "The page at {page} could not load its styles. If the site is served under a path, start " +
    "with --public-url and the whole address, path included.",
  limit:
    "Refused a WebSocket from {address}: see --max-per-address and --max-connections. Behind " +
    "a proxy, start with --trust-proxy, and have the proxy send X-Forwarded-For.",
  untrusted: "Requests come through a proxy, so limits by address see only the proxy's. If it is " +
    "yours, start with --trust-proxy.",
};

const advised = new Map<keyof typeof ADVICE, number>();

/** Logs what to change, unless that was said a moment ago. Values are cut short and escaped. */
export function advise(
  about: keyof typeof ADVICE,
  values: Record<string, string | null> = {},
): void {
  const wait = about === "untrusted" ? Infinity : ADVICE_EVERY_MS;
  const last = advised.get(about);
  if (last !== undefined && performance.now() - last < wait) return;
  advised.set(about, performance.now());
  const safe = Object.entries(values).map((
    [name, value],
  ) => [name, String(value).slice(0, 200).replace(/[^!-~]/g, "?")]);
  log.warn(ADVICE[about], Object.fromEntries(safe));
}

const forwarded = (req: Request, name: string): string | undefined =>
  req.headers.get(`x-forwarded-${name}`)?.split(",")[0].trim().toLowerCase() || undefined;

/** The origin that a request's headers name. A proxy may have left out the port, or all of it. */
function namedOrigin(req: Request): URL {
  const own = new URL(req.url);
  const scheme = forwarded(req, "proto") === "https" ? "https:" : own.protocol;
  return URL.parse(`${scheme}//${forwarded(req, "host") ?? own.host}`) ?? own;
}

/** Whether a page's origin is the named one, but for a port that nginx's `$host` left out. */
const fits = (page: URL, named: URL): boolean =>
  page.host === named.host || (named.port === "" && page.hostname === named.hostname);

/**
 * The origin that our pages noted in a cookie, if the headers can be a proxy's version of it. Other
 * sites cannot set our cookies, but a sibling domain can, so a real domain in `Host` overrules it.
 */
function notedOrigin(req: Request): URL | undefined {
  const [noted, named] = [URL.parse(readCookie(req, "origin") ?? ""), namedOrigin(req)];
  if (!noted) return undefined;
  const isUpstream = /^([^.]+|[\d.]+|host\.docker\.internal)$/.test(named.hostname);
  return isUpstream || fits(noted, named) ? noted : undefined;
}

/** The origin in the caller's address bar, as well as can be told, and whether a proxy is between. */
export function browserOrigin(req: Request): { origin: URL; proxied: boolean } {
  const origin = new URL((notedOrigin(req) ?? namedOrigin(req)).origin);
  const proxied = origin.origin !== new URL(req.url).origin || req.headers.has("x-forwarded-for");
  return { origin, proxied };
}

/** Whether a request is from one of the site's pages, or from a program, which names no origin. */
export function isOwnPage(req: Request, publicUrl?: string): boolean {
  const site = req.headers.get("sec-fetch-site");
  const given = req.headers.get("origin");
  if (site === "same-origin") return true;
  if (given === null) return site === null || site === "none";
  const [page, named] = [URL.parse(given), namedOrigin(req)];
  const own = page !== null &&
    (publicUrl
      ? page.origin === new URL(publicUrl).origin || page.host === named.host
      : fits(page, named) || page.origin === notedOrigin(req)?.origin);
  // A WebSocket's scheme is never its page's, so only other requests are refused on this word.
  if (own && (site === null || req.method === "GET")) return true;
  advise("origin", { origin: given, host: named.host });
  return false;
}

import { hasSettings, readBots, readSettings } from "../../browser/settings_query.ts";
import { formatRules } from "../../game/rules.ts";
import { unquote } from "../../game/spelling.ts";
import { type Address, formatAddress, parseAddress } from "../../net/address.ts";
import type { JoinOptions } from "../../net/client.ts";
import { readTableLink } from "../../protocol/typed_code.ts";

/** A server, as the user named it: by its game port, or by its site. */
export type Destination =
  & {
    /** How to name it in messages, and in a command that comes back to it. */
    readonly label: string;
    /** The same for every way of spelling it, and different for every other server. */
    readonly identity: string;
    /** What its link asks for. */
    readonly join: JoinOptions;
  }
  & (
    | { readonly address: Address }
    | { readonly site: string; readonly socket: string }
  );

const canonicalHost = (host: string): string =>
  host === "127.0.0.1" || host === "::1" || host === "[::1]" ? "localhost" : host.toLowerCase();

/** A site's address. Without a scheme, a port or an address on a LAN suggests plain HTTP. */
function siteUrl(typed: string): URL {
  const plain = /^([^/]*:\d+|[\d.]+|\[.*\]|[^./]+|[^/]*\.(local|lan))(\/|$)/.test(typed);
  const url = URL.parse(
    typed.includes("://")
      ? typed.replace(/^ws/i, "http")
      : `${plain ? "http" : "https"}://${typed}`,
  );
  if (url && /^https?:$/.test(url.protocol) && !typed.startsWith("/")) return url;
  throw new Error(`"${typed}" is not a site's address: give the whole link, from http`);
}

/** Whether a name stands for a table that is found or opened by its rules. */
export const takesRules = (table: string): boolean => ["new", "quick", "daily"].includes(table);

/** What the query of a link to such a table sets. */
function newTable(query: URLSearchParams): JoinOptions {
  const settings = readSettings(query);
  if ("error" in settings) throw new Error(`in that link, ${settings.error}`);
  const given = hasSettings(query) ? { ...settings, rules: formatRules(settings.rules) } : {};
  return { ...given, bots: readBots(query) };
}

/** Reads `HOST[:PORT]`, a site's address, or a link to a table anywhere in a message. */
export function readDestination(typed: string): Destination {
  const text = unquote(typed.normalize("NFKC")).replace(/^tcp:\/\/([^/]*)\/?$/i, "$1");
  if (!text.includes("/")) {
    const address = parseAddress(text);
    const identity = formatAddress({ ...address, hostname: canonicalHost(address.hostname) });
    return { label: text, identity, address, join: {} };
  }
  const link = readTableLink(text);
  const url = siteUrl(link?.site ?? text);
  const query = new URLSearchParams(link?.search ?? url.search);
  const path = url.pathname.replace(link ? /\/$/ : /\/(ws|me)?\/?$/, "");
  const site = url.origin + path;
  const passedOn = [...query].filter(([name]) => name === "upstream" || name === "deal");
  const search = query.has("upstream") ? `?${new URLSearchParams(passedOn)}` : "";
  const join = link && {
    table: link.code,
    token: new URLSearchParams(link.hash.slice(1)).get("seat") ?? undefined,
    watch: query.has("watch") || undefined,
    ...takesRules(link.code) && newTable(query),
  };
  return {
    label: site + search,
    identity: `${url.protocol}//${canonicalHost(url.hostname)}:${url.port}${path}${search}`,
    site,
    socket: `${site.replace(/^http/, "ws")}/ws${search}`,
    join: join ?? {},
  };
}

/** A host and a port. */
export interface Address {
  /** A name or an IP address, without brackets. */
  readonly hostname: string;
  /** A TCP port. */
  readonly port: number;
}

/** The game's TCP port. */
export const GAME_PORT = 2396;

/** Reads `host`, `host:port`, `:port`, `[::1]:port` or a bare IPv6 address. */
export function parseAddress(text: string, defaultPort: number = GAME_PORT): Address {
  const match = /^\[([^\]]+)\](?::(.*))?$/.exec(text.trim()) ??
    /^([^:\s/]*)(?::([^:/]*))?$/.exec(text.trim()) ?? /^([\da-f:.]+(?:%\w+)?)$/i.exec(text.trim());
  const port = Number(match?.[2] ?? defaultPort);
  if (!match || !Number.isInteger(port) || port < 1 || port > 65535) {
    throw new Error(`"${text}" is not an address: write HOST or HOST:PORT`);
  }
  return { hostname: match[1] || "127.0.0.1", port };
}

/** A host as a URL writes it: in brackets if it is an IPv6 address. */
export const bracket = (host: string): string => host.includes(":") ? `[${host}]` : host;

/** A host without the brackets that a URL puts round an IPv6 address. */
export const unbracket = (host: string): string => host.replace(/^\[(.*)\]$/, "$1");

/** Writes an address as `host:port`, with brackets round an IPv6 host. */
export function formatAddress({ hostname, port }: Address): string {
  return `${bracket(hostname)}:${port}`;
}

/** An IP address without the prefix that a dual-stack socket puts on IPv4. */
export const plainIp = (ip: string): string => ip.replace(/^::ffff:(?=\d+\.)/i, "");

/** The one spelling of an IP address, if the text is one. */
export function canonicalIp(text: string): string | undefined {
  const ip = plainIp(text.replace(/%.*/, ""));
  if (!/^[\da-f:.]+$/i.test(ip) || !/:|^(\d+\.){3}\d+$/.test(ip)) return undefined;
  // A URL writes IPv4 within IPv6 in hexadecimal.
  const spelt = unbracket(URL.parse(`http://${bracket(ip)}`)?.hostname ?? "");
  const [, high, low] = /^::ffff:(\w+):(\w+)$/.exec(spelt) ?? [];
  return high ? new URL(`http://0x${high}${low.padStart(4, "0")}`).hostname : spelt || undefined;
}

/** The last address in an `X-Forwarded-For` list, without the port, brackets or quotes it may have. */
export function forwardedIp(list: string): string | undefined {
  const entry = list.slice(list.lastIndexOf(",") + 1).replace(/[\s"]/g, "");
  const host = /^\[(.*)\](?::\d+)?$|^((?:::ffff:)?[\d.]+):\d+$/i.exec(entry)?.findLast(Boolean);
  return canonicalIp(host ?? entry);
}

/** Whether an IP address is this machine's own. */
export const isLoopback = (ip: string): boolean => /^(127\.|::1$)/.test(plainIp(ip));

/** Whether a host to listen on stands for all interfaces. */
export const isWildcard = (host: string): boolean => host === "::" || host === "0.0.0.0";

/**
 * Whom a limit by address counts: one IPv4 address, or the first half of an IPv6 one, since a
 * subscriber has all of the second. Link-local addresses all share that half, so each counts whole.
 */
export function networkOf(address: string): string {
  const ip = plainIp(address);
  if (!ip.includes(":") || ip.startsWith("fe80:")) return ip;
  const [head, tail = []] = ip.split("::").map((part) => part.split(":").filter(Boolean));
  const zeros = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill("0");
  return [...head, ...zeros, ...tail].slice(0, 4).map((group) => parseInt(group, 16)).join(":");
}

/** A host and a port. */
export interface Address {
  readonly hostname: string;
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

/** Writes an address as `host:port`, with brackets round an IPv6 host. */
export function formatAddress({ hostname, port }: Address): string {
  return hostname.includes(":") ? `[${hostname}]:${port}` : `${hostname}:${port}`;
}

/** An IP address without the prefix that a dual-stack socket puts on IPv4. */
export const plainIp = (ip: string): string => ip.replace(/^::ffff:(?=\d+\.)/i, "");

/** Whether an IP address is this machine's own. */
export const isLoopback = (ip: string): boolean => /^(127\.|::1$)/.test(plainIp(ip));

/** Turns a failure to listen into one plain line. */
export function listenError(error: unknown, hostname: string | undefined, port: number): Error {
  const cause = error instanceof Deno.errors.AddrInUse
    ? "it is already in use"
    : error instanceof Deno.errors.PermissionDenied
    ? "permission denied"
    : error instanceof Deno.errors.AddrNotAvailable
    ? "this machine has no such address"
    : (error as Error).message;
  return new Error(`cannot listen on port ${port}${hostname ? ` of ${hostname}` : ""}: ${cause}`);
}

/** Calls `listen` for the given host, or else for all interfaces: dual-stack if IPv6 exists. */
export function bind<T>(
  hostname: string | undefined,
  port: number,
  listen: (host: string) => T,
): T {
  try {
    if (hostname !== undefined) return listen(hostname);
    // On Windows an IPv6 socket does not take IPv4 callers, who matter more.
    if (Deno.build.os === "windows") return listen("0.0.0.0");
    try {
      return listen("::");
    } catch (error) {
      if (error instanceof Deno.errors.AddrInUse) throw error;
      return listen("0.0.0.0");
    }
  } catch (error) {
    throw listenError(error, hostname, port);
  }
}

/** Listens on a host, or on all interfaces. Throws an error that a user can read. */
export function listenTcp(hostname: string | undefined, port: number): Deno.TcpListener {
  return bind(hostname, port, (hostname) => Deno.listen({ hostname, port }));
}

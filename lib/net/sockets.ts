import type { Logger } from "@logtape/logtape";

/** A caller that reset before it was accepted is no reason to keep the next one waiting. */
const CALLER_GONE = ["NotConnected", "ConnectionAborted", "ConnectionReset"];
/** The pause after any other failure to accept: most often there are no file descriptors left. */
const ACCEPT_RETRY_MS = 100;

/** Turns a failure to listen into one plain line. */
function listenError(error: unknown, hostname: string | undefined, port: number): Error {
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

/** Closes a socket that may be closed already. */
export function closeQuietly(socket: { close(): void }): void {
  try {
    socket.close();
  } catch (error) {
    if (!(error instanceof Deno.errors.BadResource)) throw error;
  }
}

/** Hands each caller to `serve`, whatever fails meanwhile. Returns the way to stop listening. */
export function acceptAll(
  listener: Deno.TcpListener,
  log: Logger,
  serve: (conn: Deno.TcpConn) => Promise<void>,
): () => Promise<void> {
  let stopped = false;
  const accepting = (async () => {
    while (!stopped) {
      try {
        const conn = await listener.accept();
        serve(conn).catch((error) => {
          closeQuietly(conn);
          log.warn("A connection failed: {error}", { error });
        });
      } catch (error) {
        if (stopped) return;
        if (CALLER_GONE.includes((error as Error).name)) continue;
        log.warn("Cannot accept a connection: {error}", { error });
        await new Promise((resolve) => setTimeout(resolve, ACCEPT_RETRY_MS));
      }
    }
  })();
  return () => {
    stopped = true;
    closeQuietly(listener);
    return accepting;
  };
}

/** Whether `promise` settles in time. */
export function within(ms: number, promise: Promise<unknown>): Promise<boolean> {
  const { promise: late, resolve } = Promise.withResolvers<boolean>();
  const timer = setTimeout(resolve, ms, false);
  return Promise.race([promise.then(() => true), late]).finally(() => clearTimeout(timer));
}

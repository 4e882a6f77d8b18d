import type { Logger } from "@logtape/logtape";
import { dropVanishedPeers } from "./system.ts";

/** A caller that reset before it was accepted is no reason to keep the next one waiting. */
const CALLER_GONE = ["NotConnected", "ConnectionAborted", "ConnectionReset"];
/** The pause after any other failure to accept: most often there are no file descriptors left. */
const ACCEPT_RETRY_MS = 100;
/** How many such failures in a row, for any other cause, show that a listener is broken for good. */
const MOST_FAILURES = 20;
/** Callers accepted between turns of the event loop, which plays the games and frees closed files. */
const ACCEPTS_A_TURN = 16;
/** How often a listener says that it cannot accept. */
const WARN_EVERY_MS = 60_000;
/** Callers that the kernel keeps waiting to be accepted: a school may come all at once. */
const BACKLOG = 4096;

/** A fault after which the process would be up and useless. Left uncaught, it ends the server. */
export class FatalError extends Error {}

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

/** Calls `listen`, and names in its failure the flag that chooses another port. */
export function blaming<T>(flag: string, listen: () => T): T {
  try {
    return listen();
  } catch (error) {
    throw new Error(`${(error as Error).message} (see ${flag})`);
  }
}

/** Listens on a host, or on all interfaces. Throws an error that a user can read. */
export function listenTcp(hostname: string | undefined, port: number): Deno.TcpListener {
  return listenWith(hostname, port, (at) => Deno.listen(at));
}

/** As {@link listenTcp}, with TLS. */
export function listenTls(
  hostname: string | undefined,
  port: number,
  keys: Deno.TlsCertifiedKeyPem,
): Deno.TlsListener {
  return listenWith(hostname, port, (at) => Deno.listenTls({ ...at, ...keys }));
}

function listenWith<Listener extends Deno.TcpListener | Deno.TlsListener>(
  hostname: string | undefined,
  port: number,
  listen: (options: Deno.ListenOptions) => Listener,
): Listener {
  const listener = bind(
    hostname,
    port,
    (hostname) => listen({ hostname, port, tcpBacklog: BACKLOG }),
  );
  dropVanishedPeers(listener.addr.port);
  return listener;
}

/** Closes a socket that may be closed already. */
export function closeQuietly(socket: { close(): void }): void {
  try {
    socket.close();
  } catch (error) {
    if (!(error instanceof Deno.errors.BadResource)) throw error;
  }
}

/** Waits for some milliseconds. */
export const pause = (ms: number): Promise<void> => new Promise((done) => setTimeout(done, ms));

const isOutOfFiles = (error: Error): boolean => /os error (23|24|10024)\b/.test(error.message);

/**
 * Hands each caller to `serve`, whatever fails meanwhile, and calls `freeFiles` when the process has
 * none left. Returns the way to stop listening. A listener that is broken raises a {@link FatalError}.
 */
export function acceptAll<Conn extends Deno.Conn>(
  listener: Deno.Listener<Conn>,
  log: Logger,
  serve: (conn: Conn) => Promise<void>,
  freeFiles?: () => void,
): () => Promise<void> {
  const { port } = listener.addr as Deno.NetAddr;
  let stopped = false;
  let failures = 0;
  let warnedAt = -Infinity;

  async function recover(error: Error): Promise<void> {
    const outOfFiles = isOutOfFiles(error);
    const cause = outOfFiles ? "the open-file limit is reached (see ulimit -n)" : error.message;
    if (outOfFiles) freeFiles?.();
    else if (++failures >= MOST_FAILURES) {
      throw new FatalError(`port ${port} has stopped accepting connections: ${cause}`);
    }
    if (performance.now() - warnedAt > WARN_EVERY_MS) {
      warnedAt = performance.now();
      log.warn("Port {port} cannot accept a connection for now: {cause}", { port, cause });
    }
    await pause(ACCEPT_RETRY_MS);
  }

  const accepting = (async () => {
    for (let count = 1; !stopped; count++) {
      if (count % ACCEPTS_A_TURN === 0) await pause(0);
      try {
        const conn = await listener.accept();
        failures = 0;
        serve(conn).catch((error) => {
          closeQuietly(conn);
          log.warn("A connection failed: {error}", { error });
        });
      } catch (error) {
        if (!stopped && !CALLER_GONE.includes((error as Error).name)) await recover(error as Error);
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

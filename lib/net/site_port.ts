import { getLogger } from "@logtape/logtape";
import { createHash } from "node:crypto";
import { BadRequest, HttpConnection, lists } from "./http.ts";
import { LIMITS } from "./limits.ts";
import { acceptAll, closeQuietly } from "./sockets.ts";
import { ServerSocket, type ServeSocket, type SocketLimits } from "./websocket.ts";

const log = getLogger(["bigtwo", "net"]);

/** RFC 6455's constant for the handshake. */
const WEBSOCKET_GUID = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
const TICK_MS = 500;
/** The HTTP connections that are closed each time that the process has no file left. */
const SHED = 32;

/** Answers a request, as for `Deno.serve`. */
export type HttpHandler = (
  request: Request,
  info: Deno.ServeHandlerInfo,
) => Response | Promise<Response>;

/** How to serve the WebSocket that a request asks for. */
export interface Upgrade {
  readonly serve: ServeSocket;
  readonly limits?: SocketLimits;
  /** Called once the connection has ended. Without it, the socket counts as an HTTP connection. */
  readonly release?: () => void;
}

const upgrades = new WeakMap<Deno.ServeHandlerInfo, Upgrade>();

/** Whether a request asks for a WebSocket. */
export const wantsSocket = ({ headers }: Request): boolean =>
  lists(headers, "upgrade", "websocket") && lists(headers, "connection", "upgrade");

/** The answer to a request for a WebSocket. `accept` is called unless the request is faulty. */
export function upgradeSocket(
  { headers, method }: Request,
  info: Deno.ServeHandlerInfo,
  accept: () => Upgrade,
): Response {
  const key = headers.get("sec-websocket-key");
  if (!key || method !== "GET") {
    return new Response("A WebSocket needs GET and Sec-WebSocket-Key.\n", { status: 400 });
  }
  upgrades.set(info, accept());
  const proof = createHash("sha1").update(key + WEBSOCKET_GUID).digest("base64");
  return new Response(null, {
    status: 101,
    headers: { "upgrade": "websocket", "connection": "Upgrade", "sec-websocket-accept": proof },
  });
}

function refusalOf({ status, message }: BadRequest): Response {
  return Response.json({ code: status === 400 ? "bad_request" : "too_long", message }, { status });
}

/** Serves HTTP and WebSockets on the site's port. */
export class SitePort {
  /** Stops listening and closes every connection. */
  readonly close: () => Promise<void>;

  /** The connections that no other limit counts, and those of them that wait for their clients. */
  readonly #open = new Set<HttpConnection>();
  readonly #waiting = new Set<HttpConnection>();
  readonly #sockets = new Map<ServerSocket, Deno.Conn>();

  /** `spareFiles` gives the number of files that the process has for HTTP connections now. */
  constructor(
    listener: Deno.Listener,
    private readonly handler: HttpHandler,
    private readonly spareFiles: () => number,
  ) {
    const stopAccepting = acceptAll(listener, log, (conn) => this.#serve(conn), () => this.shed());
    const ticker = setInterval(() => {
      for (const socket of this.#sockets.keys()) socket.tick(TICK_MS);
      this.#trim();
    }, TICK_MS);
    this.close = () => {
      clearInterval(ticker);
      for (const open of [...this.#open, ...this.#sockets.values()]) closeQuietly(open);
      return stopAccepting();
    };
  }

  /** Frees some files, by closing the HTTP connections that have waited longest. */
  shed(): void {
    this.#trim(this.#open.size - SHED);
  }

  #trim(most = Math.min(LIMITS.httpConnections, this.spareFiles())): void {
    for (const http of this.#waiting) {
      if (this.#open.size <= most) break;
      this.#forget(http);
      http.close();
    }
  }

  #forget(http: HttpConnection): void {
    this.#open.delete(http);
    this.#waiting.delete(http);
  }

  async #serve(conn: Deno.Conn): Promise<void> {
    (conn as Partial<Deno.TcpConn>).setNoDelay?.(true);
    const http = new HttpConnection(conn);
    this.#open.add(http);
    this.#waiting.add(http);
    this.#trim();
    const upgrade = await this.#converse(http).catch(() => undefined);
    try {
      if (upgrade) await this.#serveSocket(http, upgrade);
    } finally {
      this.#forget(http);
      http.close();
    }
  }

  /** Answers requests until the last, or one for a WebSocket. Rejects if the client is gone. */
  async #converse(http: HttpConnection): Promise<Upgrade | undefined> {
    try {
      do {
        const upgrade = await this.#answer(http, await http.read());
        if (upgrade) return upgrade;
      } while (http.keepAlive);
    } catch (error) {
      if (!(error instanceof BadRequest)) throw error;
      await http.write(refusalOf(error), "GET");
    }
    await http.finish();
  }

  async #answer(http: HttpConnection, request: Request): Promise<Upgrade | undefined> {
    const { promise: completed, resolve } = Promise.withResolvers<void>();
    const info = { remoteAddr: http.conn.remoteAddr, completed };
    this.#waiting.delete(http);
    const response = await Promise.try(() => this.handler(request, info)).catch((error) => {
      log.error("A request failed: {error}", { error });
      return new Response("Internal Server Error\n", { status: 500 });
    });
    this.#waiting.add(http);
    const upgrade = upgrades.get(info);
    upgrades.delete(info);
    let upgraded = false;
    try {
      await http.write(response, request.method);
      upgraded = response.status === 101;
      return upgraded ? upgrade : undefined;
    } finally {
      if (!upgraded) upgrade?.release?.();
      resolve();
    }
  }

  async #serveSocket(http: HttpConnection, { serve, limits, release }: Upgrade): Promise<void> {
    const socket = new ServerSocket(http.conn, limits);
    if (release) this.#forget(http);
    this.#sockets.set(socket, http.conn);
    try {
      await socket.run(serve, http.detach());
    } finally {
      this.#sockets.delete(socket);
      release?.();
    }
  }
}

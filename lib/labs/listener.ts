import type { Logger } from "@logtape/logtape";
import { isLoopback, listenTcp } from "../net/address.ts";
import type { Bytes } from "./bytes.ts";
import type { Frame, Framer } from "./framing.ts";
import { Allowance, LAB_LIMITS } from "./limits.ts";
import { Peer } from "./peer.ts";
import { chunksOf, closeQuietly, hostOf, showAddress, sourceOf } from "./sockets.ts";

/** Where a server listens. Without a host: every interface, IPv4 and IPv6. */
export interface ListenOptions {
  host?: string;
  port: number;
}

/** A running lab server. */
export interface LabServer {
  /** The address that it is bound to. */
  host: string;
  port: number;
  /** Whatever else its operator should know. */
  detail?: string;
  close(): Promise<void>;
}

/** What a protocol does with one connection. */
export interface Session {
  /** Reading pauses until a returned promise resolves. */
  frame(frame: Frame): void | Promise<void>;
  /** Called once, however the connection ended. */
  left?(): void;
}

/** All that differs between the TCP labs. */
export interface Protocol {
  log: Logger;
  framer(): Framer;
  /** Frames a sentence for a client that is turned away. */
  notice(text: string): Bytes;
  open(peer: Peer): Session;
}

/** How `accept` fails when a caller hung up while it was still in the queue. */
const CALLER_GONE = [
  Deno.errors.NotConnected,
  Deno.errors.ConnectionAborted,
  Deno.errors.ConnectionReset,
];

async function converse(conn: Deno.TcpConn, peer: Peer, local: boolean, protocol: Protocol) {
  const allowance = new Allowance(local ? LAB_LIMITS.localBytes : LAB_LIMITS.remoteBytes);
  const framer = protocol.framer();
  const session = protocol.open(peer);
  try {
    for await (const chunk of chunksOf(conn)) {
      for (const frame of peer.ending ? [] : framer(chunk)) {
        const handled = session.frame(frame);
        if (handled) await handled;
        if (peer.ending) break;
      }
      await allowance.wait(chunk.length);
    }
  } finally {
    session.left?.();
  }
  await peer.end("it closed the connection");
}

/** Serves a protocol over TCP, within the limits of `LAB_LIMITS`, and logs who comes and goes. */
export function listen({ host, port }: ListenOptions, protocol: Protocol): LabServer {
  const listener = listenTcp(host, port);
  const { log } = protocol;
  const peers = new Set<Peer>();
  const bySource = new Map<string, number>();
  let closed = false;

  function refusal(source: string, local: boolean): string | undefined {
    if (peers.size >= LAB_LIMITS.connections) return "The server is full.";
    if (!local && (bySource.get(source) ?? 0) >= LAB_LIMITS.connectionsPerAddress) {
      return "Too many connections from your address.";
    }
  }

  async function serve(conn: Deno.TcpConn): Promise<void> {
    const from = hostOf(conn.remoteAddr);
    const local = isLoopback(from) || from === hostOf(conn.localAddr);
    const source = sourceOf(from);
    const peer = new Peer(conn, showAddress(from, conn.remoteAddr.port));
    const { address } = peer;
    const refused = refusal(source, local);
    if (refused) {
      log.warn("{address} refused: {refused}", { address, refused });
      peer.send(protocol.notice(refused));
      await peer.end(refused);
      return peer.abort(refused);
    }
    peers.add(peer);
    bySource.set(source, (bySource.get(source) ?? 0) + 1);
    log.info("{address} connected", { address });
    try {
      conn.setNoDelay(true);
      conn.setKeepAlive(true);
      await converse(conn, peer, local, protocol);
    } finally {
      peer.abort("the connection broke");
      peers.delete(peer);
      const others = bySource.get(source)! - 1;
      if (others > 0) bySource.set(source, others);
      else bySource.delete(source);
      log.info("{address} left: {reason}", { address, reason: peer.ending });
    }
  }

  const accepting = (async () => {
    while (!closed) {
      try {
        const conn = await listener.accept();
        serve(conn).catch((error) => {
          closeQuietly(conn);
          log.warn("A connection failed: {error}", { error: String(error) });
        });
      } catch (error) {
        if (closed) return;
        if (CALLER_GONE.some((kind) => error instanceof kind)) continue;
        // Most often the process is out of file descriptors, which passes.
        log.warn("Could not accept a connection: {error}", { error: String(error) });
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
    }
  })();

  return {
    host: listener.addr.hostname,
    port: listener.addr.port,
    async close() {
      closed = true;
      closeQuietly(listener);
      await accepting;
      for (const peer of peers) peer.abort("the server stopped");
    },
  };
}

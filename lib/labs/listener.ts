import type { Logger } from "@logtape/logtape";
import { isLoopback, networkOf } from "../net/address.ts";
import { TokenBucket } from "../net/limits.ts";
import { Outbox } from "../net/outbox.ts";
import { acceptAll, listenTcp } from "../net/sockets.ts";
import type { Bytes } from "./bytes.ts";
import type { Frame, Framer } from "./framing.ts";
import { LAB_LIMITS } from "./limits.ts";
import { chunksOf, hostOf, showAddress } from "./sockets.ts";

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
export interface FrameHandler {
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
  open(peer: Outbox): FrameHandler;
}

async function readFrames(conn: Deno.TcpConn, peer: Outbox, local: boolean, protocol: Protocol) {
  const allowance = new TokenBucket(local ? LAB_LIMITS.localBytes : LAB_LIMITS.remoteBytes);
  const framer = protocol.framer();
  const handler = protocol.open(peer);
  try {
    for await (const chunk of chunksOf(conn)) {
      for (const frame of peer.ending ? [] : framer(chunk)) {
        const handled = handler.frame(frame);
        if (handled) await handled;
        if (peer.ending) break;
      }
      await allowance.wait(chunk.length);
    }
  } finally {
    handler.left?.();
  }
  await peer.close("it closed the connection");
}

/** Serves a protocol over TCP, within the limits of `LAB_LIMITS`, and logs who comes and goes. */
export function listen({ host, port }: ListenOptions, protocol: Protocol): LabServer {
  const listener = listenTcp(host, port);
  const { log } = protocol;
  const peers = new Set<Outbox>();
  const bySource = new Map<string, number>();

  function refusal(source: string, local: boolean): string | undefined {
    if (peers.size >= LAB_LIMITS.connections) return "The server is full.";
    if (!local && (bySource.get(source) ?? 0) >= LAB_LIMITS.connectionsPerAddress) {
      return "Too many connections from your address.";
    }
  }

  async function serve(conn: Deno.TcpConn): Promise<void> {
    const from = hostOf(conn.remoteAddr);
    const local = isLoopback(from) || from === hostOf(conn.localAddr);
    const source = networkOf(from);
    const peer = new Outbox(conn, LAB_LIMITS);
    const address = showAddress(from, conn.remoteAddr.port);
    const refused = refusal(source, local);
    if (refused) {
      log.warn("{address} refused: {refused}", { address, refused });
      peer.write(protocol.notice(refused));
      await peer.close(refused);
      return peer.destroy();
    }
    peers.add(peer);
    bySource.set(source, (bySource.get(source) ?? 0) + 1);
    log.info("{address} connected", { address });
    try {
      conn.setNoDelay(true);
      conn.setKeepAlive(true);
      await readFrames(conn, peer, local, protocol);
    } finally {
      peer.destroy();
      peers.delete(peer);
      const others = bySource.get(source)! - 1;
      if (others > 0) bySource.set(source, others);
      else bySource.delete(source);
      log.info("{address} left: {reason}", { address, reason: peer.ending });
    }
  }

  const stopAccepting = acceptAll(listener, log, serve);
  return {
    host: listener.addr.hostname,
    port: listener.addr.port,
    async close() {
      await stopAccepting();
      for (const peer of peers) peer.destroy("the server stopped");
    },
  };
}

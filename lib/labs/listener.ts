import { getLogger } from "@logtape/logtape";
import { isLoopback, networkOf } from "../net/address.ts";
import { TokenBucket } from "../net/limits.ts";
import { Outbox } from "../net/outbox.ts";
import { acceptAll, listenTcp, within } from "../net/sockets.ts";
import type { Bytes } from "./bytes.ts";
import type { LabName } from "./catalog.ts";
import type { Frame, Framer } from "./framing.ts";
import { LAB_LIMITS } from "./limits.ts";
import { Monitor, type MonitorOptions, type Trace } from "./monitor.ts";
import { chunksOf, hostOf, showAddress } from "./sockets.ts";

/** Where a server listens. Without a host: every interface, IPv4 and IPv6. */
export interface ListenOptions {
  host?: string;
  port: number;
  trace?: Trace;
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

/** The server's end of one connection. */
export class LabPeer {
  constructor(readonly address: string, readonly outbox: Outbox, readonly monitor: Monitor) {}

  /** Queues messages, unless the connection is ending. */
  send(...messages: Bytes[]): void {
    for (const message of this.outbox.ending ? [] : messages) {
      this.monitor.sent(message);
      this.outbox.write(message);
    }
  }
}

/** What a protocol does with one connection. */
export interface FrameHandler {
  /** Reading pauses until a returned promise resolves. */
  frame(frame: Frame, following: Bytes): void | Promise<void>;
  /** Called once, however the connection ended. */
  left?(): void;
}

/** All that differs between the TCP labs. */
export interface Protocol extends Pick<MonitorOptions, "show"> {
  name: LabName;
  framer(): Framer;
  /** The hint for a message that is begun and never finished. */
  unfinished(bytes: Bytes): string;
  /** The messages that give a client a last sentence, before its connection is closed. */
  farewell(text: string): Bytes[];
  open(peer: LabPeer): FrameHandler;
}

/** How long a server that is stopping lets its clients read their last messages. */
const STOP_MS = 1000;

async function readFrames(peer: LabPeer, local: boolean, protocol: Protocol): Promise<void> {
  const { outbox, monitor } = peer;
  const allowance = new TokenBucket(local ? LAB_LIMITS.localBytes : LAB_LIMITS.remoteBytes);
  const framer = monitor.watch(protocol.framer(), protocol.unfinished);
  const handler = protocol.open(peer);
  try {
    for await (const chunk of chunksOf(outbox.conn)) {
      const frames = outbox.ending ? [] : framer.push(chunk);
      for (const [index, frame] of frames.entries()) {
        const handled = handler.frame(frame, frames[index + 1]?.wire ?? framer.pending());
        if (handled) await handled;
        if (outbox.ending) break;
      }
      await allowance.wait(chunk.length);
    }
  } finally {
    monitor.flush();
    handler.left?.();
  }
  await outbox.close("it closed the connection");
}

/** Serves a protocol over TCP, within the limits of `LAB_LIMITS`, and logs who comes and goes. */
export function listen({ host, port, trace }: ListenOptions, protocol: Protocol): LabServer {
  const listener = listenTcp(host, port);
  const log = getLogger(["bigtwo", "labs", protocol.name]);
  /** Each open connection, and its end. */
  const peers = new Map<LabPeer, Promise<void>>();
  let connections = 0;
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
    const address = showAddress(from, conn.remoteAddr.port);
    const outbox = new Outbox(conn, LAB_LIMITS);
    const monitor = new Monitor({
      side: "server",
      label: `#${++connections} ${protocol.name}`,
      trace,
      show: protocol.show,
      warn: (hint) => log.warn("{address}: {hint}", { address, hint }),
    });
    const peer = new LabPeer(address, outbox, monitor);
    const refused = refusal(source, local);
    if (refused) {
      log.warn("{address} refused: {refused}", { address, refused });
      peer.send(...protocol.farewell(refused));
      await outbox.close(refused);
      return outbox.destroy();
    }
    const ended = Promise.withResolvers<void>();
    peers.set(peer, ended.promise);
    bySource.set(source, (bySource.get(source) ?? 0) + 1);
    log.info("{address} connected", { address });
    monitor.note(`connected from ${address}`);
    try {
      conn.setNoDelay(true);
      conn.setKeepAlive(true);
      await readFrames(peer, local, protocol);
    } finally {
      outbox.destroy();
      peers.delete(peer);
      ended.resolve();
      const others = (bySource.get(source) ?? 1) - 1;
      if (others > 0) bySource.set(source, others);
      else bySource.delete(source);
      log.info("{address} left: {reason}", { address, reason: outbox.ending });
      monitor.note(`closed: ${outbox.ending}`);
    }
  }

  const stopAccepting = acceptAll(listener, log, serve);
  return {
    host: listener.addr.hostname,
    port: listener.addr.port,
    async close() {
      await stopAccepting();
      for (const peer of peers.keys()) {
        peer.send(...protocol.farewell("The server is stopping."));
        peer.outbox.close("the server stopped");
      }
      await within(STOP_MS, Promise.all(peers.values()));
      for (const { outbox } of peers.keys()) outbox.destroy();
    },
  };
}

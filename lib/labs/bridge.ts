import { getLogger } from "@logtape/logtape";
import { TokenBucket } from "../net/limits.ts";
import { Outbox } from "../net/outbox.ts";
import { closeQuietly } from "../net/sockets.ts";
import type { ServeSocket, SocketLimits } from "../net/websocket.ts";
import { type Bytes, decode } from "./bytes.ts";
import { lineFramer } from "./framing.ts";
import { LAB_LIMITS } from "./limits.ts";
import { type GroupOptions, openReceiver } from "./messenger/multicast.ts";
import { chunksOf, connectTcp, connectUdp, datagramsOf, hostOf, type Target } from "./sockets.ts";

/** A real client socket of a lab, opened for one browser. */
export interface BridgedSocket {
  send(bytes: Bytes): void;
  close(): void;
  /** Resolves when the lab's end has closed. */
  ended: Promise<void>;
}

/** Opens such a socket, which hands over what it receives: bytes as they came, or a sentence to show. */
export type OpenSocket = (deliver: (data: Bytes | string) => void) => Promise<BridgedSocket>;

function bridgedStream(conn: Deno.TcpConn, receive: (chunk: Bytes) => void): BridgedSocket {
  const peer = new Outbox(conn, LAB_LIMITS);
  return {
    send: (bytes) => peer.write(bytes),
    close: () => void peer.close("the browser left"),
    ended: (async () => {
      for await (const chunk of chunksOf(conn)) receive(chunk);
      peer.destroy("the lab closed the connection");
    })(),
  };
}

async function forward(socket: Deno.DatagramConn, deliver: (data: Bytes) => void, port?: number) {
  for await (const [bytes, from] of datagramsOf(socket)) {
    if (port === undefined || from.port === port) deliver(bytes);
  }
}

/** A TCP connection, whose stream the browser frames for itself. */
export function bridgeTcp(target: Target): OpenSocket {
  return async (deliver) => bridgedStream(await connectTcp(target), deliver);
}

/** A UDP socket: one frame is one datagram. */
export function bridgeUdp(target: Target): OpenSocket {
  return async (deliver) => {
    const [socket, server] = await connectUdp(target);
    return {
      send: (bytes) => void socket.send(bytes, server).catch(() => deliver("Not sent.")),
      close: () => closeQuietly(socket),
      ended: forward(socket, deliver, server.port),
    };
  };
}

/** TCP to the messenger, and a membership of its group from which each frame is one datagram. */
export function bridgeMulticast(target: Target, options: GroupOptions): OpenSocket {
  return async (deliver) => {
    const conn = await connectTcp(target);
    const group = await openReceiver(options, hostOf(conn.localAddr)).catch((error) => {
      conn.close();
      throw error;
    });
    const framer = lineFramer();
    const bridged = bridgedStream(
      conn,
      (chunk) => framer.push(chunk).forEach((f) => deliver(decode(f.body))),
    );
    const ended = Promise.race([bridged.ended, forward(group, deliver)]);
    return { ...bridged, ended: ended.finally(() => closeQuietly(group)) };
  };
}

/** What a bridge's WebSocket may send and leave unread. */
export const BRIDGE_LIMITS: SocketLimits = {
  ...LAB_LIMITS,
  messageBytes: LAB_LIMITS.remoteBytes.burst,
};

/**
 * Carries a lab's bytes over a WebSocket. The labs take the bridge for a program on this machine,
 * so it holds each browser to the rate of a remote client itself.
 */
export function bridge(open: OpenSocket): ServeSocket {
  return (socket) => {
    const frames = new TokenBucket(LAB_LIMITS.bridgeFrames);
    const bytes = new TokenBucket(LAB_LIMITS.remoteBytes);
    const bridged = open((data) => socket.send(data));
    bridged.then(({ ended }) => ended).then(() => socket.close(), (error) => {
      getLogger(["bigtwo", "labs"]).warn("A browser cannot reach its lab: {error}", {
        error: String(error),
      });
      socket.close(4011, "The lab cannot be reached.");
    });
    const use = (action: (opened: BridgedSocket) => void): void =>
      void bridged.then(action, () => {});
    const refuseText = (): void => socket.close(4003, "Send bytes, in binary frames.");
    return {
      message(data) {
        if (typeof data === "string") refuseText();
        else if (frames.take() && bytes.take(data.length)) use((opened) => opened.send(data));
        else socket.send("Not sent: too fast.");
      },
      fault(code) {
        if (code === "bad_encoding") refuseText();
        else socket.send(`Not sent: a frame is at most ${BRIDGE_LIMITS.messageBytes} bytes.`);
      },
      close: () => use((opened) => opened.close()),
    };
  };
}

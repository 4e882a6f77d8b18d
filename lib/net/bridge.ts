import type { ServerMessage } from "../protocol/messages.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import { type ClientMessage, parseMessage } from "../protocol/schema.ts";
import { LIMITS, TokenBucket } from "./limits.ts";
import { Session, type SessionServices } from "./session.ts";
import type { Connect } from "./transport.ts";
import type { ServeSocket } from "./websocket.ts";

/** Says one thing and closes. A browser cannot read the status of an upgrade that was refused. */
export function turnAway(text: string): ServeSocket {
  return (socket) => {
    socket.send(text);
    socket.close(1013, "Try again later.");
    return { message() {}, fault() {}, close() {} };
  };
}

/** Carries the protocol between a WebSocket and this server's tables. */
export function bridgeToTables(
  address: string,
  secret: string | undefined,
  services: SessionServices,
): ServeSocket {
  return (socket) => {
    const session = new Session(
      { address, secret, send: (json) => socket.send(json), close: () => socket.close() },
      services,
    );
    return {
      message: (data) =>
        typeof data === "string" ? session.receive(data) : session.fault("bad_encoding"),
      fault: (code) => session.fault(code),
      close: () => session.end(),
    };
  };
}

/** Carries the protocol between a WebSocket and another server. Only valid messages get there. */
export function bridgeUpstream(connect: Connect): ServeSocket {
  return (socket) => {
    const reply = (message: ServerMessage): void => socket.send(JSON.stringify(message));
    const giveUp = (refusal: Refusal): undefined => {
      reply(refusal);
      socket.close();
    };
    const upstream = connect({ message: reply, close: () => socket.close() })
      .catch(() => giveUp(refuse("unreachable")));
    const budget = new TokenBucket(LIMITS.upstream);
    const pass = async (data: string | Refusal): Promise<void> => {
      if (!budget.take()) return giveUp(refuse("rate_limited"));
      const message = typeof data === "string" ? parseMessage(data) : data;
      if (message.type === "error") reply(message);
      else (await upstream)?.send(message as ClientMessage);
    };
    return {
      message: (data) => pass(typeof data === "string" ? data : refuse("bad_encoding")),
      fault: (code) => pass(refuse(code)),
      close: () => upstream.then((far) => far?.close()),
    };
  };
}

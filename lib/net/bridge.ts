import type { ServerMessage } from "../protocol/messages.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import { LIMITS, TokenBucket } from "./limits.ts";
import { type ClientMessage, parseMessage } from "../protocol/schema.ts";
import { Session, type SessionServices, type Socket } from "./session.ts";
import type { Connect } from "./transport.ts";

/** Asking how much is unsent costs a call into the runtime, so it is asked this seldom. */
const CHECK_EVERY_BYTES = 1 << 16;

/** Whether a page from the request's origin may open a WebSocket here. Programs send no Origin. */
export function isOwnOrigin(request: Request, publicUrl?: string): boolean {
  const origin = request.headers.get("origin");
  if (origin === null || origin === publicUrl) return true;
  return URL.parse(origin)?.host === request.headers.get("host")?.toLowerCase();
}

/**
 * Calls `action` once, when a socket that was just upgraded ends. If its caller resets during the
 * handshake, Deno sends no event at all, so one that does not open in time is given up.
 */
export function whenGone(socket: WebSocket, action: () => void): void {
  const gone = (): void => {
    clearTimeout(deadline);
    socket.removeEventListener("close", gone);
    action();
  };
  const deadline = setTimeout(() => {
    gone();
    socket.close();
  }, LIMITS.handshakeMs);
  socket.addEventListener("open", () => clearTimeout(deadline), { once: true });
  socket.addEventListener("close", gone);
}

/** A WebSocket as a {@near Socket}. `onEnd` is called once it closes or is cut off for not reading. */
function wrap(
  socket: WebSocket,
  address: string,
  secret: string | undefined,
  onEnd: () => void,
): Socket {
  let unchecked = 0;
  socket.onclose = onEnd;
  return {
    address,
    secret,
    send(json) {
      if (socket.readyState !== WebSocket.OPEN) return;
      socket.send(json);
      if ((unchecked += json.length) < CHECK_EVERY_BYTES) return;
      unchecked = 0;
      if (socket.bufferedAmount <= LIMITS.unreadBytes) return;
      socket.close(1000, "too slow");
      queueMicrotask(onEnd);
    },
    close: () => socket.close(),
  };
}

/** What is wrong with a frame, if it is not text of a fit size. */
function frameFault(data: unknown): "too_long" | "bad_encoding" | undefined {
  if (typeof data !== "string") return "bad_encoding";
  // No UTF-16 unit takes more than three bytes.
  if (data.length * 3 <= LIMITS.messageBytes) return undefined;
  const fits = data.length <= LIMITS.messageBytes &&
    new TextEncoder().encode(data).length <= LIMITS.messageBytes;
  return fits ? undefined : "too_long";
}

/** Carries the protocol between a WebSocket and this server's tables. */
export function bridgeToTables(
  socket: WebSocket,
  address: string,
  secret: string | undefined,
  services: SessionServices,
): void {
  const session: Session = new Session(
    wrap(socket, address, secret, () => session.end()),
    services,
  );
  socket.onmessage = ({ data }) => {
    const fault = frameFault(data);
    if (fault) session.fault(fault);
    else session.receive(data);
  };
}

/** Carries the protocol between a WebSocket and another server. Only valid messages get there. */
export function bridgeUpstream(socket: WebSocket, address: string, connect: Connect): void {
  const near = wrap(socket, address, undefined, () => upstream.then((far) => far?.close()));
  const reply = (message: ServerMessage): void => near.send(JSON.stringify(message));
  const giveUp = (refusal: Refusal): undefined => {
    reply(refusal);
    near.close();
  };
  const upstream = new Promise((resolve) => socket.onopen = resolve)
    .then(() => connect({ message: reply, close: near.close }))
    .catch(() => giveUp(refuse("unreachable")));
  const budget = new TokenBucket(LIMITS.upstream);
  socket.onmessage = async ({ data }) => {
    if (!budget.take()) return giveUp(refuse("rate_limited"));
    const fault = frameFault(data);
    const message = fault ? refuse(fault) : parseMessage(data);
    if (message.type === "error") reply(message);
    else (await upstream)?.send(message as ClientMessage);
  };
}

import { getLogger } from "@logtape/logtape";
import { isRefusal } from "../protocol/refusal.ts";
import { plainIp } from "./address.ts";
import { LIMITS } from "./limits.ts";
import { LineReader, readAll } from "./lines.ts";
import { Outbox } from "./outbox.ts";
import { Session, type SessionServices } from "./session.ts";
import { acceptAll, closeQuietly, within } from "./sockets.ts";
import { isTelnet, telnetFilter } from "./telnet.ts";

const log = getLogger(["bigtwo", "net"]);

const JAVA_HEADER = Uint8Array.of(0xac, 0xed, 0x00, 0x05);
/** Some Java clients wait for the server's header, so a caller this quiet is sent it. */
const QUIET_MS = 500;
/** How long replies may take to reach a caller that has finished sending. */
const HALF_CLOSED_MS = 500;
/** What PuTTY types by itself, before the first line, on getting the last byte of Java's header. */
const ANSWERBACK = /^PuTTY/;
const HTTP_METHOD = /^(GET |HEAD|POST|PUT |OPTI)/;

/** What the game's port needs to serve each kind of caller. */
export interface ListenerServices extends SessionServices {
  /** Serves a Java caller to the end, given what it has sent and whether it has had our header. */
  serveJava(conn: Deno.TcpConn, first: Uint8Array, headerSent: boolean): Promise<void>;
  /** The site's address, for a browser that has come to this port by the given host name. */
  siteFor(hostname: string): string;
}

/** Reads enough to tell what a caller speaks. Null if it hangs up or never says. */
async function firstBytes(conn: Deno.Conn, buffer: Uint8Array): Promise<Uint8Array | null> {
  const deadline = setTimeout(() => closeQuietly(conn), LIMITS.joinMs);
  try {
    let size = 0;
    do {
      const more = await conn.read(buffer.subarray(size));
      if (more === null) return null;
      size += more;
    } while (size < 4 && "GHPO\xff".includes(String.fromCharCode(buffer[0])));
    return buffer.subarray(0, size);
  } finally {
    clearTimeout(deadline);
  }
}

/** Points a browser at the site. Nothing else that it sends is read as a message. */
function redirect(outbox: Outbox, request: string, services: ListenerServices): Promise<void> {
  const host = /^host: *(\[[\da-f:.]+\]|[\w.-]+)/im.exec(request)?.[1] ?? "localhost";
  const site = `${services.siteFor(host)}/`;
  const head = ["HTTP/1.1 302 Found", `Location: ${site}`, "Content-Type: text/plain"];
  outbox.send([...head, "Connection: close", "", `The site is at ${site}`].join("\r\n"));
  outbox.close();
  return readAll(outbox.conn, () => {});
}

async function serveJson(
  outbox: Outbox,
  address: string,
  first: Uint8Array,
  services: SessionServices,
): Promise<void> {
  const socket = {
    address,
    send: (json: string) => outbox.send(json),
    close: () => outbox.close(),
  };
  const session = new Session(socket, services);
  const reader = new LineReader(LIMITS.messageBytes, {
    line(text) {
      const line = text[0] === "P" ? text.replace(ANSWERBACK, "") : text;
      if (line) session.receive(line);
    },
    fault: (code) => session.fault(code),
  });
  const filter = isTelnet(first) ? telnetFilter() : undefined;
  const take = (chunk: Uint8Array): void => reader.push(filter?.(chunk) ?? chunk);
  try {
    take(first);
    await readAll(outbox.conn, take, new Uint8Array(first.buffer));
    reader.end();
  } finally {
    session.end();
  }
  await within(HALF_CLOSED_MS, outbox.closed);
}

async function serveCaller(
  conn: Deno.TcpConn,
  outbox: Outbox,
  address: string,
  services: ListenerServices,
): Promise<void> {
  conn.setNoDelay(true);
  conn.setKeepAlive(true);
  let greeting: Promise<unknown> | undefined;
  const quiet = setTimeout(() => greeting = conn.write(JAVA_HEADER).catch(() => {}), QUIET_MS);
  const first = await firstBytes(conn, new Uint8Array(2048)).catch(() => null);
  clearTimeout(quiet);
  if (!first) return;
  if (greeting) await greeting;
  if (first[0] === JAVA_HEADER[0]) return services.serveJava(conn, first, greeting !== undefined);
  const text = new TextDecoder().decode(first);
  if (HTTP_METHOD.test(text)) return redirect(outbox, text, services);
  if (greeting) outbox.send("");
  return serveJson(outbox, address, first, services);
}

/** Serves the game's port, telling Java, JSON and HTTP callers apart. Returns the way to stop. */
export function serveTcp(
  listener: Deno.TcpListener,
  services: ListenerServices,
  freeFiles?: () => void,
): () => void {
  const open = new Set<Outbox>();

  async function admit(conn: Deno.TcpConn): Promise<void> {
    const address = plainIp(conn.remoteAddr.hostname);
    const outbox = new Outbox(conn);
    const release = services.gate.enter(address);
    open.add(outbox);
    try {
      if (!isRefusal(release)) return await serveCaller(conn, outbox, address, services);
      services.onRefusal?.(release.code);
      outbox.send(JSON.stringify(release));
      readAll(conn, () => {});
      // Soon enough that refused callers cannot use up the process's sockets.
      await within(50, outbox.closed);
    } finally {
      open.delete(outbox);
      outbox.destroy();
      if (!isRefusal(release)) release();
    }
  }

  const stopAccepting = acceptAll(listener, log, admit, freeFiles);
  return () => {
    stopAccepting();
    for (const outbox of open) outbox.destroy();
  };
}

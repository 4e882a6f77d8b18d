import { readAll } from "../../lib/net/lines.ts";
import { closeQuietly } from "../../lib/net/sockets.ts";
import { upgradeRequest } from "./frames.ts";
import { eventually } from "./test.ts";

/** A bare TCP connection to a test server, as netcat would make. */
export async function raw(port: number) {
  const conn = await Deno.connect({ hostname: "127.0.0.1", port });
  const socket = {
    conn,
    /** All that has arrived, one character a byte. */
    text: "",
    closed: false,
    async write(data: string | Uint8Array) {
      const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
      for (let sent = 0; sent < bytes.length;) sent += await conn.write(bytes.subarray(sent));
    },
    until: (pattern: RegExp) => eventually(`${pattern}`, () => pattern.exec(socket.text)),
    /** The type of each message so far, or its code if it is an error. */
    kinds: () =>
      [...socket.text.matchAll(/^\{"type":"(?:error","code":")?(\w+)/gm)].map((m) => m[1]),
    [Symbol.dispose]: () => closeQuietly(conn),
  };
  readAll(conn, (chunk) => socket.text += String.fromCharCode(...chunk)).then(() =>
    socket.closed = true
  );
  return socket;
}

/** Asks for a WebSocket upgrade by hand, so that any header can be set. */
export async function upgrade(url: string, headers: Record<string, string> = {}, path = "/ws") {
  const socket = await raw(Number(new URL(url).port));
  await socket.write(upgradeRequest(url, headers, path));
  const status = Number((await socket.until(/^HTTP\/1.1 (\d+)/))[1]);
  /** Sends a short message as one text frame, with a mask of zeros. */
  const send = (message: object) => {
    const bytes = new TextEncoder().encode(JSON.stringify(message));
    return socket.write(Uint8Array.of(0x81, 0x80 | bytes.length, 0, 0, 0, 0, ...bytes));
  };
  return Object.assign(socket, { status, send });
}

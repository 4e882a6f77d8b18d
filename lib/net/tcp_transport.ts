import type { ServerMessage } from "../protocol/messages.ts";
import type { Address } from "./address.ts";
import { LineReader, readAll } from "./lines.ts";
import { Outbox } from "./outbox.ts";
import type { Connect } from "./transport.ts";

/** No message of a server's comes near this. */
const MAX_LINE_BYTES = 1 << 18;

function parse(line: string): ServerMessage | undefined {
  try {
    const message = JSON.parse(line);
    return typeof message?.type === "string" ? message : undefined;
  } catch {
    return undefined;
  }
}

/** Connects to a server that is known to speak JSON lines. */
export function overTcp(address: Address): Connect {
  return async (events) => {
    const conn = await Deno.connect(address);
    conn.setNoDelay(true);
    conn.setKeepAlive(true);
    const outbox = new Outbox(conn);
    // What is not a message is passed over: a slow caller is first sent Java's stream header.
    const reader = new LineReader(MAX_LINE_BYTES, {
      line(text) {
        const message = parse(text);
        if (message) events.message(message);
      },
      fault() {},
    });
    readAll(conn, (chunk) => reader.push(chunk)).finally(() => {
      outbox.destroy();
      events.close();
    });
    return { send: (message) => outbox.send(JSON.stringify(message)), close: () => outbox.close() };
  };
}

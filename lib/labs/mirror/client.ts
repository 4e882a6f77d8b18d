import { closeQuietly, within } from "../../net/sockets.ts";
import { CATALOG } from "../catalog.ts";
import { type Bytes, decode, encode } from "../bytes.ts";
import { connectUdp, datagramsOf, MAX_DATAGRAM, showAddress } from "../sockets.ts";
import {
  type LabClientOptions,
  type LabTerminal,
  linesUntilExit,
  monitorServer,
} from "../terminal.ts";
import { REPLY_MS, replyHint } from "./protocol.ts";

/**
 * Sends each line to a mirror and prints its reply. A script whose lines were not all answered
 * ends with an error.
 */
export async function askMirror(
  options: LabClientOptions & { timeout?: number },
  terminal: LabTerminal,
): Promise<void> {
  const { timeout = REPLY_MS / 1000 } = options;
  const where = showAddress(options.host, options.port);
  let [socket, server] = await connectUdp(options);
  let unanswered = 0;
  const monitor = monitorServer(options, terminal);

  async function reply(): Promise<Bytes | undefined> {
    // Only the port is compared: a server with several addresses may answer from another.
    for await (const [bytes, from] of datagramsOf(socket)) {
      if (from.port === server.port) return bytes;
      monitor.hint("A datagram came from another port. Reply from the socket that was asked.");
    }
  }

  async function ask(request: Bytes): Promise<string> {
    if (request.length > MAX_DATAGRAM) {
      unanswered++;
      return `Not sent: a datagram holds ${MAX_DATAGRAM} bytes, and that is ${request.length}.`;
    }
    monitor.sent(request);
    await socket.send(request, server).catch((cause: Error) => {
      throw new Error(`Cannot send to ${where}: ${cause.message}`, { cause });
    });
    const waiting = reply();
    const bytes = await within(timeout * 1000, waiting) ? await waiting : undefined;
    if (bytes) {
      monitor.received(bytes);
      monitor.hint(replyHint(request, bytes));
      return `Received reply: ${decode(bytes)}`;
    }
    unanswered++;
    // From a new port, a late reply cannot be mistaken for the next line's.
    const stale = socket;
    [socket, server] = await connectUdp(options);
    closeQuietly(stale);
    return `No reply from ${where} within ${timeout} s (timed out). Is the server running? ` +
      `Under "bigtwo serve --labs" it has --port ${CATALOG.mirror.sharedPort}.`;
  }

  try {
    for await (const line of linesUntilExit(terminal, 'Text to send ("exit" to quit): ')) {
      terminal.print(await ask(encode(line)));
    }
  } finally {
    closeQuietly(socket);
  }
  if (unanswered > 0 && !terminal.interactive) {
    throw new Error(`${unanswered} ${unanswered === 1 ? "line" : "lines"} got no reply`);
  }
}

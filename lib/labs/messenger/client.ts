import { closeQuietly, within } from "../../net/sockets.ts";
import { CATALOG } from "../catalog.ts";
import { type Bytes, concat, decode } from "../bytes.ts";
import { lineFramer, toLines } from "../framing.ts";
import { paddedDatagram, unfinishedLine } from "../hints.ts";
import { chunksOf, connectTcp, datagramsOf, hostOf, showAddress, writeAll } from "../sockets.ts";
import {
  chooseName,
  type LabClientOptions,
  type LabTerminal,
  linesUntilExit,
  monitorServer,
} from "../terminal.ts";
import { groupAddress, type GroupOptions, openReceiver } from "./multicast.ts";
import {
  DISCONNECT,
  isDisconnect,
  messageHint,
  messageLines,
  nameProblem,
  readDatagram,
} from "./protocol.ts";

const ECHO_MS = 3000;

/** Chats at the terminal until `exit` or `DISCONNECT`. */
export async function joinMessenger(
  options: LabClientOptions & GroupOptions & { name?: string },
  terminal: LabTerminal,
): Promise<void> {
  const address = groupAddress(options);
  const groupName = showAddress(address.hostname, address.port);
  const conn = await connectTcp(options);
  const sockets: { close(): void }[] = [conn];
  let name: string | undefined;
  /** Characters of our own that the group has yet to bring back. */
  let owed = 0;
  let echoed = Promise.withResolvers<void>();
  let silence: ReturnType<typeof setTimeout> | undefined;
  let hungUp = false;

  const monitor = monitorServer(options, terminal);

  function send(...lines: Bytes[]): Promise<void> {
    for (const line of lines) monitor.sent(line);
    // A broken connection shows itself to the reader.
    return writeAll(conn, concat(lines)).catch(() => {});
  }

  function expectEcho(): void {
    clearTimeout(silence);
    if (owed <= 0) return echoed.resolve();
    silence = setTimeout(() => {
      terminal.print(
        `Some of your text did not come back on ${groupName}. Check --group and --interface. ` +
          `Under "bigtwo serve --labs" the messenger has --port ${CATALOG.messenger.sharedPort}. ` +
          "The textbook's server also drops any text with > in it.",
      );
      owed = 0;
      echoed.resolve();
    }, ECHO_MS);
  }

  async function readGroup(group: Deno.DatagramConn): Promise<void> {
    for await (const [bytes] of datagramsOf(group)) {
      const message = readDatagram(bytes);
      monitor.received(bytes);
      monitor.hint(message ? paddedDatagram(bytes) : messageHint(bytes));
      if (!message) continue;
      terminal.print(`${message.name}> ${message.text}`);
      if (message.name !== name) continue;
      owed = Math.max(0, owed - message.text.length);
      expectEcho();
    }
  }

  async function readServer(): Promise<void> {
    const framer = monitor.watch(lineFramer(), unfinishedLine);
    for await (const chunk of chunksOf(conn)) {
      for (const { body } of framer.push(chunk)) {
        const line = decode(body);
        terminal.print(`Server: ${line}`);
        if (/^[XO]$/.test(line)) {
          monitor.hint("That is a tic-tac-toe server, which has the same port.");
        }
        if (line.includes(">>>") && !line.startsWith("Not sent")) {
          monitor.hint(`A message came back over TCP. The server should send it to ${groupName}.`);
        }
      }
    }
    hungUp = true;
    terminal.close();
  }

  try {
    const group = await openReceiver(options, hostOf(conn.localAddr));
    sockets.push(group);
    const server = showAddress(options.host, options.port);
    terminal.print(`Connected to ${server}, listening to ${groupName}. Type exit to leave.`);
    const closed = readServer();
    name = await chooseName(terminal, options.name, nameProblem);
    readGroup(group);
    echoed.resolve();
    if (name !== undefined) {
      for await (const line of linesUntilExit(terminal)) {
        if (isDisconnect(line)) break;
        if (line === "") continue;
        if (owed === 0) echoed = Promise.withResolvers();
        owed += line.length;
        expectEcho();
        await send(...messageLines(name, line));
      }
    }
    if (hungUp) throw new Error("The server closed the connection");
    await send(toLines(DISCONNECT));
    await echoed.promise;
    await within(1000, closed);
  } finally {
    clearTimeout(silence);
    monitor.flush();
    sockets.forEach(closeQuietly);
  }
}

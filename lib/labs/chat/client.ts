import { closeQuietly, within } from "../../net/sockets.ts";
import { type Bytes, concat, decode } from "../bytes.ts";
import { lengthFramer } from "../framing.ts";
import { chunksOf, connectTcp, showAddress, writeAll } from "../sockets.ts";
import {
  chooseName,
  type LabClientOptions,
  type LabTerminal,
  linesUntilExit,
  monitorServer,
} from "../terminal.ts";
import {
  chatFrames,
  GOODBYE,
  messageHint,
  nickProblem,
  showMessage,
  unfinishedMessage,
} from "./protocol.ts";

const GOODBYE_MS = 5000;

/** Chats at the terminal until `exit`, then waits for the server's goodbye. */
export async function joinChat(
  options: LabClientOptions & { name?: string },
  terminal: LabTerminal,
): Promise<void> {
  const conn = await connectTcp(options);
  let heard = 0;
  let dismissed = false;

  const monitor = monitorServer(options, terminal, showMessage);

  function send(...messages: Bytes[]): Promise<void> {
    for (const message of messages) monitor.sent(message);
    // A broken connection shows itself to the reader.
    return writeAll(conn, concat(messages)).catch(() => {});
  }

  /** Prints messages, and says whether they ended with a goodbye. */
  async function receive(): Promise<boolean> {
    const framer = monitor.watch(lengthFramer(), unfinishedMessage);
    for await (const chunk of chunksOf(conn)) {
      const frames = framer.push(chunk);
      for (const [index, { body }] of frames.entries()) {
        monitor.hint(messageHint(body, frames[index + 1]?.wire ?? framer.pending()));
        if (body.length === 0) {
          monitor.cancel();
          return true;
        }
        heard++;
        terminal.print(decode(body));
      }
    }
    return false;
  }

  try {
    terminal.print(`Connected to ${showAddress(options.host, options.port)}. Type exit to leave.`);
    const nick = await chooseName(terminal, options.name, nickProblem);
    const receiving = receive().finally(() => {
      dismissed = true;
      terminal.close();
    });
    if (nick !== undefined) {
      for await (const line of linesUntilExit(terminal)) {
        if (line !== "") await send(...chatFrames(nick, line));
      }
    }
    if (dismissed && await receiving) throw new Error("The server ended the session");
    await send(GOODBYE);
    for (let before = heard; !await within(GOODBYE_MS, receiving); before = heard) {
      if (heard === before) throw new Error("The server did not echo the zero byte within 5 s");
    }
    if (!await receiving) throw new Error("The server closed the connection without a goodbye");
  } finally {
    monitor.flush();
    closeQuietly(conn);
  }
}

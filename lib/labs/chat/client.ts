import { closeQuietly, within } from "../../net/sockets.ts";
import { concat, decode } from "../bytes.ts";
import { lengthFramer } from "../framing.ts";
import { chunksOf, connectTcp, showAddress, type Target, writeAll } from "../sockets.ts";
import { chooseName, type LabTerminal, linesUntilExit } from "../terminal.ts";
import { chatFrames, GOODBYE, nickProblem } from "./protocol.ts";

const GOODBYE_MS = 5000;

/** Chats at the terminal until `exit`, then waits for the server's goodbye. */
export async function joinChat(
  options: Target & { name?: string },
  terminal: LabTerminal,
): Promise<void> {
  const conn = await connectTcp(options);
  let heard = 0;
  let dismissed = false;

  /** Prints messages, and says whether they ended with a goodbye. */
  async function receive(): Promise<boolean> {
    const framer = lengthFramer();
    for await (const chunk of chunksOf(conn)) {
      for (const { body } of framer(chunk)) {
        if (body.length === 0) return true;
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
        if (line !== "") await writeAll(conn, concat(chatFrames(nick, line))).catch(() => {});
      }
    }
    if (dismissed && await receiving) throw new Error("The server ended the session");
    await writeAll(conn, GOODBYE).catch(() => {});
    for (let before = heard; !await within(GOODBYE_MS, receiving); before = heard) {
      if (heard === before) throw new Error("The server did not echo the zero byte within 5 s");
    }
    if (!await receiving) throw new Error("The server closed the connection without a goodbye");
  } finally {
    closeQuietly(conn);
  }
}

import { Command } from "commander";
import { CATALOG, type LabName } from "../labs/catalog.ts";
import { joinChat } from "../labs/chat/client.ts";
import { serveChat } from "../labs/chat/server.ts";
import type { LabServer, ListenOptions } from "../labs/listener.ts";
import { joinMessenger } from "../labs/messenger/client.ts";
import { TEXTBOOK } from "../labs/messenger/multicast.ts";
import { type MessengerOptions, serveMessenger } from "../labs/messenger/server.ts";
import { askMirror } from "../labs/mirror/client.ts";
import { REPLY_MS } from "../labs/mirror/protocol.ts";
import { serveMirror } from "../labs/mirror/server.ts";
import { showAddress, type Target } from "../labs/sockets.ts";
import type { LabTerminal } from "../labs/terminal.ts";
import { playTicTacToe } from "../labs/tictactoe/client.ts";
import { serveTicTacToe } from "../labs/tictactoe/server.ts";
import { unbracket } from "../net/address.ts";
import { printable } from "../protocol/text.ts";
import { decimal, localPort, remotePort } from "./flags.ts";
import { Terminal } from "./terminal/terminal.ts";

/** `bigtwo lab NAME serve|connect`. */
export const labCommand: Command = new Command("lab")
  .description("run either half of a textbook networking lab");

/** Adds a lab's two commands, with the flags that all labs share, and returns them for more. */
function addLab<S extends ListenOptions, C extends Target>(
  name: LabName,
  start: (options: S) => LabServer | Promise<LabServer>,
  join: (options: C, terminal: LabTerminal) => Promise<void>,
): { serve: Command; connect: Command } {
  const { about, port, transport } = CATALOG[name];
  const lab = labCommand.command(name).description(about);
  const serve = lab.command("serve")
    .description(`run the ${name} server`)
    .option("--host <address>", "address to listen on (default: all, IPv4 and IPv6)", unbracket)
    .option("--port <port>", `${transport} port; 0 takes a free one`, localPort, port)
    .action(async (options: S) => {
      const server = await start(options);
      console.log(`${name} is listening on ${transport} ${showAddress(server.host, server.port)}`);
      if (server.detail) console.log(server.detail);
    });
  const connect = lab.command("connect")
    .description(`use a ${name} server from this terminal`)
    .option("--host <host>", "the server's name, IPv4 or IPv6 address", unbracket, "localhost")
    .option("--port <port>", `its ${transport} port`, remotePort, port)
    .action(async (options: C) => {
      const terminal = new Terminal();
      try {
        await join(options, {
          interactive: terminal.interactive,
          read: (prompt) => terminal.read(prompt),
          print: (line) => terminal.print(printable(line)),
          close: () => terminal.close(),
        });
      } finally {
        terminal.close();
      }
    });
  return { serve, connect };
}

const tictactoe = addLab("tictactoe", serveTicTacToe, playTicTacToe);
tictactoe.serve
  .option("--perfect", "seat each client as X against an O that never loses")
  .option("--full-stops", 'send "Invalid move, try again." and "Opponent moved." with their stops');

const messenger = addLab<MessengerOptions, Target>("messenger", serveMessenger, joinMessenger);
for (const command of [messenger.serve, messenger.connect]) {
  command
    .option("--group <address>", "IPv4 multicast group", TEXTBOOK.group)
    .option("--group-port <port>", "UDP port that clients hear", remotePort, TEXTBOOK.groupPort)
    .option("--interface <name>", "network interface for multicast, by name or IPv4 address");
}
messenger.serve
  .option("--source-port <port>", "UDP port to send from", localPort, TEXTBOOK.sourcePort);

const chat = addLab("chat", serveChat, joinChat);
for (const command of [messenger.connect, chat.connect]) {
  command.option("--name <name>", "your name (default: the first line you type)");
}

addLab("mirror", serveMirror, askMirror).connect
  .option(
    "--timeout <seconds>",
    "how long to wait for each reply",
    decimal(0.001, 3600),
    REPLY_MS / 1000,
  );

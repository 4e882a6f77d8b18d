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
import { printTrace } from "../labs/monitor.ts";
import { showAddress } from "../labs/sockets.ts";
import type { LabClientOptions, LabTerminal } from "../labs/terminal.ts";
import { playTicTacToe } from "../labs/tictactoe/client.ts";
import { serveTicTacToe } from "../labs/tictactoe/server.ts";
import { isWildcard, parseAddress, unbracket } from "../net/address.ts";
import { lanHosts } from "../net/lan.ts";
import { printable } from "../protocol/text.ts";
import { decimal, localPort, remotePort } from "./flags.ts";
import { onStopSignal } from "./signals.ts";
import { Terminal } from "./terminal/terminal.ts";

/** `bigtwo lab NAME serve|connect`. */
export const labCommand: Command = new Command("lab")
  .description("run either half of a textbook networking lab");

type ServeFlags<Options> = Omit<Options, "trace"> & { trace?: boolean };

/** Says where a server listens, and what a classmate should type to reach it. */
function announce(name: LabName, { host, port, detail }: LabServer): void {
  const { transport, port: usual } = CATALOG[name];
  const where = isWildcard(host) ? `port ${port}, on all interfaces` : showAddress(host, port);
  console.log(`${name} is listening on ${transport} ${where}. Ctrl-C stops it.`);
  for (const lan of lanHosts(host)) {
    console.log(
      `Others connect with: bigtwo lab ${name} connect ${lan}${port === usual ? "" : `:${port}`}`,
    );
  }
  if (detail) console.log(detail);
}

/** Adds a lab's two commands, with the flags that all labs share, and returns them for more. */
function addLab<S extends ListenOptions, C extends LabClientOptions>(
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
    .option("--trace", "print every message")
    .action(async (flags: ServeFlags<S>) => {
      const server = await start({ ...flags, trace: flags.trace ? printTrace : undefined } as S);
      onStopSignal(() => server.close().then(() => Deno.exit(0)));
      announce(name, server);
    });
  const connect = lab.command("connect")
    .description(`use a ${name} server from this terminal`)
    .argument("[host[:port]]", "the server's name, IPv4 or IPv6 address")
    .argument("[port]", "the same as --port", remotePort)
    .option("--host <host>", "the server, if it is not given as an argument", "localhost")
    .option("--port <port>", `its ${transport} port`, remotePort, port)
    .option("--trace", "print every message")
    .action(async (typed: string | undefined, typedPort: number | undefined, options: C) => {
      const { hostname: host, port } = parseAddress(
        typed ?? options.host,
        typedPort ?? options.port,
      );
      const terminal = new Terminal();
      try {
        await join({ ...options, host, port }, {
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
  .option("--write-utf", "speak as the book's editions that use writeUTF and writeInt do")
  .option("--full-stops", 'send "Invalid move, try again." and "Opponent moved." with their stops');

const messenger = addLab<MessengerOptions, LabClientOptions>(
  "messenger",
  serveMessenger,
  joinMessenger,
);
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

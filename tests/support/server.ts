import { fileURLToPath } from "node:url";
import { easyMove } from "../../lib/bot/easy.ts";
import { cardNames } from "../../lib/game/notation.ts";
import { overTcp } from "../../lib/net/tcp_transport.ts";
import { overWebSocket, type Transport } from "../../lib/net/transport.ts";
import { EMPTY_VIEW, isMyTurn, updateView } from "../../lib/protocol/view.ts";
import type { ServerMessage } from "../../lib/protocol/messages.ts";
import { eventually, permitted, tempFolder } from "./test.ts";

type Of<Type> = Extract<ServerMessage, { type: Type }>;

const MAIN = fileURLToPath(new URL("../../main.ts", import.meta.url));
/** Keeps the terminal client's secret out of the user's own folder. */
const CONFIG = fileURLToPath(new URL("../../dist/test-config", import.meta.url));
const DEFAULTS = ["--host", "127.0.0.1", "--port", "0", "--tcp-port", "0", "--bot-delay", "0"];

/** Where a test server listens. */
export interface Ports {
  url: string;
  tcpPort: number;
}

/** A scripted client that remembers all that it is sent. */
export class Player {
  messages: ServerMessage[] = [];
  view = EMPTY_VIEW;
  closed = false;
  /** While true it plays greedily whenever it is to move. */
  auto = false;
  transport!: Transport;
  #read = 0;
  #movedAt = -1;

  /** Connects without joining. */
  static async connect({ url, tcpPort }: Ports, over: "tcp" | "ws" = "tcp") {
    const player = new Player();
    const connect = over === "tcp"
      ? overTcp({ hostname: "127.0.0.1", port: tcpPort })
      : overWebSocket(`${url.replace("http", "ws")}/ws`);
    player.transport = await connect({
      message: (message) => player.receive(message),
      close: () => player.closed = true,
    });
    return player;
  }

  /** Connects, joins with these fields and waits for `player_list`. */
  static async join(server: Ports, fields: object, over: "tcp" | "ws" = "tcp") {
    const player = await Player.connect(server, over);
    player.send({ type: "join", ...fields });
    await player.next("player_list");
    return player;
  }

  receive(message: ServerMessage) {
    this.messages.push(message);
    this.view = updateView(this.view, message);
    if (this.auto) this.play();
  }

  /** Sends anything, valid or not. */
  send(message: object) {
    this.transport.send(message as never);
  }

  /** Waits for the next unread message of a type, passing over others. */
  async next<Type extends ServerMessage["type"]>(type: Type, where = (_: Of<Type>) => true) {
    const find = () =>
      this.messages.findIndex((message, index) =>
        index >= this.#read && message.type === type && where(message as Of<Type>)
      ) + 1;
    this.#read = await eventually(`a ${type} message`, find).catch((error) => {
      throw new Error(`${error.message}; last got ${JSON.stringify(this.messages.slice(-3))}`);
    });
    return this.messages[this.#read - 1] as Of<Type>;
  }

  /** Every message of a type so far. */
  all<Type extends ServerMessage["type"]>(type: Type) {
    return this.messages.filter((message) => message.type === type) as Of<Type>[];
  }

  /** Makes the greedy move, if it is this player's turn and it has not moved yet. */
  play() {
    const { view } = this;
    if (!isMyTurn(view) || view.turn === this.#movedAt) return;
    this.#movedAt = view.turn;
    const cards = cardNames(view.rules, easyMove(view.deal.position, view.deal.hand));
    this.send({ type: "move", cards, turn: view.turn });
  }

  /** Plays until the deal ends. */
  async finish() {
    this.auto = true;
    this.play();
    const end = await this.next("end");
    this.auto = false;
    return end;
  }

  close() {
    this.transport.close();
  }
}

/** Seats people at a new table, alternately over TCP and WebSocket. `fields` go with the first join. */
export async function seatPlayers(server: Ports, count = 4, fields: object = {}) {
  const names = ["North", "East", "South", "West"];
  const players = [await Player.join(server, { name: names[0], table: "new", ...fields })];
  for (let seat = 1; seat < count; seat++) {
    const join = { name: names[seat], table: players[0].view.table };
    players.push(await Player.join(server, join, seat % 2 ? "ws" : "tcp"));
  }
  return players;
}

/** Readies everyone and waits for the deal. */
export function deal(players: Player[]) {
  for (const player of players) player.send({ type: "ready" });
  return Promise.all(players.map((player) => player.next("start")));
}

/** The real disk and threads, or without permissions what stands for them. */
export const platform = async () =>
  permitted
    ? (await import("../../lib/cli/platform.ts")).SYSTEM
    : (await import("./memory/platform.ts")).IN_MEMORY;

/**
 * Starts a real server in this process, on loopback, free ports and a temporary folder, with bots
 * that do not pause. `flags` are those of `bigtwo serve`. Use it with `await using`.
 */
export async function testServer(...flags: string[]) {
  const { Command } = await import("commander");
  const { addServeOptions } = await import("../../lib/cli/serve_options.ts");
  const { startServer } = await import("../../lib/cli/server.ts");
  await using stack = new AsyncDisposableStack();
  const data = stack.use(await tempFolder()).path;
  const command = addServeOptions(new Command()).exitOverride();
  // The reader of `--data` looks at the disk, so the folder goes round it.
  const at = flags.indexOf("--data");
  const folder = at < 0 ? data : flags.splice(at, 2)[1];
  const options = command.parse([...DEFAULTS, ...flags], { from: "user" }).opts();
  const server = await startServer({ ...options, data: folder } as never, await platform());
  stack.defer(server.close);
  const running = stack.move();
  return {
    url: server.url,
    tcpPort: server.tcp.port,
    data,
    /** Stops the server, leaving its data. */
    close: server.close,
    [Symbol.asyncDispose]: () => running.disposeAsync(),
  };
}

/** As `fetch`, but with the body read already, so that one left unused is no leak. */
export async function fetchWhole(url: string, init?: RequestInit) {
  const response = await fetch(url, init);
  const bytes = await response.bytes();
  return new Response(bytes.length > 0 ? bytes : null, response);
}

/** How to start a process. `within` is a command that runs its last arguments. */
export type Launch = Deno.CommandOptions & { within?: string[] };

/** The command that runs `bigtwo` from source. */
export function bigtwo(args: string[], { within = [], ...options }: Launch = {}) {
  const [program, ...rest] = [...within, Deno.execPath(), "run", "-A", "--quiet", MAIN, ...args];
  return new Deno.Command(program, {
    args: rest,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
    ...options,
    env: { XDG_CONFIG_HOME: CONFIG, ...options.env },
  });
}

/** Runs `bigtwo` to its end. */
export async function runBigtwo(args: string[], options: Launch = {}) {
  const { code, stdout, stderr } = await bigtwo(args, options).output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Starts `bigtwo` as a process of its own, and gathers what it prints. Use `await using`. */
export function spawnBigtwo(args: string[], options: Launch = {}) {
  const child = bigtwo(args, options).spawn();
  const output = { stdout: "", stderr: "", both: "" };
  const keys = options.stdin === "piped" ? child.stdin.getWriter() : undefined;
  const write = (text: string) => keys!.write(new TextEncoder().encode(text));
  let exited = false;
  const ended = Promise.all((["stdout", "stderr"] as const).map(async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) {
      output[name] += text;
      output.both += text;
    }
  })).then(() => (exited = true, child.status));
  const kill = (signal: Deno.Signal = "SIGKILL") => {
    try {
      child.kill(signal);
    } catch {
      // It has ended already.
    }
    return ended;
  };
  return {
    child,
    output,
    /** Waits until it has printed a match, and fails if it ends first. */
    prints: (pattern: RegExp) =>
      eventually(String(pattern), () => {
        const match = pattern.exec(output.both);
        if (!match && exited) throw new Error(`It ended without ${pattern}: ${output.both}`);
        return match;
      }, 60_000),
    type: (line: string) => write(`${line}\n`),
    endInput: () => keys!.close(),
    /** Gives it all of its input, if that is piped, and waits for it to end. */
    async finish(input?: string) {
      if (input !== undefined) await write(input).then(() => keys!.close()).catch(() => {});
      return { code: (await ended).code, output: output.both };
    },
    /** Sends a signal and waits for the process to end. */
    kill,
    async [Symbol.asyncDispose]() {
      await kill();
      await keys?.abort();
    },
  };
}

/** Starts `bigtwo serve` as a process of its own, to be signalled or killed. Use `await using`. */
export async function spawnServer(flags: string[], options: Launch = {}) {
  const process = spawnBigtwo(["serve", ...DEFAULTS, ...flags], options);
  const [, url, tcpPort] = await process.prints(/Play here +(\S+)[^]*Game port +\S+:(\d+)/);
  return { ...process, url, tcpPort: Number(tcpPort) };
}

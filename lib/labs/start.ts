import { choose } from "../game/spelling.ts";
import { isWildcard } from "../net/address.ts";
import type { Upgrade } from "../net/site_port.ts";
import {
  bridge,
  BRIDGE_LIMITS,
  bridgeMulticast,
  bridgeTcp,
  bridgeUdp,
  type OpenSocket,
} from "./bridge.ts";
import { CATALOG, LAB_NAMES, type LabName } from "./catalog.ts";
import { serveChat } from "./chat/server.ts";
import type { LabServer, ListenOptions } from "./listener.ts";
import { serveMessenger } from "./messenger/server.ts";
import { serveMirror } from "./mirror/server.ts";
import { printTrace } from "./monitor.ts";
import { showAddress, type Target } from "./sockets.ts";
import { serveTicTacToe } from "./tictactoe/server.ts";

/** Where the labs listen. */
export interface LabsOptions {
  /** Default: every interface, IPv4 and IPv6. */
  host?: string;
  /** Ports in place of the defaults; 0 takes any free one. */
  ports?: Partial<Record<LabName, number>>;
  /** Whether to print every message. */
  trace?: boolean;
}

/** All four labs, running. */
export interface Labs {
  ports: Record<LabName, number>;
  /** The messenger's multicast group and port. */
  group: string;
  /** One line that states every port. */
  summary: string;
  /**
   * The way to join a WebSocket to a lab, as one more of its clients. With `perfect`, tic-tac-toe is
   * against the computer.
   */
  bridge(name: LabName, options?: { perfect?: boolean }): Upgrade;
  close(): Promise<void>;
}

/** Reads `chat=7000,mirror=7001`, or `0` for any four free ports. */
export function parseLabPorts(text: string): Partial<Record<LabName, number>> {
  if (text.trim() === "0") return Object.fromEntries(LAB_NAMES.map((name) => [name, 0]));
  return Object.fromEntries(
    text.normalize("NFKC").split(/[,;]/).map((item) => {
      const [, word = "", port] = item.match(/^([^=:]+)[=:]\s*(\d+)\s*$/) ?? [];
      const name = choose(LAB_NAMES, word);
      if (name && Number(port) <= 65535) return [name, Number(port)];
      throw new Error(
        `Expected NAME=PORT with one of ${LAB_NAMES.join(", ")} and 0 to 65535, not "${item}"`,
      );
    }),
  );
}

function localTarget({ host, port }: LabServer): Target {
  return { host: isWildcard(host) ? "127.0.0.1" : host, port };
}

/** Starts all four labs. If one cannot start, none is left running and the error names it. */
export async function startLabs(options: LabsOptions = {}): Promise<Labs> {
  const { host, ports: chosen = {} } = options;
  const trace = options.trace ? printTrace : undefined;
  const servers: LabServer[] = [];
  const close = async () => void await Promise.all(servers.map((server) => server.close()));

  async function start<S extends LabServer>(
    name: LabName,
    serve: (options: ListenOptions) => S | Promise<S>,
  ): Promise<S> {
    try {
      const server = await serve({ host, trace, port: chosen[name] ?? CATALOG[name].sharedPort });
      servers.push(server);
      return server;
    } catch (cause) {
      await close();
      throw new Error(`${name} lab: ${(cause as Error).message}`, { cause });
    }
  }

  const tictactoe = await start("tictactoe", serveTicTacToe);
  // No client looks at the source port, so it is free to move with the other.
  const sourcePort = chosen.messenger === undefined ? undefined : 0;
  const messenger = await start("messenger", (at) => serveMessenger({ ...at, sourcePort }));
  const chat = await start("chat", serveChat);
  const mirror = await start("mirror", serveMirror);
  const computer = await start(
    "tictactoe",
    () => serveTicTacToe({ host: "127.0.0.1", port: 0, perfect: true }),
  );

  const openers: Record<LabName, OpenSocket> = {
    tictactoe: bridgeTcp(localTarget(tictactoe)),
    messenger: bridgeMulticast(localTarget(messenger), { interface: messenger.source.hostname }),
    chat: bridgeTcp(localTarget(chat)),
    mirror: bridgeUdp(localTarget(mirror)),
  };
  const ports = {
    tictactoe: tictactoe.port,
    messenger: messenger.port,
    chat: chat.port,
    mirror: mirror.port,
  };
  const group = showAddress(messenger.group.hostname, messenger.group.port);
  const summary = LAB_NAMES.map((name) =>
    `${name} ${CATALOG[name].transport} ${ports[name]}` +
    (name === "messenger" ? ` (multicast ${group})` : "")
  ).join(", ");

  return {
    ports,
    group,
    summary,
    bridge: (name, { perfect } = {}) => ({
      serve: bridge(
        name === "tictactoe" && perfect ? bridgeTcp(localTarget(computer)) : openers[name],
      ),
      limits: BRIDGE_LIMITS,
    }),
    close,
  };
}

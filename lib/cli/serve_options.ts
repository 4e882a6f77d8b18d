import { type Command, InvalidArgumentError, Option } from "commander";
import { unquote } from "../game/spelling.ts";
import { type Address, GAME_PORT, parseAddress, unbracket } from "../net/address.ts";
import { DEFAULT_CONFIG } from "../table/config.ts";
import { BOT_LEVELS, type BotLevel } from "../protocol/settings.ts";
import { type CourseFlags, courseOptions } from "./course_options.ts";
import { decimal, lenient, localPort, whole, yesOrNo } from "./flags.ts";
import { LOG_LEVELS } from "./logging.ts";

/** The flags of `bigtwo serve`. */
export interface ServeOptions extends CourseFlags {
  readonly port: number;
  readonly tcpPort: number;
  readonly host?: string;
  readonly data?: string;
  readonly bots: number;
  readonly botLevel: BotLevel;
  readonly botDelay: number;
  readonly courseTables: number;
  readonly trace?: boolean;
  readonly upstream?: readonly Address[];
  readonly labs?: boolean;
  readonly labPorts?: string;
  readonly seatHold: number;
  readonly tableIdle: number;
  readonly keepGames: number;
  readonly unsynced?: boolean;
  readonly maxTables: number;
  readonly maxConnections: number;
  readonly maxPerAddress: number;
  readonly cert?: string;
  readonly key?: string;
  readonly private?: boolean;
  readonly trustProxy?: boolean;
  readonly publicUrl?: string;
  readonly cluster?: string;
  readonly logLevel: typeof LOG_LEVELS[number];
  readonly logJson?: boolean;
}

function addresses(text: string, earlier: readonly Address[] = []): Address[] {
  return [...earlier, ...text.split(",").map((part) => parseAddress(part))];
}

function hostOnly(text: string): string {
  if (text.includes("/")) throw new InvalidArgumentError("Give a host's name or IP address alone.");
  if (!/^([^:]*|\[.*\]):\d+$/.test(text)) return unbracket(text);
  throw new InvalidArgumentError("Give the ports with --port and --tcp-port.");
}

/** The site's address, with any path and no final slash. */
function siteUrl(text: string): string {
  const url = URL.parse(text.normalize("NFKC"));
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new InvalidArgumentError("Begin with https:// or http://, as in https://cards.example.");
  }
  if (url.search || url.hash || url.username || url.password || /[^\w.~/-]/.test(url.pathname)) {
    throw new InvalidArgumentError(
      "Give a host, and perhaps a path of letters and digits, as in https://example.org/bigtwo.",
    );
  }
  return url.origin + url.pathname.replace(/\/+/g, "/").replace(/\/$/, "");
}

const optionsByHeading = (): Record<string, Option[]> => ({
  "Where": [
    new Option("--port <port>", "the site's port").argParser(localPort).default(8000),
    new Option("--tcp-port <port>", "the game's port, for terminals, bots and Java clients")
      .argParser(localPort).default(GAME_PORT),
    new Option("--host <address>", "the address to listen on (default: all, IPv4 and IPv6)")
      .argParser(hostOnly),
    new Option("--data <folder>", "where tables and games are kept (default: your data folder)"),
  ],
  "Bots": [
    new Option("--bots <n>", "bots waiting at each course table").argParser(whole(0, 3)).default(0),
    new Option("--bot-level <level>", "their level")
      .choices(BOT_LEVELS).default("normal"),
    new Option("--bot-delay <ms>", "the pause before any bot moves")
      .argParser(whole(0, 60_000)).default(DEFAULT_CONFIG.botDelayMs),
  ],
  "For classes": [
    ...courseOptions(),
    new Option("--course-tables <n>", "open further course tables as each fills")
      .argParser(whole(1, 500)).default(1),
    new Option("--trace", "print every message of every connection"),
    new Option("--upstream <host:port>", "offer another server in the Connect menu (repeatable)")
      .argParser(addresses),
    new Option("--labs", "also run the four networking labs"),
    new Option("--lab-ports <list>", "their ports, as in chat=7000,mirror=7001")
      .implies({ labs: true }),
  ],
  "For hosting": [
    new Option("--seat-hold <seconds>", "wait for an absent player before a bot plays their seat")
      .argParser(decimal(0, 86_400)).default(DEFAULT_CONFIG.holdMs / 1000),
    new Option("--table-idle <hours>", "close a table that nobody has been at for this long")
      .argParser(decimal(0, 8760)).default(DEFAULT_CONFIG.idleMs / 3_600_000),
    new Option("--keep-games <days>", "delete older finished games; 0 keeps them all")
      .argParser(decimal(0, 36_500)).default(0),
    new Option(
      "--unsynced",
      "acknowledge moves before they reach the disk; a power cut may lose some",
    ),
    new Option("--max-tables <n>", "open tables").argParser(whole(1, 1e6)).default(20_000),
    new Option("--max-connections <n>", "connections").argParser(whole(1, 1e6)).default(19_000),
    new Option("--max-per-address <n>", "connections, and open tables, for one address")
      .argParser(whole(1, 1e6)).default(2000),
    new Option(
      "--private",
      "offer no play with strangers, public tables, leaderboard or standings",
    ),
    new Option("--cert <file>", "serve the site over TLS with this PEM certificate chain"),
    new Option("--key <file>", "and this PEM private key"),
    new Option("--trust-proxy", "take callers' addresses from X-Forwarded-For"),
    new Option("--public-url <url>", "the site's address as others see it, with any path")
      .argParser(siteUrl),
    new Option("--cluster <url>", "run as one node of many on NATS JetStream, as in nats://host"),
    new Option("--log-level <level>", "the least that is logged").choices(LOG_LEVELS).default(
      "info",
    ),
    new Option("--log-json", "log JSON lines"),
  ],
});

/** What Kubernetes and Docker's links set for a service whose name begins with "bigtwo". */
const INJECTED = /_(SERVICE_(HOST|PORT.*)|PORT(_\d+_.*)?)$/;

/**
 * Leaves the `BIGTWO_*` variables as commander must find them, to which one that is set is on even
 * if it is empty or says "false". Returns a warning for each that is ignored.
 */
function tidyVariables(options: ReadonlyMap<string, Option>): string[] {
  const warnings: string[] = [];
  for (const [typed, value] of Object.entries(Deno.env.toObject())) {
    const name = typed.trim().toUpperCase().replaceAll("-", "_");
    const option = options.get(name);
    if (!option) {
      const foreign = !name.startsWith("BIGTWO_") || INJECTED.test(name) || /_TEST_/.test(name);
      if (!foreign) warnings.push(`${typed} is ignored: no flag has that name`);
      continue;
    }
    if (typed !== name && Deno.env.has(name) && Deno.build.os !== "windows") continue;
    const text = unquote(value);
    const injected = name.endsWith("_PORT") && /^(tcp|udp|sctp):\/\//.test(text);
    if (injected) {
      warnings.push(
        `${name}=${text} is ignored: it is a service's address, which Kubernetes or Docker set. ` +
          `Choose the port with --${option.name()}`,
      );
    }
    const off = injected || text === "" || option.isBoolean() && yesOrNo(text) === false;
    if (off) Deno.env.delete(name);
    else Deno.env.set(name, value);
  }
  return warnings;
}

/**
 * Adds the flags of `serve` to a command. Each is also a `BIGTWO_*` variable; `warn` is told of those
 * that are ignored, as the command begins to run.
 */
export function addServeOptions(command: Command, warn?: (text: string) => void): Command {
  const variables = new Map<string, Option>();
  for (const [heading, options] of Object.entries(optionsByHeading())) {
    for (const option of options) {
      const variable = `BIGTWO_${option.name().toUpperCase().replaceAll("-", "_")}`;
      variables.set(variable, option);
      command.addOption(option.env(variable).helpGroup(`${heading}:`));
    }
  }
  const warnings = tidyVariables(variables);
  return lenient(command).hook("preAction", () => {
    for (const [variable, option] of variables) {
      const on = !option.isBoolean() || yesOrNo(Deno.env.get(variable) ?? "1");
      if (!on) throw new Error(`${variable} must be true or false`);
    }
    for (const warning of warnings) warn?.(warning);
  });
}

import { type Command, InvalidArgumentError, Option } from "commander";
import { formatRules } from "../../game/rules.ts";
import { formatAddress } from "../../net/address.ts";
import { Client, type ClientOptions, type JoinOptions } from "../../net/client.ts";
import { dial, type Dialect, DIALECTS } from "../../course/dial.ts";
import { DEAL_ORDERS, type DealOrder, PASS_FORMS, type PassForm } from "../../course/layout.ts";
import { type Connect, overWebSocket, type Transport } from "../../net/transport.ts";
import type { Thinker } from "../../table/ports.ts";
import { refuse } from "../../protocol/refusal.ts";
import { cleanName } from "../../protocol/text.ts";
import { tableCodeIn } from "../../protocol/typed_code.ts";
import { Remote } from "../../course/remote.ts";
import { ruleSet } from "../flags.ts";
import { type Destination, readDestination, takesRules } from "./destination.ts";

/** How long a lost server is tried before giving up. */
const GIVE_UP_MS = 120_000;

const USUAL_SERVER = "localhost:2396";

/** The flags that `play` and `bot` share. */
export interface SeatOptions {
  readonly name?: string;
  readonly table?: string;
  readonly rules?: string;
  readonly dialect?: Dialect;
  readonly deal?: DealOrder;
  readonly pass?: PassForm;
  readonly unsorted?: boolean;
}

function checkedName(text: string): string {
  const name = cleanName(text);
  if (name === undefined) throw new InvalidArgumentError(refuse("bad_name").message);
  return name;
}

/** Adds the address and the flags of {@link SeatOptions} to a command. */
export function addSeatOptions(command: Command): Command {
  const java = (option: Option) => option.helpGroup("At the course's Java server:");
  return command
    .argument(
      "[server]",
      "HOST[:PORT] of our server or the course's, or an invitation link",
      USUAL_SERVER,
    )
    .option("--name <name>", "the name to play under", checkedName)
    .option("--table <code>", "a table's code, new, quick or daily (default: main)")
    .option(
      "--rules <rules>",
      "the rules of a new, quick or daily table, as in taiwan,players=3",
      (text) => formatRules(ruleSet(text)),
    )
    .addOption(java(new Option("--deal <order>", "how its clients deal").choices(DEAL_ORDERS)))
    .addOption(java(new Option("--pass <form>", "how its clients pass").choices(PASS_FORMS)))
    .addOption(java(new Option("--unsorted", "its clients do not sort their hands")))
    .addOption(java(new Option("--dialect <name>", "skip finding out").choices(DIALECTS)));
}

/** The server that the arguments name, with the `join` that they and its link ask for. */
export function destinationOf(server: string, { name, table, rules }: SeatOptions): Destination {
  const linked = table?.includes("/t/") && server === USUAL_SERVER;
  const destination = readDestination(linked ? table ?? "" : server);
  const code = table ? tableCodeIn(table) : destination.join.table;
  if (code !== (destination.join.table ?? code)) {
    throw new Error("--table and the link name different tables");
  }
  if (rules && !takesRules(code ?? "new")) {
    throw new Error("--rules is for a new, quick or daily table only");
  }
  const join = {
    ...destination.join,
    name,
    table: code,
    ...rules && { table: code ?? "new", rules },
  };
  return { ...destination, join };
}

function cause(error: unknown, { label }: Destination): string {
  if (error instanceof Deno.errors.ConnectionRefused) return "nothing is listening there";
  if (!/lookup/.test(String(error))) return (error as Error).message;
  return /^[a-z\d]{6}$/i.test(label)
    ? `no such host; for a table's code, write: bigtwo play HOST --table ${label}`
    : "no such host";
}

/** Who sits where, and whom to tell what happens. */
export interface TableJoin extends Omit<ClientOptions, "connect"> {
  readonly destination: Destination;
  readonly options: SeatOptions;
  readonly thinker: Thinker;
  /** Called once the server has shown whether it is a Java one, for changes to the first `join`. */
  readonly prepare?: (java: boolean) => Promise<JoinOptions>;
}

/** A proxy can drop a quiet WebSocket without a word, which only a ping shows. */
const HEARTBEAT_MS = 25_000;

/**
 * Stays at a table, through lost connections, until the client that the callbacks are given quits or
 * closes. Rejects, in plain words, if it cannot get there or is sent away.
 */
export function stayAtTable(
  { destination, options, thinker, prepare, ...callbacks }: TableJoin,
): Promise<void> {
  const overSite = "site" in destination;
  const where = overSite ? destination.label : formatAddress(destination.address);
  const { promise, resolve, reject } = Promise.withResolvers<void>();
  const connect = overSite
    ? overWebSocket(destination.socket)
    : dial(destination.address, { ...options, thinker });
  let changes: Promise<JoinOptions> | undefined;
  let client: Client;
  let arrived = false;
  let sentAway = false;
  let lastError = "the server closed the connection" +
    (overSite ? "" : " (the game's port is usually 2396; for a site, begin with http://)");
  let deadline: ReturnType<typeof setTimeout> | undefined;

  function fail(message: string): void {
    reject(new Error(message));
    client.close();
  }

  const guarded: Connect = async (events) => {
    let transport: Transport | undefined;
    try {
      const opened = transport = await connect({
        close: events.close,
        message(message) {
          try {
            if (message.type === "error") {
              lastError = String(message.message);
              sentAway = message.cause === "freed" || message.cause === "banned";
            }
            events.message(message);
          } catch {
            fail(`${where} sent a ${message?.type} message that makes no sense`);
          }
        },
      });
      const first = arrived ? {} : await (changes ??= prepare?.(opened instanceof Remote));
      return {
        send: (message) =>
          opened.send(message.type === "join" ? { ...message, ...first } : message),
        close: () => opened.close(),
      };
    } catch (error) {
      lastError = cause(error, destination);
      transport?.close();
      throw error;
    }
  };

  function closed({ closedBy, view: { table } }: Client): void {
    if (closedBy === "quit" || closedBy === "closed") resolve();
    else if (closedBy === "full") {
      fail(`the table at ${where} is full; at a bigtwo server, --table new opens another`);
    } else if (closedBy !== "bad_token") fail(lastError);
    else if (sentAway) fail("your seat was given up while you were away");
    else if (table === null) fail(lastError);
    // The seat was lost during a long absence, but there may be another.
    else open({ ...callbacks.join, table, token: undefined });
  }

  function open(join: JoinOptions): void {
    client = new Client({
      connect: guarded,
      join,
      heartbeatMs: overSite ? HEARTBEAT_MS : undefined,
      onMessage: callbacks.onMessage,
      onStatus(status, client) {
        clearTimeout(deadline);
        arrived ||= status === "live";
        if (status === "reconnecting") {
          if (!arrived) return fail(`cannot join ${where}: ${lastError}`);
          deadline = setTimeout(() => fail(`lost the connection to ${where}`), GIVE_UP_MS);
        }
        callbacks.onStatus?.(status, client);
        if (status === "closed") closed(client);
      },
    });
  }

  open(callbacks.join);
  return promise;
}

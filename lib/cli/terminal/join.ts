import { type Command, InvalidArgumentError, Option } from "commander";
import { formatRules } from "../../game/rules.ts";
import { formatAddress, parseAddress } from "../../net/address.ts";
import { Client, type ClientOptions, type JoinOptions } from "../../net/client.ts";
import { dial, type Dialect, DIALECTS } from "../../course/dial.ts";
import { DEAL_ORDERS, type DealOrder, PASS_FORMS, type PassForm } from "../../course/layout.ts";
import type { Connect } from "../../net/transport.ts";
import type { Thinker } from "../../table/ports.ts";
import { refuse } from "../../protocol/refusal.ts";
import { cleanName } from "../../protocol/text.ts";
import { ruleSet } from "../flags.ts";

/** How long a lost server is tried before giving up. */
const GIVE_UP_MS = 120_000;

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
    .argument("[host[:port]]", "the server, ours or the course's", "localhost:2396")
    .option("--name <name>", "the name to play under", checkedName)
    .option("--table <code>", "a table's code, or new to open one (default: main)")
    .option(
      "--rules <rules>",
      "open a table with these rules, as in taiwan,players=3",
      (text) => formatRules(ruleSet(text)),
    )
    .addOption(java(new Option("--deal <order>", "how its clients deal").choices(DEAL_ORDERS)))
    .addOption(java(new Option("--pass <form>", "how its clients pass").choices(PASS_FORMS)))
    .addOption(java(new Option("--unsorted", "its clients do not sort their hands")))
    .addOption(java(new Option("--dialect <name>", "skip finding out").choices(DIALECTS)));
}

/** The `join` that the flags ask for. */
export function joinOf({ name, table, rules }: SeatOptions): JoinOptions {
  if (rules && table && table !== "new") throw new Error("--rules is for a new table only");
  return { name, table: rules ? "new" : table, rules };
}

function cause(error: unknown): string {
  if (error instanceof Deno.errors.ConnectionRefused) return "nothing is listening there";
  return /lookup/.test(String(error)) ? "no such host" : (error as Error).message;
}

/** Who sits where, and whom to tell what happens. */
export interface TableJoin extends Omit<ClientOptions, "connect"> {
  readonly address: string;
  readonly options: SeatOptions;
  readonly thinker: Thinker;
}

/**
 * Stays at a table, through lost connections, until the client that the callbacks are given quits or
 * closes. Rejects, in plain words, if it cannot get there or is sent away.
 */
export function stayAtTable({ address, options, thinker, ...callbacks }: TableJoin): Promise<void> {
  const target = parseAddress(address);
  const where = formatAddress(target);
  const { promise, resolve, reject } = Promise.withResolvers<void>();
  const connect = dial(target, { ...options, thinker });
  let client: Client;
  let arrived = false;
  let lastError = "the server closed the connection (the game's port is usually 2396)";
  let deadline: ReturnType<typeof setTimeout> | undefined;

  function fail(message: string): void {
    reject(new Error(message));
    client.close();
  }

  const guarded: Connect = (events) =>
    connect({
      close: events.close,
      message(message) {
        try {
          if (message.type === "error") lastError = String(message.message);
          events.message(message);
        } catch {
          fail(`${where} sent a ${message.type} message that makes no sense`);
        }
      },
    }).catch((error) => {
      lastError = cause(error);
      throw error;
    });

  function closed({ closedBy, view: { table } }: Client): void {
    if (closedBy === "quit" || closedBy === "closed") resolve();
    else if (closedBy === "full") {
      fail(`the table at ${where} is full; at a bigtwo server, --table new opens another`);
    } else if (closedBy !== "bad_token" || table === null) fail(lastError);
    // The seat was given up during a long absence, but there may be another.
    else open({ ...callbacks.join, table, token: undefined });
  }

  function open(join: JoinOptions): void {
    client = new Client({
      connect: guarded,
      join,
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

import { Command, Option } from "commander";
import type { JoinOptions } from "../net/client.ts";
import { refuse } from "../protocol/refusal.ts";
import { BOT_LEVELS, type BotLevel } from "../protocol/settings.ts";
import { cleanName, printable } from "../protocol/text.ts";
import { Account, linkedAs } from "./terminal/account.ts";
import { TerminalClient } from "./terminal/client.ts";
import { savedName, saveName, secretFor } from "./terminal/config.ts";
import type { Destination } from "./terminal/destination.ts";
import { addSeatOptions, destinationOf, type SeatOptions, stayAtTable } from "./terminal/join.ts";
import { TablePrinter } from "./terminal/printer.ts";
import { Terminal } from "./terminal/terminal.ts";

interface PlayOptions extends SeatOptions {
  readonly bots?: BotLevel;
  readonly token?: string;
  readonly watch?: boolean;
  readonly wait?: boolean;
  readonly resume?: boolean;
  readonly link?: string;
  readonly guest?: boolean;
}

/**
 * The name to join under, which a person is asked for; nothing, if they leave instead. One that was
 * not just given yields to the name that the server knows.
 */
async function chooseName(
  terminal: Terminal,
  { name, guest, link, resume }: PlayOptions,
  { token, watch }: JoinOptions,
): Promise<JoinOptions | undefined> {
  if (name) return { name };
  const login = cleanName(Deno.env.get("USER") ?? Deno.env.get("USERNAME") ?? "") ?? "Player";
  const saved = guest ? undefined : savedName();
  const usual = { name: saved ?? login, placeholder: true };
  if (token || watch || link || resume || !terminal.interactive) return usual;
  terminal.panel([`What is your name? (Enter for ${usual.name})`]);
  for (let line; (line = await terminal.read()) !== undefined;) {
    if (line.trim() === "") return usual;
    const given = cleanName(line);
    if (given && !guest) saveName(given);
    if (given) return { name: given };
    terminal.print(refuse("bad_name").message);
  }
}

function openAccount(terminal: Terminal, destination: Destination): Account | undefined {
  try {
    return new Account(destination, secretFor(destination.identity));
  } catch (error) {
    const why = (error as Error).message;
    terminal.print(printable(`You play as a guest, because no secret can be kept: ${why}.`));
  }
}

/** Links the terminal, if asked to, and finds the seat that its person holds, if that is wanted. */
async function findOwnSeat(
  terminal: Terminal,
  account: Account | undefined,
  { link, resume }: PlayOptions,
  { table, token, watch }: JoinOptions,
): Promise<JoinOptions> {
  if (!link && !resume) return {};
  if (!account) throw new Error("--link and --resume need a bigtwo server and a secret");
  const me = link ? await account.redeem(link) : await account.me();
  if (link) terminal.print(printable(linkedAs(me)));
  if (me.name) saveName(me.name);
  const held = me.tables.map(({ code }) => code);
  if (table || token || watch) return { takeover: held.includes(table ?? "") };
  if (held.length > 0) return { table: held[0], takeover: true };
  if (resume) throw new Error("you hold no seat there");
  return {};
}

async function play(server: string, options: PlayOptions): Promise<void> {
  const destination = destinationOf(server, options);
  const { bots = destination.join.bots, token = destination.join.token } = options;
  const { watch = destination.join.watch } = options;
  const asked = { ...destination.join, bots, token, watch };
  if (bots && (asked.table ??= "new") !== "new") throw new Error("--bots is for a new table only");
  const { BotPool } = await import("../bot/pool.ts");
  const terminal = new Terminal();
  const thinker = new BotPool();
  try {
    const name = await chooseName(terminal, options, asked);
    if (!name) return;
    terminal.panel([`Connecting to ${printable(destination.label)}…`]);
    let account = options.guest ? undefined : openAccount(terminal, destination);
    let atJavaServer = false;
    let player: TerminalClient | undefined;
    const { promise: failed, reject: fail } = Promise.withResolvers<never>();
    const wait = options.wait || terminal.interactive;
    const staying = stayAtTable({
      destination,
      options,
      thinker,
      join: { ...asked, ...name, wait, player: account?.secret },
      async prepare(java) {
        atJavaServer = java;
        if (java) account = undefined;
        const seat = await findOwnSeat(terminal, account, options, asked);
        // A Java server has one table, where the bots are added afterwards.
        return java && bots && !asked.rules ? { table: "main", bots: undefined } : seat;
      },
      onMessage(message, client) {
        if (player) return player.onMessage(message, client);
        terminal.print(...new TablePrinter(client.view, terminal.style).describe(message, false));
      },
      onStatus(status, client) {
        if (player || status !== "live") return player?.onStatus(status, client);
        player = new TerminalClient(terminal, client, destination, account);
        if (atJavaServer && bots) client.send({ type: "add_bot", level: bots });
        player.readInput().catch(fail);
      },
    });
    await Promise.race([staying, failed]);
  } finally {
    terminal.close();
    thinker.close();
  }
}

/** `bigtwo play [SERVER]`. */
export const playCommand: Command = addSeatOptions(new Command("play"))
  .description("play in the terminal")
  .addOption(
    new Option("--bots [level]", "open a table with bots in the other seats")
      .choices(BOT_LEVELS).preset("normal"),
  )
  .option("--resume", "take the seat that you hold, even from another device of yours")
  .option("--link <code>", "become the person whose other device shows this code, and resume")
  .option("--token <token>", "take back a seat that you detached from")
  .option("--wait", "at a full table, wait in line for a seat (the default, except for a script)")
  .option("--watch", "watch without a seat")
  .addOption(
    new Option("--guest", "play as nobody, and keep nothing").conflicts(["link", "resume"]),
  )
  .action(play);

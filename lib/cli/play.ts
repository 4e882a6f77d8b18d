import { Command, Option } from "commander";
import { BOT_LEVELS, type BotLevel } from "../protocol/settings.ts";
import { cleanName } from "../protocol/text.ts";
import { refuse } from "../protocol/refusal.ts";
import { addSeatOptions, joinOf, type SeatOptions, stayAtTable } from "./terminal/join.ts";
import { TerminalClient } from "./terminal/client.ts";
import { Terminal } from "./terminal/terminal.ts";

interface PlayOptions extends SeatOptions {
  readonly bots?: BotLevel;
  readonly token?: string;
  readonly watch?: boolean;
}

/** Asks a person for their name. A script gets the login name. */
async function askName(terminal: Terminal): Promise<string | undefined> {
  const usual = cleanName(Deno.env.get("USER") ?? Deno.env.get("USERNAME") ?? "") ?? "Player";
  if (!terminal.interactive) return usual;
  terminal.panel([`What is your name? (Enter for ${usual})`]);
  for (let line; (line = await terminal.read()) !== undefined;) {
    const name = line.trim() ? cleanName(line) : usual;
    if (name) return name;
    terminal.print(refuse("bad_name").message);
  }
}

async function play(address: string, options: PlayOptions): Promise<void> {
  const { bots, token, watch } = options;
  const join = joinOf(options);
  if (bots && (join.table ??= "new") !== "new") throw new Error("--bots is for a new table only");
  const { BotPool } = await import("../bot/pool.ts");
  const terminal = new Terminal();
  const thinker = new BotPool();
  try {
    const name = options.name ?? (token || watch ? "Player" : await askName(terminal));
    if (name === undefined) return;
    const { onMessage, onStatus } = new TerminalClient(terminal, address);
    const seat = { ...join, name, bots, token, watch };
    await stayAtTable({ address, options, thinker, join: seat, onMessage, onStatus });
  } finally {
    terminal.close();
    thinker.close();
  }
}

/** `bigtwo play [HOST[:PORT]]`. */
export const playCommand: Command = addSeatOptions(new Command("play"))
  .description("play in the terminal")
  .addOption(
    new Option("--bots [level]", "open a table with bots in the other seats")
      .choices(BOT_LEVELS).preset("normal"),
  )
  .option("--token <token>", "take back a seat that you detached from")
  .option("--watch", "watch without a seat")
  .action(play);

import { Command, Option } from "commander";
import { signed } from "../game/notation.ts";
import { autoplay } from "../net/autoplay.ts";
import { NOTICE_SEAT } from "../course/names.ts";
import { BOT_LEVELS, type BotLevel } from "../protocol/settings.ts";
import { printable } from "../protocol/text.ts";
import { whole } from "./flags.ts";
import { onStopSignal } from "./signals.ts";
import { addSeatOptions, destinationOf, type SeatOptions, stayAtTable } from "./terminal/join.ts";

interface BotOptions extends SeatOptions {
  readonly level: BotLevel;
  readonly games?: number;
  readonly delay: number;
}

const say = (line: string): void => console.log("%s", printable(line));

async function bot(address: string, options: BotOptions): Promise<void> {
  const { level, games, delay: delayMs, name = `Bot (${level})` } = options;
  const destination = destinationOf(address, options);
  const join = { ...destination.join, name, watch: undefined };
  const { BotPool } = await import("../bot/pool.ts");
  const thinker = new BotPool();
  const play = autoplay({ level, thinker, delayMs });
  let played = 0;
  let total = 0;
  let leave = (): void => Deno.exit(0);
  const stopListening = onStopSignal(() => leave());
  try {
    await stayAtTable({
      destination,
      options,
      thinker,
      join,
      onStatus(status, client) {
        const { seat, table, players } = client.view;
        if (status === "reconnecting") say("The connection is lost. Trying again.");
        if (status !== "live") return;
        say(`${players[seat!]} is in seat ${seat! + 1} at table ${table}.`);
        if (players.includes(null)) say("The deal starts when every seat is taken and ready.");
        leave = () => {
          client.quit();
          Deno.unrefTimer(setTimeout(() => client.close(), 1000));
        };
      },
      onMessage(message, client) {
        if (played === games) return;
        if (message.type === "msg" && message.seat === NOTICE_SEAT) say(message.text);
        if (message.type === "end" && !message.past) {
          const score = message.scores[client.view.seat!];
          const winner = message.players[message.winner];
          total += score;
          say(`Deal ${++played}: ${winner} wins. Score ${signed(score)}, in all ${signed(total)}.`);
        }
        if (played === games) leave();
        else play(message, client);
      },
    });
  } finally {
    stopListening();
    thinker.close();
  }
}

/** `bigtwo bot [HOST[:PORT]]`. */
export const botCommand: Command = addSeatOptions(new Command("bot"))
  .description("seat one of our bots at any server")
  .addOption(
    new Option("--level <level>", "how well it plays").choices(BOT_LEVELS).default("normal"),
  )
  .option("--games <n>", "leave after this many deals", whole(1, 1e9))
  .option("--delay <ms>", "the least time that a move takes", whole(0, 60_000), 0)
  .action(bot);

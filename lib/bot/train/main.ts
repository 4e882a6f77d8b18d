/**
 * Trains the weights of `hard`: `deno run -A lib/bot/train/main.ts --help`.
 *
 * @module
 */
import { Argument, Command } from "commander";
import { seededRandom } from "../../game/random.ts";
import { pack } from "../model/network.ts";
import { trainReading } from "./reading.ts";
import { trainPlay } from "./selfplay.ts";

const STAGES = {
  play: { train: trainPlay, games: 1_000_000 },
  reading: { train: trainReading, games: 200_000 },
};

/** The games between one saving of the weights and the next. */
const SAVE_EVERY = 50_000;

function run(
  name: keyof typeof STAGES,
  flags: { games?: number; seed: number; out?: string },
): void {
  const { games = STAGES[name].games, seed } = flags;
  if (!Number.isInteger(games) || games < 1 || !Number.isInteger(seed)) {
    command.error("error: --games and --seed take whole numbers, --games from 1");
  }
  const out = flags.out ?? new URL(`../model/${name}.json`, import.meta.url);
  let saved = 0;
  for (const { played, networks } of STAGES[name].train(games, seededRandom(seed))) {
    if (played < saved + SAVE_EVERY && played < games) continue;
    saved = played;
    const packed = Object.entries(networks).map(([name, network]) => [name, pack(network)]);
    const file = { games: played, seed, ...Object.fromEntries(packed) };
    Deno.writeTextFileSync(out, JSON.stringify(file, null, 2) + "\n");
    console.log(`${played} of ${games} games`);
  }
}

const command: Command = new Command("train")
  .description("Train the weights of the hard bot by self-play.")
  .addArgument(new Argument("<stage>", "what to train").choices(Object.keys(STAGES)))
  .option("--games <n>", "games to learn from (default: as for the shipped weights)", Number)
  .option("--seed <n>", "the same seed gives the same weights", Number, 1)
  .option("--out <file>", "where to save them (default: over the shipped weights)")
  .action(run);

command.parse();

/**
 * Trains the weights of `hard`: `deno run -A lib/bot/train/main.ts --help`.
 *
 * @module
 */
import { Argument, Command } from "commander";
import { pack, weightsOf } from "../model/network.ts";
import { networks } from "../model/weights.ts";
import { train, type Training } from "./train.ts";

interface Flags extends Pick<Training, "games" | "seed" | "jobs"> {
  readonly resume?: boolean;
  readonly out?: string;
}

/** The games between one saving of the weights and the next. */
const SAVE_EVERY = 50_000;

async function run(
  stage: Training["stage"],
  { games, seed, jobs, resume, out }: Flags,
): Promise<void> {
  if (![games, seed, jobs].every(Number.isInteger) || games < 1 || jobs < 1 || jobs > 256) {
    command.error("error: --games (from 1), --jobs (1 to 256) and --seed take whole numbers");
  }
  const start = { stage, games, seed, jobs, weights: resume ? weightsOf(networks()) : {} };
  let saved = 0;
  for await (const { played, weights } of train(start)) {
    if (played < saved + SAVE_EVERY && played < games) continue;
    saved = played;
    const packed = Object.entries(weights).map(([name, layers]) => [name, pack(layers)]);
    await Deno.writeTextFile(
      out ?? new URL(`../model/${stage}.json`, import.meta.url),
      JSON.stringify(Object.fromEntries(packed), null, 2) + "\n",
    );
    console.log(`${played} of ${games} games`);
  }
}

const command: Command = new Command("train")
  .description("Train the weights of the hard bot by self-play.")
  .addArgument(new Argument("<stage>", "what to train").choices(["play", "reading"]))
  .option("--games <n>", "games to learn from", Number, 1_000_000)
  .option("--seed <n>", "the same seed and jobs give the same weights", Number, 1)
  .option("--jobs <n>", "workers that learn side by side", Number, 2)
  .option("--resume", "start from the shipped weights, not from nothing")
  .option("--out <file>", "where to save them (default: over the shipped weights)")
  .action(run);

await command.parseAsync();

/**
 * Mixed players against a server that is killed, paused and denied its disk, with every acknowledged
 * move held against the database. Linux only. See docs/data.md.
 *
 * @module
 */
import { Command } from "commander";
import { soak, type SoakOptions } from "./soak.ts";

const options = new Command("deno run -A bench/soak/main.ts")
  .option("--seconds <n>", "how long to go on", Number, 600)
  .option("--tables <n>", "tables of people; there is a Java client for every five", Number, 20)
  .option("--seed <n>", "sets the faults and the players' choices", Number, 1)
  .parse(Deno.args, { from: "user" }).opts<SoakOptions>();

const { counts, faults } = await soak(options);
for (const [what, count] of Object.entries(counts)) console.log(`${what}: ${count}`);
console.log(faults.length === 0 ? "Nothing was lost." : faults.join("\n"));
Deno.exit(faults.length === 0 ? 0 : 1);

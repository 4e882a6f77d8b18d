/**
 * Compares the server with two empty relays, on loopback. Linux only. See docs/performance.md.
 *
 * @module
 */
import { Command } from "commander";
import { bundleApp } from "../../scripts/bundle.ts";
import { type Figures, report } from "../report.ts";
import { aging, type Contestant, CONTESTANTS, flatOut, paced } from "./scenarios.ts";

const program = new Command("deno task bench")
  .argument("[scenarios...]", "flat-out, paced or aging", ["flat-out", "paced"])
  .option("--tables <list>", "numbers of tables (default: 500 flat out; 400,4000 paced)")
  .option("--seconds <n>", "the length of each measurement", Number, 8)
  .option("--rounds <n>", "how often each server takes its turn", Number, 3)
  .option("--games <n>", "the games that aging plays", Number, 100_000)
  .option("--only <pattern>", "run only the servers whose names match", "")
  .parse(Deno.args, { from: "user" });
const { tables, seconds, rounds, games, only } = program.opts();

async function compare(title: string, scenario: typeof flatOut, sizes: string): Promise<void> {
  const names = Object.keys(CONTESTANTS).filter((name) => name.match(new RegExp(only, "i")));
  for (const size of (tables ?? sizes).split(",").map(Number)) {
    const rows = new Map(names.map((name) => [name, [] as Figures[]]));
    for (let round = 0; round < rounds; round++) {
      for (const [name, runs] of rows) runs.push(await scenario(name as Contestant, size, seconds));
    }
    report(`${size} tables, ${title}`, rows);
  }
}

if (!Deno.env.has("BENCH_BINARY")) await bundleApp();
for (const scenario of program.processedArgs[0]) {
  if (scenario === "flat-out") await compare("each moving as soon as it may", flatOut, "500");
  else if (scenario === "paced") await compare("each moving once a second", paced, "400,4000");
  else if (scenario === "aging") {
    const rows = await Array.fromAsync(aging([1000, games]));
    report("After many games", new Map(rows.map(([name, figures]) => [name, [figures]])));
  } else program.error(`no scenario is called ${scenario}`);
}
Deno.exit(0);

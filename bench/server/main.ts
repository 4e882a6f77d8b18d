/**
 * Compares the server with empty relays, and with the build that `BENCH_BASELINE` starts if that is
 * set, on loopback. Linux only. See docs/performance.md.
 *
 * @module
 */
import { Command } from "commander";
import { bundleApp } from "../../scripts/bundle.ts";
import { type Figures, report } from "../report.ts";
import { aging, type Contestant, CONTESTANTS, flatOut, paced } from "./scenarios.ts";

const program = new Command("deno task bench")
  .argument("[scenarios...]", "flat-out, busy, paced or aging", ["flat-out", "busy", "paced"])
  .option("--tables <list>", "numbers of tables (default: 500, or 400,4000 paced)")
  .option("--rate <n>", "the moves a second that busy makes", Number, 5000)
  .option("--seconds <n>", "the length of each measurement", Number, 8)
  .option("--rounds <n>", "how often each server takes its turn", Number, 3)
  .option("--games <n>", "the games that aging plays", Number, 100_000)
  .option("--together", "run the servers at the same time, so that a busy machine is fair to all")
  .option("--only <pattern>", "run only the servers whose names match", "")
  .parse(Deno.args, { from: "user" });
const { tables, rate, seconds, rounds, games, together, only } = program.opts();

/** Makes a function whose promise resolves once it has been called so many times. */
function barrier(count: number): () => Promise<void> {
  const { promise, resolve } = Promise.withResolvers<void>();
  return () => (--count <= 0 && resolve(), promise);
}

async function compare(title: string, scenario: typeof flatOut, sizes: string): Promise<void> {
  const names = Object.keys(CONTESTANTS).filter((name) => name.match(new RegExp(only, "i")))
    .filter((name) => Deno.env.has("BENCH_BASELINE") || !name.startsWith("baseline"));
  for (const size of (tables ?? sizes).split(",").map(Number)) {
    const rows = new Map(names.map((name) => [name, [] as Figures[]]));
    for (let round = 0; round < rounds; round++) {
      const begin = barrier(together ? rows.size : 1);
      const run = async ([name, runs]: [string, Figures[]]) =>
        runs.push(await scenario(name as Contestant, { tables: size, seconds, begin }));
      if (together) await Promise.all(rows.entries().map(run));
      else for (const row of rows) await run(row);
    }
    report(`${size} tables, ${title}`, rows);
  }
}

if (!Deno.env.has("BENCH_BINARY")) await bundleApp();
for (const scenario of program.processedArgs[0]) {
  if (scenario === "flat-out") await compare("each moving as soon as it may", flatOut, "500");
  else if (scenario === "busy") {
    await compare(`making ${rate} moves a second`, (who, run) => paced(who, run, rate), "500");
  } else if (scenario === "paced") {
    await compare(
      "each moving once a second",
      (who, run) => paced(who, run, run.tables),
      "400,4000",
    );
  } else if (scenario === "aging") {
    const rows = await Array.fromAsync(aging([1000, games]));
    report("After many games", new Map(rows.map(([name, figures]) => [name, [figures]])));
  } else program.error(`no scenario is called ${scenario}`);
}
Deno.exit(0);

/**
 * A crowd that presses "Play people" at once, each twice over. See docs/ratings.md.
 *
 * @module
 */
import { Command } from "commander";
import { Client } from "../lib/net/client.ts";
import { overWebSocket } from "../lib/net/transport.ts";
import { quantile } from "./report.ts";
import { start } from "./server/servers.ts";
import { bundleApp } from "../scripts/bundle.ts";

const { people, cluster } = new Command("deno run -A bench/queue.ts")
  .option("--people <n>", "how many press it", Number, 1000)
  .option("--cluster <url>", "run two nodes on this NATS server")
  .parse(Deno.args, { from: "user" }).opts();

/** How long the whole crowd may take. */
const DEADLINE_MS = 60_000;

if (!Deno.env.has("BENCH_BINARY")) await bundleApp();
await using stack = new AsyncDisposableStack();
const ports: number[] = [];
for (const flags of cluster ? [[`--cluster=${cluster}`], [`--cluster=${cluster}`]] : [[]]) {
  ports.push(stack.use(await start("bigtwo", undefined, flags)).port);
}

const began = performance.now();
const waits: number[] = [];
const clients: Client[] = [];
const press = (person: number): Promise<void> =>
  new Promise((seated) =>
    clients.push(
      new Client({
        connect: overWebSocket(`ws://127.0.0.1:${ports[person % ports.length]}/ws`),
        join: {
          table: "quick",
          name: `Player ${person}`,
          player: `${began}-${person}`.padEnd(26, "x"),
        },
        onStatus: (status) => (status === "live" || status === "closed") && seated(),
      }),
    )
  );
const crowd = Promise.all(Array.from({ length: people }, async (_, person) => {
  await Promise.all([press(person), press(person)]);
  waits.push(performance.now() - began);
}));
await Promise.race([crowd, new Promise((late) => Deno.unrefTimer(setTimeout(late, DEADLINE_MS)))]);
await new Promise((settled) => setTimeout(settled, 500));

const live = clients.filter(({ status }) => status === "live").map(({ view }) => view);
const seats = new Set(live.map(({ table, seat }) => `${table} ${seat}`)).size;
console.log(
  `${people} people hold ${seats} seats at ${
    new Set(live.map(({ table }) => table)).size
  } tables. ` +
    `Half were seated in ${quantile(waits, 0.5).toFixed(0)} ms, and all in ${
      Math.max(...waits).toFixed(0)
    } ms.`,
);
for (const client of clients) client.close();
if (seats !== people || live.length !== people) Deno.exitCode = 1;

/**
 * Measures a person's pages as their games pile up: `deno run -A bench/people.ts [--nats] [SIZES]`.
 * Every game is the measured person's, and all servers are asked in turn, so they share the noise.
 *
 * @module
 */
import process from "node:process";
import { seededRandom } from "../lib/game/random.ts";
import { recordOf } from "../lib/game/record.ts";
import { PRESETS } from "../lib/game/rules.ts";
import { People } from "../lib/people/people.ts";
import { SqliteStore } from "../lib/store/sqlite.ts";
import type { Store } from "../lib/store/store.ts";
import { randomGame } from "../tests/game/support.ts";
import { startNats } from "../tests/support/nats.ts";
import { spawnServer } from "../tests/support/server.ts";
import { tempFolder } from "../tests/support/test.ts";
import { wholeTable } from "../tests/table/entries.ts";
import { type Figures, quantile, report } from "./report.ts";

const SECRET = "the secret of the measured person";
const PATHS = ["/api/me", "/history", "/history?from=100"];
const [RUNS, REQUESTS, TABLES, OTHERS] = [5, 60, 200, 60];

/** Stores `count` games, and gives the CPU time that history took for each, in microseconds. */
async function fill(store: Store, count: number): Promise<number> {
  const people = new People(store.people);
  people.close();
  const secrets = [SECRET, ...Array.from({ length: OTHERS }, (_, n) => `other ${n}`)];
  const [me, ...others] = await Promise.all(secrets.map((it) => people.identify(it, "Name")));
  const random = seededRandom(1);
  const [deal] = randomGame(PRESETS.course, random).slice(-1);
  const record = recordOf(deal, "", new Date(), [..."ABCD"]);
  let made = 0;
  await Promise.all(Array.from({ length: TABLES }, async (_, index) => {
    const code = `T${index}`;
    let revision = 0;
    while (made < count) {
      const players = [me, ...[1, 2, 3].map(() => others[random(OTHERS)])].map(({ id }) => id);
      const game = { record: { ...record, id: `g${made++}` }, players };
      revision = await store.append(code, revision, wholeTable(code), game);
    }
    if (revision > 0) await store.remove(code, revision);
  }));
  const before = process.cpuUsage();
  const { totals } = await people.archive.standing(me.id);
  const { user, system } = process.cpuUsage(before);
  if (totals.games !== count) throw new Error(`history holds ${totals.games} of ${count} games`);
  await store.close();
  return (user + system) / count;
}

async function timeOf(url: string): Promise<number> {
  const began = performance.now();
  const response = await fetch(url, { headers: { authorization: `Bearer ${SECRET}` } });
  const text = await response.text();
  if (!response.ok || !/"Name"|\/games\/g/.test(text)) throw new Error(`${url} gave ${text}`);
  return performance.now() - began;
}

const given = Deno.args.map(Number).filter((size) => size > 0);
await using stack = new AsyncDisposableStack();
const servers = [];
for (const size of given.length > 0 ? given : [1000, 100_000]) {
  const nats = Deno.args.includes("--nats") && stack.use(await startNats());
  const flags = nats ? ["--cluster", nats.url] : ["--data", stack.use(await tempFolder()).path];
  const { NatsStore } = await import("../lib/store/nats.ts");
  const cost = await fill(nats ? await NatsStore.open(nats.url) : new SqliteStore(flags[1]), size);
  const { url } = stack.use(await spawnServer(flags));
  servers.push({ name: `${size} games`, url, cost, runs: [] as Figures[] });
}
for (let run = 0; run < RUNS; run++) {
  for (const { runs, cost } of servers) runs.push({ "history, CPU a game (µs)": cost });
  for (const path of PATHS) {
    const times = servers.map((): number[] => []);
    for (let n = 0; n < REQUESTS; n++) {
      for (const [index, { url }] of servers.entries()) times[index].push(await timeOf(url + path));
    }
    servers.forEach(({ runs }, index) => runs[run][`${path} (ms)`] = quantile(times[index], 0.5));
  }
}
report("Median time to answer", new Map(servers.map(({ name, runs }) => [name, runs])));

/**
 * Measures pages as a server's data grows a hundredfold. The two servers are asked in turn, so that
 * they share the machine's noise.
 *
 *     deno run -A bench/people.ts history [--nats] [SIZE]   # SIZE games, all of them one person's
 *     deno run -A bench/people.ts crowd [SIZE]              # SIZE people, and ten times as many games
 *
 * @module
 */
import process from "node:process";
import { DatabaseSync } from "node:sqlite";
import { seededRandom } from "../lib/game/random.ts";
import { recordOf } from "../lib/game/record.ts";
import { PRESETS } from "../lib/game/rules.ts";
import { DAILY_DEALS, dailyKey, dayOf } from "../lib/people/daily.ts";
import { People } from "../lib/people/people.ts";
import { ESTABLISHED_DEALS } from "../lib/people/ratings.ts";
import { SqliteStore } from "../lib/store/sqlite.ts";
import { addResult } from "../lib/store/sqlite_people.ts";
import type { Store } from "../lib/store/store.ts";
import { randomGame } from "../tests/game/support.ts";
import { startNats } from "../tests/support/nats.ts";
import { spawnServer } from "../tests/support/server.ts";
import { tempFolder } from "../tests/support/test.ts";
import { wholeTable } from "../tests/table/entries.ts";
import { type Figures, quantile, report } from "./report.ts";

const [RUNS, REQUESTS, TABLES, OPPONENTS] = [5, 40, 200, 60];
/** One in so many of a crowd has an established rating, which takes two games for each person. */
const RATED_SHARE = ESTABLISHED_DEALS / 2;

const random = seededRandom(1);
const [DEAL] = randomGame(PRESETS.course, random).slice(-1);
const RECORD = recordOf(DEAL, "", new Date(), [..."ABCD"]);
const secretOf = (person: number): string => `the secret of person ${person}`;

/** Makes people, and gives their IDs. The first is the one who asks for the pages. */
async function addPeople(store: Store, count: number): Promise<string[]> {
  const people = new People(store.people);
  people.close();
  const ids: string[] = [];
  while (ids.length < count) {
    const length = Math.min(1000, count - ids.length);
    const made = Array.from(
      { length },
      (_, at) => people.identify(secretOf(ids.length + at), "Name"),
    );
    ids.push(...(await Promise.all(made)).map(({ id }) => id));
  }
  return ids;
}

/** Runs the projections over the log, closes the store, and gives their CPU time a game, in µs. */
async function project(store: Store): Promise<number> {
  const people = new People(store.people);
  people.close();
  const before = process.cpuUsage();
  await people.archive.catchUp();
  const { user, system } = process.cpuUsage(before);
  const games = await store.people.lastResult();
  await store.close();
  return (user + system) / games;
}

/** Games of four people, of whom one is always the same. */
async function fillHistory(store: Store, games: number): Promise<[me: string, cost: number]> {
  const [me, ...others] = await addPeople(store, 1 + OPPONENTS);
  let made = 0;
  await Promise.all(Array.from({ length: TABLES }, async (_, index) => {
    const code = `T${index}`;
    let revision = 0;
    while (made < games) {
      const players = [me, ...[1, 2, 3].map(() => others[random(OPPONENTS)])];
      const game = { record: { ...RECORD, id: `g${made++}` }, players };
      revision = await store.append(code, revision, wholeTable(code), game);
    }
    if (revision > 0) await store.remove(code, revision);
  }));
  return [me, await project(store)];
}

/** Everyone's run of today's deals, and some rated games. To save the disk, only results are kept. */
async function fillCrowd(folder: string, count: number): Promise<[me: string, cost: number]> {
  const store = SqliteStore.open(folder);
  const ids = await addPeople(store, count);
  await store.close();
  const db = new DatabaseSync(`${folder}/bigtwo.db`);
  const key = dailyKey(dayOf(Date.now()), "course");
  let made = 0, insert;
  db.exec("BEGIN");
  for (const [index, id] of ids.entries()) {
    const rated = index % RATED_SHARE === 0 ? ESTABLISHED_DEALS : 0;
    for (let deal = 0; deal < DAILY_DEALS + rated; deal++) {
      const score = random(40) - 13;
      const record = {
        ...RECORD,
        id: `g${made++}`,
        scores: [score, -score, 0, 0],
        bots: [null, "hard", "hard", "hard"],
        ...deal < DAILY_DEALS
          ? { kind: "daily", series: { key, deal, length: DAILY_DEALS } }
          : { kind: "quick" },
      };
      const [[sql, ...parameters]] = addResult({ record, players: [id, null, null, null] });
      (insert ??= db.prepare(sql)).run(...parameters);
    }
  }
  db.exec("COMMIT");
  db.close();
  return [ids[0], await project(SqliteStore.open(folder))];
}

/** The time that a page takes, in ms. It must show a name, and so be no error. */
async function timeOf(url: string): Promise<number> {
  const began = performance.now();
  const response = await fetch(url, { headers: { authorization: `Bearer ${secretOf(0)}` } });
  const text = await response.text();
  if (!response.ok || !/[">]Name["<]/.test(text)) throw new Error(`${url} gave ${text}`);
  return performance.now() - began;
}

const isCrowd = Deno.args.includes("crowd");
const largest = Deno.args.map(Number).find((size) => size > 0) ?? 100_000;
const paths = isCrowd
  ? ["/api/me", "/p/ID", "/api/daily", "/daily?rules=course", "/leaders?rules=course"]
  : ["/api/me", "/p/ID", "/history", "/history?from=100"];

await using stack = new AsyncDisposableStack();
const servers = [];
for (const size of [largest / 100, largest]) {
  const nats = !isCrowd && Deno.args.includes("--nats") && stack.use(await startNats());
  const flags = nats ? ["--cluster", nats.url] : ["--data", stack.use(await tempFolder()).path];
  const { NatsStore } = await import("../lib/store/nats.ts");
  const [me, cost] = isCrowd
    ? await fillCrowd(flags[1], size)
    : await fillHistory(nats ? await NatsStore.open(nats.url) : SqliteStore.open(flags[1]), size);
  const { url } = stack.use(await spawnServer(flags));
  servers.push({
    name: `${size} ${isCrowd ? "people" : "games"}`,
    url,
    me,
    cost,
    runs: [] as Figures[],
  });
}
for (let run = 0; run < RUNS; run++) {
  for (const { runs, cost } of servers) runs.push({ "projections, CPU a game (µs)": cost });
  for (const path of paths) {
    const times = servers.map((): number[] => []);
    for (let n = 0; n < REQUESTS; n++) {
      for (const [index, { url, me }] of servers.entries()) {
        times[index].push(await timeOf(url + path.replace("ID", me)));
      }
    }
    servers.forEach(({ runs }, index) => runs[run][`${path} (ms)`] = quantile(times[index], 0.5));
  }
}
report("Median time to answer", new Map(servers.map(({ name, runs }) => [name, runs])));

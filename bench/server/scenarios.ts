import { PRESETS } from "../../lib/game/rules.ts";
import { type Figures, quantile } from "../report.ts";
import { Load, type Target } from "./load.ts";
import { cpuOf, memoryOf, type Running, type ServerName, sleep, start } from "./servers.ts";

/** The contestants: each server, over each wire that it speaks. */
export const CONTESTANTS = {
  "bigtwo, WebSocket": ["bigtwo", "ws"],
  "bigtwo, TCP": ["bigtwo", "tcp"],
  "baseline, WebSocket": ["baseline", "ws"],
  "baseline, TCP": ["baseline", "tcp"],
  "bare Deno relay": ["bare", "bare"],
  "ws relay": ["ws", "bare"],
  "Colyseus relay": ["colyseus", "colyseus"],
} as const satisfies Record<string, readonly [ServerName, Target["wire"]]>;

/** A server and a wire. */
export type Contestant = keyof typeof CONTESTANTS;

/** One measurement. `begin` waits for any that are made at the same time. */
export interface Run {
  readonly tables: number;
  readonly seconds: number;
  begin(): Promise<void>;
}

/** The moves after which the compiler has done its work, and the time to settle to a pace. */
const [WARM_UP_MOVES, WARM_UP_SECONDS] = [20_000, 1];

async function until(what: string, isDone: () => boolean): Promise<void> {
  for (const began = performance.now(); !isDone(); await sleep(10)) {
    if (performance.now() - began > 180_000) throw new Error(`${what} stalled`);
  }
}

function loadFor(server: Running, wire: Target["wire"], extra: Partial<Target> = {}): Load {
  return new Load({ wire, ports: [wire === "tcp" ? server.tcpPort : server.port], ...extra });
}

async function measure(server: Running, load: Load, run: () => Promise<void>): Promise<Figures> {
  const [cpu, moves, began] = [cpuOf(server.pid), load.moves, performance.now()];
  await run();
  const made = load.moves - moves;
  return {
    "CPU a move (µs)": (cpuOf(server.pid) - cpu) / made,
    "moves a second": made / (performance.now() - began) * 1000,
  };
}

/** Starts a server, reads its idle memory, opens tables at it and warms it up. */
async function setUp(
  stack: AsyncDisposableStack,
  who: Contestant,
  tables: number,
): Promise<{ server: Running; idle: number; load: Load }> {
  const [name, wire] = CONTESTANTS[who];
  const server = stack.use(await start(name));
  await sleep(1000);
  const idle = memoryOf(server.pid);
  const load = stack.use(loadFor(server, wire));
  await load.open(tables);
  await load.runFlatOut(until("the warm-up", () => load.moves >= WARM_UP_MOVES));
  return { server, idle, load };
}

/** Every player moves as soon as it may. */
export async function flatOut(who: Contestant, { tables, seconds, begin }: Run): Promise<Figures> {
  await using stack = new AsyncDisposableStack();
  const { server, idle, load } = await setUp(stack, who, tables);
  await begin();
  await load.runFlatOut(sleep(WARM_UP_SECONDS * 1000));
  return {
    ...await measure(server, load, () => load.runFlatOut(sleep(seconds * 1000))),
    "first page (ms)": server.startMs,
    "idle memory (MiB)": idle / 1024,
  };
}

/** So many moves are made a second, by tables that are at all stages of their games. */
export async function paced(
  who: Contestant,
  { tables, seconds, begin }: Run,
  rate: number,
): Promise<Figures> {
  await using stack = new AsyncDisposableStack();
  const { server, idle, load } = await setUp(stack, who, tables);
  for (let round = 0; round < 60; round++) {
    const goal = load.moves + Math.floor(tables * round / 60);
    for (const table of load.tables.slice(0, goal - load.moves)) table.allow();
    for (let waited = 0; load.moves < goal && waited < 5000; waited++) await sleep(1);
  }
  await begin();
  await load.runPaced(rate, WARM_UP_SECONDS);
  const echoes: number[] = load.echoes = [];
  return {
    ...await measure(server, load, () => load.runPaced(rate, seconds)),
    "p50 (ms)": quantile(echoes, 0.5),
    "p99 (ms)": quantile(echoes, 0.99),
    "memory a table (KiB)": (memoryOf(server.pid) - idle) / tables,
  };
}

async function pageMs(server: Running, path: string, player: string): Promise<number> {
  const times: number[] = [];
  for (let i = 0; i < 200; i++) {
    const began = performance.now();
    const page = await fetch(`http://127.0.0.1:${server.port}${path}`, {
      headers: { cookie: `player=${player}` },
    });
    const html = await page.text();
    times.push(performance.now() - began);
    if (path === "/history" && !html.includes("/games/")) throw new Error("the history is empty");
  }
  return quantile(times, 0.5);
}

/**
 * Plays short two-player games at tables that open and close, all of them in one player's history.
 * At each mark it reads the server's memory, then times restarts on a copy of its data.
 */
export async function* aging(marks: number[]): AsyncGenerator<[string, Figures]> {
  const player = "a".repeat(26);
  const rules = { ...PRESETS.course, players: 2, maxHand: 13 } as const;
  const data = await Deno.makeTempDir({ prefix: "bigtwo-bench-" });
  await using cleanUp = new AsyncDisposableStack();
  cleanUp.defer(() => Deno.remove(data, { recursive: true }));
  const server = cleanUp.use(await start("bigtwo", data));
  let games = 0;
  for (const mark of marks) {
    for (; games < mark; games += 1000) {
      using load = loadFor(server, "tcp", { rules, player });
      load.gameLimit = 1000;
      await load.open(100);
      await load.runFlatOut(until("the games", () => load.games >= 1000));
      await Promise.all(load.tables.map((table) => table.quit()));
    }
    await sleep(30_000);
    const memory = memoryOf(server.pid) / 1024;
    const copy = `${data}/copy`;
    await Deno.mkdir(copy, { recursive: true });
    for (const file of ["bigtwo.db", "bigtwo.db-wal"]) {
      await Deno.copyFile(`${data}/${file}`, `${copy}/${file}`);
    }
    const starts: number[] = [];
    for (let i = 0; i < 7; i++) {
      await using restarted = await start("bigtwo", copy);
      starts.push(restarted.startMs);
    }
    yield [`${mark} games`, {
      "memory at rest (MiB)": memory,
      "first page (ms)": quantile(starts, 0.5),
      "home (ms)": await pageMs(server, "/", player),
      "history (ms)": await pageMs(server, "/history", player),
      "database (MiB)": Deno.statSync(`${copy}/bigtwo.db`).size / 2 ** 20,
    }];
  }
}

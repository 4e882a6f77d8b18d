/**
 * What a cluster costs a move, and how long its tables stand still when a node dies or NATS pauses.
 * It runs on loopback, on Linux, with `nats-server` on PATH, after `deno task bundle`.
 *
 * @module
 */
import { Command } from "commander";
import { mover, plainMove, playSome, seatAcross } from "../tests/cluster/support.ts";
import { startNats, startNatsCluster } from "../tests/support/nats.ts";
import { deal, type Player, type Ports } from "../tests/support/server.ts";
import { type Figures, quantile, report } from "./report.ts";
import { Load } from "./server/load.ts";
import { cpuOf, type Running, sleep, start } from "./server/servers.ts";

const TABLES = 500;
const PAUSED_TABLES = 1000;
const SECONDS = 6;

/** The number of nodes, and of NATS servers. Without NATS, the one node uses SQLite. */
const SHAPES: Record<string, readonly [nodes: number, brokers: 0 | 1 | 3]> = {
  "no cluster": [1, 0],
  "1 node, 1 NATS": [1, 1],
  "3 nodes, 1 NATS": [3, 1],
  "3 nodes, 3 NATS": [3, 3],
};

interface Deployment {
  readonly nodes: Running[];
  readonly brokers: readonly { readonly pid: number }[];
}

async function deploy(
  stack: AsyncDisposableStack,
  [nodeCount, brokerCount]: typeof SHAPES[string],
): Promise<Deployment> {
  const brokers = brokerCount === 3
    ? stack.use(await startNatsCluster()).servers
    : brokerCount === 1
    ? [stack.use(await startNats())]
    : [];
  const nodes: Running[] = [];
  for (let index = 0; index < nodeCount; index++) {
    const flags = brokerCount ? [`--cluster=${brokers[index % brokerCount].url}`] : [];
    nodes.push(stack.use(await start("bigtwo", undefined, flags)));
  }
  return { nodes, brokers };
}

/** Real games over WebSockets, each table's seats taking the nodes in turn. */
async function cost(shape: typeof SHAPES[string]): Promise<Figures> {
  await using stack = new AsyncDisposableStack();
  const { nodes, brokers } = await deploy(stack, shape);
  const load = stack.use(new Load({ wire: "ws", ports: nodes.map(({ port }) => port) }));
  const cpu = (): number[] =>
    [nodes, brokers].map((group) => group.reduce((sum, { pid }) => sum + cpuOf(pid), 0));
  const measure = async (label: string, run: () => Promise<void>): Promise<Figures> => {
    const [before, moves] = [cpu(), load.moves];
    await run();
    const [ours, theirs] = cpu().map((used, at) => (used - before[at]) / (load.moves - moves));
    return { [`${label}: nodes (µs)`]: ours, [`${label}: NATS (µs)`]: theirs };
  };

  await load.open(TABLES);
  // Long enough to warm up, and for every table to be past its first game.
  const warmedUp = async (): Promise<void> => {
    for (let waited = 0; load.games < TABLES && waited < 1200; waited++) await sleep(100);
  };
  await load.runFlatOut(warmedUp());
  const busy = await measure("flat out", () => load.runFlatOut(sleep(SECONDS * 1000)));
  await sleep(1000);
  const echoes: number[] = load.echoes = [];
  const paced = await measure("paced", () => load.runPaced(TABLES, SECONDS));
  const [p50, p99] = [0.5, 0.99].map((share) => quantile(echoes, share));
  return { ...busy, ...paced, "p50 (ms)": p50, "p99 (ms)": p99 };
}

/** Deals at some tables, and gives the player who is to move at each. */
async function dealTables(
  stack: AsyncDisposableStack,
  count: number,
  nodesOf: (table: number) => [owner: Running, ...seats: Running[]],
): Promise<Player[]> {
  const tables: Player[][] = [];
  stack.defer(() => tables.flat().forEach((player) => player.close()));
  const seatOne = async (table: number): Promise<void> => {
    const [owner, ...seats]: Ports[] = nodesOf(table)
      .map(({ port, tcpPort }) => ({ url: `http://127.0.0.1:${port}`, tcpPort }));
    const { players } = await seatAcross(owner, seats);
    await deal(players);
    await playSome(players, 8);
    tables.push(players);
  };
  while (tables.length < count) {
    await Promise.all(Array.from({ length: 50 }, (_, at) => seatOne(tables.length + at)));
  }
  return Promise.all(tables.map(mover));
}

/** Has some players move, again if refused, and gives the way to time the echoes from `since`. */
function moveAll(movers: Player[]): (since: number) => Promise<Figures> {
  const { turn } = movers[0].view;
  const send = (player: Player): void => player.send({ ...plainMove(player), turn });
  movers.forEach(send);
  return async (since) => {
    let first: number | undefined;
    for (let waiting = movers; waiting.length > 0; await sleep(20)) {
      if (performance.now() - since > 60_000) throw new Error("the tables did not come back");
      waiting = waiting.filter(({ view }) => view.turn === turn);
      if (waiting.length < movers.length) first ??= performance.now() - since;
      for (const player of waiting) {
        const refused = player.messages.splice(0)
          .some((message) => message.type === "error" && message.code === "unavailable");
        if (refused) send(player);
      }
    }
    const last = performance.now() - since;
    return { "first table (s)": (first ?? last) / 1000, "last (s)": last / 1000 };
  };
}

/** Kills the owner of every table, whose players are on two other nodes and are about to move. */
async function failover(): Promise<Figures> {
  await using stack = new AsyncDisposableStack();
  const { nodes: [owner, b, c] } = await deploy(stack, [3, 1]);
  const movers = await dealTables(stack, TABLES, () => [owner, b, c, b, c]);
  const killed = performance.now();
  Deno.kill(owner.pid, "SIGKILL");
  const figures = await moveAll(movers)(killed);
  // A process that has ended cannot be signalled to stop.
  await stack.disposeAsync().catch(() => {});
  return figures;
}

/** Stops NATS while a move is made at every table. Times are from when it goes on. */
async function pause(seconds: number): Promise<Figures> {
  await using stack = new AsyncDisposableStack();
  const { nodes, brokers: [{ pid }] } = await deploy(stack, [3, 1]);
  const movers = await dealTables(stack, PAUSED_TABLES, (table) => {
    const node = (step: number): Running => nodes[(table + step) % nodes.length];
    return [node(0), ...[0, 1, 2, 3].map(node)];
  });
  Deno.kill(pid, "SIGSTOP");
  const echoes = moveAll(movers);
  await sleep(seconds * 1000);
  Deno.kill(pid, "SIGCONT");
  return await echoes(performance.now());
}

const program = new Command("deno run -A bench/cluster.ts")
  .argument("[scenarios...]", "cost, failover or pause", ["cost", "failover", "pause"])
  .option("--rounds <n>", "how often each is measured", Number, 3)
  .option("--pause <seconds>", "how long NATS stands still", Number, 4.5)
  .parse(Deno.args, { from: "user" });
const options = program.opts();

async function measure(title: string, rows: Record<string, () => Promise<Figures>>): Promise<void> {
  const results = new Map(Object.keys(rows).map((name) => [name, [] as Figures[]]));
  for (let round = 0; round < options.rounds; round++) {
    for (const [name, runs] of results) runs.push(await rows[name]());
  }
  report(title, results);
}

for (const scenario of program.processedArgs[0]) {
  if (scenario === "cost") {
    const rows = Object.entries(SHAPES).map(([name, shape]) => [name, () => cost(shape)]);
    const title = `${TABLES} tables; CPU time is for one move, on all processes`;
    await measure(title, Object.fromEntries(rows));
  } else if (scenario === "failover") {
    await measure(`The owner of ${TABLES} tables is killed`, { "kill -9": failover });
  } else if (scenario === "pause") {
    const rows = { [`${options.pause} s`]: () => pause(options.pause) };
    await measure(`NATS pauses under ${PAUSED_TABLES} tables`, rows);
  } else program.error(`no scenario is called ${scenario}`);
}

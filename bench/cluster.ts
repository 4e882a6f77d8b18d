/**
 * What a cluster costs a move, and how long a dead node's tables stand still. It runs on loopback,
 * on Linux, with `nats-server` on PATH: `deno task bundle && deno run -A bench/cluster.ts [ROUNDS]`.
 *
 * @module
 */
import { mover, playSome, seatAcross } from "../tests/cluster/support.ts";
import { startNats, startNatsCluster } from "../tests/support/nats.ts";
import { deal, type Player, type Ports } from "../tests/support/server.ts";
import { type Figures, quantile, report } from "./report.ts";
import { Load } from "./server/load.ts";
import { cpuOf, type Running, sleep, start } from "./server/servers.ts";

const TABLES = 500;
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

/** Kills the owner of every table, whose players are on two other nodes and are about to move. */
async function failover(): Promise<Figures> {
  await using stack = new AsyncDisposableStack();
  const { nodes } = await deploy(stack, [3, 1]);
  const [owner, b, c]: Ports[] = nodes
    .map(({ port, tcpPort }) => ({ url: `http://127.0.0.1:${port}`, tcpPort }));
  const tables: Player[][] = [];
  stack.defer(() => tables.flat().forEach((player) => player.close()));
  const seatOne = async (): Promise<void> => {
    const { players } = await seatAcross(owner, [b, c, b, c]);
    await deal(players);
    await playSome(players, 8);
    tables.push(players);
  };
  while (tables.length < TABLES) await Promise.all(Array.from({ length: 50 }, seatOne));

  const movers = await Promise.all(tables.map(mover));
  const { turn } = movers[0].view;
  const killed = performance.now();
  Deno.kill(nodes[0].pid, "SIGKILL");
  for (const player of movers) player.play();
  const secondsUntil = async (count: number): Promise<number> => {
    while (movers.filter(({ view }) => view.turn > turn).length < count) {
      if (performance.now() - killed > 60_000) throw new Error("the tables did not come back");
      await sleep(20);
    }
    return (performance.now() - killed) / 1000;
  };
  const figures = {
    "first table (s)": await secondsUntil(1),
    "last (s)": await secondsUntil(TABLES),
  };
  // A process that has ended cannot be signalled to stop.
  await stack.disposeAsync().catch(() => {});
  return figures;
}

const costs = new Map(Object.keys(SHAPES).map((name) => [name, [] as Figures[]]));
const failovers: Figures[] = [];
for (let round = 0; round < Number(Deno.args[0] ?? 3); round++) {
  for (const [name, runs] of costs) runs.push(await cost(SHAPES[name]));
  failovers.push(await failover());
}
report(`${TABLES} tables; CPU time is for one move, on all processes`, costs);
report("The owner of them all is killed", new Map([["kill -9", failovers]]));

/**
 * Measures whether bots and reviews delay other tables, on loopback. See docs/coach.md.
 *
 * @module
 */
import { Command } from "commander";
import { easyMove } from "../lib/bot/easy.ts";
import { Client, type JoinOptions } from "../lib/net/client.ts";
import { overWebSocket } from "../lib/net/transport.ts";
import type { ServerMessage } from "../lib/protocol/messages.ts";
import type { BotLevel } from "../lib/protocol/settings.ts";
import { isMyTurn } from "../lib/protocol/view.ts";
import { bundleApp } from "../scripts/bundle.ts";
import { type Figures, quantile, report } from "./report.ts";
import { cpuOf, sleep, start } from "./server/servers.ts";

const { tables, reviews, seconds, rounds } = new Command("deno run -A bench/thinking.ts")
  .option("--tables <n>", "tables of one person and three bots", Number, 100)
  .option("--reviews <n>", "people who ask for one review after another", Number, 30)
  .option("--seconds <n>", "the length of each measurement", Number, 20)
  .option("--rounds <n>", "how often each load takes its turn", Number, 3)
  .parse(Deno.args, { from: "user" }).opts();

/** The tables of four people whose echoes are timed, and how long each person takes over a move. */
const TIMED = { tables: 10, thinkMs: 100 };
const BOT_DELAY_MS = 700;
const WARM_UP_MS = 5000;

/** One server's clients. Each plays greedily, deal after deal. */
class Players implements Disposable {
  /** Milliseconds from sending a move until it came back, at the timed tables. */
  echoes: number[] = [];
  /** Milliseconds that each bot's move came later than its pause. */
  lateness: number[] = [];
  readonly games = new Set<string>();
  thinkMs = 0;
  readonly #clients: Client[] = [];

  constructor(private readonly port: number) {}

  /** Seats one player, and gives the table's code. */
  seat(join: Omit<JoinOptions, "name">): Promise<string> {
    const seated = Promise.withResolvers<string>();
    let sentAt = 0, heardAt = 0;
    const onMessage = (message: ServerMessage, client: Client): void => {
      const { view } = client, now = performance.now();
      if (message.type === "error") throw new Error(message.message);
      if (message.type === "end" && message.game) this.games.add(message.game);
      if (message.type === "end") client.send({ type: "ready" });
      if (message.type === "move" && (message.seat === view.seat) !== Boolean(join.bots)) {
        if (join.bots) this.lateness.push(now - heardAt - BOT_DELAY_MS);
        else this.echoes.push(now - sentAt);
      }
      if (message.type !== "move" && message.type !== "start") return;
      heardAt = now;
      if (!isMyTurn(view)) return;
      setTimeout(() => {
        sentAt = performance.now();
        client.move(easyMove(view.deal.position, view.deal.hand));
      }, join.bots ? BOT_DELAY_MS : this.thinkMs);
    };
    this.#clients.push(
      new Client({
        connect: overWebSocket(`ws://127.0.0.1:${this.port}/ws`),
        join: { name: "Player", ...join },
        onMessage,
        onStatus(status, client) {
          if (status === "live" && client.send({ type: "ready" })) {
            seated.resolve(client.view.table ?? "");
          }
        },
      }),
    );
    return seated.promise;
  }

  [Symbol.dispose](): void {
    for (const client of this.#clients) client.close();
  }
}

/** The milliseconds for which a process's first thread has run, and has waited for a core. */
const loopTimes = (pid: number): number[] =>
  Deno.readTextFileSync(`/proc/${pid}/task/${pid}/schedstat`).split(" ").map((ns) =>
    Number(ns) / 1e6
  );

async function measure(bots: BotLevel, reviewers: number): Promise<Figures> {
  await using server = await start("bigtwo", undefined, [`--bot-delay=${BOT_DELAY_MS}`]);
  using players = new Players(server.port);
  // Slow enough to stay inside a connection's rate limit, until there are games to review.
  players.thinkMs = 10;
  for (let i = 0; i < TIMED.tables; i++) {
    const table = await players.seat({ table: "new" });
    for (let seat = 1; seat < 4; seat++) await players.seat({ table });
  }
  while (players.games.size < 50) await sleep(100);
  players.thinkMs = TIMED.thinkMs;
  for (let i = 0; i < tables; i++) {
    await Promise.all([players.seat({ table: "new", bots }), sleep(BOT_DELAY_MS / tables)]);
  }

  const wanted = [...players.games].flatMap((id) =>
    [0, 1, 2, 3].map((seat) => `${id}/review?seat=${seat}`)
  );
  const stop = new AbortController();
  let reviewed = 0;
  const reviewing = Promise.allSettled(Array.from({ length: reviewers }, async () => {
    for (let next; (next = wanted.pop()); reviewed++) {
      const url = `http://127.0.0.1:${server.port}/api/games/${next}&progress`;
      for (let status = 202; status === 202;) {
        const response = await fetch(url, { signal: stop.signal });
        const body = await response.text();
        if (!response.ok) throw new Error(body);
        status = response.status;
        await sleep(JSON.parse(body).wait ?? 0);
      }
    }
  }));

  await sleep(WARM_UP_MS);
  [players.echoes, players.lateness, reviewed] = [[], [], 0];
  const cpu = cpuOf(server.pid), before = loopTimes(server.pid);
  await sleep(seconds * 1000);
  const { echoes, lateness } = players;
  const [running, waiting] = loopTimes(server.pid).map((ms, i) => (ms - before[i]) / seconds / 10);
  const figures = {
    "Echo p50, ms": quantile(echoes, 0.5),
    "p99": quantile(echoes, 0.99),
    "Bot's lateness p50, ms": quantile(lateness, 0.5),
    "p99 ": quantile(lateness, 0.99),
    "Event loop running, %": running,
    "Waiting for a core, %": waiting,
    "All threads, %": (cpuOf(server.pid) - cpu) / seconds / 10_000,
    "Reviews a minute": reviewed * 60 / seconds,
  };
  stop.abort();
  for (const result of await reviewing) {
    if (result.status === "rejected" && result.reason.name !== "AbortError") throw result.reason;
  }
  return figures;
}

const LOADS: Record<string, [BotLevel, number]> = {
  "`easy` bots": ["easy", 0],
  "`hard` bots": ["hard", 0],
  [`\`hard\` bots and ${reviews} reviews`]: ["hard", reviews],
};

if (!Deno.env.has("BENCH_BINARY")) await bundleApp();
const rows = new Map(Object.keys(LOADS).map((name) => [name, [] as Figures[]]));
for (let round = 0; round < rounds; round++) {
  for (const [name, runs] of rows) runs.push(await measure(...LOADS[name]));
}
report(`${TIMED.tables} tables of people, beside ${tables} tables with bots`, rows);
Deno.exit(0);

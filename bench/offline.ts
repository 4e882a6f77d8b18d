/**
 * What offline play costs: its download, the wait when the server hangs, and how it plays in
 * Chromium on a CPU four times slower.
 *
 * @module
 */
import { gzipSync } from "node:zlib";
import type { JobInput } from "../lib/bot/jobs.ts";
import { seatView } from "../lib/game/deal.ts";
import { legalPlays } from "../lib/game/position.ts";
import { seededRandom } from "../lib/game/random.ts";
import { PRESETS } from "../lib/game/rules.ts";
import { randomGame } from "../tests/game/support.ts";
import { launch, newPage } from "../tests/support/browser.ts";
import { spawnServer } from "../tests/support/server.ts";
import { nextTurn, takeTurn } from "../tests/support/table_page.ts";
import { eventually, tempFolder } from "../tests/support/test.ts";
import { quantile } from "./report.ts";

const SLOW_DOWN = 4, DEALS = 3, HANGS = 3, TURNS = 6;

const spread = (ms: number[]): string =>
  `median ${quantile(ms, 0.5).toFixed(0)}, 95% ${quantile(ms, 0.95).toFixed(0)}, ` +
  `most ${quantile(ms, 1).toFixed(0)} ms, of ${ms.length}`;

await using data = await tempFolder();
await using server = await spawnServer(["--data", data.path]);
await using browser = await launch();
const page = await newPage(browser, {
  serviceWorkers: "allow",
  viewport: { width: 390, height: 844 },
});
await page.goto(server.url);
const files = await eventually("the offline files", () =>
  page.evaluate(async () => {
    const [name] = await caches.keys();
    const urls = name ? (await (await caches.open(name)).keys()).map(({ url }) => url) : [];
    return urls.some((url) => url.includes("/words/")) ? urls : undefined;
  }), 60_000);
let bytes = 0;
for (const url of [...files, `${server.url}/sw.js`]) {
  bytes += gzipSync(await (await fetch(url)).bytes()).length;
}
console.log(`Download: ${files.length + 1} files, ${(bytes / 1000).toFixed(0)} KB with gzip`);

server.child.kill("SIGSTOP");
const [answered, drawn]: number[][] = [[], []];
for (let run = 0; run < HANGS; run++) {
  await page.goto(`${server.url}/rules`);
  const shown = await page.waitForFunction(() => document.querySelector("h1") && performance.now());
  drawn.push(Number(await shown.jsonValue()));
  answered.push(
    await page.evaluate(() =>
      (performance.getEntriesByType("navigation")[0] as PerformanceNavigationTiming).responseEnd
    ),
  );
}
console.log(`A server that hangs is given up: ${spread(answered)}`);
console.log(`The page is then drawn by: ${spread(drawn)}`);
await server.kill();

// Chromium cannot slow a worker. So the bots' script is run in the page, and timed by that
// thread's CPU clock, which other programs do not move.
const cdp = await page.context().newCDPSession(page);
await cdp.send("Performance.enable", { timeDomain: "threadTicks" });
const cpuMs = async (): Promise<number> =>
  1000 *
  ((await cdp.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime")
    ?.value ?? NaN);
await page.evaluate(async (url) => {
  await import(url);
  globalThis.postMessage = () => {};
}, files.find((url) => url.endsWith("/bot/worker.js")) ?? "");
const views = Array.from(
  { length: DEALS },
  (_, seed) => randomGame(PRESETS.hongkong, seededRandom(seed)).slice(0, -1),
)
  .flat().map((deal) => seatView(deal, deal.position.next))
  .filter(({ position, hand }) => legalPlays(position, hand).length > 0);
const thinking: number[] = [];
for (const view of views) {
  const input: JobInput<"move"> = { view, hurried: false };
  const before = await cpuMs();
  await page.evaluate(`onmessage({ data: ${JSON.stringify({ name: "move", input })} })`);
  thinking.push(SLOW_DOWN * (await cpuMs() - before));
}
console.log(`hard's move, CPU time × ${SLOW_DOWN}: ${spread(thinking)}`);

await page.goto(`${server.url}/t/new?bots=hard`);
await nextTurn(page);
await browser.startTracing(page, {
  categories: ["devtools.timeline", "disabled-by-default-devtools.timeline"],
});
for (let turn = 0; turn < TURNS && await nextTurn(page) !== null; turn++) await takeTurn(page);
const events: { name: string; tid: number; tdur?: number }[] =
  JSON.parse(String(await browser.stopTracing())).traceEvents;
const thread = events.find(({ name }) => name === "Layout")?.tid;
const tasks = events.filter(({ name, tid }) => name === "RunTask" && tid === thread);
console.log(
  `The page's tasks, CPU time × ${SLOW_DOWN}: ${
    spread(tasks.map(({ tdur = 0 }) => SLOW_DOWN * tdur / 1000))
  }`,
);

/**
 * How the table page feels from far away and on a slow phone, in Chromium:
 *
 *     deno run -A bench/table.ts [--runs 5] [--round-trip 300] [--only distance|smoothness] [--url URL]
 *
 * Without `--url` it starts a server. With one, it measures that server, which must be on loopback.
 *
 * @module
 */
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { parseArgs } from "node:util";
import type { CDPSession } from "playwright-core";
import { launch, newPage, type Page } from "../tests/support/browser.ts";
import { spawnServer } from "../tests/support/server.ts";
import { tempFolder } from "../tests/support/test.ts";
import { type Figures, quantile, report } from "./report.ts";

const { values } = parseArgs({
  args: Deno.args,
  options: {
    runs: { type: "string", default: "5" },
    "round-trip": { type: "string", default: "300" },
    only: { type: "string" },
    url: { type: "string" },
  },
});

const ROUND_TRIP_MS = Number(values["round-trip"]);
/** Three seconds at the usual distance. */
const LOOK_MS = 10 * ROUND_TRIP_MS;
const SLOW_DOWN = 4;
const PHONE = {
  viewport: { width: 390, height: 844 },
  hasTouch: true,
  isMobile: true,
  serviceWorkers: "allow",
} as const;

/** A proxy that delays each way by half a round trip, and a new connection by a whole one. */
async function distant(port: number): Promise<{ url: string } & Disposable> {
  const sockets = new Set<Socket>();
  const carry = (from: Socket, to: Socket, notBefore: number): void => {
    let sent = Promise.resolve();
    const later = (action: () => void): void => {
      const due = Math.max(performance.now(), notBefore) + ROUND_TRIP_MS / 2;
      sent = sent.then(() =>
        new Promise((go) => setTimeout(go, Math.max(0, due - performance.now())))
      ).then(
        action,
      );
    };
    sockets.add(from.setNoDelay());
    from.on("data", (bytes) => later(() => to.write(bytes)))
      .on("close", () => later(() => to.destroy())).on("error", () => {});
  };
  const listener = createServer((near) => {
    const far = connect(port, "127.0.0.1");
    carry(near, far, performance.now() + ROUND_TRIP_MS);
    carry(far, near, 0);
  });
  await new Promise<void>((resolve) => listener.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(listener.address() as AddressInfo).port}`,
    [Symbol.dispose]() {
      listener.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

const sessions = new WeakMap<Page, CDPSession>();

/** The processor time that a page's main thread has used, which a busy machine changes little. */
async function cpuMs(page: Page): Promise<number> {
  let cdp = sessions.get(page);
  if (!cdp) {
    sessions.set(page, cdp = await page.context().newCDPSession(page));
    await cdp.send("Performance.enable", { timeDomain: "threadTicks" });
  }
  const { metrics } = await cdp.send("Performance.getMetrics");
  return 1000 * (metrics.find(({ name }) => name === "TaskDuration")?.value ?? NaN);
}

/** In the page: notes how long after the latest click the hand next changes in size, and is drawn. */
function timeTheHand(): void {
  const now = (): number => performance.timeOrigin + performance.now();
  addEventListener(
    "click",
    ({ timeStamp }) => sessionStorage.clicked = performance.timeOrigin + timeStamp,
    true,
  );
  let held = 0;
  new MutationObserver(() => {
    const count = document.querySelectorAll(".held").length;
    if (count === held) return;
    held = count;
    requestAnimationFrame(() =>
      setTimeout(() => sessionStorage[`held ${count}`] = now() - sessionStorage.clicked)
    );
  }).observe(document, { childList: true, subtree: true });
}

async function timeToHold(page: Page, count: number): Promise<number> {
  return Number(
    await (await page.waitForFunction((key) => sessionStorage[key], `held ${count}`)).jsonValue(),
  );
}

/** Waits for a turn with a choice and raises a play. False if the deal ends first. */
async function raisePlay(page: Page): Promise<boolean> {
  while (true) {
    await page.locator('[data-turn], [data-phase="over"]').waitFor();
    if (await page.locator("[data-turn]").count() === 0) return false;
    await page.keyboard.press("n");
    if (await page.locator('.held[aria-pressed="true"]').count() > 0) return true;
    await page.keyboard.press("p");
  }
}

async function distance(page: Page, url: string): Promise<Figures> {
  await page.addInitScript(timeTheHand);
  await page.goto(url);
  await page.waitForTimeout(LOOK_MS);
  await page.getByRole("link", { name: "Play now" }).tap();
  const cards = await timeToHold(page, 13);
  if (!await raisePlay(page)) throw new Error("The deal ended before the page could play.");
  const left = await page.locator('.held[aria-pressed="false"]').count();
  await page.waitForTimeout(600);
  const { x = 0, y = 0 } = await page.locator('[data-action="play"]').boundingBox() ?? {};
  const before = await cpuMs(page);
  await page.touchscreen.tap(x + 20, y + 20);
  const gone = await timeToHold(page, left);
  return {
    "Play now to cards, ms": cards,
    "in round trips": cards / ROUND_TRIP_MS,
    "Play to cards gone, ms": gone,
    "its CPU, ms": await cpuMs(page) - before,
  };
}

/** The frames drawn while something is done. */
async function frames(page: Page, action: () => Promise<unknown>): Promise<Figures> {
  const before = await cpuMs(page);
  const times = await page.evaluateHandle(() => {
    const times: number[] = [];
    const note = (time: number): unknown =>
      Object.isFrozen(times) || times.push(time) && requestAnimationFrame(note);
    requestAnimationFrame(note);
    return times;
  });
  await action();
  const all = await times.evaluate((times) => Object.freeze(times));
  const cpu = await cpuMs(page) - before;
  const gaps = all.slice(1).map((time, index) => time - all[index]);
  return {
    "Frames a second": 1000 * gaps.length / (all[gaps.length] - all[0]),
    "95th percentile frame, ms": quantile(gaps, 0.95),
    "CPU a frame, ms": cpu / gaps.length,
  };
}

async function smoothness(page: Page, url: string): Promise<Record<string, Figures>> {
  await page.goto(`${url}/t/new?bots=easy&rules=course`);
  await page.locator("[data-turn]").waitFor();
  await page.waitForTimeout(1000);
  const cdp = await page.context().newCDPSession(page);
  await cdp.send("Emulation.setCPUThrottlingRate", { rate: SLOW_DOWN });
  const { x = 0, y = 0 } = await page.locator(".held").first().boundingBox() ?? {};
  const touch = (type: "touchStart" | "touchMove" | "touchEnd", ...along: number[]) =>
    cdp.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: along.map((by) => ({ x: x + 15 + by, y: y + 30 })),
    });
  return {
    "Dragging a card": await frames(page, async () => {
      await touch("touchStart", 0);
      for (let step = 1; step <= 120; step++) await touch("touchMove", step * 2);
      await touch("touchEnd");
    }),
    "A whole deal": await frames(page, async () => {
      await page.keyboard.press("Escape");
      while (await raisePlay(page)) await page.keyboard.press("Enter");
    }),
    "Its ending": await frames(page, () => page.waitForTimeout(3000)),
  };
}

await using data = await tempFolder();
await using server = values.url
  ? undefined
  : await spawnServer(["--data", data.path, "--bot-delay", "400"]);
const url = values.url ?? server?.url ?? "";
using proxy = await distant(Number(new URL(url).port));
await using browser = await launch();

const far: Figures[] = [];
const slow = new Map<string, Figures[]>();
for (let run = 0; run < Number(values.runs); run++) {
  for (const part of values.only ? [values.only] : ["distance", "smoothness"]) {
    await using page = await newPage(browser, PHONE);
    if (part === "distance") far.push(await distance(page, proxy.url));
    else {
      for (const [name, figures] of Object.entries(await smoothness(page, url))) {
        slow.set(name, [...slow.get(name) ?? [], figures]);
      }
    }
  }
}
if (far.length > 0) {
  report(`At a round trip of ${ROUND_TRIP_MS} ms`, new Map([["First visit", far]]));
}
if (slow.size > 0) report(`With the processor slowed ${SLOW_DOWN} times`, slow);

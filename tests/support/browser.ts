import { existsSync } from "node:fs";
import type axe from "axe-core";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { type Need, test, which } from "./test.ts";

export type { Browser, Page };

/** The headless shell comes first, since it builds no window around each page. */
const PROGRAMS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];
const INSTALLED = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:/Program Files/Google/Chrome/Application/chrome.exe",
  "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
];

function findChromium() {
  return Deno.env.get("CHROMIUM") ?? PROGRAMS.map(which).find(Boolean) ??
    INSTALLED.find((path) => existsSync(path));
}

/** For the `needs` of a test that launches a browser. */
export const chromium: Need = () =>
  findChromium() ? undefined : "needs Chromium or Chrome: install one, or set CHROMIUM to its path";

/** A made-up name for loopback, at which a page is treated as it is on a LAN: as not secure. */
export const LAN_HOST = "lan.test";

/** With no memory for tiles, pages are laid out, animated and hit as ever, but get no pixels. */
const UNPAINTED = ["--force-gpu-mem-available-mb=0"];

/** Launches a headless Chromium that can reach loopback and nothing else. */
export async function launch(flags: string[] = []): Promise<Browser> {
  // Imported here, because loading it needs permissions that a bare `deno test` lacks.
  const playwright = await import("playwright-core");
  return await playwright.chromium.launch({
    executablePath: findChromium(),
    args: [
      "--disable-background-networking",
      "--disable-gpu",
      "--disable-quic",
      "--no-proxy-server",
      `--host-resolver-rules=MAP ${LAN_HOST} 127.0.0.1, MAP * ~NOTFOUND, ` +
      "EXCLUDE localhost, EXCLUDE 127.0.0.1, EXCLUDE ::1",
      ...flags,
    ],
  });
}

const problemsByPage = new WeakMap<Page, string[]>();

/** How a page differs from the browser's default. */
export interface PageOptions extends BrowserContextOptions {
  /** The lengths, in ms, of the page's timers that are to fire at once. */
  skip?: readonly number[];
  /** Takes away Web Audio, which keeps a thread busy from the first tap onwards. */
  silent?: boolean;
}

/** A page with cookies and storage of its own: one player's device. */
export async function newPage(
  browser: Browser,
  { skip = [], silent, ...options }: PageOptions = {},
) {
  const context = await browser.newContext({
    locale: "en-GB",
    // Or else a server that a busy machine slows would be taken for absent.
    serviceWorkers: "block",
    ...options,
  });
  context.setDefaultTimeout(60_000);
  if (silent) await context.addInitScript("delete globalThis.AudioContext");
  if (skip.length > 0) {
    await context.addInitScript((skip) => {
      const real = setTimeout;
      Object.assign(globalThis, {
        setTimeout: (run: () => void, ms: number) => real(run, skip.includes(ms) ? 0 : ms),
      });
    }, skip);
  }
  const page = await context.newPage();
  const found: string[] = [];
  problemsByPage.set(page, found);
  page.on("pageerror", (error) => found.push(`uncaught: ${error.stack ?? error.message}`));
  page.on("console", (message) => {
    if (message.type() === "error") found.push(`${message.text()} (${message.location().url})`);
  });
  await page.addInitScript(() => {
    addEventListener("securitypolicyviolation", (event) => {
      const { violatedDirective, blockedURI } = event as SecurityPolicyViolationEvent;
      console.error(`CSP violation: ${violatedDirective} blocked ${blockedURI}`);
    });
  });
  return page;
}

/** The uncaught errors, console errors and CSP violations so far of a page from `newPage`. */
export function problems(page: Page): string[] {
  return problemsByPage.get(page)!;
}

/**
 * What axe-core finds wrong with the page as it stands, one line for each element at fault. It goes
 * by every rule, or only by `rules`.
 */
export async function axeViolations(page: Page, rules?: string[]): Promise<string[]> {
  if (!await page.evaluate(() => "axe" in globalThis)) {
    const source = await Deno.readTextFile(new URL(import.meta.resolve("axe-core/axe.min.js")));
    // Playwright's own evaluate would copy and parse the source several times.
    const cdp = await page.context().newCDPSession(page);
    await cdp.send("Runtime.evaluate", { expression: source });
    await cdp.detach();
  }
  const violations = await page.evaluate(async (runOnly) => {
    const { run } = (globalThis as unknown as { axe: typeof axe }).axe;
    const options = { resultTypes: ["violations" as const], preload: false };
    return (await run(runOnly ? { ...options, runOnly } : options)).violations;
  }, rules);
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target.join(" ")}: ${node.failureSummary}`)
  );
}

/** Registers a test that gets a browser, which paints nothing and is closed after it. */
export function browserTest(
  name: string,
  fn: (browser: Browser, t: Deno.TestContext) => unknown,
  needs: Need[] = [],
) {
  test(name, [chromium, ...needs], async (t) => {
    const browser = await launch(UNPAINTED);
    try {
      await fn(browser, t);
    } finally {
      await browser.close();
    }
  });
}

import { existsSync } from "node:fs";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { type Need, test, which } from "./test.ts";

export type { Browser, Page };

const PROGRAMS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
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

/** Launches a headless Chromium that can reach loopback and nothing else. */
export async function launch(): Promise<Browser> {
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
    ],
  });
}

const problemsByPage = new WeakMap<Page, string[]>();

/** A page with cookies and storage of its own: one player's device. */
export async function newPage(browser: Browser, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({
    locale: "en-GB",
    // Or else a server that a busy machine slows would be taken for absent.
    serviceWorkers: "block",
    ...options,
  });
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

/** What axe-core finds wrong with the page as it stands, one line for each element at fault. */
export async function axeViolations(page: Page): Promise<string[]> {
  const { default: axe } = await import("axe-core");
  if (!await page.evaluate(() => "axe" in globalThis)) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    (globalThis as unknown as { axe: typeof axe }).axe.run({ resultTypes: ["violations"] })
  );
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target.join(" ")}: ${node.failureSummary}`)
  );
}

/** Registers a test that gets a browser, which is closed after it. */
export function browserTest(
  name: string,
  fn: (browser: Browser, t: Deno.TestContext) => unknown,
  needs: Need[] = [],
) {
  test(name, [chromium, ...needs], async (t) => {
    const browser = await launch();
    try {
      await fn(browser, t);
    } finally {
      await browser.close();
    }
  });
}

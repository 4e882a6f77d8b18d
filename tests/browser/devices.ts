import assert from "node:assert/strict";
import {
  type Browser,
  newPage,
  type Page,
  type PageOptions,
  problems,
} from "../support/browser.ts";

/** Makes a page forget its person and its tables, as if it had never been to the site. */
async function wipe(page: Page, site: string, { viewport }: PageOptions) {
  await page.goto(`${site}/healthz`);
  await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
  await page.context().clearCookies();
  await page.emulateMedia({ colorScheme: "light" });
  if (viewport) await page.setViewportSize(viewport);
}

/**
 * Steps that each begin with blank devices, and fail if a page has problems. A new page costs three
 * times what a used one does to load, so those from `device()` are wiped and used again. A step that
 * changes its page for good, or needs an empty cache, takes one from `newDevice()`.
 */
export function deviceSteps(
  browser: Browser,
  t: Deno.TestContext,
  site: string,
  usual: PageOptions,
) {
  const spare: Page[] = [], lent: Page[] = [], single: Page[] = [];
  const keep = (list: Page[], page: Page) => (list.push(page), page);
  return {
    device: async () => keep(lent, spare.pop() ?? await newPage(browser, usual)),
    newDevice: async (options: PageOptions = {}) =>
      keep(single, await newPage(browser, { ...usual, ...options })),
    step: (name: string, run: () => Promise<void>) =>
      t.step(name, async () => {
        try {
          await run();
          assert.deepEqual([...lent, ...single].flatMap(problems), []);
          for (const page of lent) await wipe(page, site, usual);
          spare.push(...lent.splice(0));
        } finally {
          for (const page of [...lent.splice(0), ...single.splice(0)]) await page.context().close();
        }
      }),
  };
}

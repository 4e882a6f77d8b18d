import assert from "node:assert/strict";
import { onwardLink } from "../../lib/browser/table/target.ts";
import { TABLE_TEXT } from "../../lib/i18n/table/mod.ts";
import { DEFAULT_SETTINGS } from "../../lib/protocol/settings.ts";
import { browserTest, newPage } from "../support/browser.ts";
import { testServer } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { eventually } from "../support/test.ts";

Deno.test("a run leads on to its own page, even once its day is over", () => {
  const href = (kind: string, series?: string) =>
    onwardLink(TABLE_TEXT.en, { kind, series, settings: DEFAULT_SETTINGS })?.href;
  assert.equal(href("daily", "daily/2026-01-02/course"), "/daily?rules=course&day=2026-01-02");
  assert.equal(href("challenge", "challenge/abc"), "/c/abc");
  assert.equal(href("friendly"), undefined);
});

browserTest("leaving a table that the server arranged", async (browser, t) => {
  await using server = await testServer();
  const page = await newPage(browser, table.QUICK);
  let asleep = false, hangUp = () => {};
  await page.routeWebSocket(/\/ws/, (socket) => {
    if (asleep) return socket.close();
    const upstream = socket.connectToServer();
    hangUp = () => void Promise.all([upstream.close(), socket.close()]);
  });

  await t.step("a phone that slept through the wait for strangers can wait again", async () => {
    await table.sitDown(page, `${server.url}/t/quick?rules=course`, "Ada");
    await table.sees(page, ".status", "Looking for players");
    asleep = true;
    hangUp();
    await eventually("the seat to be given up", async () => {
      const { tables } = await (await page.request.get(`${server.url}/api/me`)).json();
      return tables.length === 0;
    });
    asleep = false;
    await page.getByRole("button", { name: "Play again" }).click();
    await page.locator("dialog").waitFor({ state: "detached" });
    await table.live(page);
    await table.sees(page, ".status", "Looking for players");
  });

  await t.step("Quit says that a daily deal waits, and it does", async () => {
    await page.goto(`${server.url}/t/daily?rules=course`);
    await table.nextTurn(page);
    const hand = await table.handOf(page);
    await table.fromMenu(page, "Quit");
    await table.sees(page, "dialog", "The deal waits for you");
    await page.getByRole("button", { name: "Quit", exact: true }).click();
    await page.waitForURL(`${server.url}/`);
    await page.goto(`${server.url}/t/daily?rules=course`);
    await table.nextTurn(page);
    assert.deepEqual(await table.handOf(page), hand);
  });
});

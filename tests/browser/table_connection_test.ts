import assert from "node:assert/strict";
import { isMyTurn } from "../../lib/protocol/view.ts";
import { type Browser, browserTest, newPage, type Page } from "../support/browser.ts";
import { Player, type Ports, testServer } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { eventually } from "../support/test.ts";
import { network } from "./network.ts";

const { fromMenu, QUICK, sees } = table;
const replaced = (page: Page) => sees(page, "dialog", "Your seat was opened in another tab");
const notice = (page: Page) => page.getByRole("alert").getByText("Reconnecting");

/** A running deal between a page and a scripted rival, with the page to move. */
async function duel(browser: Browser, server: Ports, url = server.url) {
  const page = await newPage(browser, QUICK);
  await page.clock.install();
  return await table.duel(page, server, "rules=course,players=2&clock=600", url);
}

browserTest("the table page keeps its seat", async (browser, t) => {
  await using server = await testServer();

  await t.step("a second tab takes over, the first says so, and nobody is away", async () => {
    const { page, rival } = await duel(browser, server);
    const hand = await table.handOf(page);
    const clone = await page.context().newPage();
    await clone.goto(page.url());
    await replaced(page);
    await table.nextTurn(clone);
    assert.deepEqual(await table.handOf(clone), hand);

    await page.getByRole("button", { name: "Play here" }).click();
    await replaced(clone);
    await clone.close();
    await table.nextTurn(page);
    await table.takeTurn(page);
    await eventually("the move", () => isMyTurn(rival.view));
    assert.ok(rival.all("table").every(({ seats }) => seats[0]!.presence === "here"));

    rival.close();
    await page.locator(".at-top .mark", { hasText: "Away" }).waitFor();
    await page.close();
  });

  await t.step("a personal link moves the seat, which a wrong link or a name cannot", async () => {
    const { page } = await duel(browser, server);
    await page.getByRole("button", { name: "Invite friends" }).click();
    await page.getByText("Move to another device").click();
    const link = await page.getByRole("textbox", { name: "Move to another device" }).inputValue();
    const phone = await newPage(browser, QUICK);
    await phone.goto(`${link}x`);
    await phone.getByRole("button", { name: "Take a new seat" }).click();
    await phone.getByLabel("Your name").fill("Ada");
    await phone.keyboard.press("Enter");
    await phone.locator(".at-bottom .backs").waitFor();
    assert.deepEqual(await table.handOf(phone), []);

    await phone.goto(link);
    await table.nextTurn(phone);
    assert.deepEqual(await table.handOf(phone), await table.handOf(page));
    assert.equal(phone.url(), page.url());
    await replaced(page);
    for (const device of [page, phone]) await device.close();
  });

  await t.step("a silent socket is noticed, and a move made into it is played once", async () => {
    await using link = await network(server.url);
    const { page, rival } = await duel(browser, server, link.url);
    const moves = rival.all("move").length;
    link.silence();
    link.site = undefined;
    await table.takeTurn(page);
    await page.clock.runFor(8100);
    await notice(page).waitFor();
    link.site = server.url;
    await page.evaluate(() => dispatchEvent(new Event("online")));
    await page.locator(".at-top.to-move").waitFor();
    await eventually("the move", () => isMyTurn(rival.view));
    assert.equal(rival.all("move").length, moves + 1);
    assert.equal(await notice(page).count(), 0);
    await page.close();
  });

  await t.step("after a restart the notice stays until the screen is current", async () => {
    await using first = await testServer();
    await using link = await network(first.url);
    const { page, rival } = await duel(browser, first, link.url);
    rival.send({ type: "msg", text: "good luck" });
    await table.takeTurn(page);
    await page.locator(".at-top.to-move").waitFor();
    link.site = undefined;
    await first.close();
    await notice(page).waitFor();
    assert.equal(await page.getByRole("timer").count(), 0);

    await using second = await testServer("--data", first.data);
    const back = await Player.join(second, { token: rival.view.token });
    await back.next("state");
    back.play();
    const { turn, cards } = await back.next("move");
    assert.equal(await notice(page).count(), 1);
    link.site = second.url;
    await notice(page).waitFor({ state: "detached" });
    assert.equal(await page.getAttribute(".table-page", "data-turn"), String(turn));
    assert.equal(await page.locator(".to-beat .playing-card").count(), cards.length);
    assert.equal(await page.locator(".status").getByRole("timer").count(), 1);
    assert.deepEqual(await page.locator(".chat-log p").allTextContents(), ["Bo good luck"]);
    await page.close();
  });

  await t.step(
    "a limit that is met is named, and the page gets in once there is room",
    async () => {
      await using small = await testServer("--max-connections", "1");
      const first = await Player.join(small, { name: "Bo", table: "new" });
      const page = await newPage(browser, QUICK);
      await page.goto(`${small.url}/t/new?bots=easy`);
      await sees(page, "[role=alert]", /as many connections as it may/);
      first.close();
      await table.nextTurn(page);
      await page.close();
    },
  );

  await t.step("Connect carries the page to another server", async () => {
    await using other = await testServer("--bots", "3");
    await using site = await testServer("--upstream", `127.0.0.1:${other.tcpPort}`);
    const page = await newPage(browser, QUICK);
    await table.sitDown(page, `${site.url}/t/new`, "Ada");
    await fromMenu(page, "Connect");
    await page.getByRole("link", { name: `127.0.0.1:${other.tcpPort}` }).click();
    await page.waitForURL(/upstream/);
    await table.nextTurn(page);
    const watcher = await Player.join(other, { watch: true });
    assert.equal(watcher.view.players[0], "Ada");
    await page.close();
  });
});

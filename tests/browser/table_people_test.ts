import assert from "node:assert/strict";
import { isMyTurn } from "../../lib/protocol/view.ts";
import { browserTest, type Page } from "../support/browser.ts";
import { Player, testServer } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { eventually } from "../support/test.ts";
import { deviceSteps } from "./devices.ts";
import { violationsInBothThemes } from "./themes.ts";

const { fromMenu, QUICK, sees } = table;
const TWO = "rules=course,players=2,maxHand=13";
const button = (page: Page, name: string | RegExp) =>
  page.getByRole("button", { name, exact: true });
const openSeat = (page: Page, name: string) =>
  page.locator(".who", { has: page.getByText(name, { exact: true }) }).click();
const secret = (name: string) => name.padEnd(26, "x");

browserTest("people at the table page", async (browser, t) => {
  await using server = await testServer();
  const { device, newDevice, step } = deviceSteps(browser, t, server.url, QUICK);

  await step(
    "Guest takes a name, and a latecomer is welcomed, chats and is seated unasked",
    async () => {
      const ada = await device();
      await ada.goto(`${server.url}/t/new?bots=easy&rules=course,maxHand=13,players=3`);
      await table.nextTurn(ada);
      await button(ada, "Invite friends").click();
      await ada.getByLabel("Your name").fill("Ada");
      await ada.keyboard.press("Enter");
      await sees(ada, ".at-bottom .name", "Ada");
      await ada.keyboard.press("Escape");

      const bo = await newDevice({ locale: "zh-HK" });
      await bo.goto(ada.url());
      await sees(bo, ".invitation", /Ada.*電腦阿玉.*電腦阿蓮/);
      assert.deepEqual(await violationsInBothThemes(bo), []);
      const preview = await bo.locator("head").innerHTML();
      assert.match(preview, /og:description" content="有人約你/);
      assert.doesNotMatch(preview, /Ada/);
      const image = await bo.getAttribute('[property="og:image"]', "content");
      assert.equal((await bo.request.get(image!)).headers()["content-type"], "image/png");
      await bo.locator('[name="name"]').fill("Bo");
      await bo.keyboard.press("Enter");
      await sees(bo, ".status", "這一局完結就入座");

      await button(bo, "表情及短句").click();
      await button(bo, "祝好運！").click();
      await sees(ada, ".chat-log", "Bo Good luck!");
      await bo.reload();
      await sees(bo, ".chat-log", "Bo 祝好運！");

      await ada.evaluate(table.playInPage);
      await sees(bo, ".at-bottom .name", "Bo");
      await sees(bo, ".at-bottom .role", /\s0$/);
      await ada.locator(".mark.ready").waitFor();
      await table.press(ada, "ready");
      await eventually("the next deal", async () => (await table.handOf(bo)).length === 13);
      await button(ada, "Score sheet").click();
      await sees(ada, "dialog", /No longer seated · Bot Jade/);
      assert.equal(await ada.getByRole("img", { name: "Not dealt in" }).count(), 1);
    },
  );

  await step(
    "a name kept by the browser becomes the person's, and then gives way to theirs",
    async () => {
      const page = await device();
      await page.goto(server.url);
      await page.evaluate(() =>
        localStorage.setItem("bigtwo.prefs", '{"name":"Old","sort":"suit"}')
      );
      await page.goto(`${server.url}/t/new`);
      await sees(page, ".at-bottom .name", "Old");
      await openSeat(page, "Old");
      await page.getByLabel("Your name").fill("New");
      await button(page, "Rename").click();
      await sees(page, ".game-log", /New is the new name of .?Old/);
      await page.goto(`${server.url}/t/new`);
      await sees(page, ".at-bottom .name", "New");
    },
  );

  await step("the cookie finds the seat without storage, and from another device", async () => {
    const { page, rival } = await table.duel(await device(), server, TWO);
    const hand = await table.handOf(page);
    await page.evaluate(() => [localStorage, sessionStorage].forEach((storage) => storage.clear()));
    await page.reload();
    await table.nextTurn(page);

    const phone = await device();
    await phone.goto(server.url);
    const { code } = await (await page.request.post(`${server.url}/api/me/link`)).json();
    await phone.request.post(`${server.url}/api/me/redeem`, { data: { code } });
    await phone.goto(page.url());
    await table.nextTurn(phone);
    assert.deepEqual(await table.handOf(phone), hand);
    await sees(page, "dialog", "Playing somewhere else");
    await table.takeTurn(phone);
    await eventually("the move", () => isMyTurn(rival.view));
  });

  await step("a browser that keeps nothing is warned before it sits down", async () => {
    const page = await newDevice();
    await page.addInitScript(() => {
      Object.defineProperty(document, "cookie", { get: () => "", set() {} });
      for (const name of ["localStorage", "sessionStorage"]) {
        Object.defineProperty(globalThis, name, { get: () => JSON.parse("barred") });
      }
    });
    await page.goto(`${server.url}/t/new`);
    await sees(page, "dialog .notice", "a reload will lose your seat");
    await page.goto(`${server.url}/t/new?bots=easy`);
    await sees(page, "[role=alert]", "a reload will lose your seat");
  });

  await step(
    "a freed friend comes back; a ban is confirmed, is told, and can be lifted",
    async () => {
      // Ada's double click must meet the pause that guards against it.
      const [ada, bo] = [await newDevice({ skip: [] }), await device()];
      await table.sitDown(ada, `${server.url}/t/new`, "Ada");
      await table.sitDown(bo, ada.url(), "Bo");
      await bo.goto("about:blank");
      await sees(ada, ".mark", "Away");
      await openSeat(ada, "Bo");
      assert.deepEqual(await violationsInBothThemes(ada), []);
      await button(ada, /^Free the seat/).click();
      await sees(ada, ".game-log", "Bo’s seat was freed.");
      await bo.goto(ada.url());
      await sees(bo, "dialog", "The others freed your seat");
      await button(bo, "Sit down again").click();

      await openSeat(ada, "Bo");
      await button(ada, "Ban from this table…").dblclick();
      await sees(ada, "dialog h2", /Ban .Bo.\?/);
      assert.equal(await bo.locator("dialog").count(), 0);
      await button(ada, "Ban").click();
      await sees(bo, "dialog", "The host banned you");
      await bo.reload();
      await sees(bo, "dialog", "The host banned you");
      await fromMenu(ada, "Players");
      await button(ada, "Lift the ban").click();
      await button(ada, "Lift the ban").waitFor({ state: "detached" });
      await button(bo, "Sit down again").click();
      await sees(bo, ".at-bottom .name", "Bo");
    },
  );

  await step(
    "seats are chosen, swapped and shuffled; Ready is undone; anyone is muted",
    async () => {
      const [ada, bo] = [await device(), await device()];
      const code = await table.sitDown(ada, `${server.url}/t/new`, "Ada");
      await table.sitDown(bo, ada.url(), "Bo");
      const cy = await Player.join(server, { name: "Cy", table: code, player: secret("cy") });
      await sees(bo, ".at-right .name", "Cy");
      await button(bo, "Sit here").click();
      await sees(ada, ".at-left .name", "Bo");
      await openSeat(ada, "Bo");
      await button(ada, "Swap seats with Cy").click();
      await sees(ada, ".at-top .name", "Bo");
      await fromMenu(ada, "Players");
      const lists = cy.all("player_list").length;
      await button(ada, "Shuffle the seats").click();
      await eventually("the shuffle", () => cy.all("player_list").length > lists);
      await ada.keyboard.press("Escape");

      await table.press(bo, "ready");
      await button(bo, "Not ready yet").click();
      await cy.next("unready");

      cy.send({ type: "react", phrase: "laugh" });
      await sees(bo, ".bubble", "😂");
      await openSeat(bo, "Cy");
      await button(bo, "Mute").click();
      cy.send({ type: "rename", name: "Cyrus" });
      cy.send({ type: "msg", text: "me again" });
      await sees(ada, ".chat-log", "me again");
      await bo.reload();
      await table.live(bo);
      assert.equal(await bo.textContent(".chat-log"), "No one has said anything yet.");
    },
  );

  await step("alone with bots, a move is taken back and the bots' speed is kept", async () => {
    const page = await device();
    do {
      await page.goto(`${server.url}/t/new?bots=easy&${TWO}`);
      await table.nextTurn(page);
    } while (await page.locator(".kind").count() === 0);
    await page.keyboard.press("r");
    const groups = await table.groupsOf(page);
    await table.takeTurn(page);
    await table.nextTurn(page);
    await button(page, "Take back my move").click();
    await sees(page, ".status", "Your move was taken back.");
    assert.equal(await table.groupsOf(page), groups);

    await fromMenu(page, "Preferences");
    await page.getByLabel("Fast").click();
    await page.locator('input[value="fast"]:checked').waitFor();
    await page.goto(`${server.url}/t/new?bots=easy`);
    await table.live(page);
    const watcher = await Player.join(server, {
      table: table.tableCode(page),
      watch: true,
      details: true,
    });
    assert.equal((await watcher.next("table")).settings.pace, "fast");
  });

  await step(
    "the clock warns; two time-outs are idle until I'm back; readiness has a clock",
    async () => {
      const page = await device();
      const idled = await table.sitDown(page, `${server.url}/t/new?${TWO}&clock=1`, "Ada");
      const rival = await Player.join(server, { name: "Bo", table: idled, details: true });
      await table.press(page, "ready");
      rival.send({ type: "ready" });
      rival.auto = true;
      await rival.next("table", ({ seats }) => seats[0]!.idle === true);
      await sees(page, ".status", "A bot is playing for you");
      await table.press(page, "back");
      await rival.next("table", ({ seats }) => seats[0]!.presence === "here");

      await page.goto(`${server.url}/t/new?${TWO}&clock=30`);
      await table.live(page);
      const code = table.tableCode(page);
      (await Player.join(server, { name: "Cy", table: code })).send({ type: "ready" });
      await sees(page, ".status [role=timer]", /^(60|[3-5]\d)$/);
      await page.evaluate(() => {
        const now = performance.now.bind(performance);
        performance.now = () => now() + 51_000;
      });
      await sees(page, ".status [role=alert]", "Your time is running out.");
    },
  );

  await step("those who are kept waiting vote to free the host's seat", async () => {
    await using hasty = await testServer("--seat-hold", "1.5");
    const host = await Player.join(hasty, { name: "Ada", table: "new", rules: "course,players=3" });
    const [bo, cy] = [await device(), await device()];
    await table.sitDown(bo, `${hasty.url}/t/${host.view.table}`, "Bo");
    await table.sitDown(cy, bo.url(), "Cy");
    for (const page of [bo, cy]) await table.press(page, "ready");
    await button(bo, "Vote to free Ada’s seat").click();
    await cy.locator(".vote").dispatchEvent("click");
    await host.next("error", ({ cause }) => cause === "freed");
    await sees(bo, ".game-log", "Bo is now the host.");
    for (const page of [bo, cy]) await page.goto("about:blank");
  });
});

import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import type { Response } from "playwright-core";
import { browserTest, type Page } from "../support/browser.ts";
import { Player, testServer } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { eventually } from "../support/test.ts";
import { deviceSteps } from "./devices.ts";

const { fromMenu, QUICK, sees } = table;
const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

browserTest("playing at the table page", async (browser, t) => {
  await using server = await testServer();
  const { device, newDevice, step } = deviceSteps(browser, t, server.url, QUICK);

  await step(
    "a link with bots deals at once, and the keyboard plays the whole match",
    async () => {
      const page = await device();
      const scripts: Promise<Uint8Array>[] = [];
      const count = (response: Response) => {
        if (response.request().resourceType() === "script") scripts.push(response.body());
      };
      page.on("response", count);
      await page.goto(`${server.url}/t/new?bots=easy&rules=course,tiers=eight&deals=1`);
      await table.nextTurn(page);
      assert.match(page.url(), /\/t\/[A-Z2-9]{6}$/);
      assert.equal((await table.handOf(page)).length, 13);
      assert.match(await page.title(), /^● Your turn/);
      page.off("response", count);
      const bytes = (await Promise.all(scripts)).reduce((sum, js) => sum + gzipSync(js).length, 0);
      assert.ok(bytes > 10_000 && bytes <= 75_000, `${bytes} bytes of compressed script`);

      for (const key of ["ArrowRight", "End", "Space"]) await page.keyboard.press(key);
      assert.deepEqual(await table.handOf(page, true), (await table.handOf(page)).slice(-1));
      await page.keyboard.press("Escape");
      const hand = page.getByRole("toolbar", { name: "Your hand" });
      const spoken = /^(\d+|jack|queen|king|ace) of (diamonds|clubs|hearts|spades)$/i;
      assert.equal(await hand.getByRole("button", { name: spoken, pressed: false }).count(), 13);
      await table.playDeal(page, async () => {
        await page.keyboard.press("n");
        await page.keyboard.press((await table.handOf(page, true)).length ? "Enter" : "p");
      });

      const announced = await page.locator('.stage > [aria-live="polite"] p').allTextContents();
      const logged = await page.locator(".game-log p > span:first-child").allTextContents();
      assert.deepEqual(announced, logged.slice(-8));

      const link = await page.getByRole("link", { name: "Review my play" }).getAttribute("href");
      const record = await (await fetch(`${server.url}/api${link!.split("?")[0]}`)).json();
      const shown = await page.locator(".results tbody td:nth-child(2)").allTextContents();
      assert.deepEqual(
        shown.map((score) => Number(score.replace("−", "-"))),
        record.scores.toSorted((a: number, b: number) => b - a),
      );
      assert.equal(await page.locator(".working", { hasText: /cards? .*Penalty \d+/ }).count(), 3);
      assert.equal(await page.locator(":focus").textContent(), "Rematch");

      // The newest message stays in view when the tracker takes some of the list's room.
      await page.locator(".side details").evaluate((tracker) => tracker.toggleAttribute("open"));
      await page.waitForFunction(() => {
        const { scrollTop, scrollHeight, clientHeight } = document.querySelector(".game-log")!;
        return scrollTop > 0 && scrollHeight - scrollTop - clientHeight < 2;
      });
      await page.keyboard.press("Enter");
      await page.locator('.table-page[data-phase="playing"]').waitFor();
    },
  );

  await step(
    "a beginner is offered the guide, and gets a hint, a tracker and auto-pass",
    async () => {
      const page = await device();
      await page.goto(`${server.url}/t/new?bots=easy&rules=course`);
      await table.nextTurn(page);
      const guide = page.getByRole("link", { name: "New to Big Two?" });
      assert.equal(await guide.getAttribute("href"), "/learn?rules=course");

      const played = await page.locator(".game-log .small-card").count();
      assert.equal(await page.locator(".tracker td.played").count(), played);
      assert.equal(await page.locator(".tracker td.yours").count(), 13);

      await table.press(page, "hint");
      await sees(page, ".status", "Hint:");
      const move = (await table.handOf(page, true)).length ? "play" : "pass";
      assert.equal(await page.getAttribute(`[data-action="${move}"]`, "aria-disabled"), "false");

      // Sooner or later some play is too high to beat.
      const stuck = async () => {
        if (await table.nextTurn(page) === null) {
          await table.press(page, "ok");
          await page.locator('.table-page[data-phase="playing"]').waitFor();
        } else if (await page.locator(".quick .kind").count() === 0) return true;
        else await table.takeTurn(page);
      };
      while (!await stuck());
      const turn = await table.nextTurn(page);
      await fromMenu(page, "Preferences");
      const colours = () =>
        page.locator(".tracker .suit-mark").evaluateAll((marks) =>
          new Set(marks.map((mark) => getComputedStyle(mark).fill)).size
        );
      assert.equal(await colours(), 2);
      await page.getByLabel("Four-colour deck").check();
      assert.equal(await colours(), 4);
      await page.keyboard.press("Escape");
      await button(page, "Pass for me whenever I can’t play").click();
      await page.locator(`.table-page[data-turn="${turn}"]`).waitFor({ state: "detached" });
      await sees(page, ".game-log", "Guest passes.");
    },
  );

  await step("friends sit down, chat, change the rules, watch and quit", async () => {
    const [ada, bo] = [await device(), await device()];
    const code = await table.sitDown(ada, `${server.url}/t/new?rules=course,players=2`, "Ada");
    assert.equal(await ada.getByLabel("Invite link", { exact: true }).inputValue(), ada.url());
    await ada.waitForFunction(() =>
      document.querySelector<HTMLImageElement>(".invite img")!.naturalWidth > 0
    );
    await ada.getByLabel("Say something").fill("<b>hi</b>");
    await ada.keyboard.press("Enter");

    const tcp = await Player.join(server, { name: "שרה", table: code });
    await table.press(ada, "ready");
    await sees(ada, ".at-bottom .mark", /^Ready$/);
    await sees(ada, ".game-log bdi", "שרה");

    await bo.goto(`${server.url}/t/${code.toLowerCase()}`);
    await bo.getByLabel("Your name").fill("server");
    await bo.keyboard.press("Enter");
    await sees(bo, "dialog [role=alert]", "cannot be the server's");
    await bo.getByLabel("Your name").fill("Bo");
    await bo.keyboard.press("Enter");
    await sees(bo, ".status", "You are in line");
    await sees(bo, ".chat-log", "Ada <b>hi</b>");

    await fromMenu(ada, "Table rules");
    await button(ada, "Change the rules").click();
    await ada.getByRole("group", { name: "Players" }).getByLabel("3").check();
    await button(ada, "Apply").click();
    await sees(ada, ".at-bottom .mark", "Not ready");
    await sees(bo, ".at-bottom .name", "Bo");
    await sees(bo, ".trick .changed", "3 players");

    await sees(bo, ".at-bottom .mark", /^Ready$/);
    tcp.send({ type: "ready" });
    await table.press(ada, "ready");
    await eventually("the deal", async () => (await table.handOf(bo)).length === 17);
    await ada.locator(".who", { hasText: "שרה" }).click();
    await ada.getByRole("button", { name: "Free the seat" }).click();
    await tcp.next("error", ({ code }) => code === "removed");
    await fromMenu(ada, "Quit");
    await button(ada, "Quit").click();
    await ada.waitForURL(`${server.url}/`);
    await sees(bo, ".game-log", "Bo is now the host.");
    await fromMenu(bo, "Players");
    await bo.getByLabel("List this table").click();
    await sees(bo, ".game-log", "The table is now public.");

    await ada.goto(`${server.url}/t/new`);
    await sees(ada, ".at-bottom .name", "Ada");
  });

  await step("after a look at the home page, Play now needs only its socket", async () => {
    const page = await newDevice();
    const cdp = await page.context().newCDPSession(page);
    await cdp.send("Network.enable");
    const preloaded = page.waitForResponse(/islands\/Table\.js/);
    await page.goto(server.url);
    await preloaded;
    await page.waitForLoadState("networkidle");
    const fetched: string[] = [];
    const frames: string[] = [];
    cdp.on("Network.responseReceived", ({ type, response: { url, fromDiskCache } }) => {
      if (!fromDiskCache && ["Document", "Stylesheet", "Script"].includes(type)) fetched.push(url);
    });
    for (const event of ["Network.webSocketFrameSent", "Network.webSocketFrameReceived"] as const) {
      cdp.on(event, ({ response }) => frames.push(JSON.parse(response.payloadData).type));
    }
    await page.getByRole("link", { name: "Play now" }).click();
    await table.nextTurn(page);
    assert.deepEqual([fetched, frames.slice(0, 3)], [[], ["join", "ready", "player_list"]]);
  });

  await step("a wrong address gets a page that says why", async () => {
    const answers = [
      ["/t/ZZZZZZ", 404, "No open table has that code."],
      ["/t/new?clock=soon", 400, "clock must be a whole number"],
      ["/t/main?upstream=127.0.0.1:1", 404, "That server cannot be reached."],
    ] as const;
    for (const [path, status, text] of answers) {
      const response = await fetch(server.url + path);
      assert.equal(response.status, status);
      assert.ok((await response.text()).includes(text), path);
    }
  });
});

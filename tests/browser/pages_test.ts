import assert from "node:assert/strict";
import type { Review } from "../../lib/bot/coach/review.ts";
import type { GameRecord } from "../../lib/game/record.ts";
import { scoreLabel } from "../../lib/browser/rules/wording.ts";
import { browserTest, newPage, type Page, problems } from "../support/browser.ts";
import { Player, testServer } from "../support/server.ts";
import { tableCode } from "../support/table_page.ts";
import { AWKWARD_NAME, playGames, SECRET } from "../web/support.ts";
import { violationsInBothThemes } from "./themes.ts";

const PHONE = {
  viewport: { width: 360, height: 640 },
  hasTouch: true,
  reducedMotion: "reduce",
} as const;

/** Waits until the page's islands answer, which their scripts' arrival alone does not prove. */
async function awake(page: Page) {
  await page.evaluate(async () => {
    const islands = JSON.parse(document.getElementById("islands")?.textContent ?? "[]");
    await Promise.all(islands.map(({ url }: { url: string }) => import(url)));
    await new Promise((resolve) => setTimeout(resolve));
  });
}

async function open(page: Page, url: string) {
  await page.goto(url);
  await awake(page);
}

const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });
const choose = (page: Page, name: string) => page.getByRole("radio", { name }).first().check();

browserTest("a visitor uses the site's pages on a phone", async (browser, t) => {
  await using server = await testServer();
  const ends = await playGames(server, 2);
  const game = `${server.url}/games/${ends[0].game}`;
  const record: GameRecord = await (await fetch(game.replace("/games", "/api/games"))).json();
  const page = await newPage(browser, PHONE);
  await page.context().addCookies([{ name: "player", value: SECRET, url: server.url }]);
  const caption = (text: string) => page.locator(".stage-caption", { hasText: text }).waitFor();

  await t.step(
    "Play now is on the first screen, and remembers the level and the rules",
    async () => {
      await open(page, server.url);
      const play = link(page, "Play now");
      const box = (await play.boundingBox())!;
      assert.ok(box.y + box.height < 640);
      assert.equal(await play.getAttribute("href"), "/t/new?bots=normal&rules=hongkong");
      await choose(page, "Taiwan");
      await choose(page, "Hard");
      await page.locator('a[href="/t/new?bots=hard&rules=taiwan"]').waitFor();
      await link(page, "Rules").click();
      await page.getByRole("heading", { name: "Rules: Taiwan" }).waitFor();
      await page.goBack();
      assert.equal(await play.getAttribute("href"), "/t/new?bots=hard&rules=taiwan");
    },
  );

  await t.step(
    "customised settings show in cards, are remembered, and reach the table",
    async () => {
      await open(page, `${server.url}/new`);
      await page.getByText("Customise the rules").click();
      await page.locator('[data-rule="bombs"] [data-claim="beats"]').waitFor();
      await page.getByRole("switch", { name: "Bombs", exact: true }).uncheck();
      await page.locator('[data-rule="bombs"] [data-claim="cannotBeat"]').waitFor();
      await page.getByRole("combobox", { name: "Suit order" }).selectOption("SHCD");
      await page.locator('[name="players"][value="3"]').check();
      await choose(page, "Deals");
      await page.getByLabel("Number of deals").fill("999");
      await choose(page, "30 s");
      await page.getByRole("switch", { name: "Hints" }).uncheck();
      const query = "rules=taiwan,players=3,suits=SHCD,bombs=false&deals=100&clock=30&hints=0";
      await page.waitForURL(`${server.url}/new?${query}`);

      await open(page, `${server.url}/new?utm_source=chat`);
      const path = await link(page, "Open the table").getAttribute("href");
      assert.equal(path, `/t/new?${query}`);
      // This person has a name already, and so is not asked for one.
      await page.goto(server.url + path);
      await page.waitForURL(/\/t\/[A-Z0-9]{6}/);
      const table = tableCode(page);
      const guest = await Player.join(server, { name: "East", table, details: true });
      const { rules, deals, clock, hints } = (await guest.next("table")).settings;
      assert.deepEqual([rules.suits, rules.bombs, deals, clock, hints], [
        "SHCD",
        false,
        100,
        30,
        false,
      ]);
      guest.close();
    },
  );

  await t.step("a wrong code is explained beside the field, which keeps it", async () => {
    await page.goto(server.url);
    await page.getByLabel("Have a code?").fill("abc");
    await page.keyboard.press("Enter");
    assert.match(await page.getByRole("alert").innerText(), /six letters and digits/);
    assert.equal(await page.getByLabel("Have a code?").inputValue(), "abc");
  });

  await t.step("the history adds up the games, and leads to each", async () => {
    await link(page, "My games").click();
    const total = scoreLabel(ends[0].scores[0] + ends[1].scores[0]);
    const wins = ends.filter(({ winner }) => winner === 0).length;
    await page.locator(".totals").waitFor();
    assert.deepEqual(await page.locator(".totals dd").allInnerTexts(), [
      "2",
      `${wins}`,
      `${wins * 50}%`,
      total,
    ]);
    await page.locator(`a[href="/games/${record.id}"]`).click();
    await page.waitForURL(game);
    await awake(page);
  });

  await t.step(
    "a replay shows all hands, and steps by button, key, slider and address",
    async () => {
      const total = record.moves.length;
      const held = () => page.locator(".board li .playing-card").count();
      assert.equal(await held(), 52);
      assert.equal(await page.locator(".board-name bdi").first().innerText(), AWKWARD_NAME);
      await page.getByRole("button", { name: "Next move" }).click();
      await caption(`Move 2 of ${total}`);
      assert.equal(await held(), 52 - record.moves[0].cards.length);
      await page.keyboard.press("ArrowRight");
      await caption("Move 3 of");
      await page.keyboard.press("End");
      await caption(`${record.players[record.winner]} won`);
      assert.equal(await held(), ends[0].hands.flat().length);
      await page.getByRole("slider").fill("4");
      await page.waitForURL(`${game}#5`);
      await page.reload();
      await caption("Move 5 of");
    },
  );

  await t.step(
    "a review that fails can be retried, and walks through one seat's turns",
    async () => {
      await page.route("**/review?*", (route) => route.fulfill({ body: "cut short" }), {
        times: 1,
      });
      await open(page, `${game}?review=0`);
      const answer = page.waitForResponse(
        (response) =>
          response.status() === 200 && response.headers()["content-type"] === "application/json",
        { timeout: 120_000 },
      );
      await page.getByRole("button", { name: "Try again" }).click();
      const { decisions }: Review = await (await answer).json();
      assert.equal(decisions.length, record.moves.filter(({ seat }) => seat === 0).length);
      for (const { index, verdict } of decisions) {
        await caption(`Move ${index + 1} of`);
        await page.locator(`.decision.${verdict}`).waitFor();
        await page.keyboard.press("ArrowRight");
      }
      await caption("End of the game");
      await page.locator(".moves button").first().click();
      await caption(`Move ${decisions[0].index + 1} of`);
      assert.deepEqual(await violationsInBothThemes(page), []);
    },
  );

  await t.step(
    "the theme follows the system until one is chosen; the language can be too",
    async () => {
      const scheme = () =>
        page.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
      await page.goto(`${server.url}/history`);
      await page.emulateMedia({ colorScheme: "dark" });
      assert.equal(await scheme(), "dark");
      await page.locator(".site-display summary").click();
      await link(page, "Light").click();
      await page.locator('html[data-theme="light"]').waitFor();
      await page.waitForLoadState();
      assert.equal(await scheme(), "light");
      await page.locator(".site-display summary").click();
      await link(page, "简体中文").click();
      await page.getByRole("heading", { name: "我的战绩" }).waitFor();
    },
  );

  assert.deepEqual(problems(page), []);
});

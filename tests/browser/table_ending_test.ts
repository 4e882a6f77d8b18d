import assert from "node:assert/strict";
import { cardNames, cardSet } from "../../lib/game/notation.ts";
import { isMyTurn } from "../../lib/protocol/view.ts";
import { browserTest, newPage, type Page, problems } from "../support/browser.ts";
import { type Player, testServer } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { eventually } from "../support/test.ts";
import { violationsInBothThemes } from "./themes.ts";

const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true };

/** The page leads its cards one by one to a rival who passes, until it holds one, which it raises. */
async function toLastCard(page: Page, rival: Player) {
  await table.untilLead(page, rival);
  for (const card of cardNames(rival.view.rules, cardSet(await table.handOf(page)))) {
    await table.nextTurn(page);
    await page.locator(`[data-card="${card}"]`).press("Space");
    if ((await table.handOf(page)).length === 1) return;
    await page.keyboard.press("Enter");
    await rival.next("move", ({ cards }) => cards[0] === card);
    rival.send({ type: "move", cards: [] });
  }
}

/** The page's clock stands still between the taps, however slowly a busy machine makes them. */
async function doubleTap(page: Page, action: string) {
  const button = page.locator(`[data-action="${action}"]:not([data-fresh])`);
  const { x, y, width, height } = (await button.boundingBox())!;
  await page.clock.pauseAt(await page.evaluate(() => Date.now()) + 3000);
  await page.touchscreen.tap(x + width / 2, y + height / 2);
  await page.locator(action === "play" ? '[data-phase="over"]' : "dialog").waitFor();
  await page.touchscreen.tap(x + width / 2, y + height / 2);
}

browserTest("the end of a deal and of a match", async (browser, t) => {
  await using server = await testServer();
  const page = await newPage(browser, PHONE);
  await page.clock.install();
  await page.addInitScript(() => {
    const request = navigator.wakeLock.request.bind(navigator.wakeLock);
    navigator.wakeLock.request = () => {
      document.body.dataset.awake = "asked";
      return request();
    };
  });
  const { rival } = await table.duel(
    page,
    server,
    "rules=hongkong,players=2,maxHand=13,dragon=false&deals=2",
  );

  await t.step("the screen is kept awake, and a tap on the pile shows the trick", async () => {
    assert.equal(await page.getAttribute("body", "data-awake"), "asked");
    await toLastCard(page, rival);
    assert.equal(await page.locator(".play").count(), 1);
    await page.getByRole("button", { name: "This trick so far" }).tap();
    assert.deepEqual(await page.locator(".trick-list li").allTextContents(), ["Ada", "BoPass"]);
    await page.locator(".trick-list").tap();
  });

  await t.step("a double tap on the winning Play does not make the player ready", async () => {
    await doubleTap(page, "play");
    const { hands, scores } = await rival.next("end");
    await table.sees(page, ".headline", "You win!");
    assert.equal(await page.textContent(".points-chip"), String(scores[0]));
    assert.equal(await page.locator(".revealed .small-card").count(), hands[1].length);
    await page.clock.resume();
    assert.equal(rival.view.ready[0], false);
  });

  await t.step("Skip stills the felt, and the results say who pays whom", async () => {
    await page.keyboard.press("Escape");
    await page.locator(".points-chip").waitFor({ state: "detached" });
    assert.equal(await page.locator("dialog").count(), 0);
    assert.deepEqual(await violationsInBothThemes(page), []);
    await doubleTap(page, "results");
    await page.clock.resume();
    const points = rival.view.result!.scores[0];
    const ledger = (await page.locator(".ledger li").allTextContents()).join().replace(
      /[\u2068\u2069]/g,
      "",
    );
    assert.equal(ledger, `gets ${points} from Bo,pays Ada ${points}`);
    assert.equal(rival.view.ready[0], false);
  });

  await t.step("the page has checked the shuffle, to which it added its own entropy", async () => {
    await page.locator("dialog").getByRole("button", { name: "Shuffle checked" }).tap();
    await table.sees(page, "dialog", /Nobody picked these cards.*did not look/);
    await page.keyboard.press("Escape");
  });

  await t.step("a match ends on a podium, with nothing moving if that is asked for", async () => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await table.press(page, "ready");
    rival.send({ type: "ready" });
    await rival.next("start");
    await page.locator('.table-page[data-phase="playing"]').waitFor();
    if (isMyTurn(rival.view)) table.playLowest(rival);
    await toLastCard(page, rival);
    await doubleTap(page, "play");
    await rival.next("end");
    assert.equal(await page.evaluate(() => document.getAnimations().length), 0);
    await page.clock.resume();
    await table.sees(page, "dialog h2", "You win the match!");
    await table.sees(page, ".story", "Biggest win: Ada");
    await table.sees(page, ".story", "Ada was never overtaken.");
    assert.deepEqual(await page.locator(".podium bdi").allTextContents(), ["Ada", "Bo"]);
    assert.deepEqual(await violationsInBothThemes(page), []);
    assert.equal(rival.view.ready[0], false);
    await table.press(page, "ok");
    await eventually("the rematch", () => rival.view.ready[0]);
  });

  assert.deepEqual(problems(page), []);
});

import assert from "node:assert/strict";
import { GAME_WORDS } from "../../lib/i18n/game/mod.ts";
import { LOCALES } from "../../lib/i18n/locales.ts";
import { TABLE_TEXT } from "../../lib/i18n/table/mod.ts";
import { browserTest, type Page } from "../support/browser.ts";
import { Player, testServer } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { deviceSteps } from "./devices.ts";
import { violationsInBothThemes } from "./themes.ts";

const PHONE = { ...table.QUICK, viewport: { width: 360, height: 640 } };

/** Each phone size also with the browser's bars showing. */
const SIZES = [[360, 640], [360, 560], [667, 375], [667, 331], [1440, 900]];

/** The cards and buttons that are off the screen, covered, or too small to hit. */
function outOfReach(page: Page) {
  return page.evaluate(async () => {
    for (const _ of [1, 2, 3]) await new Promise(requestAnimationFrame);
    while (document.querySelector("[data-fresh]")) await new Promise(requestAnimationFrame);
    const targets = document.querySelectorAll<HTMLElement>(".held, .actions button, .quick button");
    const faults = [...targets].filter((target) => {
      const { x, y, width, height } = target.getBoundingClientRect();
      const whole = (target.querySelector(".playing-card") ?? target).getBoundingClientRect();
      return whole.left < 0 || whole.top < 0 || whole.right > innerWidth ||
        whole.bottom > innerHeight || Math.min(target.offsetWidth, target.offsetHeight) < 24 ||
        !target.contains(document.elementFromPoint(x + width / 2, y + height / 2));
    }).map((target) => target.dataset.card ?? target.textContent);
    const { scrollWidth, scrollHeight } = document.documentElement;
    return scrollWidth > innerWidth || scrollHeight > innerHeight ? [...faults, "scrolls"] : faults;
  });
}

browserTest("the table page on screen", async (browser, t) => {
  await using server = await testServer();
  const { device, newDevice, step } = deviceSteps(browser, t, server.url, PHONE);
  const deal = async (page: Page, query = "rules=course") => {
    await page.goto(`${server.url}/t/new?bots=easy&${query}`);
    await table.nextTurn(page);
  };

  await step("13, 17 and 26 cards, Play and Pass are in reach at every size", async () => {
    const page = await device();
    for (const [players, cards] of [[4, 13], [3, 17], [2, 26]]) {
      await deal(page, `rules=course,maxHand=26,players=${players}`);
      assert.equal((await table.handOf(page)).length, cards);
      for (const [width, height] of SIZES) {
        await page.setViewportSize({ width, height });
        assert.deepEqual(await outOfReach(page), [], `${cards} cards at ${width}×${height}`);
      }
    }
  });

  await step("every kind of play is in reach at once, with 13 cards or 26", async () => {
    const page = await device();
    for (const rules of ["course", "pusoy,players=2"]) {
      await deal(page, `rules=${rules}`);
      // Few hands hold them all.
      const { pair, triple, straight, flush, fullHouse, quad, straightFlush } = GAME_WORDS.en.kinds;
      await page.locator(".quick").evaluate((row, kinds) => {
        row.innerHTML = kinds
          .map((kind) => `<button class="kind">${kind} <small>12</small></button>`).join("");
      }, [pair, triple, straight, flush, fullHouse, quad, straightFlush]);
      for (const [width, height] of [...SIZES, [844, 390]]) {
        await page.setViewportSize({ width, height });
        assert.deepEqual(await outOfReach(page), [], `${rules} at ${width}×${height}`);
      }
    }
  });

  await step("long names and chat leave the play to beat and the counts in view", async () => {
    const page = await newDevice();
    await page.clock.install();
    const code = await table.sitDown(page, `${server.url}/t/new?rules=course`, "W".repeat(16));
    const rivals = [];
    for (const letter of "MNO") {
      rivals.push(await Player.join(server, { name: letter.repeat(16), table: code }));
    }
    for (const rival of rivals) {
      rival.auto = true;
      rival.send({ type: "ready" });
    }
    await table.press(page, "ready");
    await table.nextTurn(page);
    for (const rival of rivals) rival.auto = false;
    if (await page.locator(".to-beat").count() === 0) await table.takeTurn(page);
    await page.locator(".to-beat").waitFor();
    // The bubbles must not fade while they are measured.
    await page.clock.pauseAt(Date.now() + 60_000);
    for (const rival of rivals) rival.send({ type: "msg", text: "a long remark ".repeat(9) });
    await page.locator(".bubble").nth(2).waitFor();
    for (const [width, height] of SIZES) {
      await page.setViewportSize({ width, height });
      const covered = await page.evaluate(() => {
        const boxes = (selector: string) =>
          [...document.querySelectorAll(selector)].map((found) => found.getBoundingClientRect());
        const notes = boxes(".bubble, .offer");
        return boxes(".to-beat, .backs b").filter((box) =>
          notes.some(({ left, right, top, bottom }) =>
            left < box.right && right > box.left && top < box.bottom && bottom > box.top
          )
        );
      });
      assert.deepEqual(covered, [], `${width}×${height}`);
    }
  });

  await step("each language fits a phone, and words a selection and its refusal", async () => {
    const page = await device();
    await deal(page);
    for (const locale of LOCALES) {
      await page.goto(`${page.url()}?lang=${locale}`);
      await table.nextTurn(page);
      while (await page.locator(".kind").count() === 0) {
        await table.press(page, "pass");
        if (await table.nextTurn(page) === null) await deal(page);
      }
      for (const key of ["ArrowRight", "Home", "Space", "End", "Space"]) {
        await page.keyboard.press(key);
      }
      assert.equal(await page.textContent(".status span"), GAME_WORDS[locale].refusals.not_a_play);
      assert.equal(await page.textContent('[data-action="play"]'), TABLE_TEXT[locale].actions.play);
      assert.deepEqual(await outOfReach(page), [], locale);
    }
  });

  await step("an input method's Enter neither sends nor plays, in either order", async () => {
    const page = await device();
    await page.setViewportSize(table.QUICK.viewport);
    await deal(page);
    while (await page.locator(".quick .kind").count() === 0) {
      await table.press(page, "pass");
      if (await table.nextTurn(page) === null) await deal(page);
    }
    await page.keyboard.press("n");
    const watcher = await Player.join(server, { table: table.tableCode(page), watch: true });
    const field = page.getByLabel("Say something");
    const orders = [
      [{ isComposing: true, keyCode: 229 }, "end"],
      ["end", { keyCode: 229 }],
      ["end", { keyCode: 13 }],
    ];
    for (const order of orders) {
      await field.fill("你好");
      await field.evaluate((input, steps) => {
        const events = steps.map((step) =>
          typeof step === "string"
            ? new CompositionEvent("compositionend", { data: "你好", bubbles: true })
            : new KeyboardEvent("keydown", { key: "Enter", bubbles: true, ...step })
        );
        for (const event of events) input.dispatchEvent(event);
      }, order);
      assert.equal(await field.inputValue(), "你好");
      await page.keyboard.press("Enter");
      await watcher.next("msg");
    }
    assert.deepEqual(watcher.all("msg").map(({ text }) => text), ["你好", "你好", "你好"]);
    assert.deepEqual(watcher.all("move"), []);
  });

  await step(
    "axe-core finds nothing wrong with the table or any dialog, in either theme",
    async () => {
      const page = await device();
      const check = async (what: string) =>
        assert.deepEqual({ [what]: await violationsInBothThemes(page) }, { [what]: [] });
      await page.goto(`${server.url}/t/new?rules=course,maxHand=13,players=2&clock=600`);
      await page.getByLabel("Your name").fill("Ada");
      await check("the name prompt");
      await page.keyboard.press("Enter");
      await table.live(page);
      await check("the lobby");
      await table.press(page, "bots");
      await table.press(page, "ready");
      await table.nextTurn(page);
      await page.setViewportSize({ width: 1000, height: 600 });
      await page.locator(".side summary").click();
      await check("a deal");
      await page.setViewportSize(PHONE.viewport);
      await table.playDeal(page);
      await check("the results");

      const { invite, players, rules, scores, chat, prefs, keys, connect } = TABLE_TEXT.en;
      for (
        const { title } of [invite, players, rules, scores, chat, prefs, keys, connect]
      ) {
        await page.keyboard.press("Escape");
        await page.keyboard.press("m");
        await page.locator("dialog").getByRole("button", { name: title }).click();
        await check(title);
      }
    },
  );
});

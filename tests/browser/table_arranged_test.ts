import assert from "node:assert/strict";
import { checkShuffle } from "../../lib/browser/table/shuffle_check.ts";
import { startDeal } from "../../lib/game/deal.ts";
import { cardNames } from "../../lib/game/notation.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { shuffledHands, shuffleOf } from "../../lib/game/shuffle.ts";
import { browserTest, newPage, problems } from "../support/browser.ts";
import { Player } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { serverWithDailyDeals } from "./daily.ts";
import { violationsInBothThemes } from "./themes.ts";

const { QUICK, sees } = table;

Deno.test("a shuffle is fair only with the page's own entropy, and wrong if anything was changed", async () => {
  const rules = PRESETS.course;
  const shuffle = shuffleOf("01".repeat(32), ["north", "", "south", ""]);
  const dealt = shuffledHands(rules, shuffle.seed, shuffle.entropy);
  const { commit } = shuffle;
  const check = (hands: number[], announced?: string, entropy?: string) => {
    const result = { shuffle, hands: hands.map((hand) => cardNames(rules, hand)) };
    const view = { rules, seat: 2, deal: startDeal(rules, hands), result };
    return checkShuffle(view as never, announced, entropy ? { commit, entropy } : undefined);
  };
  assert.equal(await check(dealt, commit, "south"), "fair");
  assert.equal(await check(dealt, commit, "dropped"), "consistent");
  assert.equal(await check(dealt), "consistent");
  assert.equal(await check(dealt, "0".repeat(64), "south"), "wrong");
  assert.equal(await check(dealt.toReversed(), commit, "south"), "wrong");
});

browserTest("tables that the server arranges", async (browser, t) => {
  await using server = await serverWithDailyDeals();
  const page = await newPage(browser, QUICK);

  await t.step(
    "a quick match counts down, hides what strangers type, and ends in another",
    async () => {
      await table.sitDown(page, `${server.url}/t/quick?rules=course`, "Ada");
      await sees(page, ".status", "Looking for players");
      await page.locator(".status").getByRole("timer").waitFor();
      assert.equal(await page.locator(".invite, .opens-invite").count(), 0);
      const rivals: Player[] = [];
      for (const name of ["Bo", "Cy", "Di"]) {
        const join = { name, table: "quick", rules: "course", player: name.padEnd(26, "x") };
        rivals.push(Object.assign(await Player.join(server, join), { auto: true }));
      }
      for (const rival of rivals) rival.play();
      rivals[0].send({ type: "msg", text: "something rude" });
      rivals[0].send({ type: "react", phrase: "hello" });
      await sees(page, ".chat-log", /^Bo Hello!$/);
      await page.getByLabel("Show typed messages").check();
      await sees(page, ".chat-log", "something rude");
      await page.getByLabel("Show typed messages").blur();

      while (true) {
        await page.evaluate(table.playInPage);
        if ((await rivals[0].next("end")).matchOver) break;
        for (const rival of rivals) rival.send({ type: "ready" });
        await page.locator('.table-page[data-phase="playing"]').waitFor();
      }
      await page.locator(".podium").waitFor();
      assert.equal(
        await page.getByRole("link", { name: "Play again" }).getAttribute("href"),
        "/t/quick?rules=course",
      );
      assert.deepEqual(await violationsInBothThemes(page), []);
    },
  );

  await t.step(
    "the daily deal starts unasked, without hints, and takes up where it was left",
    async () => {
      await page.goto(`${server.url}/t/daily?rules=course`);
      await table.nextTurn(page);
      await sees(page, ".bar", /Daily deal.*Deal 1 of 8/);
      assert.equal(await page.locator('[data-action="hint"]').count(), 0);
      const hand = await table.handOf(page);
      await page.goto(`${server.url}/t/daily?rules=course`);
      await table.nextTurn(page);
      assert.deepEqual(await table.handOf(page), hand);
    },
  );

  assert.deepEqual(problems(page), []);
});

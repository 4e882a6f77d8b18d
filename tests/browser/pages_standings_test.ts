import assert from "node:assert/strict";
import { LOCALES } from "../../lib/i18n/locales.ts";
import { bearer, device, playAt, secretOf } from "../people/support.ts";
import { browserTest, newPage, problems } from "../support/browser.ts";
import { Player, testServer } from "../support/server.ts";
import { test } from "../support/test.ts";
import { serverWithDailyDeals } from "./daily.ts";
import { violationsInBothThemes } from "./themes.ts";

const hasCards = ({ text }: { text: string }) => text.includes("card-row");

browserTest(
  "the daily deal and a challenge are compared once they are played",
  async (browser, t) => {
    await using server = await serverWithDailyDeals();
    const [ann, ben] = [bearer(server, "ann"), bearer(server, "ben")];
    const [run, , set] = await Promise.all([
      playAt(server, "ann", { table: "daily" }, 8),
      playAt(server, "ben", { table: "daily" }, 1),
      playAt(server, "ann", { table: "new", bots: "easy" }, 2),
    ]);
    const challenge = `/c/${set[1].game}`;
    const page = await newPage(browser, {
      viewport: { width: 360, height: 640 },
      reducedMotion: "reduce",
    });
    await page.context().addCookies([{ name: "player", value: secretOf("ann"), url: server.url }]);

    await t.step("nothing of an unplayed deal shows", async () => {
      assert.equal(hasCards(await device(server)("/daily?rules=course&deal=1")), false);
      const { text } = await ben("/daily?rules=course&deal=2");
      assert.deepEqual(run.slice(1).filter(({ game }) => text.includes(game!)), []);
      assert.ok(text.includes("Deal 1") && !text.includes("Deal 2") && text.includes("Hard bot"));
      const invitation = await ben(challenge);
      assert.ok(
        !hasCards(invitation) && invitation.text.includes(`/t/challenge?game=${set[1].game}`),
      );
      assert.doesNotMatch(invitation.text.split("</head>")[0], /ANN/);
      assert.equal((await ann(`/c/${run[0].game}`)).status, 404);
    });

    await t.step("a finished run has a place, and a result to share", async () => {
      const { par, me } = (await ann("/api/daily")).json;
      await page.goto(`${server.url}/daily?rules=course`);
      await page.getByText("Place 1 of 1.").waitFor();
      const [, line, link] = (await page.getByLabel("Text to paste").inputValue()).split("\n");
      const [, lead] = /^[🟢🔻⚪]{8} (\S+) against par$/u.exec(line)!;
      assert.deepEqual([Number(lead.replace("−", "-")), link], [
        me.total - par,
        `${server.url}/daily?rules=course`,
      ]);
      await page.getByRole("link", { name: "Deal 3" }).click();
      await page.getByRole("heading", { name: "Deal 3" }).waitFor();
      assert.deepEqual(await violationsInBothThemes(page), []);
    });

    await t.step("history leads to the challenge, where both see the comparison", async () => {
      const taken = await playAt(server, "ben", { table: "challenge", game: set[1].game }, 2);
      await page.goto(`${server.url}/history`);
      await page.getByRole("link", { name: "Challenge", exact: true }).click();
      await page.getByRole("heading", { name: "Deal 2" }).waitFor();
      const cells = await page.locator("tr", { hasText: "Deal 1" }).locator("td").allTextContents();
      const [own, theirs] = [set, taken].map(([{ scores }]) => scores[0]);
      assert.deepEqual(cells.map((it) => Number(it.replace("−", "-"))), [
        own,
        theirs,
        own - theirs,
      ]);
      assert.ok(hasCards(await ben(challenge)));
      assert.deepEqual(await violationsInBothThemes(page), []);
    });

    await t.step("the home page leads to today's table, and to strangers", async () => {
      await page.goto(server.url);
      await page.getByRole("link", { name: "Play today’s deals" }).click();
      await page.getByRole("link", { name: "Play today’s deals" }).click();
      await page.waitForURL(/\/t\/[A-Z0-9]{12}/);
      await page.goto(server.url);
      await page.locator(".running li", { hasText: "Today’s deals" }).waitFor();
      await page.getByRole("link", { name: "Play people" }).click();
      await page.waitForURL(/\/t\/[A-Z0-9]{12}/);
    });

    await t.step("each page fits a phone, in any language", async () => {
      for (const locale of LOCALES) {
        for (const path of ["/daily?rules=course&", `${challenge}?`, "/leaders?"]) {
          await page.goto(`${server.url}${path}lang=${locale}`);
          assert.equal(
            await page.evaluate(() => document.documentElement.scrollWidth),
            360,
            locale + path,
          );
        }
      }
      assert.deepEqual(problems(page), []);
    });
  },
);

test("the home page counts who is waiting, unless the server is private", [], async () => {
  await using open = await testServer(), closed = await testServer("--private");
  assert.match((await device(open)("/")).text, /0 waiting, 0 playing/);
  const waiting = await Player.join(open, {
    name: "Ann",
    player: secretOf("ann"),
    table: "quick",
    rules: "taiwan",
  });
  assert.match((await device(open)("/")).text, /1 waiting, 0 playing · Waiting for: Taiwan/);
  waiting.close();
  assert.doesNotMatch((await device(closed)("/")).text, /Play people|\/leaders|Open tables/);
  assert.equal((await device(closed)("/leaders")).status, 404);
});

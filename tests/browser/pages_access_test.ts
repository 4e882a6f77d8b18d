import assert from "node:assert/strict";
import { LOCALES } from "../../lib/i18n/locales.ts";
import { device } from "../people/support.ts";
import { browserTest, newPage, problems } from "../support/browser.ts";
import { Player, testServer } from "../support/server.ts";
import { playGames, SECRET } from "../web/support.ts";
import { violationsInBothThemes } from "./themes.ts";

const PHONE = { width: 360, height: 640 };
const WORDY_RULES = "taiwan,players=2,maxHand=26,straights=twos-level,tiers=steep,flushes=suit";

browserTest(
  "every page is accessible, fits a phone, and asks nothing of other sites",
  async (browser, t) => {
    await using server = await testServer();
    const [{ game }] = await playGames(server, 1, WORDY_RULES);
    const host = await Player.join(server, {
      name: "W".repeat(16),
      table: "new",
      rules: WORDY_RULES,
      public: true,
    });
    const paths = [
      "/?code=abc",
      `/new?rules=${WORDY_RULES}&points=100`,
      `/rules?rules=${WORDY_RULES}`,
      `/games/${game}`,
      "/history",
      "/me",
      `/p/${(await device(server, { cookie: `player=${SECRET}` })("/api/me")).json.id}`,
    ];

    const page = await newPage(browser, { viewport: PHONE, reducedMotion: "reduce" });
    const set = (name: string, value: string) =>
      page.context().addCookies([{ name: `bigtwo_${name}`, value, url: server.url }]);
    await set("player", SECRET);
    const origins = new Set<string>();
    page.on("request", (request) => origins.add(new URL(request.url()).origin));

    const open = async (path: string, locale: string) => {
      await page.goto(server.url + path);
      const found = await page.evaluate(
        () => [document.documentElement.lang, document.documentElement.scrollWidth],
      );
      assert.deepEqual(found, [locale, PHONE.width], path);
    };

    await t.step("nothing is wider than a phone, in any translation", async () => {
      for (const locale of LOCALES.filter((locale) => locale !== "en")) {
        await set("lang", locale);
        for (const path of paths) await open(path, locale);
      }
    });

    await t.step("nor in English, where axe-core finds nothing in either theme", async () => {
      await set("lang", "en");
      for (const path of paths) {
        await open(path, "en");
        assert.deepEqual({ [path]: await violationsInBothThemes(page) }, { [path]: [] });
      }
      assert.deepEqual(problems(page), []);
      await open("/nowhere", "en");
      await page.locator(".site-display summary").click();
      assert.deepEqual(await violationsInBothThemes(page), []);
    });

    assert.deepEqual([...origins], [server.url]);
    host.close();
  },
);

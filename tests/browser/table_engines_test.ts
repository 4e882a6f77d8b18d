import assert from "node:assert/strict";
import { playOffline } from "../offline/engine.ts";
import { browserTest, LAN_HOST, newPage, problems } from "../support/browser.ts";
import { type Engine, FIREFOX, firefox, WEBKIT, webkit } from "../support/engines.ts";
import { testServer } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { test } from "../support/test.ts";

const MATCH = "/t/new?bots=easy&rules=course&deals=1";

/** Plays a match, with the mouse for arranging the hand, the first turns and the podium. */
async function playMatch(engine: Engine) {
  await using server = await testServer();
  const { url } = server;
  const find = (selector: string) => `document.querySelector(${JSON.stringify(selector)})`;
  const until = <T>(expression: string) => engine.read<T>(`${table.UNTIL}(() => ${expression})`);
  const hand = `[...document.querySelectorAll(".held")].map((card) => card.dataset.card)`;
  /** The middle of something, once it is there to be pressed and the hand is still. */
  const spot = (selector: string) =>
    until<{ x: number; y: number }>(`((target) => {
      if (!target || ${find(".hand")}?.getAnimations({ subtree: true }).length) return null;
      const { left, top, width, height } = target.getBoundingClientRect();
      const [x, y] = [left + width / 2, top + height / 2];
      return target.contains(document.elementFromPoint(x, y)) ? { x, y } : null;
    })(${find(selector)})`);
  const click = async (selector: string) => engine.press(await spot(selector));

  await engine.open(url + MATCH);
  // Painting without a GPU would be most of the work, and nothing here looks at pixels.
  await engine.read("document.documentElement.style.opacity = 0");
  await engine.read(
    `(globalThis.faults = [], addEventListener("error", (e) => faults.push(e.message)),
    addEventListener("unhandledrejection", (e) => faults.push(String(e.reason))), null)`,
  );
  const [first, second, third] = await until<string[]>(`${find("[data-turn] .held")} && ${hand}`);
  const [from, to] = [await spot(`[data-card="${third}"]`), await spot(`[data-card="${first}"]`)];
  await engine.press(from, { ...from, x: from.x - 20 }, { ...to, x: to.x + 6 });
  await until(`${hand}.join().startsWith("${[first, third, second]}")`);
  await click('[data-action="arrange"]');

  // Two turns cannot end a deal, which takes three plays from one hand.
  let moves = 0;
  for (; moves < 2; moves++) {
    const turn = await until(`${find("[data-turn]")}?.dataset.turn`);
    const plays = await engine.read(`${find(".kind")} !== null`);
    if (plays) await click(".kind");
    await click(`[data-action="${plays ? "play" : "pass"}"][aria-disabled="false"]`);
    await until(`!${find(`[data-turn="${turn}"]`)}`);
  }
  moves += await engine.read<number>(`(${table.playInPage})()`);
  await click('dialog [data-action="deal"]');
  await until(`${find(".results")} !== null`);
  const underline = await engine.read(
    `getComputedStyle(${find(".results .own bdi")}).textDecorationLine`,
  );
  assert.equal(underline, "underline");
  const link = await engine.read<string>(`${find(".results a")}.getAttribute("href")`);
  const record = await (await fetch(`${url}/api${link}`)).json();
  assert.equal(record.moves.filter(({ seat }: { seat: number }) => seat === 0).length, moves);
  assert.deepEqual(await engine.read("faults"), []);
}

test("Firefox plays online and offline", FIREFOX, async (t) => {
  await using engine = await firefox();
  await t.step("a whole match is played in Firefox", () => playMatch(engine));
  await t.step(
    "Firefox plays with the server stopped, and sends the game when it is back",
    () => playOffline(engine),
  );
});

test("a whole match is played in WebKit", WEBKIT, async () => {
  await using engine = await webkit();
  await playMatch(engine);
});

browserTest("a whole match is played at a LAN address over plain HTTP", async (browser) => {
  await using server = await testServer();
  const page = await newPage(browser, table.QUICK);
  await page.goto(server.url.replace("127.0.0.1", LAN_HOST) + MATCH);
  assert.deepEqual(await page.evaluate(() => [isSecureContext, "wakeLock" in navigator]), [
    false,
    false,
  ]);
  await table.playDeal(page);
  await page.getByText("Shuffle checked").waitFor();
  assert.deepEqual(problems(page), []);
});

import assert from "node:assert/strict";
import { browserTest, LAN_HOST, newPage, problems } from "../support/browser.ts";
import { type Engine, FIREFOX, firefox, WEBKIT, webkit } from "../support/engines.ts";
import { testServer } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { eventually, test } from "../support/test.ts";

const MATCH = "/t/new?bots=easy&rules=course&deals=1";

/** Plays a match with the mouse, from arranging the hand to the podium. */
async function playMatch(engine: Engine, url: string) {
  const find = (selector: string) => `document.querySelector(${JSON.stringify(selector)})`;
  const has = (selector: string) => engine.read<boolean>(`${find(selector)} !== null`);
  const hand = () =>
    engine.read<string[]>(
      `[...document.querySelectorAll(".held")].map((card) => card.dataset.card)`,
    );
  /** The middle of something, once it is there to be pressed and the hand is still. */
  const spot = (selector: string) =>
    eventually(selector, () =>
      engine.read<{ x: number; y: number }>(`((target) => {
        if (!target || ${find(".hand")}?.getAnimations({ subtree: true }).length) return null;
        const { left, top, width, height } = target.getBoundingClientRect();
        const [x, y] = [left + width / 2, top + height / 2];
        return target.contains(document.elementFromPoint(x, y)) ? { x, y } : null;
      })(${find(selector)})`));
  const click = async (selector: string) => engine.press(await spot(selector));

  await engine.open(url + MATCH);
  await engine.read(
    `(globalThis.faults = [], addEventListener("error", (e) => faults.push(e.message)),
    addEventListener("unhandledrejection", (e) => faults.push(String(e.reason))), null)`,
  );
  await eventually("the first turn", () => has("[data-turn] .held"));
  const [first, second, third] = await hand();
  const [from, to] = [await spot(`[data-card="${third}"]`), await spot(`[data-card="${first}"]`)];
  await engine.press(from, { ...from, x: from.x - 20 }, { ...to, x: to.x + 6 });
  await eventually(
    "the drag",
    async () => (await hand()).join().startsWith([first, third, second].join()),
  );
  await click('[data-action="arrange"]');

  let moves = 0;
  while (
    await eventually("a turn", () => has('[data-turn], [data-phase="over"]')) &&
    await has("[data-turn]")
  ) {
    const turn = await engine.read(`${find("[data-turn]")}.dataset.turn`);
    const plays = await has(".kind");
    if (plays) await click(".kind");
    await click(`[data-action="${plays ? "play" : "pass"}"][aria-disabled="false"]`);
    await eventually("the move", async () => !await has(`[data-turn="${turn}"]`));
    moves++;
  }
  await click('dialog [data-action="deal"]');
  await eventually("the results", () => has(".results"));
  const underline = await engine.read(
    `getComputedStyle(${find(".results .own bdi")}).textDecorationLine`,
  );
  assert.equal(underline, "underline");
  const link = await engine.read<string>(`${find(".results a")}.getAttribute("href")`);
  const record = await (await fetch(`${url}/api${link}`)).json();
  assert.equal(record.moves.filter(({ seat }: { seat: number }) => seat === 0).length, moves);
  assert.deepEqual(await engine.read("faults"), []);
}

for (
  const [name, needs, launch] of [["Firefox", FIREFOX, firefox], [
    "WebKit",
    WEBKIT,
    webkit,
  ]] as const
) {
  test(`a whole match is played in ${name}`, needs, async () => {
    await using server = await testServer();
    await using engine = await launch();
    await playMatch(engine, server.url);
  });
}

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

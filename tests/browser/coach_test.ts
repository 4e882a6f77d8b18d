import assert from "node:assert/strict";
import { lastMissedWin, missedWinAt } from "../../lib/bot/puzzles/puzzle.ts";
import { GuideExercise } from "../../lib/browser/practice/guide.ts";
import { cardNames, cardSet } from "../../lib/game/notation.ts";
import { type GameRecord, replay } from "../../lib/game/record.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { browserTest, newPage, type Page, problems } from "../support/browser.ts";
import { type Ports, testServer } from "../support/server.ts";
import { handOf, nextTurn, PAUSES, press, QUICK, sees, takeTurn } from "../support/table_page.ts";
import { playGames, SECRET } from "../web/support.ts";
import { violationsInBothThemes } from "./themes.ts";

/** How long the practice table's rivals pause. */
const PACES = [90, 550, 900];
const LAPTOP = { ...QUICK, viewport: { width: 1366, height: 680 }, skip: [...PACES, PAUSES.fresh] };
const PHONE = { ...LAPTOP, viewport: { width: 360, height: 640 }, hasTouch: true, skip: PACES };

const note = (page: Page, text: string | RegExp) => sees(page, ".practice-note", text);

async function play(page: Page, cards: string[]) {
  const turn = await nextTurn(page);
  for (const card of cards) await page.locator(`[data-card="${card}"]`).click();
  await press(page, cards.length ? "play" : "pass");
  await page.locator(`[data-turn="${turn}"]`).waitFor({ state: "detached" });
}

/** Takes turns in some way until the deal ends. A turn with only a pass in it takes itself. */
async function playOut(page: Page, turn: (page: Page) => Promise<unknown>) {
  const playable = '[data-turn]:has(.held:not(.useless)), [data-phase="over"]';
  for (let at; (at = await page.locator(playable).getAttribute("data-turn")) !== null;) {
    await turn(page);
    await page.locator(`[data-turn="${at}"]`).waitFor({ state: "detached" });
  }
}

async function followHint(page: Page) {
  await page.keyboard.press("h");
  await sees(page, ".status", "Hint");
  await page.keyboard.press((await handOf(page, true)).length ? "Enter" : "p");
}

browserTest(
  "a newcomer plays the guided deal, and then a puzzle, on a phone",
  async (browser, t) => {
    await using server = await testServer();
    const page = await newPage(browser, PHONE);

    await t.step("the guide takes a stray move back, and ends with the scoring", async () => {
      const rules = PRESETS.pusoy;
      await page.goto(`${server.url}/learn?rules=pusoy`);
      await note(page, "Be the first");
      assert.deepEqual(await violationsInBothThemes(page), []);
      for (const [n, { plays: [cards] }] of new GuideExercise(rules).steps.entries()) {
        await sees(page, ".practice-title", `Step ${n + 1} of 7`);
        if (n !== 1) await play(page, cardNames(rules, cards));
        else {
          await play(page, ["AD"]);
          await note(page, "follow the guide");
          assert.deepEqual(await handOf(page, true), cardNames(rules, cards));
          await press(page, "play");
        }
      }
      await note(page, /You won! The later a player goes out.*Each penalty is taken/);
      const onward = page.getByRole("link", { name: "Play a real game" });
      assert.equal(await onward.getAttribute("href"), "/t/new?bots=easy&rules=pusoy");
    });

    await t.step("a solved puzzle adds to the streak, once", async () => {
      for (const _ of ["first", "again"]) {
        await page.goto(`${server.url}/puzzles/course/1`);
        await play(page, ["8D", "8H"]);
        await note(page, "Right");
        const counted = page.waitForResponse("**/api/puzzles");
        await play(page, ["KH", "KS"]);
        await nextTurn(page);
        await page.locator('[data-card="6S"]').click();
        // The second tap falls where the link to the next puzzle appears.
        await page.locator('[data-action="play"]').dblclick();
        await note(page, /Solved!.*Win the lead back/);
        assert.deepEqual(await (await counted).json(), { level: 1, streak: 1 });
      }
      await sees(page, ".practice-title", "Streak 1");
      assert.deepEqual(await violationsInBothThemes(page), []);
    });

    await t.step(
      "Enter leads to the next, which has a link; a wrong answer is played out",
      async () => {
        await page.locator("a.main:focus").waitFor();
        await page.keyboard.press("Enter");
        await page.waitForURL((url) => /^\/puzzles\/course\/\d\d+$/.test(url.pathname));
        await nextTurn(page);
        const hand = await handOf(page);
        await page.reload();
        await nextTurn(page);
        assert.deepEqual(await handOf(page), hand);

        await page.goto(`${server.url}/puzzles/hongkong/2`);
        await nextTurn(page);
        const start = await handOf(page);
        await play(page, ["2S"]);
        await note(page, "That can lose");
        await sees(page, ".practice-title", "Streak 0");
        await playOut(page, takeTurn);
        await note(page, "a rival goes out first");
        await page.getByRole("button", { name: "Try again" }).click();
        await note(page, "Go out first");
        await nextTurn(page);
        assert.deepEqual(await handOf(page), start);
        await playOut(page, followHint);
        await note(page, "Solved!");
        await sees(page, ".practice-title", "Streak 0");
      },
    );

    assert.deepEqual(problems(page), []);
  },
);

/** Plays greedily until that throws a win away. */
async function untilMissedWin(server: Ports) {
  let earlier: GameRecord | undefined;
  for (;;) {
    const [{ game }] = await playGames(server, 1, "course");
    const record: GameRecord = await (await fetch(`${server.url}/api/games/${game}`)).json();
    const move = lastMissedWin({ record, seat: 0 });
    if (earlier && move !== null) return { earlier, record, move };
    earlier = record;
  }
}

browserTest("a player learns from their own games, on a laptop", async (browser, t) => {
  await using server = await testServer();
  const { earlier, record, move } = await untilMissedWin(server);
  const page = await newPage(browser, LAPTOP);
  await page.context().addCookies([{ name: "player", value: SECRET, url: server.url }]);
  page.setDefaultTimeout(90_000);
  const game = `${server.url}/games/${record.id}`;

  await t.step("the verdict is in view, with the accuracy of game after game", async () => {
    await page.goto(`${server.url}/games/${earlier.id}?review=0`);
    await sees(page, ".accuracy", /\d%/);
    await page.goto(`${game}?review=0#${move + 1}`);
    await sees(page, ".overview", "Your accuracy in 2 reviewed games");
    for (const part of [".decision", ".stepper"]) {
      const { y, height } = (await page.locator(part).boundingBox())!;
      assert.ok(y + height <= LAPTOP.viewport.height, `${part} ends at ${y + height}`);
    }
    assert.deepEqual(await violationsInBothThemes(page), []);
  });

  await t.step("Try again from here deals the same position, against the bots", async () => {
    await page.getByRole("link", { name: "Try again from here" }).click();
    await nextTurn(page);
    assert.equal(cardSet(await handOf(page)), replay(record)[move].hands[0]);
    assert.deepEqual(await violationsInBothThemes(page), []);
    await playOut(page, followHint);
    await note(page, /This time \+\d+\. In the game it was [-−]\d+/);
    await page.getByRole("link", { name: "Back to the review" }).click();
    await sees(page, ".stage-caption", `Move ${move + 1} of`);
  });

  await t.step("the missed win comes back as a puzzle, and then makes way", async () => {
    await page.goto(`${server.url}/puzzles?rules=course`);
    assert.equal(page.url(), `${game}/again?move=${move + 1}&puzzle`);
    const { line } = missedWinAt(replay(record)[move], cardSet(record.moves[move].cards))!;
    await play(page, cardNames(record.rules, line[0]));
    await note(page, /Right|Solved/);
    await playOut(page, followHint);
    await note(page, "Solved!");
    await page.getByRole("link", { name: "Next puzzle" }).click();
    await page.waitForURL((url) => !url.href.includes(record.id));
  });

  await t.step("the replay checks the shuffle", async () => {
    await page.goto(game);
    await sees(page, ".shuffle-check", "The shuffle checks out");
  });

  assert.deepEqual(problems(page), []);
});

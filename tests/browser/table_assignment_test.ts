import assert from "node:assert/strict";
import { browserTest, newPage, type Page, problems } from "../support/browser.ts";
import { Player, testServer } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { eventually } from "../support/test.ts";

const { fromMenu, QUICK, sees } = table;
const names = (page: Page) => page.locator(".seat .name").allTextContents();

// The steps are one story at the standing table, and docs/behaviours.md cites them by name.
browserTest("the page behaves as the assignment's client", async (browser, t) => {
  await using server = await testServer();
  const url = `${server.url}/t/main`;
  const [page, late] = [await newPage(browser, QUICK), await newPage(browser, QUICK)];
  const east = await Player.join(server, { name: "East" });
  const rivals = [east];

  await t.step("asks for a name before it connects", async () => {
    let sockets = 0;
    page.on("websocket", () => sockets++);
    await page.goto(url);
    await page.getByLabel("Your name").fill("North");
    assert.equal(sockets, 0);
    await page.keyboard.press("Enter");
    await table.live(page);
    assert.equal(sockets, 1);
  });

  await t.step("shows who is seated", async () => {
    assert.deepEqual(await names(page), ["East", "North"]);
    assert.equal(await page.textContent(".at-bottom .name"), "North");
  });

  await t.step("joins and is ready unasked", async () => {
    await east.next("join", ({ seat, name }) => seat === 1 && name === "North");
    await east.next("ready", ({ seat }) => seat === 1);
  });

  await t.step("shows a newcomer", async () => {
    for (const name of ["West", "South"]) rivals.push(await Player.join(server, { name }));
    await sees(page, ".at-top .name", "South");
    assert.deepEqual(await names(page), ["East", "North", "West", "South"]);
  });

  await t.step("says who is ready", async () => {
    east.send({ type: "ready" });
    await sees(page, ".game-log", "East is ready.");
    await sees(page, ".at-left .mark", /^Ready$/);
  });

  await t.step("says that the table is full", async () => {
    await late.goto(url);
    await late.getByLabel("Your name").fill("Fifth");
    await late.keyboard.press("Enter");
    await sees(late, "dialog", "The table is full");
    await sees(late, ".game-log", "The table is full, so you cannot join.");
  });

  await t.step("sends chat on Enter, and clears the field", async () => {
    await page.getByLabel("Say something").fill("<b>hi</b>");
    await page.keyboard.press("Enter");
    assert.equal(await page.getByLabel("Say something").inputValue(), "");
    const { name, text } = await east.next("msg");
    assert.deepEqual([name, text], ["North", "<b>hi</b>"]);
    await page.keyboard.press("Escape");
    assert.equal(await page.locator("input:focus").count(), 0);
  });

  await t.step("shows chat", async () => {
    east.send({ type: "msg", text: "hello" });
    await sees(page, ".chat-log", "hello");
    const lines = await page.locator(".chat-log p").allTextContents();
    assert.deepEqual(lines, ["North <b>hi</b>", "East hello"]);
  });

  await t.step("starts a deal with only its own cards face up", async () => {
    for (const rival of rivals.slice(1)) rival.send({ type: "ready" });
    const starts = await Promise.all(rivals.map((rival) => rival.next("start")));
    await page.locator(".held").first().waitFor();
    const hands = [await table.handOf(page), ...starts.map(({ hand }) => hand)];
    assert.deepEqual([hands[0].length, new Set(hands.flat()).size], [13, 52]);
    assert.equal(await page.locator(".stage .playing-card").count(), 13);
    assert.equal(await page.locator(".stage .card-back").count(), 39);
  });

  await t.step("after a quit, frees the seat, stops the deal and is ready again", async () => {
    rivals.pop()!.send({ type: "quit" });
    await east.next("ready", ({ seat }) => seat === 1);
    await sees(page, ".game-log", "The deal was stopped");
    await page.locator(".at-top.free").waitFor();
    assert.deepEqual(await table.handOf(page), []);
  });

  await t.step("connects from the menu", async () => {
    await fromMenu(late, "Connect");
    await late.getByRole("button", { name: "Connect", exact: true }).click();
    await east.next("join", ({ name }) => name === "Fifth");
    await table.live(late);
  });

  await t.step("quits from the menu", async () => {
    await fromMenu(late, "Quit");
    await east.next("quit", ({ seat, reason }) => seat === 3 && reason === "quit");
    await late.waitForURL(`${server.url}/`);
    await late.close();
  });

  await t.step("sends Play and Pass, and shows every move", async () => {
    rivals.push(await Player.join(server, { name: "South" }));
    for (const rival of rivals) {
      rival.auto = true;
      rival.send({ type: "ready" });
    }
    const sent: string[][] = [];
    // One play, and from then on a pass whenever one is allowed.
    await table.playDeal(page, async () => {
      const mayPass = await page.getAttribute('[data-action="pass"]', "aria-disabled") === "false";
      if (!mayPass || !sent.flat().length) await page.keyboard.press("n");
      sent.push(await table.handOf(page, true));
      await table.press(page, sent.at(-1)!.length ? "play" : "pass");
    });
    const moves = east.all("move");
    assert.deepEqual(moves.filter(({ seat }) => seat === 1).map(({ cards }) => cards), sent);
    const shown = await page.locator(".game-log :is(.news-played, .news-passed)").evaluateAll(
      (lines) =>
        lines.map((
          line,
        ) => [line.querySelector("bdi")!.textContent, line.querySelectorAll("svg").length]),
    );
    const made = moves.map(({ seat, cards }) => [east.view.players[seat], cards.length]);
    assert.deepEqual(shown, made.slice(-shown.length));
    assert.ok(shown.length >= Math.min(made.length, 100));
  });

  await t.step("shows the results, and OK means ready", async () => {
    const { players, winner } = await east.next("end");
    await sees(page, "dialog h2", winner === 1 ? "You win!" : `${players[winner]} wins`);
    assert.equal(east.view.ready[1], false);
    await table.press(page, "ok");
    await eventually("the ready mark", () => east.view.ready[1]);
    assert.equal(await page.locator("dialog").count(), 0);
  });

  assert.deepEqual(problems(page), []);
});

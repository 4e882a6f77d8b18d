/**
 * Plays at the table page as a person would, by its buttons and cards. The page's `.table-page` tells how
 * things stand: `data-status` (live, reconnecting…), `data-phase` (lobby, playing, over), and
 * `data-turn`, which is there only while the player can move.
 *
 * @module
 */
import type { Page } from "playwright-core";
import { cardNames, cardSet } from "../../lib/game/notation.ts";
import { isMyTurn } from "../../lib/protocol/view.ts";
import { Player, type Ports } from "./server.ts";
import { eventually } from "./test.ts";

/** The page's pauses, in ms: before a new button takes taps, and on a deal's end without motion. */
export const PAUSES = { fresh: 450, ending: 900 };

/** For `newPage`: the smallest window that has the side panel, with nothing to wait for. */
export const QUICK = {
  reducedMotion: "reduce",
  viewport: { width: 1000, height: 600 },
  skip: [PAUSES.fresh, PAUSES.ending],
  silent: true,
} as const;

/** Waits until something that matches a selector shows a text. */
export const sees = (page: Page, where: string, text: string | RegExp) =>
  page.locator(where).filter({ hasText: text }).first().waitFor();

/** Opens the menu, from the table or from the dialog that says why there is none, and picks an item. */
export async function fromMenu(page: Page, item: string) {
  await page.getByRole("button", { name: "Menu", exact: true }).last().click();
  await page.locator("dialog").getByRole("button", { name: item }).click();
}

/** Waits until the page shows its table as it is now. */
export async function live(page: Page) {
  await page.locator('.table-page[data-status="live"]').waitFor();
}

/** Opens a table's address, gives a name at the prompt, and returns the table's code. */
export async function sitDown(page: Page, url: string, name: string) {
  await page.goto(url);
  await page.locator('dialog input[name="name"]').fill(name);
  await page.keyboard.press("Enter");
  await live(page);
  return tableCode(page);
}

/** The code of the table that the page is at. */
export const tableCode = (page: Page) => new URL(page.url()).pathname.split("/")[2];

/** Presses a button: `ready`, `bots` (fill the table), `hint`, `pass`, `play` or `ok`. */
export const press = (page: Page, action: string) => page.click(`[data-action="${action}"]`);

/** The names of the cards in the player's hand, left to right; or only of those selected. */
export function handOf(page: Page, selected = false) {
  return page.evaluate(
    (held) => [...document.querySelectorAll<HTMLElement>(held)].map((card) => card.dataset.card!),
    selected ? '.held[aria-pressed="true"]' : ".held",
  );
}

/** Waits for the player's turn, and gives its number; or null if the deal ends first. */
export async function nextTurn(page: Page) {
  const found = await page.waitForFunction(
    () => {
      const { turn, phase } = document.querySelector<HTMLElement>(".table-page")?.dataset ?? {};
      return phase === "over" ? [null] : turn && document.querySelector(".held") && [Number(turn)];
    },
    null,
    { polling: 20 },
  );
  return (await found.jsonValue() as [number | null])[0];
}

/** On the player's turn, makes the first play that the page offers, or else passes. */
export async function takeTurn(page: Page) {
  const offered = page.locator(".quick .kind").first();
  if (await offered.count() === 0) return await press(page, "pass");
  await offered.click();
  await press(page, "play");
}

/** The source of a function that waits, inside a page, until its argument gives something truthy. */
export const UNTIL = `(async (check) => {
  for (const deadline = Date.now() + 25_000; Date.now() < deadline;) {
    const found = check();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  throw new Error("Timed out waiting for " + check);
})`;

/**
 * Runs inside a page. Takes turns as `takeTurn` does until the deal ends, and gives their number.
 * Its clicks are a script's, which cost a fraction of the mouse's.
 */
export function playInPage() {
  return new Promise<number>((resolve, reject) => {
    const find = (selector: string) => document.querySelector<HTMLElement>(selector);
    const taken: string[] = [];
    const watcher = new MutationObserver(step);
    function step() {
      const { turn, phase } = find(".table-page")?.dataset ?? {};
      if (phase === "over") {
        watcher.disconnect();
        resolve(taken.length);
      } else if (turn && turn === taken.at(-1)) {
        find('[data-action="play"][aria-disabled="false"]')?.click();
      } else if (turn && find(".held")) {
        taken.push(turn);
        (find(".quick .kind") ?? find('[data-action="pass"]'))!.click();
      }
    }
    watcher.observe(document.body, { subtree: true, childList: true, attributes: true });
    setTimeout(() => reject(new Error(`The deal is stuck after turns ${taken}`)), 120_000);
    step();
  });
}

/** Once a deal is over, opens its results, if they do not open unasked. */
export async function showResults(page: Page) {
  await page.locator('.table-page[data-phase="over"]').waitFor();
  await page.evaluate(() => document.querySelector<HTMLElement>('[data-action="skip"]')?.click());
  await page.locator('[data-action="results"]').waitFor();
  if (await page.locator("dialog").count() === 0) await press(page, "results");
  if (await page.locator(".podium").count() > 0) await press(page, "deal");
  await page.locator("dialog.results").waitFor();
}

/** Plays until the deal ends and its results are shown. `press(page, "ok")` then means ready. */
export async function playDeal(page: Page, turn?: (page: Page) => Promise<unknown>) {
  if (turn) { while (await nextTurn(page) !== null) await turn(page); }
  else await page.evaluate(playInPage);
  await showResults(page);
}

/** The groups of the player's hand, left to right, as the gaps between its cards show them. */
export function groupsOf(page: Page) {
  return page.locator(".held").evaluateAll((cards: HTMLElement[]) =>
    cards.map((card, index) => {
      const next = cards[index + 1];
      const gap = next && next.offsetLeft - card.offsetLeft - card.offsetWidth;
      return card.dataset.card + (gap > 2 ? " |" : gap < -2 ? " /" : "");
    }).join(" ")
  );
}

type Point = { x: number; y: number };

/** The middle of what shows of a card. */
export async function spot(page: Page, card: string): Promise<Point> {
  const { x, y, width, height } = (await page.locator(`[data-card="${card}"]`).boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/**
 * Slides a finger between two points with real touch events, taking `ms` by the events' own times,
 * and rests `rest` ms before lifting it. `beforeLifting` can look at the page.
 */
export async function slide(
  page: Page,
  from: Point,
  to: Point,
  { ms = 600, rest = 200, beforeLifting = async () => {} } = {},
) {
  const cdp = await page.context().newCDPSession(page);
  const start = Date.now() - ms - rest;
  const touch = (
    type: "touchStart" | "touchMove" | "touchEnd",
    at: number,
    ...touchPoints: Point[]
  ) => cdp.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp: (start + at) / 1000 });
  await touch("touchStart", 0, from);
  for (const part of [0.25, 0.5, 0.75, 1]) {
    const point = { x: from.x + (to.x - from.x) * part, y: from.y + (to.y - from.y) * part };
    await touch("touchMove", ms * part, point);
  }
  await beforeLifting();
  await touch("touchEnd", ms + rest);
  await cdp.detach();
}

/** Starts a deal for two between a page and a scripted rival, and waits until the page is to move. */
export async function duel(page: Page, server: Ports, query: string, url = server.url) {
  const code = await sitDown(page, `${url}/t/new?${query}`, "Ada");
  const rival = await Player.join(server, { name: "Bo", table: code, details: true });
  rival.send({ type: "ready" });
  await press(page, "ready");
  await rival.next("start");
  // The lowest card is the smallest play, so the page is left with all its choices.
  if (isMyTurn(rival.view)) playLowest(rival);
  await nextTurn(page);
  return { page, rival };
}

/** Makes a scripted player on lead play its lowest card. */
export function playLowest(player: Player) {
  const { rules, deal } = player.view;
  player.send({ type: "move", cards: cardNames(rules, deal!.hand).slice(0, 1) });
}

/** In a duel with the page to move, gets it a lead that is not the opening. Its top card must win. */
export async function untilLead(page: Page, rival: Player) {
  const turn = await nextTurn(page);
  const opening = rival.view.deal!.position.opening;
  const cards = cardNames(rival.view.rules, cardSet(await handOf(page)));
  await page.locator(`[data-card="${cards.at(opening ? 0 : -1)}"]`).click();
  await press(page, "play");
  await eventually("the rival's turn", () => isMyTurn(rival.view));
  rival.send({ type: "move", cards: [] });
  await page.locator(`.table-page[data-turn="${turn! + 2}"]`).waitFor();
}

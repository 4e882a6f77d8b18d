/**
 * Plays at the table page as a person would, by its buttons and cards. The page's `.table-page` tells how
 * things stand: `data-status` (live, reconnecting…), `data-phase` (lobby, playing, over), and
 * `data-turn`, which is there only while the player can move.
 *
 * @module
 */
import type { Page } from "playwright-core";

/** For `newPage`: the smallest window that has the side panel, with nothing to wait for. */
export const QUICK = { reducedMotion: "reduce", viewport: { width: 1000, height: 600 } } as const;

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
  return page.locator(selected ? '.held[aria-pressed="true"]' : ".held")
    .evaluateAll((cards) => cards.map((card) => card.getAttribute("data-card")!));
}

/** Waits for the player's turn, and gives its number; or null if the deal ends first. */
export async function nextTurn(page: Page) {
  const found = await page.waitForFunction(() => {
    const { turn, phase } = document.querySelector<HTMLElement>(".table-page")?.dataset ?? {};
    return phase === "over" ? [null] : turn && document.querySelector(".held") && [Number(turn)];
  });
  return (await found.jsonValue() as [number | null])[0];
}

/** On the player's turn, makes the first play that the page offers, or else passes. */
export async function takeTurn(page: Page) {
  const offered = page.locator(".quick button").first();
  if (await offered.count() === 0) return await press(page, "pass");
  await offered.click();
  await press(page, "play");
}

/** Plays until the deal ends and its results are shown. `press(page, "ok")` then means ready. */
export async function playDeal(page: Page, turn: (page: Page) => Promise<unknown> = takeTurn) {
  while (await nextTurn(page) !== null) await turn(page);
  await page.locator("dialog.results").waitFor();
}

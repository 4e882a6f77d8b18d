import assert from "node:assert/strict";
import { type Browser, newPage, problems } from "../support/browser.ts";
import { Player, type Ports } from "../support/server.ts";
import { playDeal, sitDown } from "../support/table_page.ts";

/** Two browsers, a TCP client and the bot that waits at table `main` play a deal to its end. */
export async function playWholeGame(browser: Browser, server: Ports) {
  const pages = [
    await newPage(browser, { viewport: { width: 360, height: 640 }, reducedMotion: "reduce" }),
    await newPage(browser, { reducedMotion: "reduce" }),
  ];
  await pages[0].goto(server.url);
  await sitDown(pages[0], `${server.url}/t/main`, "Phone");
  await sitDown(pages[1], `${server.url}/t/main`, "Laptop");
  const terminal = await Player.join(server, { name: "Terminal" });
  terminal.auto = true;
  // At `main` the pages are ready as soon as they sit.
  terminal.send({ type: "ready" });

  await Promise.all(pages.map((page) => playDeal(page)));
  const end = await terminal.next("end");
  terminal.close();

  assert.equal(new Set(terminal.all("move").map(({ seat }) => seat)).size, 4);
  assert.deepEqual(end.hands[end.winner], []);
  for (const page of pages) {
    assert.ok((await page.textContent("dialog.results"))?.includes("Terminal"));
  }
  assert.equal((await pages[1].goto(`${server.url}/games/${end.game}`))?.status(), 200);
  assert.deepEqual(pages.flatMap(problems), []);
}

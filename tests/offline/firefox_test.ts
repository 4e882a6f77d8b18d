import assert from "node:assert/strict";
import { FIREFOX, firefox } from "../support/engines.ts";
import { spawnServer } from "../support/server.ts";
import { eventually, tempFolder, test } from "../support/test.ts";
import { installed } from "./support.ts";

test(
  "Firefox plays with the server stopped, and sends the game when it is back",
  FIREFOX,
  async () => {
    await using data = await tempFolder();
    await using server = await spawnServer(["--data", data.path]);
    await using browser = await firefox();
    const until = <T>(expression: string, ms = 60_000) =>
      eventually(expression, () => browser.read<T>(expression).catch(() => undefined), ms);
    const find = (selector: string) => `document.querySelector(${JSON.stringify(selector)})`;
    const hand = `${find(".table-page[data-turn]")} &&
    [...document.querySelectorAll(".held")].map((card) => card.dataset.card).join()`;

    await browser.open(server.url);
    await installed({ evaluate: browser.read } as never);
    await browser.read(`localStorage.setItem("bigtwo.prefs", '{"pace":"fast"}')`);
    await server.kill();

    await browser.open(`${server.url}/t/new?bots=hard&rules=hongkong,players=2`);
    const dealt = await until(hand);
    await browser.open(await browser.read("location.href"));
    assert.equal(await until(hand), dealt);

    await browser.read(`setInterval(() => {
    if (!${find(".table-page[data-turn]")}) return;
    const offered = ${find(".quick .kind")};
    if (${find('.held[aria-pressed="true"]')}) ${find('[data-action="play"]')}.click();
    else (offered ?? ${find('[data-action="pass"]')}).click();
  }, 200)`);
    await until(`${find(".table-page")}.dataset.phase === "over"`, 120_000);

    await browser.open(`${server.url}/history`);
    await until(`${find(".recent li")}?.textContent.includes("Waiting for the server")`);
    await using _again = await spawnServer([
      "--data",
      data.path,
      "--port",
      new URL(server.url).port,
    ]);
    await until(`${find(".recent li")}?.textContent.includes("· Offline")`);
  },
);

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { gunzipSync } from "node:zlib";
import { builds, java } from "../course/jvm.ts";
import released from "../fixtures/store/v1-people.json" with { type: "json" };
import { type Browser, newPage, problems } from "../support/browser.ts";
import { Player, type Ports } from "../support/server.ts";
import * as table from "../support/table_page.ts";
import { eventually } from "../support/test.ts";

/** Fills a folder with data that the first release wrote. */
export function writeReleasedData(folder: string) {
  const packed = readFileSync(new URL("../fixtures/store/v1-people.db.gz", import.meta.url));
  Deno.writeFileSync(`${folder}/bigtwo.db`, gunzipSync(packed));
}

/**
 * On that data, two browsers, a terminal and a Java client play two deals at `main`. One browser has
 * the first release's cookie, and hands over to another device in the middle of the first.
 */
export async function playMixedMatch(
  browser: Browser,
  server: Ports,
  program: string,
  home: string,
) {
  const [phone, laptop, friend] = await Promise.all(
    [1, 2, 3].map(() => newPage(browser, table.QUICK)),
  );
  await phone.context().addCookies([{
    name: "player",
    value: released.secrets.ann,
    url: server.url,
  }]);
  const watcher = await Player.join(server, { watch: true, details: true });
  await phone.goto(`${server.url}/t/main`);
  await phone.locator('.table-page[data-status="live"], dialog input[name="name"]').first()
    .waitFor();
  await phone.keyboard.press("Enter");
  await table.live(phone);
  await table.sitDown(friend, `${server.url}/t/main`, "Friend");
  using jvm = java((await builds()).standard, "Client", server.tcpPort, 2, "Java");
  const args = ["play", `127.0.0.1:${server.tcpPort}`, "--name", "Terminal"];
  const terminal = spawn(program, args, {
    env: { HOME: home },
    stdio: ["pipe", "pipe", "inherit"],
  });
  using _terminal = { [Symbol.dispose]: () => void terminal.kill() };
  createInterface(terminal.stdout).on("line", (line) => {
    const [, hint] = /^Hint: (.*?) {2}/.exec(line) ?? [];
    if (line.startsWith("Your turn")) terminal.stdin.write("hint\n");
    if (hint) terminal.stdin.write(`${hint}\n`);
  });

  async function changeDevice() {
    await table.nextTurn(phone);
    await table.takeTurn(phone);
    await table.nextTurn(phone);
    const hand = await table.handOf(phone);
    const { url } = await (await phone.request.post(`${server.url}/api/me/link`)).json();
    await laptop.goto(server.url + url.slice(url.indexOf("/me")));
    await laptop.getByRole("button", { name: "Yes, that is me" }).click();
    await laptop.getByText("This device is linked").waitFor();
    await laptop.goto(server.url);
    await laptop.locator(".running li a").first().click();
    await table.live(laptop);
    assert.deepEqual((await table.handOf(laptop)).sort(), hand.sort());
    await table.playDeal(laptop);
  }
  await Promise.all([changeDevice(), table.playDeal(friend)]);
  terminal.stdin.write("ready\n");
  await Promise.all([laptop, friend].map((page) => table.press(page, "ok")));
  await eventually("the second deal", () => watcher.all("start").length === 2);
  await Promise.all([laptop, friend].map(async (page) => {
    await page.locator('.table-page[data-phase="playing"]').waitFor();
    await table.playDeal(page);
  }));

  await jvm.until(/ end /, 2);
  const ends = watcher.all("end");
  assert.deepEqual(ends[1].players.toSorted(), [released.names.ann, "Friend", "Java", "Terminal"]);
  assert.ok(watcher.all("move").every(({ auto }) => !auto));
  const { games } = await (await laptop.request.get(`${server.url}/api/me/export`)).json();
  const before = released.games.filter(({ who }) => who.includes("ann")).map(({ id }) => id);
  assert.deepEqual(games.map(({ id }: { id: string }) => id), [
    ...before,
    ...ends.map(({ game }) => game),
  ]);
  assert.deepEqual([phone, laptop, friend].flatMap(problems), []);
}

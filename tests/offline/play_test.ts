import assert from "node:assert/strict";
import { network } from "../browser/network.ts";
import { axeViolations, browserTest, LAN_HOST, newPage, type Page } from "../support/browser.ts";
import { runBigtwo, testServer } from "../support/server.ts";
import {
  handOf,
  live,
  nextTurn,
  playDeal,
  press,
  QUICK,
  sees,
  takeTurn,
} from "../support/table_page.ts";
import { eventually, tempFolder } from "../support/test.ts";
import { CACHED, deviceGame, installed, staticHost } from "./support.ts";

/** How long a page waits before it installs the offline game. */
const INSTALL_MS = 2000;
const DEVICE = { ...QUICK, serviceWorkers: "allow", skip: [...QUICK.skip, INSTALL_MS] } as const;

const hurry = (page: Page) =>
  page.context().addInitScript(() =>
    location.host && localStorage.setItem("bigtwo.prefs", '{"pace":"fast"}')
  );

/** Makes time pass ten times as fast in the worker that holds a table, where bots pause. */
function runFast() {
  const [wait, now] = [setTimeout, performance.now.bind(performance)], start = now();
  performance.now = () => start + (now() - start) * 10;
  Object.assign(globalThis, { setTimeout: (run: () => void, ms = 0) => wait(run, ms / 10) });
}

browserTest(
  "with the server stopped, a game is played, kept, reviewed and sent",
  async (browser, t) => {
    await using server = await testServer();
    await using link = await network(server.url);
    const { url } = link;
    let page = await newPage(browser, DEVICE);
    const context = page.context();
    await hurry(page);
    await page.goto(url);
    const kept = await installed(page);
    assert.deepEqual(kept.filter((file) => !/\.(js|css|png|svg)$|\/en\.json$/.test(file)), []);

    await t.step("a server that hangs counts as absent", async () => {
      link.hangs = true;
      link.silence();
      await page.goto(`${url}/me`);
      await sees(page, "h1", "This needs the server");
      link.reset(server.url);
      await page.locator("#islands").waitFor({ state: "attached" });
    });

    const preloaded = page.waitForResponse(/\/t\/new/);
    await page.goto(url);
    await (await preloaded).finished();
    await page.waitForLoadState("networkidle");
    link.reset();
    await server.close();
    await t.step("Play now deals, and the deal outlives a reload and its tab", async () => {
      await page.getByRole("link", { name: "Play now" }).click();
      await nextTurn(page);
      await takeTurn(page);
      const turn = await nextTurn(page), hand = await handOf(page), address = page.url();
      await page.reload();
      assert.deepEqual([await nextTurn(page), await handOf(page)], [turn, hand]);

      const earlier = page;
      page = await context.newPage();
      await page.goto(address);
      await sees(earlier, "dialog", "Playing somewhere else");
      await earlier.close();
      await live(page);
      const crashed = page.waitForEvent("crash");
      (await context.newCDPSession(page)).send("Page.crash").catch(() => {});
      await crashed;

      page = await context.newPage();
      await page.goto(url);
      await sees(page, ".hero", "out of reach");
      assert.deepEqual(await axeViolations(page), []);
      await page.locator(".running a").click();
      await nextTurn(page);
      assert.deepEqual(await handOf(page), hand);
      for (const worker of page.workers()) await worker.evaluate(runFast);
      await playDeal(page);
    });

    await t.step("the review, the rules, the guided deal and a puzzle work", async () => {
      await page.goto(`${url}/history`);
      await sees(page, ".recent li", "Waiting for the server");
      await page.getByRole("link", { name: "Review" }).click();
      await sees(page, "main", /\d+%/);
      for (const path of ["/learn", "/puzzles?rules=taiwan"]) {
        await page.goto(url + path);
        await page.locator(".held").first().waitFor();
      }
      await page.goto(`${url}/rules?rules=taiwan`);
      await sees(page, "h1", "Taiwan");
      await page.goto(`${url}/?lang=id`);
      await sees(page, ".notice", "not on this device yet");
      await page.goto(`${url}/?lang=en`);
    });

    await t.step("the server comes back, takes the game, and refuses a forged one", async () => {
      await page.evaluate((record) =>
        new Promise((resolve) => {
          indexedDB.open("bigtwo /").onsuccess = ({ target }) =>
            (target as IDBOpenDBRequest).result.transaction("games", "readwrite").objectStore(
              "games",
            )
              .put({ record }, record.id).onsuccess = () => resolve(0);
        }), { ...deviceGame(1), scores: [99, 0, 0, -99] });
      await page.goto(`${url}/history`);
      await using again = await testServer("--data", server.data);
      link.reset(again.url);
      await sees(page, ".recent li", "· Offline");
      assert.equal(await page.locator(".recent li").count(), 1);
      await page.getByRole("link", { name: "Games on this device" }).waitFor();
      await page.getByRole("link", { name: "Games on this device" }).click();
      await sees(page, ".recent li", "Refused by the server: The scores are");
      await sees(page, ".recent li", "In your history");
      assert.deepEqual(await page.evaluate(CACHED), kept);
    });
  },
);

browserTest("where there is no service worker, a page asks for nothing more", async (browser) => {
  await using server = await testServer();
  const page = await newPage(browser, DEVICE);
  const asked: string[] = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.clock.install();
  await page.goto(`http://${LAN_HOST}:${new URL(server.url).port}/t/new?bots=easy`);
  await nextTurn(page);
  await page.clock.runFor(3000);
  assert.deepEqual(asked.filter((url) => /offline\/|install|sw\.js/.test(url)), []);
  assert.deepEqual(await page.evaluate(() => indexedDB.databases()), []);
});

browserTest("an exported site plays under any path, and is upgraded whole", async (browser, t) => {
  await using folder = await tempFolder();
  await Deno.writeTextFile(`${folder.path}/index.html`, "mine");
  assert.match((await runBigtwo(["export-site", folder.path])).stderr, /would be overwritten/);
  await Deno.remove(`${folder.path}/index.html`);
  assert.equal((await runBigtwo(["export-site", folder.path])).code, 0);
  await using host = staticHost(folder.path, "/~ada/big%20two/");
  const at = (name: string) => `http://${name}:${host.addr.port}/~ada/big%20two/`;

  await t.step("with no service worker, links and reloads work", async () => {
    const page = await newPage(browser, DEVICE);
    await hurry(page);
    await page.goto(`${at(LAN_HOST)}?/rules`);
    await page.locator(".guide-presets a", { hasText: "Taiwan" }).click();
    await sees(page, "h1", "Taiwan");
    await page.getByRole("link", { name: "Play now" }).click();
    await nextTurn(page);
    const hand = await handOf(page);
    await page.goto(`${page.url()}&lang=zh-HK`);
    await nextTurn(page);
    assert.deepEqual(await handOf(page), hand);
    assert.equal(await page.getAttribute("html", "lang"), "zh-HK");
    await page.context().close();
  });

  await t.step("a deal goes on through an upgrade, and the next page is all new", async () => {
    const page = await newPage(browser, DEVICE);
    await hurry(page);
    await page.goto(`${at("localhost")}?/t/new?bots=hard&rules=taiwan,players=3`);
    await nextTurn(page);
    while (await page.locator(".quick .kind").count() === 0) {
      await takeTurn(page);
      await nextTurn(page);
    }
    const before = await page.textContent(".status");
    await press(page, "hint");
    await eventually("a hint", async () => await page.textContent(".status") !== before);
    await page.keyboard.press("Escape");
    const [old] = /offline\/\w+/.exec((await installed(page)).join())!;

    // The second build has other addresses and another script, and the first is gone from the host.
    await Deno.rename(`${folder.path}/${old}`, `${folder.path}/offline/second`);
    const edit = async (file: string, change: (text: string) => string) =>
      Deno.writeTextFile(
        `${folder.path}/${file}`,
        change(await Deno.readTextFile(`${folder.path}/${file}`)),
      );
    for (const file of ["sw.js", "index.html"]) {
      await edit(file, (it) => it.replaceAll(old, "offline/second"));
    }
    await edit("offline/second/web/offline/main.js", (it) => `${it};self.second=true`);

    await page.evaluate(async () => {
      const changed = new Promise((resolve) =>
        navigator.serviceWorker.oncontrollerchange = resolve
      );
      await (await navigator.serviceWorker.ready).update();
      await changed;
    });
    await host.shutdown();
    await takeTurn(page);
    await nextTurn(page);
    assert.ok(
      await page.evaluate(
        async (file) => !("second" in self) && await import(file),
        `${at("localhost")}${old}/bot/worker.js`,
      ),
    );

    const hand = await handOf(page);
    await page.reload();
    await nextTurn(page);
    assert.deepEqual([await page.evaluate("self.second"), await handOf(page)], [true, hand]);
    const loaded = await page.evaluate(() =>
      performance.getEntriesByType("resource").map((it) => it.name)
    );
    assert.deepEqual(loaded.filter((file) => file.includes(old)), []);

    const next = await page.context().newPage();
    await page.close();
    await next.goto(at("localhost"));
    await eventually(
      "the old build to go",
      async () => !String(await next.evaluate(CACHED)).includes(old),
    );
  });
});

import assert from "node:assert/strict";
import { browserTest, newPage, problems } from "../support/browser.ts";
import { testServer } from "../support/server.ts";
import { playGames, SECRET } from "../web/support.ts";
import { violationsInBothThemes } from "./themes.ts";

browserTest("a person moves between browsers, and leaves", async (browser, t) => {
  await using server = await testServer();
  const [{ game }] = await playGames(server, 1);
  const [laptop, phone] = [
    await newPage(browser, { reducedMotion: "reduce" }),
    await newPage(browser, { viewport: { width: 360, height: 640 }, reducedMotion: "reduce" }),
  ];
  await laptop.context().addCookies([{ name: "player", value: SECRET, url: server.url }]);
  const asked: string[] = [];
  for (const page of [laptop, phone]) {
    page.on("request", (it) => asked.push(it.url().split("#")[0]));
  }
  const press = (page: typeof phone, name: string) => page.getByRole("button", { name }).click();
  const hasGame = async (page: typeof phone) =>
    (await (await page.request.get(`${server.url}/history`)).text()).includes(game!);

  await t.step("Back from a deal leads to it again", async () => {
    await phone.goto(server.url);
    await phone.getByRole("link", { name: "Play now" }).click();
    await phone.waitForURL(/\/t\/[A-Z0-9]{6}/);
    const table = new URL(phone.url()).pathname;
    await phone.goBack();
    assert.equal(await phone.getByRole("link", { name: "Return" }).getAttribute("href"), table);
  });

  await t.step("a link asks before it merges, and its code is in no address", async () => {
    await laptop.goto(`${server.url}/me`);
    await laptop.getByLabel("What others see").fill("Ann");
    await press(laptop, "Save");
    await laptop.getByText("Your name is saved").waitFor();
    await press(laptop, "Show a code");
    const code = (await laptop.locator(".shown-code").textContent())!;
    await phone.goto(`${server.url}/me#link=${code}`);
    await phone.getByRole("heading", { name: "Play as Ann on this device?" }).waitFor();
    assert.deepEqual([await hasGame(phone), await violationsInBothThemes(phone)], [false, []]);
    await phone.getByRole("button", { name: "Yes, that is me" }).dblclick();
    await phone.getByText("This device is linked").waitFor();
    assert.ok(await hasGame(phone));
    await laptop.goto(server.url);
    await laptop.locator(".running li", { hasText: "In play" }).getByRole("link").waitFor();
    assert.deepEqual([...asked, phone.url()].filter((url) => url.includes(code)), []);
  });

  await t.step("a recovery code outlasts a reload and the loss of every cookie", async () => {
    await press(phone, "Make a recovery code");
    const code = (await phone.locator(".shown-code").textContent())!;
    assert.deepEqual(await violationsInBothThemes(phone), []);
    await phone.reload();
    await phone.getByText("You made one on").waitFor();
    await phone.context().clearCookies();
    await phone.goto(`${server.url}/me`);
    await phone.getByLabel("or your recovery code").fill(code.toLowerCase().replaceAll("-", " "));
    await press(phone, "Continue");
    await press(phone, "Yes, that is me");
    await phone.getByText("This device is linked").waitFor();
    assert.ok(await hasGame(phone));
  });

  await t.step("one device removes another, and then deletes the person", async () => {
    await phone.locator(".devices summary").last().click();
    await press(phone, "Remove this device");
    await phone.getByText("The device is removed").waitFor();
    assert.deepEqual([await hasGame(laptop), await hasGame(phone)], [false, true]);
    await phone.evaluate(() => localStorage.setItem("bigtwo.prefs", '{"name":"Ann"}'));
    await phone.getByText("Delete my data").click();
    await phone.getByLabel("I know that").check();
    await press(phone, "Delete for good");
    await phone.getByText("Your data is deleted").waitFor();
    await phone.waitForFunction(() => !JSON.stringify(localStorage).includes("Ann"));
    assert.equal(await hasGame(phone), false);
    assert.deepEqual([...problems(laptop), ...problems(phone)], []);
  });

  await t.step("a browser that keeps no cookies is warned before it plays", async () => {
    await laptop.addInitScript(() =>
      Object.defineProperty(document, "cookie", { get: () => "", set() {} })
    );
    await laptop.goto(server.url);
    await laptop.getByText("This browser is blocking cookies").waitFor();
  });
});

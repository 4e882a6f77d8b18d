import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { bundleIslands } from "../../lib/web/host/bundle.ts";
import { axeViolations, chromium, launch, newPage, problems } from "../support/browser.ts";
import { fetchWhole, spawnBigtwo, testServer } from "../support/server.ts";
import { eventually } from "../support/test.ts";
import { connect, framed, isolatedTest } from "./support.ts";

const SITE = "http://127.0.0.1:8000";

Deno.test("without --labs they are off, and /labs says how to turn them on", async () => {
  await using server = await testServer();
  assert.match(await (await fetch(`${server.url}/labs/chat`)).text(), /bigtwo serve --labs/);
  assert.equal((await fetchWhole(`${server.url}/labs/chat/ws`)).status, 404);
});

// Deno downloads its bundler on first use.
const SET_UP = { needs: [chromium], prepare: bundleIslands };

isolatedTest(import.meta.url, "a browser joins each lab's own clients", SET_UP, async (t) => {
  const data = await Deno.makeTempDir();
  await using _data = { [Symbol.asyncDispose]: () => Deno.remove(data, { recursive: true }) };
  await using server = spawnBigtwo(["serve", "--labs", "--host", "127.0.0.1", "--data", data]);
  await server.prints(/tictactoe TCP 12345, messenger TCP 12346 .*chat TCP 9999, mirror UDP 9998/);
  await using browser = await launch();
  const page = await newPage(browser, { viewport: { width: 360, height: 640 } });
  const press = (name: string) => page.getByRole("button", { name }).click();
  const shows = (text: string) => page.getByText(text, { exact: true }).first().waitFor();
  const wire = () => page.locator(".lab-packet code").allTextContents();
  async function say(label: string, text: string) {
    await page.getByRole("button", { name: "Send", disabled: false }).waitFor();
    await page.getByRole("textbox", { name: label }).fill(text);
    await press("Send");
  }
  async function looksRight() {
    assert.deepEqual(await axeViolations(page), []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    assert.deepEqual(problems(page), []);
  }

  await t.step("the board plays a TCP client, and then the computer", async () => {
    await page.goto(`${SITE}/labs`);
    await looksRight();
    await page.getByRole("link", { name: "Tic-tac-toe" }).click();
    using x = await connect(12345);
    await x.send("0\n1\n2\n");
    await press("Play a person");
    await press("Cell 3, empty");
    await press("Cell 4, empty");
    await shows("Game over. You lose.");
    assert.match(await x.rest(), /moved\n3\n.*moved\n4\nValid move.\nGame over. You win.\n$/s);
    assert.equal((await wire())[0], "4f 0a ");
    await looksRight();

    await press("Play the computer");
    await press("Cell 0, empty");
    await page.getByRole("button", { name: "Cell 4, O" }).waitFor();
  });

  await t.step("the chat page talks to a TCP client, and shows markup as text", async () => {
    await page.emulateMedia({ colorScheme: "dark" });
    using friend = await connect(9999);
    await friend.send(framed("(明) <b>你好</b>"));
    await friend.expect(framed("(明) <b>你好</b>"));
    await page.goto(`${SITE}/labs/chat`);
    await shows("<b>你好</b>");
    await say("Message", "hi");
    await friend.expect(framed("(Guest) hi"));
    await press("Leave");
    await page.getByRole("button", { name: "Join" }).waitFor();
    assert.deepEqual((await wire()).slice(-2), ["00 ", "00 "]);
    await looksRight();
  });

  await t.step("the messenger page hears the multicast group", async () => {
    await page.goto(`${SITE}/labs/messenger`);
    await say("Message", "a >>> b");
    await shows("a >>> b");
    using friend = await connect(12346);
    await friend.send("Bo>>>over TCP\n");
    await shows("over TCP");
  });

  await t.step("the mirror page reverses text, and can hide the bytes", async () => {
    await page.goto(`${SITE}/labs/mirror`);
    await say("Text to reverse", "a中");
    await shows("中a");
    assert.deepEqual(await wire(), ["61 e4 b8 ad ", "e4 b8 ad 61 "]);
    await looksRight();
    await page.getByRole("switch", { name: "Show bytes" }).click();
    await page.locator(".lab-packet").first().waitFor({ state: "detached" });
  });

  await t.step("the bridge refuses too much, and passes on a browser's leaving", async () => {
    const socket = new WebSocket("ws://127.0.0.1:8000/labs/tictactoe/ws");
    const heard: unknown[] = [];
    socket.onmessage = ({ data }) => heard.push(data);
    await eventually("the mark", () => heard.length);
    using o = await connect(12345);
    await o.expect("O\nPlayer O connected, please wait\n");
    socket.send(Buffer.alloc(40_000));
    for (let i = 0; i < 1000; i++) socket.send(Buffer.from("\n"));
    await eventually("a refusal", () => heard.includes("Not sent: too fast."));
    assert.ok(heard.includes("Not sent: a frame is at most 32768 bytes."));
    socket.close();
    assert.equal(await o.rest(), "Game over. Your opponent left.\n");
  });
});

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { serveBuild } from "../../lib/web/host/app.ts";
import { bundleForBrowser } from "../../lib/web/host/bundle.ts";
import type { Context, PageProps } from "../../lib/web/route.ts";
import { readFiles } from "../../lib/web/host/files.ts";
import type { Site } from "../../lib/web/site.ts";
import * as counter from "../fixtures/host/islands/Counter.tsx";
import * as panel from "../fixtures/host/islands/Panel.tsx";
import { axeViolations, browserTest, newPage, problems } from "../support/browser.ts";
import { fetchWhole } from "../support/server.ts";
import { eventually, test } from "../support/test.ts";

const [Counter, Panel] = [counter.default, panel.default];
const AWKWARD = "</script></body><!-- $& 大老二";

const islands = {
  "tests/fixtures/host/islands/Counter.tsx": counter,
  "tests/fixtures/host/islands/Panel.tsx": panel,
};

const routes = {
  "_app.tsx": {
    default: ({ Component, state }: PageProps) => (
      <html lang="en">
        <head>
          <title>{state.title}</title>
          <link rel="icon" href="data:," />
        </head>
        <body>
          <Component />
        </body>
      </html>
    ),
  },
  "_error.tsx": { default: ({ state }: PageProps) => <p>Sorry, {state.player}</p> },
  "_middleware.ts": {
    default(ctx: Context) {
      ctx.state.player = "Ada";
      return ctx.next();
    },
  },
  "index.tsx": {
    default({ state }: PageProps) {
      state.title = "Counters";
      return (
        <main>
          <h1>Counters</h1>
          <Counter label={AWKWARD} />
          <Counter label="second" />
          <Panel />
        </main>
      );
    },
  },
  "t/_middleware.ts": {
    default(ctx: Context) {
      ctx.state.player += " at a table";
      return ctx.next();
    },
  },
  "t/[code].tsx": {
    handler: {
      GET: (ctx: Context) => ctx.params.code === "gone" ? ctx.next() : { data: ctx.params.code },
    },
    default: ({ data, state }: PageProps<string>) => <p>{state.player}: {data}</p>,
  },
  "t/new.ts": { handler: { POST: (ctx: Context) => ctx.redirect("//t/ABC", 303) } },
  "callback.tsx": { default: () => <Counter {...{ label: "x", onDone() {} }} /> },
  "ws.ts": {
    handler({ req, info }: Context) {
      const { hostname } = info.remoteAddr as Deno.NetAddr;
      const { socket, response } = Deno.upgradeWebSocket(req);
      socket.onopen = () => socket.send(hostname);
      return response;
    },
  },
};

async function startSite() {
  const bundleDir = await Deno.makeTempDir();
  await bundleForBrowser(Object.keys(islands), bundleDir);
  const staticDir = fileURLToPath(new URL("../fixtures/host/static", import.meta.url));
  const host = await serveBuild({
    routes,
    islands,
    statics: readFiles(staticDir),
    bundles: readFiles(bundleDir),
  }, {} as Site);
  await Deno.remove(bundleDir, { recursive: true });
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, host);
  const url = `http://127.0.0.1:${server.addr.port}`;
  return {
    url,
    get: (path: string, init?: RequestInit) =>
      fetchWhole(url + path, { redirect: "manual", ...init }),
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

test("the default host serves routes as Fresh does", [], async (t) => {
  await using site = await startSite();
  const text = async (path: string) => await (await site.get(path)).text();

  await t.step("middleware runs from the outside in, and parameters are decoded", async () => {
    assert.match(await text("/t/a%20%3Cb"), /^<!DOCTYPE html>.*<p>Ada at a table: a &lt;b<\/p>/);
  });

  await t.step("a page without islands has no script", async () => {
    assert.doesNotMatch(await text("/t/ABC"), /<script|modulepreload/);
  });

  await t.step("a fixed name beats a parameter, and a redirect stays on the site", async () => {
    const response = await site.get("/t/new", { method: "POST" });
    assert.deepEqual([response.status, response.headers.get("location")], [303, "/t/ABC"]);
  });

  await t.step("failures get the error page, their status and the security headers", async () => {
    const cases = { "/nowhere": 404, "/t/gone": 404, "/%": 404, "/t/new": 405, "/callback": 500 };
    for (const [path, status] of Object.entries(cases)) {
      const response = await site.get(path);
      assert.equal(response.status, status, path);
      assert.match(
        response.headers.get("content-security-policy")!,
        /script-src 'self' 'wasm-unsafe-eval';/,
      );
      assert.equal(response.headers.get("allow"), status === 405 ? "POST" : null);
      assert.match(await response.text(), /Sorry, Ada/);
    }
  });

  await t.step("HEAD is GET without the body", async () => {
    const response = await site.get("/t/ABC", { method: "HEAD" });
    assert.deepEqual([response.status, await response.text()], [200, ""]);
  });

  await t.step("a static file is revalidated by its tag", async () => {
    const response = await site.get("/site.css");
    assert.match(response.headers.get("content-type")!, /^text\/css/);
    assert.match(await response.text(), /margin/);
    const ask = (tag: string) => site.get("/site.css", { headers: { "if-none-match": tag } });
    assert.equal((await ask(response.headers.get("etag")!)).status, 304);
    assert.match(await (await ask('"other"')).text(), /margin/);
  });

  await t.step("a WebSocket upgrade passes through, with the caller's address", async () => {
    const socket = new WebSocket(`${site.url.replace("http", "ws")}/ws`);
    const { data } = await new Promise<MessageEvent>((resolve, reject) => {
      socket.onmessage = resolve;
      socket.onerror = reject;
    });
    socket.close();
    assert.equal(data, "127.0.0.1");
  });
});

browserTest("islands come alive in place, under the content security policy", async (browser) => {
  await using site = await startSite();
  const page = await newPage(browser);
  const loaded: Record<string, string>[] = [];
  page.on("response", (response) => loaded.push(response.headers()));
  await page.goto(site.url, { waitUntil: "networkidle" });
  assert.equal(await page.title(), "Counters");

  for (const button of await page.getByRole("button").all()) await button.click();
  await page.getByText("second").click();
  assert.deepEqual(await page.locator("main > *").allTextContents(), [
    "Counters",
    `${AWKWARD}: 1`,
    "pressed",
    "second: 2",
    "pressed",
    "nested: 1pressed",
  ]);

  const [, ...scripts] = loaded;
  assert.ok(scripts.length >= 3);
  for (const headers of loaded) assert.equal(headers["content-encoding"], "gzip");
  for (const headers of scripts) assert.match(headers["cache-control"], /immutable/);
  assert.deepEqual(await axeViolations(page), []);
  assert.deepEqual(problems(page), []);

  await page.evaluate(() => document.body.setAttribute("style", "color: red"));
  await eventually("a violation", () => problems(page).some((line) => /CSP violation/.test(line)));
});

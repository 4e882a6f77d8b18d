import type { Page } from "playwright-core";
import { seededRandom } from "../../lib/game/random.ts";
import { recordOf } from "../../lib/game/record.ts";
import { type PresetName, PRESETS } from "../../lib/game/rules.ts";
import { randomGame } from "../game/support.ts";
import { eventually } from "../support/test.ts";

/** A game as a device sends it, with the person in seat 0. */
export function deviceGame(seed: number, preset: PresetName = "hongkong") {
  const deal = randomGame(PRESETS[preset], seededRandom(seed)).at(-1)!;
  const names = ["Guest", "B", "C", "D"].slice(0, deal.hands.length);
  const record = recordOf(deal, String(seed).padStart(16, "g"), new Date(), names);
  return { ...record, kind: "friendly", bots: names.map((_, seat) => seat ? "easy" : null) };
}

/** An expression for the addresses of all that the page's origin has in its caches. */
export const CACHED = `caches.keys()
  .then((names) => Promise.all(names.map(async (name) => (await caches.open(name)).keys())))
  .then((all) => all.flat().map(({ url }) => url))`;

/** Waits until the service worker has a language, and so all else, and gives what it has. */
export function installed(page: Pick<Page, "evaluate">, wanted = /\/words\//) {
  return eventually("the offline files", async () => {
    const urls = await page.evaluate(CACHED) as string[];
    if (urls.some((url) => wanted.test(url))) return urls;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }, 60_000);
}

/** A host that knows only files: it serves a folder under a path. */
export function staticHost(folder: string, path: string) {
  const types: Record<string, string> = {
    html: "text/html",
    js: "text/javascript",
    css: "text/css",
    svg: "image/svg+xml",
  };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (req) => {
    const file = new URL(req.url).pathname.replace(/\/$/, "/index.html");
    const bytes = file.startsWith(path) &&
      await Deno.readFile(`${folder}/${file.slice(path.length)}`).catch(() => undefined);
    const type = types[file.split(".").at(-1)!] ?? "application/octet-stream";
    return new Response(bytes || null, {
      status: bytes ? 200 : 404,
      headers: { "content-type": type },
    });
  });
  return server;
}

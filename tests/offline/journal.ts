import { Fenced } from "../../lib/table/journal.ts";
import { denoBundle } from "../../lib/web/host/bundle.ts";
import type { Check } from "../store/support.ts";
import { browserTest, newPage } from "../support/browser.ts";
import { tempFolder } from "../support/test.ts";
import { staticHost } from "./support.ts";

/** Registers a test that runs checks of a store on the journal in a browser. To reopen is to reload. */
export function onDevice(checks: [string, Check][]) {
  browserTest("IndexedDB keeps the journal's contract", async (browser, t) => {
    await using folder = await tempFolder();
    const entries = ["journal", "store"].map((name) => `lib/browser/offline/${name}.ts`);
    await denoBundle(["--platform=browser", `--outdir=${folder.path}`, ...entries]);
    await Deno.writeTextFile(`${folder.path}/index.html`, "<!DOCTYPE html>");
    await using host = staticHost(folder.path, "/");
    const page = await newPage(browser);
    await page.goto(`http://127.0.0.1:${host.addr.port}/`);

    for (const [name, check] of checks) {
      const call = (method: string) => async (...args: unknown[]) => {
        const { value, error } = await page.evaluate(async ([name, method, args]) => {
          const [{ DeviceJournal }, { DeviceStore }] = await Promise.all(
            ["/journal.js", "/store.js"].map((file) => import(file)),
          );
          const store = new DeviceStore(name), journal = new DeviceJournal(store);
          return (method in journal ? journal : store)[method](...args)
            .then(
              (value: unknown) => ({ value }),
              (error: Error) => ({ error: error.constructor.name }),
            );
        }, [name, method, args] as const);
        if (error) throw error === "Fenced" ? new Fenced() : new Error(error);
        return value;
      };
      const game = async (id: string) => (await call("game")(id))?.record;
      const store = {
        ...Object.fromEntries(["codes", "load", "append", "remove"].map((it) => [it, call(it)])),
        people: { game, result: game, lastResult: async () => (await call("games")()).length },
      } as never;
      await t.step(name, () => check(store, () => page.reload().then(() => store)));
    }
    await page.close();
  });
}

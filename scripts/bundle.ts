/**
 * Writes the whole program to `dist/app/`: plain JavaScript that imports no package, with the
 * site's files and a configuration beside it. The binary and the npm package are both this folder.
 *
 * @module
 */
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import config from "../deno.json" with { type: "json" };
import { bundleSite, modulesIn } from "../lib/web/host/bundle.ts";
import { denoBundle, denoBundleWith, ROOT } from "../lib/web/host/deno_bundle.ts";
import { listFiles } from "../lib/web/host/folder.ts";

/** Where the program is written. */
export const APP: string = join(ROOT, "dist", "app");

const urlOf = (file: string): string => pathToFileURL(join(ROOT, file)).href;

/** The source of the module that stands in for `lib/web/host/load.ts`. */
function packagedLoader(): string {
  const files = [...modulesIn("routes"), ...modulesIn("islands")];
  const entries = (folder: string, key: (file: string) => string) =>
    files.flatMap((file, i) => file.startsWith(folder) ? `"${key(file)}": m${i}` : []).join();
  return `
    import { fileURLToPath } from "node:url";
    import { readFiles } from "${urlOf("lib/web/host/files.ts")}";
    ${files.map((file, i) => `import * as m${i} from "${urlOf(file)}";`).join("\n")}
    export const loadBuild = () => ({
      routes: { ${entries("routes/", (file) => file.slice("routes/".length))} },
      islands: { ${entries("islands/", (file) => file)} },
      statics: readFiles(fileURLToPath(new URL("./static", import.meta.url))),
      bundles: readFiles(fileURLToPath(new URL("./browser", import.meta.url))),
    });`;
}

/**
 * Bundles `main.ts`. What it imports lazily goes in files of its own, and so stays lazy. It is not
 * minified: that breaks the `require` that Deno gives to CommonJS packages.
 */
function bundleMain(): Promise<void> {
  const standIns = { "lib/web/host/load.ts": packagedLoader() };
  return denoBundleWith(standIns, ["--code-splitting", `--outdir=${APP}`, "main.ts"]);
}

/** A bundler cannot follow `new Worker(url)`, so each worker is bundled apart and its URL mended. */
async function bundleWorkers(folder: string): Promise<void> {
  const workers = listFiles(join(ROOT, "lib")).filter((file) => file.endsWith("worker.ts"));
  for (const worker of workers) {
    const output = join(folder, `${basename(worker, ".ts")}.js`);
    if (existsSync(output)) throw new Error(`lib/${worker} has the name of another worker`);
    await denoBundle([`--output=${output}`, `lib/${worker}`]);
  }
  for (const file of readdirSync(folder).filter((name) => name.endsWith(".js"))) {
    const code = await Deno.readTextFile(join(folder, file));
    const mended = code.replace(/"\.\/([\w-]*worker)\.ts"/g, '"./$1.js"');
    await Deno.writeTextFile(join(folder, file), mended);
  }
}

/** Gives a folder that holds a bundled `main.js` its workers and its configuration. */
export async function completeBundle(folder: string): Promise<void> {
  await bundleWorkers(folder);
  const { unstable, permissions } = config;
  const runtime = { unstable, permissions, lock: false, nodeModulesDir: "none" };
  await Deno.writeTextFile(join(folder, "deno.json"), JSON.stringify(runtime, null, 2));
}

/** Writes `dist/app/` afresh. */
export async function bundleApp(): Promise<void> {
  rmSync(APP, { recursive: true, force: true });
  await bundleMain();
  await completeBundle(APP);
  await bundleSite(join(APP, "browser"));
  cpSync(join(ROOT, "static"), join(APP, "static"), { recursive: true });
}

if (import.meta.main) await bundleApp();

import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundleIslands, modulesIn, ROOT } from "./bundle.ts";
import type { Build } from "./app.ts";
import { readFiles } from "./files.ts";

/** Where `deno task build` leaves the islands' bundles, for `deno compile main.ts` to take in. */
export const BUILT: string = join(ROOT, "build", "browser");

function builtIslands(): string {
  if (existsSync(BUILT)) return BUILT;
  throw new Error("this binary has no site in it: run `deno task build`, then compile it again");
}

async function importAll(folder: "routes" | "islands"): Promise<Record<string, unknown>> {
  const entries = modulesIn(folder).map(async (file) => {
    return [file.replace(/^routes\//, ""), await import(pathToFileURL(join(ROOT, file)).href)];
  });
  return Object.fromEntries(await Promise.all(entries));
}

/**
 * Finds the site in the source tree. A packaged program has no such tree: `scripts/bundle.ts`
 * puts a module that lists the same things in this one's place.
 */
export async function loadBuild(): Promise<Build> {
  const [bundleDir, routes, islands] = await Promise.all([
    Deno.build.standalone ? builtIslands() : bundleIslands(),
    importAll("routes"),
    importAll("islands"),
  ]);
  return {
    routes,
    islands,
    statics: readFiles(join(ROOT, "static")),
    bundles: readFiles(bundleDir),
  };
}

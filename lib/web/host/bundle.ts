import { existsSync } from "node:fs";
import { join } from "node:path";
import { bundleOffline } from "./bundle_offline.ts";
import { denoBundle, ROOT } from "./deno_bundle.ts";
import { digest, listFiles } from "./folder.ts";

export { denoBundle, ROOT };

const BUILDS = join(ROOT, "dist", "islands");
const KEEP_OLD_BUILDS_MS = 10 * 60_000;

/** The files of one of the tree's top folders, or none if it is absent. */
function sources(folder: string): string[] {
  const path = join(ROOT, folder);
  return existsSync(path) ? listFiles(path).map((file) => `${folder}/${file}`) : [];
}

/** The modules in `routes/` or `islands/`, as paths from the top of the tree. */
export function modulesIn(folder: "routes" | "islands"): string[] {
  return sources(folder).filter((file) => /\.tsx?$/.test(file));
}

/** Bundles islands, and the script that starts them, into `folder`. They share common code. */
export function bundleForBrowser(islands: string[], folder: string): Promise<void> {
  const options = ["--platform=browser", "--minify", "--code-splitting", `--outdir=${folder}`];
  return denoBundle([...options, "lib/web/host/client.ts", ...islands]);
}

/** Bundles all that the site gives a browser into `folder`: its islands, and the offline game. */
export async function bundleSite(folder: string): Promise<void> {
  await bundleForBrowser(modulesIn("islands"), folder);
  await bundleOffline(join(folder, "offline"));
}

function fingerprint(): Promise<string> {
  const files = ["islands", "components", "routes", "lib"].flatMap(sources);
  return digest(...[...files, "deno.json", "deno.lock"].map((file) => {
    const { size, mtime } = Deno.statSync(join(ROOT, file));
    return `${file} ${size} ${mtime?.getTime()}\n`;
  }));
}

/** Recent builds stay, because a process that is starting may be about to read one. */
function removeOldBuilds(): void {
  for (const { name } of Deno.readDirSync(BUILDS)) {
    try {
      const age = Date.now() - (Deno.statSync(join(BUILDS, name)).mtime?.getTime() ?? 0);
      if (age > KEEP_OLD_BUILDS_MS) Deno.removeSync(join(BUILDS, name), { recursive: true });
    } catch (error) {
      if (!(error instanceof Deno.errors.NotFound)) throw error;
    }
  }
}

/**
 * Bundles the islands for the browser, unless no source has changed, and returns their folder.
 * The folder appears whole or not at all, so several processes may do this at once.
 */
export async function bundleIslands(): Promise<string> {
  const folder = join(BUILDS, await fingerprint());
  if (existsSync(folder)) return folder;

  await Deno.mkdir(BUILDS, { recursive: true });
  removeOldBuilds();
  const draft = await Deno.makeTempDir({ dir: BUILDS, prefix: "draft-" });
  try {
    await bundleSite(draft);
    await Deno.rename(draft, folder);
  } catch (error) {
    await Deno.remove(draft, { recursive: true });
    const builtByAnother = existsSync(folder);
    if (!builtByAnother) throw error;
  }
  return folder;
}

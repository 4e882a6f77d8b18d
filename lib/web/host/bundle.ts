import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { digest, listFiles } from "./folder.ts";

/** The top of the source tree. */
export const ROOT: string = fileURLToPath(new URL("../../../", import.meta.url));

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

/** Runs `deno bundle` at the top of the tree. It prints nothing, and throws what went wrong. */
export async function denoBundle(args: string[]): Promise<void> {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["bundle", "--quiet", ...args],
    cwd: ROOT,
  }).output();
  if (!success) throw new Error(`Bundling failed:\n${new TextDecoder().decode(stderr)}`);
}

/** Bundles islands, and the script that starts them, into `folder`. They share common code. */
export function bundleForBrowser(islands: string[], folder: string): Promise<void> {
  const options = ["--platform=browser", "--minify", "--code-splitting", `--outdir=${folder}`];
  return denoBundle([...options, "lib/web/host/client.ts", ...islands]);
}

function fingerprint(): Promise<string> {
  const files = ["islands", "components", "lib"].flatMap(sources);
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
    await bundleForBrowser(modulesIn("islands"), draft);
    await Deno.rename(draft, folder);
  } catch (error) {
    await Deno.remove(draft, { recursive: true });
    const builtByAnother = existsSync(folder);
    if (!builtByAnother) throw error;
  }
  return folder;
}

import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** The top of the source tree. */
export const ROOT: string = fileURLToPath(new URL("../../../", import.meta.url));

/** Runs `deno bundle` at the top of the tree. It prints nothing, and throws what went wrong. */
export async function denoBundle(args: string[]): Promise<void> {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["bundle", "--quiet", ...args],
    cwd: ROOT,
  }).output();
  if (!success) throw new Error(`Bundling failed:\n${new TextDecoder().decode(stderr)}`);
}

/** The same, with some of the tree's modules replaced. `standIns` is their new source, by path. */
export async function denoBundleWith(
  standIns: Record<string, string>,
  args: string[],
): Promise<void> {
  const scratch = await Deno.makeTempDir();
  try {
    const imports: Record<string, string> = {};
    for (const [index, [file, source]] of Object.entries(standIns).entries()) {
      const standIn = join(scratch, `${index}.js`);
      await Deno.writeTextFile(standIn, source);
      imports[pathToFileURL(join(ROOT, file)).href] = pathToFileURL(standIn).href;
    }
    const config = JSON.parse(await Deno.readTextFile(join(ROOT, "deno.json")));
    for (const [name, specifier] of Object.entries<string>(config.imports)) {
      imports[name] = specifier;
      imports[`${name}/`] = `${specifier.replace("npm:", "npm:/")}/`;
    }
    const [importMap, lock] = [join(scratch, "imports.json"), join(scratch, "deno.lock")];
    await Deno.writeTextFile(importMap, JSON.stringify({ imports }));
    // Deno rewrites the lock file to match an import map, so it is given a copy.
    await Deno.copyFile(join(ROOT, "deno.lock"), lock);
    await denoBundle([`--import-map=${importMap}`, `--lock=${lock}`, ...args]);
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

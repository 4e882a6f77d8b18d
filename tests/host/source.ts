import { join, posix } from "node:path";
import { ROOT } from "../../lib/web/host/bundle.ts";
import { listFiles } from "../../lib/web/host/folder.ts";

const IMPORT =
  /^(?:import|export)\s+(type\s)?(?:[^;"]*?\sfrom\s+)?"([^"]+)"|\bimport\("([^"]+)"\)/gm;

/** Every file under some of the tree's top folders, as a path from the top. */
export function filesIn(...folders: string[]) {
  return folders.flatMap((name) => listFiles(join(ROOT, name)).map((file) => `${name}/${file}`));
}

/** A source file without its block comments. */
export function read(file: string) {
  return Deno.readTextFileSync(join(ROOT, file)).replace(/^\s*\/\*[^]*?\*\//gm, "");
}

/** What a file imports: paths from the top of the tree, or the names of packages. */
export function importsOf(file: string) {
  return [...read(file).matchAll(IMPORT)].map(([, typeOnly, eager, lazy]) => {
    const specifier = eager ?? lazy;
    const local = specifier.startsWith(".");
    const target = local ? posix.join(posix.dirname(file), specifier) : specifier;
    return { target, local, typeOnly: Boolean(typeOnly), lazy: Boolean(lazy) };
  });
}

/** The files and packages that loading `entry` loads, itself included. */
export function loadedBy(entry: string) {
  const found = new Set([entry]);
  for (const file of found) {
    if (!/\.tsx?$/.test(file)) continue;
    for (const { target, typeOnly, lazy } of importsOf(file)) {
      if (!typeOnly && !lazy) found.add(target);
    }
  }
  return [...found];
}

import { posix } from "node:path";
import type { Files } from "./folder.ts";

const STATIC_IMPORT = /\b(?:from|import)\s*"(\.\.?\/[^"]+\.js)"/g;

/** A bundle, then every chunk that it needs before it can run. */
export function withImports(bundles: Files, entry: string): string[] {
  const needed = new Set([entry]);
  for (const file of needed) {
    for (const [, path] of new TextDecoder().decode(bundles.get(file)).matchAll(STATIC_IMPORT)) {
      needed.add(posix.join(posix.dirname(file), path));
    }
  }
  return [...needed];
}

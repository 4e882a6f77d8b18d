/**
 * Writes `bigtwo/game` and `bigtwo/bot` to `dist/lib/`, for the npm package: plain JavaScript that
 * imports no package, and its types.
 *
 * @module
 */
import { rmSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { denoBundle, ROOT } from "../lib/web/host/bundle.ts";

const OUT = join(ROOT, "dist", "lib");
const entries = ["game", "bot"].map((name) => join(ROOT, "lib", name, "mod.ts"));

rmSync(OUT, { recursive: true, force: true });
await denoBundle(["--platform=browser", "--code-splitting", `--outdir=${OUT}`, ...entries]);

// Deno has checked the source. The compiler cannot find its packages, which no public type names.
const { diagnostics } = ts.createProgram(entries, {
  declaration: true,
  emitDeclarationOnly: true,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  rootDir: join(ROOT, "lib"),
  outDir: join(OUT, "types"),
}).emit();
if (diagnostics.length > 0) {
  throw new Error(
    diagnostics.map((it) => ts.flattenDiagnosticMessageText(it.messageText, "\n")).join("\n"),
  );
}

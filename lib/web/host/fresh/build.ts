/**
 * Has Fresh build the site into `_fresh/`.
 *
 * @module
 */
import { Builder } from "fresh/dev";
import { readFileSync } from "node:fs";
import { bundleOffline } from "../bundle_offline.ts";
import { listFiles } from "../folder.ts";
import { withImports } from "../scripts.ts";

await Deno.remove("_fresh", { recursive: true }).catch((error: unknown) => {
  if (!(error instanceof Deno.errors.NotFound)) throw error;
});
// Fresh reports on standard output, which belongs to the command that runs next.
console.log = console.error;
await new Builder({ serverEntry: "lib/web/host/fresh/app.ts" }).build();

const scripts = new Map(
  listFiles("_fresh/static").filter((file) => file.endsWith(".js"))
    .map((file) => [file, Deno.readFileSync(`_fresh/static/${file}`)]),
);
const imports = [...scripts.keys()].map((file) => [file, withImports(scripts, file)]);
await Deno.writeTextFile("_fresh/imports.json", JSON.stringify(Object.fromEntries(imports)));

await bundleOffline("_fresh/bundles/offline");
const parts = ["_fresh/bundles", "static"].flatMap((folder) =>
  listFiles(folder).map((file) => [file, readFileSync(`${folder}/${file}`, "base64")])
);
await Deno.writeTextFile("_fresh/offline.json", JSON.stringify(Object.fromEntries(parts)));

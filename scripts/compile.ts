/**
 * Compiles the bundled program into `dist/bigtwo`. Arguments, such as `--target` and `--output`,
 * go to `deno compile`.
 *
 * @module
 */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { APP, bundleApp } from "./bundle.ts";

await bundleApp();

const workers = readdirSync(APP).filter((name) => name.endsWith("worker.js"));
const named = Deno.args.some((arg) => /^(-o|--output)/.test(arg));
const { code } = await new Deno.Command(Deno.execPath(), {
  args: [
    "compile",
    "--no-check",
    "--no-prompt",
    "--permission-set=packaged",
    `--config=${join(APP, "deno.json")}`,
    ...[...workers, "static", "browser"].map((name) => `--include=${join(APP, name)}`),
    ...(named ? [] : [`--output=${join(APP, "..", "bigtwo")}`]),
    ...Deno.args,
    join(APP, "main.js"),
  ],
}).spawn().status;
Deno.exit(code);

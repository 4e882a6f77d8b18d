/**
 * Compiles the program into `dist/bigtwo`, or with `--fresh` into `dist/bigtwo-fresh`. Other
 * arguments, such as `--target` and `--output`, go to `deno compile`.
 *
 * @module
 */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { denoBundle, ROOT } from "../lib/web/host/bundle.ts";
import { APP, bundleApp, completeBundle } from "./bundle.ts";

/** A bundled program, the folders that it reads as it runs, and what its binary is called. */
interface Program {
  folder: string;
  assets: string[];
  name: string;
}

async function withDefaultHost(): Promise<Program> {
  await bundleApp();
  return { folder: APP, assets: [join(APP, "static"), join(APP, "browser")], name: "bigtwo" };
}

/** The bundle goes beside Fresh's build, whose server finds its files from its own location. */
async function withFresh(): Promise<Program> {
  const folder = join(ROOT, "_fresh");
  await denoBundle([
    "--config=deno.fresh.json",
    "--code-splitting",
    `--outdir=${folder}`,
    "main.ts",
  ]);
  await completeBundle(folder);
  return { folder, assets: [join(ROOT, "static"), join(folder, "static")], name: "bigtwo-fresh" };
}

const { folder, assets, name } =
  await (Deno.args.includes("--fresh") ? withFresh() : withDefaultHost());
const flags = Deno.args.filter((arg) => arg !== "--fresh");
if (!flags.some((flag) => /^(-o|--output)/.test(flag))) {
  flags.push(`--output=${join(ROOT, "dist", name)}`);
}
const workers = readdirSync(folder).filter((file) => file.endsWith("worker.js"));

const { code } = await new Deno.Command(Deno.execPath(), {
  args: [
    "compile",
    "--no-check",
    "--no-prompt",
    "--permission-set=packaged",
    `--config=${join(folder, "deno.json")}`,
    ...workers.map((file) => `--include=${join(folder, file)}`),
    ...assets.map((path) => `--include=${path}`),
    ...flags,
    join(folder, "main.js"),
  ],
}).spawn().status;
Deno.exit(code);

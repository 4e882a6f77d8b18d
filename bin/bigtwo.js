#!/usr/bin/env node
// The npm package's command: runs the bundled program with the Deno that npm installed beside it.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);

/** Works without Deno's install script, which npm may refuse to run. Falls back on the PATH. */
function findDeno() {
  try {
    return require("deno/install_api.cjs").runInstall();
  } catch {
    return "deno";
  }
}

const app = (file) => fileURLToPath(new URL(`../dist/app/${file}`, import.meta.url));
const flags = ["--quiet", "--no-prompt", "--permission-set=packaged", "--config", app("deno.json")];
const child = spawn(findDeno(), ["run", ...flags, app("main.js"), ...process.argv.slice(2)], {
  stdio: "inherit",
  env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" },
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  // A terminal has already sent its Ctrl-C to both processes.
  process.on(signal, () => signal === "SIGINT" && process.stdin.isTTY || child.kill(signal));
}
child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
child.on("error", (error) => {
  console.error(
    `bigtwo: cannot start Deno (${error.message}). Reinstall, or put deno on the PATH.`,
  );
  process.exit(1);
});

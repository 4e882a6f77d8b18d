import { Command } from "commander";
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { shell } from "../browser/offline/shell.ts";

/** Relative throughout, so that it holds under any path. */
const MANIFEST = {
  name: "Big Two",
  start_url: "./",
  display: "standalone",
  theme_color: "#0d3b2e",
  background_color: "#0d3b2e",
  icons: [192, 512].map((size) => ({
    src: `icons/icon-${size}.png`,
    sizes: `${size}x${size}`,
    type: "image/png",
  })),
};

/** Refuses to overwrite anything but an earlier export. */
function checkFolder(folder: string): void {
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw new Error(`${folder} is a file, not a folder`);
  const page = join(folder, "index.html");
  if (existsSync(page) && Deno.readTextFileSync(page).includes("<html data-exported>")) return;
  const taken = readdirSync(folder).find((name) =>
    ["index.html", "sw.js", "manifest.webmanifest", "offline", "icons"].includes(name.toLowerCase())
  );
  if (taken) throw new Error(`${join(folder, taken)} would be overwritten: give another folder`);
}

async function exportSite(folder: string): Promise<void> {
  checkFolder(folder);
  const { exportedSite } = await import("../web/host/mod.ts");
  const { build, files, icons } = await exportedSite();
  const written: [string, Uint8Array | string][] = [
    ...icons,
    ...files,
    ["manifest.webmanifest", JSON.stringify(MANIFEST)],
    ["index.html", shell("./", build)],
  ];
  for (const [file, content] of written) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
  for (const name of readdirSync(join(folder, "offline"))) {
    const old = join(folder, "offline", name);
    const isBuild = existsSync(join(old, "web", "offline", "main.js"));
    if (isBuild && `offline/${name}` !== build.folder) rmSync(old, { recursive: true });
  }
  console.log("%s", `Wrote ${written.length} files to ${folder}. Put them on any static host.`);
}

/** `bigtwo export-site`. */
export const exportSiteCommand: Command = new Command("export-site")
  .description("write the game against bots as static files, for any host and any path")
  .argument("<folder>", "where to write them; an earlier export there is replaced")
  .action(exportSite);

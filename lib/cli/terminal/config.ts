/**
 * What the terminal keeps between runs, in the user's configuration folder.
 *
 * @module
 */
import { createHmac } from "node:crypto";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { secureRandom } from "../../game/random.ts";
import { newSecret } from "../../protocol/codes.ts";
import { cleanName } from "../../protocol/text.ts";
import { homeFolder } from "../flags.ts";

function configFolder(): string {
  const home = homeFolder();
  const base = Deno.env.get("XDG_CONFIG_HOME") ||
    (Deno.build.os === "windows"
      ? Deno.env.get("APPDATA")
      : home && join(home, Deno.build.os === "darwin" ? "Library/Application Support" : ".config"));
  if (!base) throw new Error("no home folder is set");
  return join(base, "bigtwo");
}

function read(name: string): string | undefined {
  try {
    return Deno.readTextFileSync(join(configFolder(), name)).trim();
  } catch (error) {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  }
}

/** Writes a file that only the user can read, and that appears whole or not at all. */
function write(name: string, text: string, publish: (from: string, to: string) => void): void {
  const dir = configFolder();
  Deno.mkdirSync(dir, { recursive: true, mode: 0o700 });
  const draft = Deno.makeTempFileSync({ dir });
  try {
    using file = Deno.openSync(draft, { write: true });
    file.writeSync(new TextEncoder().encode(`${text}\n`));
    file.syncSync();
    publish(draft, join(dir, name));
  } finally {
    rmSync(draft, { force: true });
  }
}

/**
 * This device's secret for one server. It is derived from a key that never leaves the machine, so
 * whoever runs that server cannot use it at another. Throws if no key can be kept.
 */
export function secretFor(server: string): string {
  if (read("key") === undefined) {
    try {
      // Unlike a rename, this fails if another terminal has just made a key.
      write("key", newSecret(secureRandom) + newSecret(secureRandom), Deno.linkSync);
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
    }
  }
  const key = read("key") ?? "";
  if (key.length < 16) throw new Error(`${join(configFolder(), "key")} is damaged: delete it`);
  return createHmac("sha256", key).update(server).digest("hex");
}

/** The name that the user last gave, if it can be read. */
export function savedName(): string | undefined {
  try {
    return cleanName(read("name") ?? "");
  } catch {
    return undefined;
  }
}

/** Keeps the user's name, if it can. Without it they are only asked again. */
export function saveName(name: string): void {
  try {
    write("name", name, Deno.renameSync);
  } catch {
    // The key is in the same folder, and its failure has been reported.
  }
}

import { Command } from "commander";
import { unquote } from "../game/spelling.ts";
import { filePath } from "./flags.ts";

async function backup(file: string, { data }: { data?: string }): Promise<void> {
  const variable = (name: string): string => unquote(Deno.env.get(name) ?? "");
  if (data === undefined && variable("BIGTWO_CLUSTER")) {
    throw new Error("a cluster keeps its data in NATS: back up its streams, or give --data");
  }
  const { backUp } = await import("../store/backup.ts");
  const { defaultDataFolder } = await import("../store/database.ts");
  const folder = data ??
    (variable("BIGTWO_DATA") ? filePath(variable("BIGTWO_DATA")) : defaultDataFolder());
  const { games, bytes } = await backUp(folder, file);
  const size = `${games} ${games === 1 ? "game" : "games"}, ${(bytes / 2 ** 20).toFixed(1)} MiB`;
  console.log("%s", `Backed up ${folder} to ${file} (${size}), and checked the copy.`);
}

/** `bigtwo backup`. */
export const backupCommand: Command = new Command("backup")
  .description("copy a server's data to one checked file, even while it runs")
  .argument("<file>", "the new file; to restore it, put it in an empty folder as bigtwo.db")
  .option("--data <folder>", "the server's folder (default: BIGTWO_DATA, or your data folder)")
  .action(backup);

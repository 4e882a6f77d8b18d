import { Command } from "commander";
import { arenaCommand } from "./lib/cli/arena.ts";
import { backupCommand } from "./lib/cli/backup.ts";
import { botCommand } from "./lib/cli/bot.ts";
import { checkCommand } from "./lib/cli/check.ts";
import { exportSiteCommand } from "./lib/cli/export_site.ts";
import { lenient, spellArguments } from "./lib/cli/flags.ts";
import { labCommand } from "./lib/cli/lab.ts";
import { startLogging } from "./lib/cli/logging.ts";
import { playCommand } from "./lib/cli/play.ts";
import { replayCommand } from "./lib/cli/replay.ts";
import { serveCommand } from "./lib/cli/serve.ts";
import { printable } from "./lib/protocol/text.ts";
import manifest from "./package.json" with { type: "json" };

function fail(message: string): never {
  console.error(
    "bigtwo: %s",
    printable(message.trim().replace(/^error: /, "").replaceAll("\n", " ")),
  );
  Deno.exit(1);
}

/** Makes a command and all below it report a wrong flag in one line. */
function plainErrors(command: Command): Command {
  command.commands.forEach(plainErrors);
  return command.configureOutput({ outputError: fail });
}

const program = new Command("bigtwo")
  .description(manifest.description)
  .version(manifest.version)
  .enablePositionalOptions()
  .addCommand(serveCommand, { isDefault: true })
  .addCommand(backupCommand)
  .addCommand(exportSiteCommand)
  .addCommand(playCommand)
  .addCommand(botCommand)
  .addCommand(replayCommand)
  .addCommand(arenaCommand)
  .addCommand(checkCommand)
  .addCommand(labCommand)
  .addHelpText("after", "\nRun `bigtwo serve --help` for the server's flags.");

startLogging();
await plainErrors(lenient(program)).parseAsync(spellArguments(program, Deno.args), { from: "user" })
  .catch((error: Error) => fail(error.message));

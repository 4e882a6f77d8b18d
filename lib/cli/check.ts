import { Command } from "commander";
import type { Report } from "../course/check/report.ts";
import { GAME_PORT, unbracket } from "../net/address.ts";
import { blaming, listenTcp } from "../net/sockets.ts";
import { printable } from "../protocol/text.ts";
import { announceBuild, clientOptions, type CourseFlags } from "./course_options.ts";
import { decimal, localPort } from "./flags.ts";
import { onStopSignal } from "./signals.ts";

interface CheckFlags extends Omit<CourseFlags, "seed"> {
  readonly port: number;
  readonly host?: string;
  readonly json?: boolean;
  readonly csv?: string;
  readonly patience: number;
}

/** The most clients of a class that are checked at once. */
const CLASS_SIZE = 500;

/** Opens a class's CSV to add to it, so that a second sitting loses nothing of the first. */
function openCsv(path: string, header: string): (row: string) => void {
  const add = (text: string) => Deno.writeTextFileSync(path, text, { append: true });
  try {
    add("");
    const before = Deno.readTextFileSync(path).replace(/^\ufeff/, "");
    if (before === "") add(header);
    else if (!before.startsWith(header.slice(1))) throw new Error("it holds something else");
  } catch (error) {
    const missing = error instanceof Deno.errors.NotFound;
    throw new Error(
      `cannot write to ${path}: ${missing ? "no such folder" : (error as Error).message}`,
    );
  }
  return add;
}

async function check({ port, host, json, csv, patience, client, deal, pass }: CheckFlags) {
  const { serveCheck } = await import("../course/check/server.ts");
  const { CSV_HEADER, csvRow, formatReport, summarise } = await import("../course/check/report.ts");
  // With --json, standard output holds nothing else.
  const print = json ? console.error : console.log;
  const say = (text: string) => print("%s", printable(text));
  const build = await announceBuild(client, print);
  const listener = blaming("--port", () => listenTcp(host, port));
  const addRow = csv === undefined ? undefined : openCsv(csv, CSV_HEADER);
  const over = Promise.withResolvers<void>();
  const reports: Pick<Report, "counts" | "stopped">[] = [];

  function onReport(report: Report): void {
    reports.push({ counts: report.counts, stopped: report.stopped });
    if (json) console.log("%s", printable(JSON.stringify(report)));
    else if (addRow) say(`${report.name || report.ip}: ${summarise(report).at(-1)}`);
    else console.log("\n%s", formatReport(report));
    if (!addRow) return over.resolve();
    try {
      addRow(csvRow(report));
    } catch (error) {
      // A spreadsheet that has the file open may have locked it.
      say(`Cannot write to ${csv} (${(error as Error).message}). The row is:`);
      say(csvRow(report).trimEnd());
    }
  }

  const stop = serveCheck(listener, {
    capacity: addRow ? CLASS_SIZE : 1,
    timing: { personMs: patience * 1000, replyMs: Math.min(5000, patience * 1000), quietMs: 250 },
    build,
    flags: { ...deal && { order: deal }, ...pass && { pass } },
    onStep: addRow ? undefined : (_, text) => say(text),
    onReport,
  });
  onStopSignal(over.resolve);
  const waiting = `on port ${listener.addr.port}.`;
  say(
    addRow
      ? `Checking every client that connects ${waiting} Results go to ${csv}. Ctrl-C ends it.`
      : `Waiting for your client ${waiting} Start it, and keep this window in view.`,
  );
  await over.promise;
  await stop();
  // The last lines of chat are still on their way.
  await new Promise((resolve) => setTimeout(resolve, 100));
  if (reports.some(({ counts }) => counts.failed > 0)) Deno.exit(1);
  Deno.exit(reports.length === 0 || reports.some(({ stopped }) => stopped) ? 2 : 0);
}

/** `bigtwo check`. */
export const checkCommand: Command = clientOptions().reduce(
  (command, option) => command.addOption(option),
  new Command("check")
    .description("take a COMP2396 Java client through the marking scheme and the rules")
    .option("--port <port>", "the port to wait on", localPort, GAME_PORT)
    .option("--host <address>", "the address to listen on (default: all)", unbracket)
    .option("--json", "print each report as one line of JSON")
    .option("--csv <file>", "check a whole class, until Ctrl-C, and add a row for each client")
    .option("--patience <seconds>", "how long to wait for a student", decimal(1, 600), 45)
    .addHelpText("after", "\nIt exits with 1 if an item failed, or else 2 if it could not finish.")
    .action(check),
);

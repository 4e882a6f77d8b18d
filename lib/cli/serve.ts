import { getLogger } from "@logtape/logtape";
import { Command } from "commander";
import { renderUnicodeCompact } from "uqr";
import { formatAddress } from "../net/address.ts";
import { FatalError } from "../net/sockets.ts";
import { startLogging } from "./logging.ts";
import { addServeOptions, type ServeOptions } from "./serve_options.ts";
import type { Server } from "./server.ts";
import { onStopSignal } from "./signals.ts";

const log = getLogger(["bigtwo", "server"]);

/** What a server prints once it is ready: where to play, with a QR code for phones. */
function banner({ url, sharedUrls, tcp, storage, labs }: Server): string {
  const rows = [
    ["Play here", url],
    ...sharedUrls.map((shared) => ["Friends", shared]),
    ["Game port", `${formatAddress(tcp)} (bigtwo play, bots, Java clients)`],
    ...(labs ? [["Labs", labs.summary]] : []),
    ["Data", storage],
  ];
  // A phone could not open an address that only this machine has.
  const qr = sharedUrls[0]
    ? ["", ...renderUnicodeCompact(sharedUrls[0], { border: 2 }).split("\n")]
    : [];
  // White on black, so that the code scans in a light terminal too.
  const paint = (line: string): string =>
    Deno.stdout.isTerminal() && !Deno.noColor ? `\x1b[97;40m${line}\x1b[0m` : line;
  return [
    "Big Two is ready. Ctrl-C stops it.",
    "",
    ...rows.map(([label, value]) => `  ${label.padEnd(10)} ${value}`),
    ...qr.map((line) => line && `  ${paint(line)}`),
  ].join("\n");
}

async function serve(options: ServeOptions, { args }: Command): Promise<void> {
  if (args.length > 0) throw new Error(`"${args[0]}" is not a command: see bigtwo --help`);
  const { startServer } = await import("./server.ts");
  const server = await startServer(options);
  // Starting needs other programs and the C library; a running server never does.
  for (const name of ["run", "ffi"] as const) Deno.permissions.revokeSync({ name });

  // One connection's or one table's fault must not end everyone's game.
  const survive = (event: Event, error: unknown): void => {
    event.preventDefault();
    if (!(error instanceof FatalError)) return log.error("Unexpected fault: {error}", { error });
    log.fatal("Stopping, because {cause}", { cause: error.message });
    Deno.exit(1);
  };
  addEventListener("error", (event) => survive(event, event.error));
  addEventListener("unhandledrejection", (event) => survive(event, event.reason));

  onStopSignal(async () => {
    await server.close();
    log.info("Stopped. Open tables will be there at the next start.");
    Deno.exit(0);
  });
  console.log("%s", banner(server));
  log.info("Serving {url}", { url: server.url });
}

/** `bigtwo serve`, which is also what `bigtwo` alone does. */
export const serveCommand: Command = addServeOptions(
  new Command("serve").hook("preAction", (command) => {
    const { logLevel, logJson } = command.opts<ServeOptions>();
    startLogging(logLevel, logJson);
  }),
  (warning) => log.warn("{warning}", { warning }),
)
  .description("host the site and the game server (the default)")
  .allowExcessArguments()
  .action(serve);

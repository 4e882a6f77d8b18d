import { renderUnicodeCompact } from "uqr";
import { formatAddress } from "../net/address.ts";
import type { Server } from "./server.ts";

/** What a server prints once it is ready: where to play, with a QR code for phones. */
export function banner({ url, sharedUrls, tcp, storage, labs }: Server): string {
  const rows = [
    ["Play here", url],
    ...sharedUrls.map((shared) => ["Friends", shared]),
    ["Game port", `${formatAddress(tcp)} (bigtwo play, bots, Java clients)`],
    ...(labs ? [["Labs", labs.summary]] : []),
    ["Data", storage],
  ];
  const qr = renderUnicodeCompact(sharedUrls[0] ?? url, { border: 2 });
  // White on black, so that the code scans in a light terminal too.
  const paint = (line: string): string =>
    Deno.stdout.isTerminal() && !Deno.noColor ? `\x1b[97;40m${line}\x1b[0m` : line;
  return [
    "Big Two is ready. Ctrl-C stops it.",
    "",
    ...rows.map(([label, value]) => `  ${label.padEnd(10)} ${value}`),
    "",
    ...qr.split("\n").map((line) => `  ${paint(line)}`),
  ].join("\n");
}

import { renderUnicodeCompact } from "uqr";
import { formatAddress, isLoopback } from "../net/address.ts";
import type { Server } from "./server.ts";

/** The addresses at which others on the network can reach a server bound to `host`, best first. */
export function lanHosts(host: string | undefined): string[] {
  if (host !== undefined && host !== "::" && host !== "0.0.0.0") {
    return host === "localhost" || isLoopback(host)
      ? []
      : [host.includes(":") ? `[${host}]` : host];
  }
  const isVirtual = (name: string): boolean => /^(docker|br|v|tun|utun|tap)/i.test(name);
  return Deno.networkInterfaces()
    .filter(({ family, address }) => family === "IPv4" && !/^(127|169\.254)\./.test(address))
    .sort((a, b) => Number(isVirtual(a.name)) - Number(isVirtual(b.name)))
    .map(({ address }) => address);
}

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

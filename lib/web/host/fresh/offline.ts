/**
 * The offline game under Fresh. Its parts travel in one JSON module, which a binary takes in.
 *
 * @module
 */
import { Buffer } from "node:buffer";
import { cacheOf, type OfflineSite, offlineSite } from "../offline.ts";

const TYPES: Readonly<Record<string, string>> = {
  js: "text/javascript; charset=utf-8",
  css: "text/css; charset=utf-8",
  json: "application/json",
};

/** The offline game, from what `build.ts` wrote. */
export async function loadOffline(exported: boolean): Promise<OfflineSite> {
  const packed = await import("../../../../_fresh/offline.json", { with: { type: "json" } });
  const files = new Map(
    Object.entries<string>(packed.default).map((
      [file, text],
    ) => [file, Buffer.from(text, "base64")]),
  );
  return offlineSite(files, files, exported);
}

/** Answers a request for one of its files. */
export function offlineFile({ files }: OfflineSite, req: Request): Response | undefined {
  const file = new URL(req.url).pathname.slice(1), bytes = files.get(file);
  const headers = {
    "content-type": TYPES[file.replace(/.*\./, "")],
    "cache-control": cacheOf(file),
  };
  return bytes && req.method === "GET" ? new Response(bytes, { headers }) : undefined;
}

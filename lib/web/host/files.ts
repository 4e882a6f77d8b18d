import { join } from "node:path";
import type { Env } from "hono";
import type { Hono } from "hono/tiny";
import { getMimeType } from "hono/utils/mime";
import { digest, type Files, listFiles } from "./folder.ts";
import { ACCEPTS_GZIP } from "./headers.ts";

/** Reads a whole folder, so that no request ever names a path on disk. */
export function readFiles(folder: string): Files {
  return new Map(listFiles(folder).map((file) => [file, Deno.readFileSync(join(folder, file))]));
}

function gzip(bytes: Uint8Array<ArrayBuffer>): Promise<ArrayBuffer> {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"));
  return new Response(stream).arrayBuffer();
}

/** Serves files under `prefix`. Each is tagged and compressed once, when first asked for. */
export function serveFiles<E extends Env>(
  app: Hono<E>,
  prefix: string,
  files: Files,
  cache: string,
): void {
  for (const [file, bytes] of files) {
    const type = getMimeType(file) ?? "application/octet-stream";
    const compressible = /^text\/|json|xml|javascript/.test(type);
    let hash: Promise<string> | undefined;
    let gzipped: Promise<ArrayBuffer> | undefined;

    app.get(prefix + file, async ({ req }) => {
      const tag = `"${await (hash ??= digest(bytes))}"`;
      const headers = new Headers({
        "cache-control": cache,
        "content-type": type,
        etag: `W/${tag}`,
        vary: "Accept-Encoding",
      });
      if (req.header("if-none-match")?.includes(tag)) {
        return new Response(null, { status: 304, headers });
      }
      if (!compressible || !ACCEPTS_GZIP.test(req.header("accept-encoding") ?? "")) {
        return new Response(bytes, { headers });
      }
      headers.set("content-encoding", "gzip");
      return new Response(await (gzipped ??= gzip(bytes)), { headers });
    });
  }
}

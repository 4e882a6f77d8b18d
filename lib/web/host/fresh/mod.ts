/**
 * The second host: Fresh itself. `deno.fresh.json` puts this module in the place of `../mod.ts`.
 *
 * @module
 */
import { mount } from "../mount.ts";
import type { Site } from "../../site.ts";
import { ACCEPTS_GZIP, type Host, secure } from "../headers.ts";
import type { OfflineSite } from "../offline.ts";
import { siteOf } from "./app.ts";
import { loadOffline, offlineFile } from "./offline.ts";
import { withPolicy } from "./policy.ts";

/** By a script's path: that path, and those of all that it imports. */
type Imports = Readonly<Record<string, string[]>>;

/** Fresh's router throws on a path with a broken escape, such as `/t/%E0`. */
function decodes(url: string): boolean {
  try {
    decodeURI(new URL(url).pathname);
    return true;
  } catch {
    return false;
  }
}

/**
 * Fresh fixes the path of its scripts when it builds, before the site's is known, and names only the
 * first of them, in a header. A page that is fetched ahead of a click must list them all.
 */
async function linkScripts(response: Response, root: string, imports: Imports): Promise<Response> {
  const entries = response.headers.get("link")?.match(/(?<=<\/)_fresh\/[^>]+/g);
  if (!entries || !response.body) return response;
  const links = [...new Set(entries.flatMap((file) => imports[file] ?? file))]
    .map((file) => `<link rel="modulepreload" href="${root}/${file}">`);
  const html = (await response.text())
    .replaceAll('from "/_fresh/', () => `from "${root}/_fresh/`)
    .replace("</head>", () => `${links.join("")}</head>`);
  const linked = new Response(html, response);
  linked.headers.delete("link");
  return linked;
}

/** Neither Fresh nor the site's port compresses text. */
function compress(req: Request, response: Response): Response {
  const { body, headers } = response;
  const isText = /^text\/|json|xml|javascript/.test(headers.get("content-type") ?? "");
  if (!body || !isText || !ACCEPTS_GZIP.test(req.headers.get("accept-encoding") ?? "")) {
    return response;
  }
  const compressed = new Response(body.pipeThrough(new CompressionStream("gzip")), response);
  compressed.headers.set("content-encoding", "gzip");
  compressed.headers.append("vary", "Accept-Encoding");
  compressed.headers.delete("content-length");
  return compressed;
}

/** The site's handler, from what `build.ts` wrote. */
export async function createHost(site: Site): Promise<Host> {
  const { default: server } = await import("../../../../_fresh/server.js");
  const imports = await import("../../../../_fresh/imports.json", { with: { type: "json" } });
  const offline = await loadOffline(false);
  const answer = withPolicy((req, info) => offlineFile(offline, req) ?? server.fetch(req, info));
  return mount(site.root, async (req, info) => {
    if (!decodes(req.url)) return secure(new Response("Bad Request", { status: 400 }));
    siteOf.set(req, site);
    return compress(req, await linkScripts(await answer(req, info), site.root, imports.default));
  });
}

/** The offline game, as `bigtwo export-site` writes it. */
export const exportedSite = (): Promise<OfflineSite> => loadOffline(true);

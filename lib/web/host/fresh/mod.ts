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

/** Fresh's router throws on a path with a broken escape, such as `/t/%E0`. */
function decodes(url: string): boolean {
  try {
    decodeURI(new URL(url).pathname);
    return true;
  } catch {
    return false;
  }
}

/** Fresh fixes the path of its own scripts when it builds, before the site's is known. */
async function rebase(response: Response, root: string): Promise<Response> {
  if (!root || !response.headers.get("content-type")?.startsWith("text/html")) return response;
  const html = (await response.text()).replaceAll('from "/_fresh/', `from "${root}/_fresh/`);
  const rebased = new Response(html, response);
  const preloads = response.headers.get("link");
  if (preloads) rebased.headers.set("link", preloads.replaceAll("</_fresh/", `<${root}/_fresh/`));
  return rebased;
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
  const offline = await loadOffline(false);
  const answer = withPolicy((req, info) => offlineFile(offline, req) ?? server.fetch(req, info));
  return mount(site.root, async (req, info) => {
    if (!decodes(req.url)) return secure(new Response("Bad Request", { status: 400 }));
    siteOf.set(req, site);
    return compress(req, await rebase(await answer(req, info), site.root));
  });
}

/** The offline game, as `bigtwo export-site` writes it. */
export const exportedSite = (): Promise<OfflineSite> => loadOffline(true);

import { setSiteRoot } from "../../browser/site_path.ts";
import type { Host } from "./headers.ts";

/** Changes the request itself, since a copy could not be upgraded to a WebSocket. */
function readdress(req: Request, url: string): Request {
  return Object.defineProperty(req, "url", { value: url, configurable: true });
}

/** Serves a site under a path, such as `/bigtwo`, whether or not a proxy has taken that off. */
export function mount(root: string, host: Host): Host {
  setSiteRoot(root);
  if (root === "") return host;
  return async (req, info) => {
    const given = req.url;
    const url = new URL(given);
    if (!`${url.pathname}/`.startsWith(`${root}/`)) return host(req, info);
    url.pathname = url.pathname.slice(root.length) || "/";
    const response = await host(readdress(req, url.href), info);
    // Under `/games`, the path `/games/ID` may be one that the proxy has shortened already.
    if (response.status !== 404 || req.method !== "GET") return response;
    const other = await host(readdress(req, given), info);
    return other.status === 404 ? response : other;
  };
}

/**
 * The second host: Fresh itself. `deno.fresh.json` puts this module in the place of `../mod.ts`.
 *
 * @module
 */
import type { Site } from "../../site.ts";
import { secure } from "../headers.ts";
import type { Host } from "../types.ts";
import { siteOf } from "./app.ts";

/** Where Fresh leaves the nonce of a page's inline script, for its own `csp()` middleware. */
const NONCE = Symbol.for("__freshNonce");

/** The site's handler for `Deno.serve`, from what `build.ts` wrote. */
export async function createHost(site: Site): Promise<Host> {
  const { default: server } = await import("../../../../_fresh/server.js");
  return async (req, info) => {
    siteOf.set(req, site);
    const response = await server.fetch(req, info);
    return secure(response, Reflect.get(response, NONCE));
  };
}

import { App, type Context, staticFiles } from "fresh";
import { options } from "preact";
import { sitePath } from "../../../browser/site_path.ts";
import type { State } from "../../route.ts";
import type { Site } from "../../site.ts";

// Fresh would mark a link to `/` as current on every page. The site marks its own links, and Fresh
// leaves alone any whose `aria-current` is set, even to null.
const freshHook = options.vnode;
options.vnode = (vnode) => {
  if (vnode.type === "a") (vnode.props as Record<string, unknown>)["aria-current"] ??= null;
  freshHook?.(vnode);
};

/** Fresh's build imports `app` ready made, so the site cannot be an argument: it comes by request. */
export const siteOf: WeakMap<Request, Site> = new WeakMap();

/** Fresh forbids a browser to store a static file, so every page would fetch its styles whole. */
async function revalidate(ctx: Context<State>): Promise<Response> {
  const response = await ctx.next();
  const { headers } = response;
  const isFile = headers.get("vary") === "If-None-Match";
  if (isFile && headers.get("cache-control")?.includes("no-store")) {
    headers.set("cache-control", "no-cache");
  }
  return response;
}

/** As Fresh's `trailingSlashes("never")`, whose redirect would leave a site under a path. */
function dropTrailingSlash(ctx: Context<State>): Response | Promise<Response> {
  const { pathname, search } = ctx.url;
  if (pathname === "/" || !pathname.endsWith("/")) return ctx.next();
  return ctx.redirect(sitePath(pathname.slice(0, -1)) + search);
}

/** The site as a Fresh application. */
export const app: App<State> = new App<State>()
  .use(revalidate, staticFiles())
  .use(dropTrailingSlash)
  .use((ctx) => {
    ctx.state.site = siteOf.get(ctx.req)!;
    return ctx.next();
  })
  .fsRoutes();

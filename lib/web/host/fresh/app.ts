import { App, staticFiles, trailingSlashes } from "fresh";
import { options } from "preact";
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

/** The site as a Fresh application. */
export const app: App<State> = new App<State>()
  .use(staticFiles())
  .use(trailingSlashes("never"))
  .use((ctx) => {
    ctx.state.site = siteOf.get(ctx.req)!;
    return ctx.next();
  })
  .fsRoutes();

import { App, staticFiles, trailingSlashes } from "fresh";
import type { State } from "../../route.ts";
import type { Site } from "../../site.ts";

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

import { sitePath } from "../lib/browser/site_path.ts";
import type { Handlers } from "../lib/web/route.ts";

/** The service worker answers this with the device's own games. Without one there are none. */
export const handler: Handlers = {
  GET: (ctx) => ctx.redirect(sitePath("/")),
};

import type { Handlers } from "../lib/web/route.ts";

/** The game's protocol, over a WebSocket. */
export const handler: Handlers = {
  GET: (ctx) => ctx.state.site.bridge(ctx),
};

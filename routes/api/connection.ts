import { SITE_TEXT } from "../../lib/i18n/site/mod.ts";
import type { Handlers } from "../../lib/web/route.ts";

/** Why the caller's last WebSocket was refused, which a browser does not tell a page. */
export const handler: Handlers = {
  GET(ctx) {
    const code = ctx.state.site.socketFault(ctx) ?? null;
    const message = code && SITE_TEXT[ctx.state.locale].socket[code];
    return Response.json({ code, message }, { headers: { "cache-control": "no-store" } });
  },
};

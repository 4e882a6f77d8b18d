import { isLabName } from "../../../lib/labs/catalog.ts";
import type { Handlers } from "../../../lib/web/route.ts";

export const handler: Handlers = {
  GET(ctx) {
    const { site } = ctx.state;
    const { name } = ctx.params;
    if (!site.labs || !isLabName(name)) return ctx.next();
    const perfect = ctx.url.searchParams.has("perfect");
    const { response, socket } = site.upgrade(ctx.req, ctx.info);
    if (socket) site.labs.bridge(name, socket, { perfect });
    return response;
  },
};

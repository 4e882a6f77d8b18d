import { isLabName } from "../../../lib/labs/catalog.ts";
import type { Handlers } from "../../../lib/web/route.ts";

export const handler: Handlers = {
  GET(ctx) {
    const { site } = ctx.state;
    const { name } = ctx.params;
    if (!site.labs || !isLabName(name)) return ctx.next();
    const perfect = ctx.url.searchParams.has("perfect");
    return site.upgrade(ctx, site.labs.bridge(name, { perfect }));
  },
};

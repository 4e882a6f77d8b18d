import { issueCode } from "../../../lib/web/me.ts";
import type { Handlers } from "../../../lib/web/route.ts";

/** A `code` that makes any device the caller's, until the next is made. */
export const handler: Handlers = {
  POST: async (ctx) => Response.json(await issueCode(ctx, "recovery")),
};

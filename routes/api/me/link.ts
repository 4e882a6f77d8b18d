import { issueCode } from "../../../lib/web/me.ts";
import type { Handlers } from "../../../lib/web/route.ts";

/** A `code` that makes another device the caller's: good once, for ten minutes. */
export const handler: Handlers = {
  POST: async (ctx) => Response.json(await issueCode(ctx, "link")),
};

import { readBody } from "../../../lib/web/api.ts";
import { deleteMe, describeMe, rename } from "../../../lib/web/me.ts";
import type { Handlers } from "../../../lib/web/route.ts";

/** The caller and their open tables. PATCH changes their `name`, and DELETE deletes them. */
export const handler: Handlers = {
  GET: async (ctx) => Response.json(await describeMe(ctx)),
  async PATCH(ctx) {
    await rename(ctx, (await readBody(ctx.req)).name);
    return Response.json(await describeMe(ctx));
  },
  async DELETE(ctx) {
    await deleteMe(ctx);
    return new Response(null, { status: 204 });
  },
};

import { readBody } from "../../../lib/web/api.ts";
import { deleteMe, describeMe, readListed, rename, setListed } from "../../../lib/web/me.ts";
import type { Handlers } from "../../../lib/web/route.ts";

/** The caller and their open tables. PATCH changes `name` or `listed`, and DELETE deletes them. */
export const handler: Handlers = {
  GET: async (ctx) => Response.json(await describeMe(ctx)),
  async PATCH(ctx) {
    const body = await readBody(ctx.req);
    const listed = "listed" in body ? readListed(body.listed) : undefined;
    if ("name" in body || listed === undefined) await rename(ctx, body.name);
    if (listed !== undefined) await setListed(ctx, listed);
    return Response.json(await describeMe(ctx));
  },
  async DELETE(ctx) {
    await deleteMe(ctx);
    return new Response(null, { status: 204 });
  },
};

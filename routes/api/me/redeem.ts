import { readBody } from "../../../lib/web/api.ts";
import { describeMe, redeem } from "../../../lib/web/me.ts";
import type { Handlers } from "../../../lib/web/route.ts";

/** Makes the calling device the person whose link code or recovery code is `code`. */
export const handler: Handlers = {
  async POST(ctx) {
    await redeem(ctx, (await readBody(ctx.req)).code);
    return Response.json(await describeMe(ctx));
  },
};

import { identifyCaller } from "../../../../lib/web/api.ts";
import { devicesOf, findMe } from "../../../../lib/web/me.ts";
import type { Handlers } from "../../../../lib/web/route.ts";

/** The caller's devices. */
export const handler: Handlers = {
  async GET(ctx) {
    await identifyCaller(ctx);
    return Response.json({ devices: devicesOf(ctx, await findMe(ctx)) });
  },
};

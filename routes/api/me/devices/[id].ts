import { dropDevice } from "../../../../lib/web/me.ts";
import type { Handlers } from "../../../../lib/web/route.ts";

/** Drops one of the caller's devices. */
export const handler: Handlers = {
  async DELETE(ctx) {
    await dropDevice(ctx, ctx.params.id);
    return new Response(null, { status: 204 });
  },
};

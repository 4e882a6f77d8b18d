import type { Handlers } from "../lib/web/route.ts";

/** 200 while moves can be saved, else 503. */
export const handler: Handlers = {
  GET({ state }) {
    const healthy = state.site.healthy();
    return new Response(healthy ? "ok\n" : "moves cannot be saved\n", {
      status: healthy ? 200 : 503,
      headers: { "cache-control": "no-store" },
    });
  },
};

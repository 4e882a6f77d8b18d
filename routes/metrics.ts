import type { Handlers } from "../lib/web/route.ts";

/** The server's counters, for Prometheus. */
export const handler: Handlers = {
  async GET({ state }) {
    return new Response(await state.site.metrics(), {
      headers: {
        "content-type": "text/plain; version=0.0.4; charset=utf-8",
        "cache-control": "no-store",
      },
    });
  },
};

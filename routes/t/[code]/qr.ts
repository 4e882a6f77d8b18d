import { renderSVG } from "uqr";
import type { Handlers } from "../../../lib/web/route.ts";
import { tablePath } from "../../../lib/browser/table/target.ts";

/** A table's invite link as a QR code. It does not tell whether the table is open. */
export const handler: Handlers = {
  GET(ctx) {
    const { site } = ctx.state;
    const table = ctx.params.code;
    if (!/^[A-Za-z0-9]{1,12}$/.test(table)) return ctx.next();
    const upstream = site.upstreams.find((name) => name === ctx.url.searchParams.get("upstream"));
    const link = site.origin(ctx) + tablePath({ table, upstream, watch: false });
    const svg = renderSVG(link, { border: 2 })
      .replace("<svg", '<svg shape-rendering="crispEdges"');
    return new Response(svg, { headers: { "content-type": "image/svg+xml" } });
  },
};

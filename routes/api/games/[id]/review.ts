import { apiError, findGame, seatIn } from "../../../../lib/web/find_game.ts";
import type { Handlers } from "../../../../lib/web/route.ts";

/** The coach's verdict on each decision of `?seat=`, counted from 0. */
export const handler: Handlers = {
  async GET(ctx) {
    const record = await findGame(ctx);
    if (record instanceof Response) return record;
    const seat = seatIn(record, ctx.url.searchParams.get("seat"));
    if (seat === undefined) {
      return apiError(400, "bad_seat", `seat must be from 0 to ${record.players.length - 1}.`);
    }
    const review = await ctx.state.site.review(record, seat, ctx);
    if (!review) return apiError(503, "busy", "Too many reviews just now. Try again shortly.");
    return Response.json(review, { headers: { "cache-control": "private, max-age=86400" } });
  },
};

import { gamesIn, noteGame } from "../../../../lib/bot/coach/progress.ts";
import type { Review } from "../../../../lib/bot/coach/review.ts";
import { REVIEW_LIMITS, type ReviewLimit } from "../../../../lib/bot/coach/review_queue.ts";
import type { GameRecord } from "../../../../lib/game/record.ts";
import { apiError } from "../../../../lib/web/api.ts";
import { callerNotes, countsForCaller } from "../../../../lib/web/coaching.ts";
import { findGame, seatIn } from "../../../../lib/web/find_game.ts";
import type { Context, Handlers } from "../../../../lib/web/route.ts";

/** With `?progress`, how long a request waits for the review before it says how things stand. */
const PROGRESS_MS = 500;

function refusal(limit: ReviewLimit): Response {
  const whose = { person: "You have", address: "Your address has", all: "The server has" }[limit];
  const message = `${whose} ${REVIEW_LIMITS[limit]} reviews waiting already. Try again shortly.`;
  return Response.json({ code: "busy", message, limit }, {
    status: 503,
    headers: { "retry-after": "5" },
  });
}

async function settlesWithin(promise: Promise<unknown>, ms: number): Promise<boolean> {
  const late = Promise.withResolvers<boolean>();
  const timer = setTimeout(late.resolve, ms, false);
  return await Promise.race([promise.then(() => true), late.promise]).finally(() =>
    clearTimeout(timer)
  );
}

async function keepAccuracy(
  ctx: Context,
  record: GameRecord,
  { seat, accuracy }: Review,
): Promise<void> {
  const { site, person } = ctx.state;
  if (!person || accuracy === null || !await countsForCaller(ctx, record, seat)) return;
  const notes = await callerNotes(ctx);
  if (gamesIn(notes).get(record.id)?.accuracy === accuracy) return;
  await site.people.setNotes(
    person.id,
    noteGame(notes, record.id, { ended: record.ended, accuracy }),
  );
}

/** The coach's verdict on each decision of `?seat=`, counted from 0. */
export const handler: Handlers = {
  async GET(ctx) {
    const record = await findGame(ctx);
    if (record instanceof Response) return record;
    const seat = seatIn(record, ctx.url.searchParams.get("seat"));
    if (seat === undefined) {
      return apiError(400, "bad_seat", `seat must be from 0 to ${record.players.length - 1}.`);
    }
    const { site, person, player } = ctx.state;
    const requester = { address: site.addressOf(ctx), person: person?.id ?? player };
    const pending = site.bots.reviews.request(record, seat, requester);
    if (typeof pending === "string") return refusal(pending);
    if (ctx.url.searchParams.has("progress") && !await settlesWithin(pending.result, PROGRESS_MS)) {
      return Response.json(pending.progress(), {
        status: 202,
        headers: { "cache-control": "no-store" },
      });
    }
    const review = await pending.result;
    if (!review) return apiError(503, "busy", "The coach has stopped. Try again shortly.");
    await keepAccuracy(ctx, record, review);
    return Response.json(review, { headers: { "cache-control": "private, max-age=86400" } });
  },
};

import { noteAttempt, standingIn } from "../../lib/bot/coach/progress.ts";
import { apiError, identifyCaller, readBody, spendChange } from "../../lib/web/api.ts";
import { callerNotes } from "../../lib/web/coaching.ts";
import type { Handlers } from "../../lib/web/route.ts";

const PUZZLE_NAME = /^([a-z]{1,12}\/[1-9]\d{0,8}|[a-z0-9]{1,24})$/;

/** The caller's level and streak. A POST of `puzzle` and `solved` first counts an attempt. */
export const handler: Handlers = {
  GET: async (ctx) => Response.json(standingIn(await callerNotes(ctx))),

  async POST(ctx) {
    const { puzzle, solved } = await readBody(ctx.req);
    if (typeof puzzle !== "string" || !PUZZLE_NAME.test(puzzle) || typeof solved !== "boolean") {
      const message = "puzzle must be PRESET/NUMBER or a game's ID, and solved true or false.";
      return apiError(400, "bad_attempt", message);
    }
    if (ctx.state.person) spendChange(ctx);
    const { id } = await identifyCaller(ctx);
    const notes = await callerNotes(ctx);
    const changes = noteAttempt(notes, puzzle, solved);
    await ctx.state.site.people.setNotes(id, changes);
    return Response.json(standingIn({ ...notes, ...changes }));
  },
};

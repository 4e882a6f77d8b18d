import type { GameRecord } from "../../../lib/game/record.ts";
import { addOfflineGame, OFFLINE_BYTES, readOfflineGame } from "../../../lib/people/offline.ts";
import { apiError, identifyCaller, spendChange } from "../../../lib/web/api.ts";
import type { Handlers } from "../../../lib/web/route.ts";

/** Adds a game that was played offline to the caller's history. Sending it again changes nothing. */
export const handler: Handlers = {
  async POST(ctx) {
    if (ctx.state.person) spendChange(ctx);
    // The site's port has bounded the body already.
    const body = await ctx.req.blob();
    if (body.size > OFFLINE_BYTES) {
      return apiError(413, "too_long", `A game may have at most ${OFFLINE_BYTES} bytes.`);
    }
    let record: GameRecord;
    try {
      record = readOfflineGame(await body.text());
    } catch (error) {
      return apiError(400, "bad_game", (error as Error).message);
    }
    const added = await addOfflineGame(
      ctx.state.site.people.archive,
      record,
      await identifyCaller(ctx),
    );
    return added
      ? Response.json({ id: record.id })
      : apiError(409, "id_taken", "Another game has that ID.");
  },
};

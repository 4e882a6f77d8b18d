import { formatRecord } from "../../../../lib/game/record_text.ts";
import { apiError } from "../../../../lib/web/api.ts";
import { findGame } from "../../../../lib/web/find_game.ts";
import type { Handlers } from "../../../../lib/web/route.ts";

/** A finished game as JSON or, with `?format=text`, as readable text. */
export const handler: Handlers = {
  async GET(ctx) {
    const format = ctx.url.searchParams.get("format") ?? "json";
    if (format !== "json" && format !== "text") {
      return apiError(400, "bad_format", "format must be json or text.");
    }
    const record = await findGame(ctx);
    if (record instanceof Response) return record;
    return format === "json" ? Response.json(record) : new Response(formatRecord(record));
  },
};

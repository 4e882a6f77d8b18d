import { knownCaller } from "../../lib/web/api.ts";
import type { Handlers } from "../../lib/web/route.ts";
import { dayIn, presetIn } from "../../lib/web/standings_query.ts";

/** The standings of a `day`, by default today, under the preset `rules`, by default `course`. */
export const handler: Handlers = {
  async GET(ctx) {
    const { url, state: { site: { standings } } } = ctx;
    const [day, preset] = [dayIn(url, standings.daily.today), presetIn(url) ?? "course"];
    const found = await standings.day(day, preset, (await knownCaller(ctx))?.id);
    return Response.json(found, { headers: { "cache-control": "no-store" } });
  },
};

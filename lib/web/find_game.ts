import type { GameRecord } from "../game/record.ts";
import { apiError } from "./api.ts";
import type { Context } from "./route.ts";

export { apiError };

/** For the API: the game that the path names, or the refusal to send. */
export async function findGame(ctx: Context): Promise<GameRecord | Response> {
  const found = await ctx.state.site.game(ctx.params.id, ctx);
  if (found === "throttled") {
    return apiError(429, "too_many_guesses", "Too many wrong IDs. Wait a minute.");
  }
  return found ?? apiError(404, "unknown_game", "No finished game has that ID.");
}

/** The seat of a game that a query parameter names, if it names one. */
export function seatIn(record: GameRecord, given: string | null): number | undefined {
  return [...record.players.keys()].find((seat) => String(seat) === given);
}

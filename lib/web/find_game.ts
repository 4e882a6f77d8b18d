import type { GameRecord } from "../game/record.ts";
import type { Context } from "./route.ts";

/** A refusal from the JSON API, with a code and a message as in the game's protocol. */
export function apiError(status: number, code: string, message: string): Response {
  const wait = { 429: "60", 503: "5" }[status];
  return Response.json({ code, message }, { status, headers: wait ? { "retry-after": wait } : {} });
}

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

import type { GameRecord } from "../game/record.ts";
import { TABLE_TEXT } from "../i18n/table/mod.ts";
import { apiError } from "./api.ts";
import type { Context, PageResponse } from "./route.ts";

/** For the API: the game that the path names, or the refusal to send. */
export async function findGame(ctx: Context): Promise<GameRecord | Response> {
  const found = await ctx.state.site.game(ctx.params.id, ctx);
  if (found === "throttled") {
    return apiError(429, "too_many_guesses", "Too many wrong IDs. Wait a minute.");
  }
  return found ?? apiError(404, "unknown_game", "No finished game has that ID.");
}

/** What a page about a game is given: its data, or why there is none. */
export type GamePageData<Data> = Data | "throttled" | undefined;

/** For a page: what `read` makes of the game, with bots named in the reader's language.
 * Its link is its only key, so search engines keep out. */
export async function gamePage<Data extends object>(
  ctx: Context,
  read: (record: GameRecord) => Promise<Data | undefined>,
): Promise<PageResponse<GamePageData<Data>>> {
  const found = await ctx.state.site.game(ctx.params.id, ctx);
  const names: Readonly<Record<string, string>> = TABLE_TEXT[ctx.state.locale].bots;
  const translate = (name: string): string => Object.hasOwn(names, name) ? names[name] : name;
  const data = typeof found === "object"
    ? await read({ ...found, players: found.players.map(translate) })
    : found;
  const status = data === "throttled" ? 429 : data ? 200 : 404;
  return { data, status, headers: { "x-robots-tag": "noindex" } };
}

/** The seat of a game that a query parameter names, if it names one. */
export function seatIn(record: GameRecord, given: string | null): number | undefined {
  return [...record.players.keys()].find((seat) => String(seat) === given);
}

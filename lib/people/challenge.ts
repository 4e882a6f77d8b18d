import { cardSet } from "../game/notation.ts";
import type { GameRecord } from "../game/record.ts";
import { formatRules } from "../game/rules.ts";
import { BOT_LEVELS, SETTING_LIMITS } from "../protocol/settings.ts";
import { CHALLENGE, DAILY, type Series } from "../table/series.ts";
import type { Archive } from "./archive.ts";

/** A match that one person played against bots, as a series that others can play. */
export interface Challenge extends Series {
  /** The person's seat. */
  readonly seat: number;
  /** How they played it. */
  readonly games: readonly GameRecord[];
}

/** Whether a game can be played as a challenge. A daily deal cannot, since that would give it away. */
export function canChallenge({ bots, kind }: Pick<GameRecord, "bots" | "kind">): boolean {
  return kind !== DAILY.name && bots?.filter((bot) => bot === null).length === 1;
}

/** The match that ends with a game, as far back as its seats were the same and its records are kept. */
export async function findChallenge(archive: Archive, id: string): Promise<Challenge | undefined> {
  const last = await archive.game(id);
  if (!last?.bots || !canChallenge(last)) return undefined;
  const seat = last.bots.indexOf(null);
  const setter = await archive.personAt(last.id, seat);
  const games = [last];
  while (games[0].previous && games.length < SETTING_LIMITS.deals) {
    const game = await archive.game(games[0].previous);
    if (!game || String(game.bots) !== String(last.bots)) break;
    // An offline game may claim to follow any other of its sender's.
    if (formatRules(game.rules) !== formatRules(last.rules)) break;
    if (await archive.personAt(game.id, seat) !== setter) break;
    games.unshift(game);
  }
  return {
    key: `${CHALLENGE.name}/${last.id}`,
    rules: last.rules,
    bots: last.bots.map((bot) => BOT_LEVELS.find((level) => level === bot) ?? null),
    deals: games.map(({ hands, leader }) => ({
      hands: hands.map((hand) => cardSet(hand)),
      leader,
    })),
    seat,
    games,
  };
}

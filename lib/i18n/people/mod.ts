import type { Locale } from "../locales.ts";
import { en, type PeopleText } from "./en.ts";
import { fil } from "./fil.ts";
import { id } from "./id.ts";
import { zhCN } from "./zh-CN.ts";
import { zhHK } from "./zh-HK.ts";
import { zhTW } from "./zh-TW.ts";

export type { PeopleText };

/** The pages about people, in each language. */
export const PEOPLE_TEXT: Readonly<Record<Locale, PeopleText>> = {
  en,
  "zh-HK": zhHK,
  "zh-TW": zhTW,
  "zh-CN": zhCN,
  id,
  fil,
};

/** A game in which whoever has been deleted is called anonymous, in the reader's language. */
export function named<Game extends { readonly players: readonly string[] }>(
  game: Game,
  locale: Locale,
): Game {
  return { ...game, players: game.players.map((name) => name || PEOPLE_TEXT[locale].anonymous) };
}

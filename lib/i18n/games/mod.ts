import type { Locale } from "../locales.ts";
import { en, type GamesText } from "./en.ts";
import { fil } from "./fil.ts";
import { id } from "./id.ts";
import { zhCN } from "./zh-CN.ts";
import { zhHK } from "./zh-HK.ts";
import { zhTW } from "./zh-TW.ts";

export type { GamesText };

/** The replay, review and history pages, in each language. */
export const GAMES_TEXT: Readonly<Record<Locale, GamesText>> = {
  en,
  "zh-HK": zhHK,
  "zh-TW": zhTW,
  "zh-CN": zhCN,
  id,
  fil,
};

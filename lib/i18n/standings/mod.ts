import type { Locale } from "../locales.ts";
import { en, type StandingsText } from "./en.ts";
import { fil } from "./fil.ts";
import { id } from "./id.ts";
import { zhCN } from "./zh-CN.ts";
import { zhHK } from "./zh-HK.ts";
import { zhTW } from "./zh-TW.ts";

export type { StandingsText };

/** The daily deal, challenges and ratings, in each language. */
export const STANDINGS_TEXT: Readonly<Record<Locale, StandingsText>> = {
  en,
  "zh-HK": zhHK,
  "zh-TW": zhTW,
  "zh-CN": zhCN,
  id,
  fil,
};

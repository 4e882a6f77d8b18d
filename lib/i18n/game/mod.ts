import type { Locale } from "../locales.ts";
import { en } from "./en.ts";
import { fil } from "./fil.ts";
import { id } from "./id.ts";
import type { GameWords } from "./words.ts";
import { zhCN } from "./zh-CN.ts";
import { zhHK } from "./zh-HK.ts";
import { zhTW } from "./zh-TW.ts";

/** The game's words in each language. For routes: an island is passed the one that it needs. */
export const GAME_WORDS: Readonly<Record<Locale, GameWords>> = {
  en,
  "zh-HK": zhHK,
  "zh-TW": zhTW,
  "zh-CN": zhCN,
  id,
  fil,
};

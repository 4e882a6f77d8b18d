import type { Locale } from "../locales.ts";
import { type CoachText, en } from "./en.ts";
import { fil } from "./fil.ts";
import { id } from "./id.ts";
import { zhCN } from "./zh-CN.ts";
import { zhHK } from "./zh-HK.ts";
import { zhTW } from "./zh-TW.ts";

export type { CoachText };

/** The coach's words, in each language. */
export const COACH_TEXT: Readonly<Record<Locale, CoachText>> = {
  en,
  "zh-HK": zhHK,
  "zh-TW": zhTW,
  "zh-CN": zhCN,
  id,
  fil,
};

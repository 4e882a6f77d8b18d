import type { Locale } from "../locales.ts";
import { en, type OfflineText } from "./en.ts";
import { fil } from "./fil.ts";
import { id } from "./id.ts";
import { zhCN } from "./zh-CN.ts";
import { zhHK } from "./zh-HK.ts";
import { zhTW } from "./zh-TW.ts";

/** What is said of play with no server, in each language. */
export const OFFLINE_TEXT: Readonly<Record<Locale, OfflineText>> = {
  en,
  "zh-HK": zhHK,
  "zh-TW": zhTW,
  "zh-CN": zhCN,
  id,
  fil,
};

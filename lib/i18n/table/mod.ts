import type { Locale } from "../locales.ts";
import { en, type TableText } from "./en.ts";
import { fil } from "./fil.ts";
import { id } from "./id.ts";
import { zhCN } from "./zh-CN.ts";
import { zhHK } from "./zh-HK.ts";
import { zhTW } from "./zh-TW.ts";

/** The table page's strings in each language. For routes: the island is passed the one it needs. */
export const TABLE_TEXT: Readonly<Record<Locale, TableText>> = {
  en,
  "zh-HK": zhHK,
  "zh-TW": zhTW,
  "zh-CN": zhCN,
  id,
  fil,
};

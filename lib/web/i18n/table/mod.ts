import type { Locale } from "../locales.ts";
import { en, type TableText } from "./en.ts";

/** The table page's strings in each language. For routes: the island is passed the one it needs. */
export const TABLE_TEXT: Readonly<Record<Locale, TableText>> = {
  en,
  "zh-HK": en,
  "zh-TW": en,
  "zh-CN": en,
  id: en,
  fil: en,
};

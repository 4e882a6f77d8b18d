import type { Locale } from "../locales.ts";
import { en, type SiteText } from "./en.ts";
import { fil } from "./fil.ts";
import { id } from "./id.ts";
import { zhCN } from "./zh-CN.ts";
import { zhHK } from "./zh-HK.ts";
import { zhTW } from "./zh-TW.ts";

export type { SiteText };

/** The site's frame and its simpler pages, in each language. */
export const SITE_TEXT: Readonly<Record<Locale, SiteText>> = {
  en,
  "zh-HK": zhHK,
  "zh-TW": zhTW,
  "zh-CN": zhCN,
  id,
  fil,
};

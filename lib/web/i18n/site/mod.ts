import type { Locale } from "../locales.ts";
import { en, type SiteText } from "./en.ts";

export type { SiteText };

/** The site's frame, home page and error pages, in each language. */
export const SITE_TEXT: Readonly<Record<Locale, SiteText>> = {
  "en": en,
  "zh-HK": en,
  "zh-TW": en,
  "zh-CN": en,
  "id": en,
  "fil": en,
};

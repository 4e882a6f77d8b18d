import { GAME_WORDS } from "../game/mod.ts";
import type { CardWords } from "../game/words.ts";
import type { Locale } from "../locales.ts";
import { en, type RulesStrings } from "./en.ts";
import { fil } from "./fil.ts";
import { id } from "./id.ts";
import { zhCN } from "./zh-CN.ts";
import { zhHK } from "./zh-HK.ts";
import { zhTW } from "./zh-TW.ts";

/** All that the rules chooser and summary say, in one language. */
export interface RulesText extends RulesStrings {
  readonly words: CardWords;
}

function withWords(strings: RulesStrings, locale: Locale): RulesText {
  const { ranks, rankPlurals, suits, card, kinds, plays, pass } = GAME_WORDS[locale];
  return { ...strings, words: { ranks, rankPlurals, suits, card, kinds, plays, pass } };
}

/** For routes: an island is passed the one language that it needs. */
export const RULES_TEXT: Readonly<Record<Locale, RulesText>> = {
  "en": withWords(en, "en"),
  "zh-HK": withWords(zhHK, "zh-HK"),
  "zh-TW": withWords(zhTW, "zh-TW"),
  "zh-CN": withWords(zhCN, "zh-CN"),
  "id": withWords(id, "id"),
  "fil": withWords(fil, "fil"),
};

/**
 * House rules in words. Figures and orders come from `lib/game`; only the phrasing is translated.
 *
 * @module
 */
import { SUIT_SYMBOLS, SUITS } from "../../game/cards.ts";
import { signed } from "../../game/notation.ts";
import { Kind, type KindName, playSize, strengthOf } from "../../game/play.ts";
import { STRAIGHT_ORDERS } from "../../game/ranking.ts";
import {
  handSize,
  type PresetName,
  type RuleName,
  type Rules,
  ruleValue,
} from "../../game/rules.ts";
import { type Penalty, PLACE_PENALTIES, tierOf } from "../../game/score.ts";
import { format } from "../../i18n/locales.ts";
import type { RulesText } from "../../i18n/rules/mod.ts";

/** What the game is called where each preset is played. */
export const LOCAL_NAMES: Readonly<Record<PresetName, { name: string; lang: string }>> = {
  hongkong: { name: "鋤大弟", lang: "zh-HK" },
  taiwan: { name: "大老二", lang: "zh-TW" },
  pusoy: { name: "Pusoy Dos", lang: "fil" },
  capsa: { name: "Capsa Banting", lang: "id" },
  singapore: { name: "Dai Di", lang: "en" },
  course: { name: "COMP2396", lang: "en" },
};

/** The presets in the order in which the site offers them. */
export const PRESET_ORDER = Object.keys(LOCAL_NAMES) as readonly PresetName[];

/** The house rules, but for the number of players, in the groups in which they are shown. */
export const RULE_GROUPS = {
  deal: ["maxHand", "suits", "laterLead", "dragon"],
  plays: ["triples", "fourCards", "straights", "straightTie", "flushes", "fiveCards", "bombs"],
  turns: ["passLock", "lastCard", "playOn"],
  scoring: ["tiers", "doubleTwos", "doubleBombs", "doubleFinish", "settlement"],
} as const satisfies Record<keyof RulesText["groups"], readonly RuleName[]>;

const FIVE_CARD_KINDS = (Object.keys(Kind) as KindName[]).filter((kind) =>
  playSize(strengthOf(Kind[kind], 0)) === 5
);

/** A score as pages show it: to at most one decimal place, with a true minus sign. */
export const scoreLabel = (score: number): string => signed(+score.toFixed(1)).replace("-", "−");

/** How a penalty was reached, such as `10 × 2 = 20`. */
export function penaltySum({ base, factors, total }: Penalty): string {
  if (factors.length === 0) return String(total);
  return `${[base, ...factors.map(({ times }) => times)].join(" × ")} = ${total}`;
}

/** The price of a card for each number left, such as `1–9 ×1, 10–12 ×2, 13 ×3`. */
function tierRanges(rules: Rules): string {
  const ranges: string[] = [];
  for (let from = 1, to = 1; to <= handSize(rules); to++) {
    if (to < handSize(rules) && tierOf(rules, to + 1) === tierOf(rules, to)) continue;
    ranges.push(`${from === to ? to : `${from}–\u2060${to}`}\u00a0×${tierOf(rules, to)}`);
    from = to + 1;
  }
  return ranges.join(", ");
}

function straightRanges(rules: Rules): string {
  return STRAIGHT_ORDERS[rules.straights].join(" < ").replace(/34567.*TJQKA/, "34567 … 10JQKA")
    .replaceAll("=", " = ");
}

/** The value that a rule set gives one house rule, in a word or two. */
export function valueLabel(text: RulesText, rules: Rules, name: RuleName): string {
  const value = ruleValue(rules, name);
  if (typeof value === "boolean") return value ? text.yes : text.no;
  if (name === "straights") return straightRanges(rules);
  if (name === "tiers") return tierRanges(rules);
  if (name === "suits") {
    return [...rules.suits].map((suit) => `${SUIT_SYMBOLS[SUITS.indexOf(suit)]}\ufe0e`).join(" < ");
  }
  const labels: Partial<Record<RuleName, Record<string, string>>> = text.values;
  return labels[name]?.[value] ?? String(value);
}

/** What a rule set says about one house rule, in a sentence. */
export function ruleSentence(text: RulesText, rules: Rules, name: RuleName): string {
  const says: string | Record<string, string> = text.says[name];
  return format(typeof says === "string" ? says : says[String(ruleValue(rules, name))], {
    players: rules.players,
    size: handSize(rules),
    value: valueLabel(text, rules, name),
    ladder: FIVE_CARD_KINDS.filter((kind) => kind !== "flush" || rules.flushes !== "none")
      .map((kind) => text.words.kinds[kind]).join(" < "),
    places: PLACE_PENALTIES[rules.players].join(", "),
  });
}

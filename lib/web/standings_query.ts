/**
 * Reads which rules and which day a page of standings is asked for.
 *
 * @module
 */
import { changedRules, parseRules, type PresetName } from "../game/rules.ts";
import { dayOf } from "../people/daily.ts";
import { HttpRefusal } from "./api.ts";

/** The preset that `?rules=` names, if it names any. */
export function presetIn(url: URL): PresetName | undefined {
  const given = url.searchParams.get("rules")?.trim();
  if (!given) return undefined;
  const rules = parseRules(given);
  if (!("error" in rules) && changedRules(rules).length === 0) return rules.preset;
  const cause = "error" in rules ? rules.error : "rules must be a preset, with no changes.";
  throw new HttpRefusal(400, "bad_rules", cause);
}

/** The day that `?day=` names, or else today. */
export function dayIn(url: URL, today: string): string {
  const day = url.searchParams.get("day")?.trim() || today;
  const isDate = /^2\d{3}-\d\d-\d\d$/.test(day) && Date.parse(day) > 0 && dayOf(day) === day;
  if (isDate && day <= today) return day;
  throw new HttpRefusal(400, "bad_day", `day must be a date such as ${today}, and no later.`);
}

/**
 * A table's settings as a query string, such as `rules=taiwan,players=3&deals=5`: for `/new`,
 * `/t/new`, `/rules` and the cookie that remembers them.
 *
 * @module
 */
import { formatRules, parseRules, PRESETS, type Rules } from "../game/rules.ts";
import {
  BOT_LEVELS,
  type BotLevel,
  DEFAULT_SETTINGS,
  SETTING_LIMITS,
  type Settings,
} from "../protocol/settings.ts";
import { sitePath } from "./site_path.ts";

/** What the site offers to someone who has chosen nothing yet. */
export const SITE_SETTINGS: Settings = { ...DEFAULT_SETTINGS, rules: PRESETS.hongkong };

/** Why a query string is not a table's settings. */
export interface QueryError {
  /** In English, naming the parameter at fault. It may quote the query. */
  readonly error: string;
}

const NUMBERS = ["deals", "points", "clock"] as const;
const SWITCHES = ["hints", "public"] as const;

function parameter(query: URLSearchParams, name: string): string | undefined {
  return query.get(name)?.trim().toLowerCase() || undefined;
}

/** The rules as a query string. */
export const rulesQuery = (rules: Rules): string => `rules=${formatRules(rules)}`;

/** Settings as a query string without its `?`. What {@link SITE_SETTINGS} implies is left out. */
export function settingsQuery(settings: Settings): string {
  const changed = [...NUMBERS, ...SWITCHES].filter((name) =>
    settings[name] !== SITE_SETTINGS[name]
  );
  return [rulesQuery(settings.rules), ...changed.map((name) => `${name}=${+settings[name]}`)]
    .join("&");
}

/** Whether a query names any setting, rather than only, say, a chat app's tracking tag. */
export function hasSettings(query: URLSearchParams): boolean {
  return Object.keys(SITE_SETTINGS).some((name) => query.has(name));
}

/** Reads what {@link settingsQuery} writes. A missing or empty parameter takes the site's default. */
export function readSettings(query: URLSearchParams): Settings | QueryError {
  const rules = parseRules(parameter(query, "rules") ?? SITE_SETTINGS.rules.preset);
  if ("error" in rules) return rules;
  const settings = { ...SITE_SETTINGS, rules };
  for (const name of NUMBERS) {
    const given = parameter(query, name);
    if (given === undefined) continue;
    if (!/^\d+$/.test(given) || Number(given) > SETTING_LIMITS[name]) {
      return { error: `${name} must be a whole number from 0 to ${SETTING_LIMITS[name]}` };
    }
    settings[name] = Number(given);
  }
  for (const name of SWITCHES) {
    const given = parameter(query, name);
    if (given === undefined) continue;
    if (!/^(0|1|true|false)$/.test(given)) return { error: `${name} must be 1 or 0` };
    settings[name] = given === "1" || given === "true";
  }
  return settings;
}

/** The level of the bots that a link asks for, if it names one. */
export function readBots(query: URLSearchParams): BotLevel | undefined {
  return BOT_LEVELS.find((level) => level === parameter(query, "bots"));
}

/** The link that opens a table; with `bots`, they fill it and the deal starts. */
export function newTableLink(settings: Settings, bots?: BotLevel): string {
  return sitePath(`/t/new?${bots ? `bots=${bots}&` : ""}${settingsQuery(settings)}`);
}

/**
 * What the site keeps in cookies, so that the server draws each page as its reader left it.
 *
 * @module
 */
import { changedRules, PRESET_NAMES, PRESETS, type Rules } from "../game/rules.ts";
import { BOT_LEVELS, type BotLevel, type Settings } from "../protocol/settings.ts";
import { readSettings, settingsQuery, SITE_SETTINGS } from "../browser/settings_query.ts";

/** The colour schemes. `auto` follows the system. */
export const THEMES = ["auto", "light", "dark"] as const;

/** A colour scheme. */
export type Theme = typeof THEMES[number];

/** The site's cookies. Scripts cannot read `player`. */
export const COOKIE_NAMES = ["player", "lang", "theme", "settings", "preset", "bots"] as const;

/** The name of one of the site's cookies. */
export type CookieName = typeof COOKIE_NAMES[number];

/** 400 days, the longest that browsers allow. */
const LIFETIME = 400 * 24 * 60 * 60;

/** A cookie's value in a request, unless it is missing or holds characters that ours never do. */
export function readCookie(req: Request, name: CookieName): string | undefined {
  const pattern = new RegExp(String.raw`(?:^|;)\s*${name}=([\w%=&.-]{1,1000})\s*(?:;|$)`);
  return pattern.exec(req.headers.get("cookie") ?? "")?.[1];
}

/** A cookie, for `Set-Cookie` or `document.cookie`. */
export function cookie(name: CookieName, value: string): string {
  const hidden = name === "player" ? "; HttpOnly" : "";
  return `${name}=${value}; Path=/; Max-Age=${LIFETIME}; SameSite=Lax${hidden}`;
}

/** What was last chosen in one browser. */
export interface Remembered {
  /** For a new table. Customised rules outlast a tap on one of the home page's presets. */
  readonly settings: Settings;
  /** The rules last chosen on any page. */
  readonly rules: Rules;
  readonly bots: BotLevel;
}

/** The choices that a request's cookies hold, with the site's defaults for any that are damaged. */
export function remembered(req: Request): Remembered {
  const read = readSettings(new URLSearchParams(readCookie(req, "settings")));
  const settings = "error" in read ? SITE_SETTINGS : read;
  const preset = PRESET_NAMES.find((name) => name === readCookie(req, "preset"));
  const rules = preset ? PRESETS[preset] : settings.rules;
  return {
    settings: changedRules(settings.rules).length > 0 ? settings : { ...settings, rules },
    rules,
    bots: BOT_LEVELS.find((level) => level === readCookie(req, "bots")) ?? "normal",
  };
}

/** In the browser: makes these the settings of the next new table. */
export function rememberSettings(settings: Settings): void {
  document.cookie = cookie("settings", settingsQuery(settings).replaceAll(",", "%2C"));
  document.cookie = cookie("preset", "");
}

/** In the browser: changes the colour scheme, now and for later pages. */
export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  document.cookie = cookie("theme", theme);
}

import { parseCookie } from "cookie";
import type { CookieName, Remembered } from "../browser/cookies.ts";
import { readSettings, SITE_SETTINGS } from "../browser/settings_query.ts";
import { changedRules, PRESET_NAMES, PRESETS } from "../game/rules.ts";
import { BOT_LEVELS } from "../protocol/settings.ts";

export { rememberSettings, setTheme, type Theme, THEMES } from "../browser/cookies.ts";

/** A cookie's value in a request. */
export const readCookie = (req: Request, name: CookieName): string | undefined =>
  parseCookie(req.headers.get("cookie") ?? "")[name];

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

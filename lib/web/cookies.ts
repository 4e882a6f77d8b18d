import { parseCookie } from "cookie";
import { type CookieName, PREFIX, type Remembered, THEMES } from "../browser/cookies.ts";
import { readSettings, SITE_SETTINGS } from "../browser/settings_query.ts";
import { LOCALES } from "../i18n/locales.ts";
import { changedRules, PRESET_NAMES, PRESETS } from "../game/rules.ts";
import { BOT_LEVELS } from "../protocol/settings.ts";

/** Whether a value is one that we could have written. */
const IS_VALID: Readonly<Record<CookieName, (value: string) => boolean>> = {
  player: (value) => /^[a-z0-9]{26}$/.test(value),
  lang: (value) => LOCALES.some((locale) => locale === value),
  theme: (value) => THEMES.some((theme) => theme === value),
  settings: (value) => /^rules=[\w=&,.-]{1,1000}$/.test(value),
  preset: (value) => value === "" || PRESET_NAMES.some((preset) => preset === value),
  bots: (value) => BOT_LEVELS.some((level) => level === value),
  origin: (value) => /^https?:\/\/[\w.:[\]-]{1,300}$/.test(value),
};

/** A valid cookie's value in a request. The first release set them without the prefix. */
export function readCookie(req: Request, name: CookieName): string | undefined {
  const cookies = parseCookie(req.headers.get("cookie") ?? "");
  return [cookies[PREFIX + name], name === "origin" ? undefined : cookies[name]]
    .find((value) => value !== undefined && IS_VALID[name](value));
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

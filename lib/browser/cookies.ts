/**
 * What the site keeps in cookies, so that the server draws each page as its reader left it.
 *
 * @module
 */
import { stringifySetCookie } from "cookie";
import type { Rules } from "../game/rules.ts";
import type { BotLevel, Settings } from "../protocol/settings.ts";
import { settingsQuery } from "./settings_query.ts";
import { sitePath } from "./site_path.ts";

/** The colour schemes. `auto` follows the system. */
export const THEMES = ["auto", "light", "dark"] as const;

/** A colour scheme. */
export type Theme = typeof THEMES[number];

/** The site's cookies. Scripts cannot read `player`. */
export const COOKIE_NAMES = [
  "player",
  "lang",
  "theme",
  "settings",
  "preset",
  "bots",
  "origin",
] as const;

/** What their names begin with, since other programs on a host share its cookies. */
export const PREFIX = "bigtwo_";

/** The name of one of the site's cookies. */
export type CookieName = typeof COOKIE_NAMES[number];

/** What was last chosen in one browser. */
export interface Remembered {
  /** For a new table. Customised rules outlast a tap on one of the home page's presets. */
  readonly settings: Settings;
  /** The rules last chosen on any page. */
  readonly rules: Rules;
  readonly bots: BotLevel;
}

/** 400 days, the longest that browsers allow. */
const LIFETIME = 400 * 24 * 60 * 60;

/** A cookie, for `Set-Cookie` or `document.cookie`. */
export function cookie(name: CookieName, value: string, secure = false): string {
  const scope = {
    path: sitePath("") || "/",
    sameSite: "lax",
    httpOnly: name === "player",
    secure,
  } as const;
  return stringifySetCookie({ name: PREFIX + name, value, maxAge: LIFETIME, ...scope });
}

/** In the browser: makes these the settings of the next new table. */
export function rememberSettings(settings: Settings): void {
  document.cookie = cookie("settings", settingsQuery(settings));
  document.cookie = cookie("preset", "");
}

/** In the browser: changes the colour scheme, now and for later pages. */
export function setTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  document.cookie = cookie("theme", theme);
}

/** In the browser: whether it keeps cookies. `navigator.cookieEnabled` ignores a block on one site. */
export function cookiesWork(): boolean {
  document.cookie = cookie("theme", document.documentElement.dataset.theme ?? "auto");
  return document.cookie !== "";
}

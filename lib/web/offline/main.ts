/**
 * Starts the offline game: learns where the site is, fetches one language, and draws the page.
 *
 * @module
 */
import { cookie, THEMES } from "../../browser/cookies.ts";
import { setSiteRoot } from "../../browser/site_path.ts";
import { matchLocale, negotiateLocale } from "../../i18n/locales.ts";
import { readCookie } from "../cookies.ts";
import { WORDS } from "./words.ts";

const files = new URL("../../", import.meta.url);
setSiteRoot(new URL("../../", files).pathname.slice(0, -1));

/** Takes a choice of language or theme out of the address, as the server does. */
function choice(name: string): string {
  const pattern = new RegExp(`[?&]${name}=([\\w-]*)$`);
  const [found, value = ""] = pattern.exec(location.search) ?? [];
  if (found) {
    history.replaceState(null, "", location.pathname + location.search.replace(pattern, ""));
  }
  return value;
}

const cookies = { headers: new Headers({ cookie: document.cookie }) } as Request;
const [chosen, given] = [
  matchLocale(choice("lang")),
  choice("theme") || readCookie(cookies, "theme"),
];
const wanted = chosen ?? matchLocale(readCookie(cookies, "lang") ?? "") ??
  negotiateLocale(navigator.languages.join());
const theme = THEMES.find((name) => name === given) ?? "auto";
if (chosen) document.cookie = cookie("lang", chosen);
document.cookie = cookie("theme", document.documentElement.dataset.theme = theme);

fetch(new URL(`words/${wanted}.json`, files)).then(async (response) => {
  const { locale, words } = await response.json();
  Object.assign(WORDS, words);
  const { start } = await import("./app.tsx");
  await start({ files, locale, theme, lacksLanguage: locale !== wanted });
});

/** The site's languages, as BCP 47 tags. */
export const LOCALES = ["en", "zh-HK", "zh-TW", "zh-CN", "id", "fil"] as const;

/** One of the site's languages. */
export type Locale = typeof LOCALES[number];

/** Each language's name for itself. */
export const LOCALE_NAMES: Readonly<Record<Locale, string>> = {
  "en": "English",
  "zh-HK": "繁體中文（香港）",
  "zh-TW": "繁體中文（台灣）",
  "zh-CN": "简体中文",
  "id": "Bahasa Indonesia",
  "fil": "Filipino",
};

/** The most entries of an Accept-Language header that are read. */
const MAX_LANGUAGES = 32;

/** The language that best serves the reader of a tag such as `zh-Hant-MO`, if any does. */
export function matchLocale(tag: string): Locale | undefined {
  try {
    const given = tag.trim().replaceAll("_", "-").replace(/^zh-(?=yue)/i, "");
    const { language, script, region } = new Intl.Locale(given).maximize();
    if (language !== "zh" && language !== "yue") return LOCALES.find((ours) => ours === language);
    if (script === "Hans") return "zh-CN";
    return language === "yue" || region === "HK" || region === "MO" ? "zh-HK" : "zh-TW";
  } catch {
    return undefined;
  }
}

/** The language to serve for an Accept-Language header; English if none fits. */
export function negotiateLocale(header: string | null): Locale {
  const wishes = (header ?? "").split(",", MAX_LANGUAGES).map((entry) => ({
    locale: matchLocale(entry.split(";")[0]),
    weight: Number(/;\s*q\s*=\s*([\d.]+)/i.exec(entry)?.[1] ?? 1),
  }));
  return wishes.filter(({ locale, weight }) => locale && weight > 0)
    .sort((a, b) => b.weight - a.weight)[0]?.locale ?? "en";
}

/**
 * Fills in a translation. `{name}` becomes a value, and `{n|card|cards}` the first word if `n` is
 * 1, else the second. Values are never read as placeholders themselves.
 */
export function format(
  template: string,
  values: Readonly<Record<string, string | number>>,
): string {
  return template.replace(/\{(\w+)(?:\|([^|}]*)\|([^}]*))?\}/g, (whole, name, one, many) => {
    if (!Object.hasOwn(values, name)) return whole;
    return one === undefined ? String(values[name]) : values[name] === 1 ? one : many;
  });
}

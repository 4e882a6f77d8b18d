import assert from "node:assert/strict";
import { GAMES_TEXT } from "../../lib/i18n/games/mod.ts";
import { format, LOCALES, negotiateLocale } from "../../lib/i18n/locales.ts";
import { PEOPLE_TEXT } from "../../lib/i18n/people/mod.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../../lib/i18n/site/mod.ts";
import { STANDINGS_TEXT } from "../../lib/i18n/standings/mod.ts";

Deno.test("a browser's languages choose the nearest of ours", () => {
  const cases = {
    "zh-HK": [
      "zh-HK",
      "zh-MO",
      "zh-Hant-HK",
      "zh-Hant-MO",
      "yue",
      "yue-Hant-HK",
      "ZH_hk",
      "zh-yue",
    ],
    "zh-TW": ["zh-TW", "zh-Hant", "zh-Hant-TW", "zh-Hant-US", "ja, zh-TW;q=0.8, en;q=0.7"],
    "zh-CN": ["zh", "zh-CN", "zh-SG", "zh-MY", "zh-Hans", "zh-Hans-HK", "yue-Hans"],
    "id": ["id", "id-ID", "in", "en;q=0.2, id ; Q=0.9", "en;q=0, id;q=0.1"],
    "fil": ["fil", "fil-PH", "tl", "tl-PH"],
    "en": ["en-PH, fil", "fi", "fr, de", "*", "", ";;;,q=", "id;q=0", "constructor", null],
  };
  for (const [locale, headers] of Object.entries(cases)) {
    for (const header of headers) assert.equal(negotiateLocale(header), locale, String(header));
  }
});

Deno.test("a translation is filled in once, with plurals, and a name stays as it is", () => {
  assert.equal(format("{n} {n|seat|seats}", { n: 1 }), "1 seat");
  assert.equal(format("{n} {n|seat|seats}", { n: 0 }), "0 seats");
  assert.equal(format("{name} has {n}", { name: "{n} $& $1", n: 2 }), "{n} $& $1 has 2");
  assert.equal(format("{constructor}", {}), "{constructor}");
});

function leaves(tree: object, path = ""): [string, string][] {
  return Object.entries(tree).filter(([key]) => key !== "words").flatMap(([key, value]) =>
    typeof value === "string" ? [[path + key, value]] : leaves(value, `${path}${key}.`)
  );
}

const placeholders = (text: string) => [...new Set(text.match(/(?<=\{)\w+/g))].sort();

Deno.test("every translation has the placeholders of its English, and Chinese has no English left", () => {
  for (const dictionary of [SITE_TEXT, PEOPLE_TEXT, STANDINGS_TEXT, RULES_TEXT, GAMES_TEXT]) {
    const english = new Map(leaves(dictionary.en));
    for (const locale of LOCALES) {
      for (const [key, text] of leaves(dictionary[locale])) {
        assert.deepEqual(placeholders(text), placeholders(english.get(key)!), `${locale} ${key}`);
        assert.notEqual(text.trim(), "", `${locale} ${key}`);
        if (locale.startsWith("zh")) {
          assert.doesNotMatch(
            text.replace(/\{\w+\}|Java|--[a-z-]+|Upgrade|Connection/g, ""),
            /[a-z]{2}/,
            `${locale} ${key}`,
          );
        }
      }
    }
  }
});

Deno.test("Hong Kong and Taiwan each keep to their own card terms", () => {
  const all = (locale: "zh-HK" | "zh-TW") =>
    JSON.stringify([SITE_TEXT[locale], RULES_TEXT[locale], GAMES_TEXT[locale]]);
  for (
    const [hongKong, taiwan] of [["大弟", "老二"], ["夫佬", "葫蘆"], ["階磚", "方塊"], [
      "蛇",
      "順子",
    ]]
  ) {
    assert.ok(all("zh-HK").includes(hongKong) && !all("zh-HK").includes(taiwan), hongKong);
    assert.ok(all("zh-TW").includes(taiwan) && !all("zh-TW").includes(hongKong), taiwan);
  }
});

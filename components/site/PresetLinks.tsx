import { PRESET_ORDER } from "../../lib/browser/rules/wording.ts";
import type { PresetName } from "../../lib/game/rules.ts";
import type { Locale } from "../../lib/i18n/locales.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../../lib/i18n/site/mod.ts";

/** The same page under each preset. Style: `history`. */
export function PresetLinks({ preset, locale }: { preset: PresetName; locale: Locale }) {
  return (
    <nav class="history-filter" aria-label={SITE_TEXT[locale].guide.presets}>
      {PRESET_ORDER.map((name) => (
        <a key={name} href={`?rules=${name}`} aria-current={name === preset}>
          {RULES_TEXT[locale].presets[name].name}
        </a>
      ))}
    </nav>
  );
}

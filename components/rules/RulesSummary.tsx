import { changedRules } from "../../lib/game/rules.ts";
import type { Settings } from "../../lib/protocol/settings.ts";
import { format } from "../../lib/i18n/locales.ts";
import type { RulesText } from "../../lib/i18n/rules/mod.ts";
import { valueLabel } from "../../lib/browser/rules/wording.ts";

interface RulesSummaryProps {
  /** Only `rules` is needed. */
  readonly settings: Pick<Settings, "rules"> & Partial<Settings>;
  readonly text: RulesText;
}

/** The preset, each house rule that differs from it, and the table's limits. Style: `settings`. */
export function RulesSummary({ settings, text }: RulesSummaryProps) {
  const { rules } = settings;
  const { summary } = text;
  return (
    <ul class="rules-summary">
      <li class="chip">
        <b>{text.presets[rules.preset].name}</b>
      </li>
      {changedRules(rules).map((name) => (
        <li key={name} class="chip changed">
          {name === "players"
            ? format(summary.players, { n: rules.players })
            : format(summary.change, {
              rule: text.titles[name],
              value: valueLabel(text, rules, name),
            })}
        </li>
      ))}
      {(["deals", "points", "clock"] as const).filter((name) => settings[name]).map((name) => (
        <li key={name} class="chip">{format(summary[name], { n: settings[name]! })}</li>
      ))}
      {settings.hints === false && <li class="chip">{summary.noHints}</li>}
      {settings.public && <li class="chip">{text.table.public}</li>}
    </ul>
  );
}

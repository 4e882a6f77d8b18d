import { useState } from "preact/hooks";
import { changedRules, type PresetName, PRESETS } from "../../lib/game/rules.ts";
import { format } from "../../lib/i18n/locales.ts";
import { LOCAL_NAMES, PRESET_ORDER, RULE_GROUPS } from "../../lib/browser/rules/wording.ts";
import { RuleField } from "./RuleField.tsx";
import { type SettingsProps, TableFields } from "./TableFields.tsx";

/**
 * Edits a table's settings, simple first: presets, the table's own settings, then each house rule.
 * It is not a `<form>`, and a page may hold only one. Its styles are `cards` and `settings`.
 */
export function SettingsForm(props: SettingsProps) {
  const { value, onChange, text } = props;
  const { rules } = value;
  const changes = changedRules(rules).filter((name) => name !== "players").length;
  const [open, setOpen] = useState(changes > 0);
  const startFrom = (preset: PresetName): void =>
    onChange({ ...value, rules: { ...PRESETS[preset], players: rules.players } });

  return (
    <div class="settings">
      <fieldset>
        <legend class="setting-title">{text.preset}</legend>
        <div class="presets">
          {PRESET_ORDER.map((preset) => (
            <label key={preset} class="preset">
              <input
                type="radio"
                name="preset"
                value={preset}
                checked={preset === rules.preset}
                onChange={() => startFrom(preset)}
              />
              <b>{text.presets[preset].name}</b>
              <i lang={LOCAL_NAMES[preset].lang}>{LOCAL_NAMES[preset].name}</i>
              <span>{text.presets[preset].about}</span>
            </label>
          ))}
        </div>
      </fieldset>

      <details
        class="customise"
        open={open}
        onToggle={(event) => setOpen(event.currentTarget.open)}
      >
        <summary>
          {text.customise}
          {changes > 0 && <span class="chip changed">{format(text.changes, { n: changes })}</span>}
        </summary>
        {open &&
          Object.entries(RULE_GROUPS).map(([group, names]) => (
            <fieldset key={group} class="rule-group">
              <legend>{text.groups[group as keyof typeof RULE_GROUPS]}</legend>
              <div class="settings-grid">
                {names.map((name) => (
                  <RuleField
                    key={name}
                    name={name}
                    rules={rules}
                    text={text}
                    onChange={(rules) => onChange({ ...value, rules })}
                  />
                ))}
              </div>
            </fieldset>
          ))}
        <button
          type="button"
          class="button small"
          aria-disabled={changes === 0}
          onClick={() => startFrom(rules.preset)}
        >
          {text.reset}
        </button>
      </details>

      <TableFields {...props} />
    </div>
  );
}

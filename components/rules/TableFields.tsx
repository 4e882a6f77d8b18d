import { RULE_OPTIONS } from "../../lib/game/rules.ts";
import { SETTING_LIMITS, type Settings } from "../../lib/protocol/settings.ts";
import { format } from "../../lib/i18n/locales.ts";
import type { RulesText } from "../../lib/i18n/rules/mod.ts";
import { exampleOf } from "../../lib/browser/rules/examples.ts";
import { Segmented } from "../site/Segmented.tsx";
import { ExampleLine } from "./ExampleLine.tsx";

/** The props of a form, or of part of one, that edits a table's settings. */
export interface SettingsProps {
  readonly value: Settings;
  /** Called with valid settings at every change. */
  readonly onChange: (settings: Settings) => void;
  readonly text: RulesText;
}

const CLOCKS = [0, 15, 30, 60];

/** What each kind of match starts as. */
const MATCHES = {
  open: { deals: 0, points: 0 },
  deals: { deals: 5, points: 0 },
  points: { deals: 0, points: 100 },
};

function Limit({ name, value, onChange, text }: SettingsProps & { name: "deals" | "points" }) {
  const max = SETTING_LIMITS[name];
  return (
    <label class="setting-limit">
      {text.table[name]}
      <input
        type="number"
        inputMode="numeric"
        name={name}
        min={1}
        max={max}
        value={value[name]}
        onInput={({ currentTarget }) => {
          const typed = Math.floor(currentTarget.valueAsNumber);
          if (typed >= 1) onChange({ ...value, [name]: Math.min(typed, max) });
        }}
        onBlur={({ currentTarget }) => currentTarget.value = String(value[name])}
      />
    </label>
  );
}

/** The settings that are not house rules, and the number of players. */
export function TableFields(props: SettingsProps) {
  const { value, onChange, text } = props;
  const { table } = text;
  return (
    <div class="settings-grid">
      <fieldset class="setting">
        <legend class="setting-title">{text.titles.players}</legend>
        <Segmented
          name="players"
          options={RULE_OPTIONS.players}
          value={value.rules.players}
          label={String}
          onChange={(players) => onChange({ ...value, rules: { ...value.rules, players } })}
        />
        <ExampleLine example={exampleOf(value.rules, "players")} text={text} />
      </fieldset>
      <fieldset class="setting">
        <legend class="setting-title">{table.match}</legend>
        <Segmented<keyof typeof MATCHES>
          name="match"
          options={["open", "deals", "points"]}
          value={value.deals ? "deals" : value.points ? "points" : "open"}
          label={(mode) => table.modes[mode]}
          onChange={(mode) => onChange({ ...value, ...MATCHES[mode] })}
        />
        {value.deals > 0 && <Limit name="deals" {...props} />}
        {value.points > 0 && <Limit name="points" {...props} />}
      </fieldset>
      <fieldset class="setting setting-wide">
        <legend class="setting-title">{table.clock}</legend>
        <Segmented
          name="clock"
          options={[...new Set([...CLOCKS, value.clock])].sort((a, b) => a - b)}
          value={value.clock}
          label={(n) => n ? format(table.seconds, { n }) : table.off}
          onChange={(clock) => onChange({ ...value, clock })}
        />
      </fieldset>
      {(["hints", "public"] as const).map((name) => (
        <label key={name} class="setting">
          <span class="setting-title">{table[name]}</span>
          <input
            type="checkbox"
            role="switch"
            class="switch"
            name={name}
            checked={value[name]}
            onChange={() => onChange({ ...value, [name]: !value[name] })}
          />
          <span class="setting-about">{table[`${name}About`]}</span>
        </label>
      ))}
    </div>
  );
}

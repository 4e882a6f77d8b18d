import {
  changedRules,
  PRESETS,
  RULE_OPTIONS,
  type RuleName,
  type Rules,
  type RuleValue,
  ruleValue,
} from "../../lib/game/rules.ts";
import type { RulesText } from "../../lib/i18n/rules/mod.ts";
import { exampleOf, hasEffect } from "../../lib/browser/rules/examples.ts";
import { ruleSentence, valueLabel } from "../../lib/browser/rules/wording.ts";
import { Segmented } from "../site/Segmented.tsx";
import { ExampleLine } from "./ExampleLine.tsx";

interface RuleFieldProps {
  readonly name: RuleName;
  readonly rules: Rules;
  readonly onChange: (rules: Rules) => void;
  readonly text: RulesText;
}

/** The suit orders that some region uses come before the other 21. */
const SUIT_ORDERS = [
  ...new Set([...Object.values(PRESETS).map(({ suits }) => suits), ...RULE_OPTIONS.suits]),
];

function Control({ name, rules, onChange, text }: RuleFieldProps) {
  const options: readonly RuleValue[] = name === "suits" ? SUIT_ORDERS : RULE_OPTIONS[name];
  const value = ruleValue(rules, name);
  const label = (option: RuleValue): string => valueLabel(text, { ...rules, [name]: option }, name);
  const choose = (option: RuleValue): void => onChange({ ...rules, [name]: option });
  const named = { name, "aria-labelledby": `rule-${name}`, "aria-describedby": `says-${name}` };

  if (typeof value === "boolean") {
    return (
      <input
        {...named}
        type="checkbox"
        role="switch"
        class="switch"
        checked={value}
        onChange={() => choose(!value)}
      />
    );
  }
  if (options.length > 3) {
    return (
      <select
        {...named}
        onChange={(event) => choose(options[event.currentTarget.selectedIndex])}
      >
        {options.map((option) => (
          <option key={option} value={String(option)} selected={option === value}>
            {label(option)}
          </option>
        ))}
      </select>
    );
  }
  return (
    <div role="radiogroup" aria-labelledby={`rule-${name}`} aria-describedby={`says-${name}`}>
      <Segmented name={name} options={options} value={value} label={label} onChange={choose} />
    </div>
  );
}

/** One house rule: its control, what the chosen value means, and an example of it in cards. */
export function RuleField(props: RuleFieldProps) {
  const { name, rules, text } = props;
  const matters = hasEffect(rules, name);
  return (
    <div class="setting" data-rule={name}>
      <div class="setting-title">
        <span id={`rule-${name}`}>{text.titles[name]}</span>
        {changedRules(rules).includes(name) && <span class="chip changed">{text.changed}</span>}
      </div>
      <Control {...props} />
      <p class="setting-about" id={`says-${name}`}>
        {matters ? ruleSentence(text, rules, name) : text.noEffect}
      </p>
      {matters && <ExampleLine example={exampleOf(rules, name)} text={text} />}
    </div>
  );
}

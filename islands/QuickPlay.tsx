import { useEffect, useState } from "preact/hooks";
import { Segmented } from "../components/site/Segmented.tsx";
import { changedRules, type PresetName, PRESETS } from "../lib/game/rules.ts";
import { BOT_LEVELS, type BotLevel } from "../lib/protocol/settings.ts";
import { cookie, type Remembered } from "../lib/browser/cookies.ts";
import type { RulesText } from "../lib/i18n/rules/mod.ts";
import type { SiteText } from "../lib/i18n/site/mod.ts";
import { PRESET_ORDER } from "../lib/browser/rules/wording.ts";
import { preloadPage } from "../lib/browser/preload.ts";
import { newTableLink } from "../lib/browser/settings_query.ts";
import { sitePath } from "../lib/browser/site_path.ts";

interface QuickPlayProps {
  readonly last: Remembered;
  readonly text: SiteText["quick"];
  readonly presets: RulesText["presets"];
  readonly levels: Readonly<Record<BotLevel, string>>;
  /** The label of the way to play strangers, and who is there. Absent on a private server. */
  readonly people?: { readonly label: string; readonly counts: string };
}

/** A preset, or `""` for the player's customised rules. */
type Choice = PresetName | "";

/** The links to a game against bots or people, and the two choices that shape it. */
export default function QuickPlay({ last, text, presets, levels, people }: QuickPlayProps) {
  const [bots, setBots] = useState(last.bots);
  const [choice, setChoice] = useState<Choice>(
    changedRules(last.rules).length > 0 ? "" : last.rules.preset,
  );
  const own: Choice[] = changedRules(last.settings.rules).length > 0 ? [""] : [];
  const rules = choice ? PRESETS[choice] : last.settings.rules;
  const href = newTableLink({ ...last.settings, rules, public: false }, bots);
  useEffect(() => preloadPage(href), [href]);
  return (
    <div class="quick">
      <a
        class="button primary large"
        href={href}
      >
        {text.play}
      </a>
      {people && (
        <a class="button quick-people" href={sitePath(`/t/quick?rules=${rules.preset}`)}>
          {people.label} <small>{people.counts}</small>
        </a>
      )}
      <fieldset class="quick-rules">
        <legend class="label">{text.rules}</legend>
        <Segmented
          name="preset"
          options={[...PRESET_ORDER, ...own]}
          value={choice}
          label={(option) => option ? presets[option].name : text.yours}
          onChange={(option) => {
            setChoice(option);
            document.cookie = cookie("preset", option);
          }}
        />
      </fieldset>
      <fieldset>
        <legend class="label">{text.level}</legend>
        <Segmented
          name="bots"
          options={BOT_LEVELS}
          value={bots}
          label={(level) => levels[level]}
          onChange={(level) => {
            setBots(level);
            document.cookie = cookie("bots", level);
          }}
        />
      </fieldset>
    </div>
  );
}

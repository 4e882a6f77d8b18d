import { useState } from "preact/hooks";
import { RulesSummary } from "../components/rules/RulesSummary.tsx";
import { SettingsForm } from "../components/rules/SettingsForm.tsx";
import { Icon } from "../components/site/Icon.tsx";
import { sitePath } from "../lib/browser/site_path.ts";
import type { BotLevel, Settings } from "../lib/protocol/settings.ts";
import { rememberSettings } from "../lib/browser/cookies.ts";
import type { RulesText } from "../lib/i18n/rules/mod.ts";
import type { SiteText } from "../lib/i18n/site/mod.ts";
import { newTableLink, rulesQuery, settingsQuery } from "../lib/browser/settings_query.ts";

interface NewTableProps {
  readonly initial: Settings;
  readonly bots: BotLevel;
  /** The site's address as others reach it. */
  readonly origin: string;
  readonly text: SiteText["create"];
  readonly rulesText: RulesText;
}

/** Chooses a table's settings, and keeps the address bar and the next visit in step with them. */
export default function NewTable({ initial, bots, origin, text, rulesText }: NewTableProps) {
  const [settings, setSettings] = useState(initial);
  const [copy, setCopy] = useState<"copied" | "copyByHand">();
  const link = `${origin}/new?${settingsQuery(settings)}`;
  const remember = (): void => rememberSettings(settings);

  function change(next: Settings): void {
    setSettings(next);
    setCopy(undefined);
    rememberSettings(next);
    history.replaceState(null, "", `?${settingsQuery(next)}`);
  }

  async function copyLink(): Promise<void> {
    try {
      await navigator.clipboard.writeText(link);
      setCopy("copied");
    } catch {
      // Plain HTTP on a LAN has no clipboard.
      setCopy("copyByHand");
    }
  }

  return (
    <div class="new-table">
      <SettingsForm value={settings} onChange={change} text={rulesText} />
      <div class="new-side">
        <div class="new-go felt">
          <RulesSummary settings={settings} text={rulesText} />
          <a class="button primary" href={newTableLink(settings)} onClick={remember}>{text.open}</a>
          <a class="button" href={newTableLink(settings, bots)} onClick={remember}>{text.bots}</a>
        </div>
        <div class="new-links">
          <a href={sitePath(`/rules?${rulesQuery(settings.rules)}`)}>{text.read}</a>
          <button type="button" class="button small" onClick={copyLink}>
            <Icon name="link" />
            {text.copy}
          </button>
          <p class="muted" role="status">{copy && text[copy]}</p>
          {copy === "copyByHand" && (
            <input
              readOnly
              value={link}
              aria-label={text.copyByHand}
              ref={(input) => input?.select()}
            />
          )}
        </div>
      </div>
    </div>
  );
}

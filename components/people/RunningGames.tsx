import Refresh from "../../islands/Refresh.tsx";
import { sitePath } from "../../lib/browser/site_path.ts";
import type { Locale } from "../../lib/i18n/locales.ts";
import { PEOPLE_TEXT } from "../../lib/i18n/people/mod.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../../lib/i18n/site/mod.ts";
import { STANDINGS_TEXT } from "../../lib/i18n/standings/mod.ts";
import type { TableSummary } from "../../lib/table/ports.ts";
import { Names } from "../site/Names.tsx";

/** The way back to each table where the reader holds a seat, those in mid-deal first. */
export function RunningGames(
  { tables, locale }: { tables: readonly TableSummary[]; locale: Locale },
) {
  const { daily, challenge, quick } = STANDINGS_TEXT[locale];
  // The code of a table that the server arranged means nothing to anyone, nor has it a rematch.
  const kinds: Record<string, string> = {
    daily: daily.title,
    challenge: challenge.title,
    quick: quick.play,
  };
  const open = tables.filter(({ kind, over }) => !over || !(kind in kinds));
  if (open.length === 0) return <Refresh />;
  const text = PEOPLE_TEXT[locale].running;
  const sorted = open.toSorted((a, b) => Number(b.playing) - Number(a.playing));
  return (
    <section class="panel running">
      <Refresh />
      <h2>{text.title}</h2>
      <ul>
        {sorted.map(({ code, kind, players, playing, settings }, index) => (
          <li key={code}>
            <div id={`running-${code}`}>
              <p>
                <b>{kinds[kind] ?? (code === "main" ? SITE_TEXT[locale].tables.main : code)}</b> ·
                {" "}
                {RULES_TEXT[locale].presets[settings.rules.preset].name} ·{" "}
                {playing ? text.playing : text.waiting}
              </p>
              <p class="muted">
                <Names names={players.filter((name): name is string => Boolean(name))} />
              </p>
            </div>
            <a
              class={index === 0 ? "button primary" : "button"}
              href={sitePath(`/t/${code}`)}
              aria-describedby={`running-${code}`}
            >
              {text.back}
            </a>
          </li>
        ))}
      </ul>
    </section>
  );
}

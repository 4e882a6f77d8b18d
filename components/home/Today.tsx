import { sitePath } from "../../lib/browser/site_path.ts";
import { COACH_TEXT } from "../../lib/i18n/coach/mod.ts";
import { format, type Locale } from "../../lib/i18n/locales.ts";
import { STANDINGS_TEXT } from "../../lib/i18n/standings/mod.ts";
import { DAILY_DEALS } from "../../lib/people/daily.ts";

/** What there is to do alone today. The pages open under the rules last chosen. */
export function Today({ played, locale }: { played: number; locale: Locale }) {
  const { daily, progress, resume, standings } = STANDINGS_TEXT[locale];
  return (
    <section class="panel today">
      <h2>{daily.title}</h2>
      <p class="muted">
        {played > 0 ? format(progress, { n: played, total: DAILY_DEALS }) : daily.about}
      </p>
      <p class="actions">
        <a class="button primary" href={sitePath("/daily")}>
          {played === 0 ? daily.play : played < DAILY_DEALS ? resume : standings}
        </a>
        <a class="button" href={sitePath("/puzzles")}>{COACH_TEXT[locale].practice.puzzle.title}</a>
      </p>
    </section>
  );
}

import { sitePath } from "../../lib/browser/site_path.ts";
import { GAME_WORDS } from "../../lib/i18n/game/mod.ts";
import { format, type Locale } from "../../lib/i18n/locales.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import { STANDINGS_TEXT } from "../../lib/i18n/standings/mod.ts";
import { ANCHORS, type Skill, UNRATED } from "../../lib/people/rating.ts";
import { ESTABLISHED_DEALS, type Rating } from "../../lib/people/ratings.ts";
import { BOT_LEVELS } from "../../lib/protocol/settings.ts";
import { Chart } from "../site/Chart.tsx";

/** A rating, give or take two deviations. */
export const skillLabel = ({ rating, deviation }: Skill): string => `${rating} ± ${2 * deviation}`;

/** What a rating's range means, and the bots' ratings for scale. */
export function RatingScale({ locale }: { locale: Locale }) {
  const bots = BOT_LEVELS.map((level) => `${GAME_WORDS[locale].levels[level]} ${ANCHORS[level]}`);
  return (
    <p class="muted">{format(STANDINGS_TEXT[locale].rating.scale, { bots: bots.join(" · ") })}</p>
  );
}

/** A panel for each rating, with how it got there. Styles: `chart`, `standings`. */
export function Ratings(
  { ratings, isPublic, locale }: { ratings: readonly Rating[]; isPublic: boolean; locale: Locale },
) {
  const { rating: text, leaders } = STANDINGS_TEXT[locale];
  return (
    <>
      {ratings.map((rating) => {
        const { rules, deals, provisional, chart } = rating;
        const points = [[0, UNRATED.rating, UNRATED.deviation], ...chart];
        // The chart's zero is the middle bot's rating.
        const line = (name: string, deviations: number) => ({
          name,
          values: points.map(([, at, deviation]) => at + deviations * deviation - ANCHORS.normal),
        });
        return (
          <section key={rules} class="panel rating">
            <h2>{format(text.title, { rules: RULES_TEXT[locale].presets[rules].name })}</h2>
            <p class="large-figure">{skillLabel(rating)}</p>
            {provisional && <p>{format(text.provisional, { n: ESTABLISHED_DEALS - deals })}</p>}
            <Chart
              label={format(text.chart, { n: deals })}
              series={[line(text.name, 0), line(text.high, 2), line(text.low, -2)]}
              write={(value) => String(value + ANCHORS.normal)}
            />
            <RatingScale locale={locale} />
            {isPublic && <a href={sitePath(`/leaders?rules=${rules}`)}>{leaders.title}</a>}
          </section>
        );
      })}
    </>
  );
}

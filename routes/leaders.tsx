import { PersonLink } from "../components/people/PersonLink.tsx";
import { Figures } from "../components/site/Figures.tsx";
import { Layout } from "../components/site/Layout.tsx";
import { PresetLinks } from "../components/site/PresetLinks.tsx";
import { Ratings, RatingScale, skillLabel } from "../components/standings/Ratings.tsx";
import { sitePath } from "../lib/browser/site_path.ts";
import type { PresetName } from "../lib/game/rules.ts";
import { format } from "../lib/i18n/locales.ts";
import { STANDINGS_TEXT } from "../lib/i18n/standings/mod.ts";
import { ESTABLISHED_DEALS, type Rating } from "../lib/people/ratings.ts";
import type { Standings } from "../lib/people/standings.ts";
import { remembered } from "../lib/web/cookies.ts";
import type { Handlers, PageProps } from "../lib/web/route.ts";
import { presetIn } from "../lib/web/standings_query.ts";

interface Data {
  readonly preset: PresetName;
  readonly leaders: Awaited<ReturnType<Standings["leaders"]>>;
  /** The reader's rating under the preset, if any. */
  readonly own: readonly Rating[];
}

/** Looks up the best ratings under `?rules=`. A private server has no such page. */
export const handler: Handlers<Data> = {
  async GET(ctx) {
    const { site: { standings }, person } = ctx.state;
    if (!standings.isPublic) return ctx.next();
    const preset = presetIn(ctx.url) ?? remembered(ctx.req).rules.preset;
    const leaders = await standings.leaders(preset);
    const own = person ? await standings.ratings(person.id) : [];
    const data = { preset, leaders, own: own.filter(({ rules }) => rules === preset) };
    return { data, headers: { "x-robots-tag": "noindex" } };
  },
};

/** The leaderboard. */
export default function Leaders({ data: { preset, leaders, own }, state, url }: PageProps<Data>) {
  const { locale } = state;
  const words = STANDINGS_TEXT[locale], text = words.leaders;
  state.title = text.title;
  state.styles = ["chart", "history", "standings"];
  const rows = leaders.map((leader, at) => ({
    current: leader.id === state.person?.id,
    cells: [
      <PersonLink key="name" person={leader} rank={at + 1} locale={locale} />,
      skillLabel(leader),
      leader.deals,
    ],
  }));
  return (
    <Layout state={state} url={url}>
      <div class="page-head">
        <h1>{text.title}</h1>
        <p class="muted">{format(text.about, { n: ESTABLISHED_DEALS })}</p>
      </div>
      <PresetLinks preset={preset} locale={locale} />
      <div class="standings">
        <div class="panel stack">
          {rows.length > 0
            ? (
              <Figures
                headings={[words.player, words.rating.name, words.compare.deals]}
                rows={rows}
              />
            )
            : <p>{text.none}</p>}
          <RatingScale locale={locale} />
          <a class="button primary" href={sitePath(`/t/quick?rules=${preset}`)}>
            {words.quick.play}
          </a>
        </div>
        <Ratings ratings={own} isPublic={false} locale={locale} />
      </div>
    </Layout>
  );
}

import { Opponents, TotalsCard } from "../../components/people/Standing.tsx";
import { Figures } from "../../components/site/Figures.tsx";
import { Layout } from "../../components/site/Layout.tsx";
import { Problem } from "../../components/site/Problem.tsx";
import { Ratings } from "../../components/standings/Ratings.tsx";
import { PRESET_ORDER, scoreLabel } from "../../lib/browser/rules/wording.ts";
import { sitePath } from "../../lib/browser/site_path.ts";
import { format } from "../../lib/i18n/locales.ts";
import { PEOPLE_TEXT } from "../../lib/i18n/people/mod.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import { STANDINGS_TEXT } from "../../lib/i18n/standings/mod.ts";
import type { Opponent, PersonTotals } from "../../lib/people/archive.ts";
import type { Rating } from "../../lib/people/ratings.ts";
import type { Handlers, PageProps } from "../../lib/web/route.ts";

interface Data extends PersonTotals {
  /** Null if they keep it, and their ratings, from others. */
  readonly name: string | null;
  readonly ratings: readonly Rating[];
  readonly created: number;
  /** The reader's record against them, if they are a regular opponent. */
  readonly versus: readonly Opponent[];
}

/** Finds a person. The ID of one who was merged leads to who they are now. */
export const handler: Handlers<Data | undefined> = {
  async GET({ state: { site, person: reader }, params, redirect }) {
    const headers = { "x-robots-tag": "noindex" };
    const person = await site.people.find(params.id.toLowerCase());
    if (!person) return { data: undefined, status: 404, headers };
    const { id, created } = person, { archive } = site.people;
    if (id !== params.id) return redirect(sitePath(`/p/${id}`));
    const opponents = reader && reader.id !== id ? await archive.opponents(reader.id) : [];
    const isShown = reader?.id === id || await site.standings.isListed(id);
    const [name, ratings] = isShown ? [person.name, await site.standings.ratings(id)] : [null, []];
    const versus = opponents.filter((opponent) => isShown && opponent.id === id);
    return { data: { name, ratings, created, versus, ...await archive.standing(id) }, headers };
  },
};

/** What anyone may see of a person. It links to no game, since a game's link is its only key. */
export default function PersonPage({ data, state, url, params }: PageProps<Data | undefined>) {
  const { locale } = state;
  const words = PEOPLE_TEXT[locale], text = words.profile;
  if (!data) {
    return <Problem state={state} url={url} title={text.missingTitle} detail={text.missing} />;
  }
  state.title = data.name === null
    ? STANDINGS_TEXT[locale].listing.hidden
    : data.name || words.unnamed;
  state.styles = ["chart", "history", "standings"];
  const month = { year: "numeric", month: "long", timeZone: "UTC" } as const;
  const rows = PRESET_ORDER.flatMap((preset) => {
    const totals = data.presets[preset], { name } = RULES_TEXT[locale].presets[preset];
    return totals ? { cells: [name, totals.games, totals.wins, scoreLabel(totals.score)] } : [];
  });
  const { filter, games, wins, score } = words.history;
  return (
    <Layout state={state} url={url}>
      <div class="page-head">
        <h1>
          <bdi>{state.title}</bdi>
        </h1>
        <p class="muted">
          {format(text.since, { date: new Date(data.created).toLocaleDateString(locale, month) })}
          {" "}
          {state.person?.id === params.id && <a href={sitePath("/me")}>{text.yours}</a>}
        </p>
      </div>
      <div class="profile">
        <TotalsCard totals={data.totals} text={words} />
        {rows.length > 0 && (
          <section class="panel">
            <h2>{text.byRules}</h2>
            <Figures headings={[filter, games, wins, score]} rows={rows} />
          </section>
        )}
        <Ratings ratings={data.ratings} isPublic={state.site.standings.isPublic} locale={locale} />
        <Opponents title={text.versus} opponents={data.versus} locale={locale} />
      </div>
    </Layout>
  );
}

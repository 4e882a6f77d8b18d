import { Opponents, TotalsCard } from "../../components/people/Standing.tsx";
import { Layout } from "../../components/site/Layout.tsx";
import { Problem } from "../../components/site/Problem.tsx";
import { PRESET_ORDER, scoreLabel } from "../../lib/browser/rules/wording.ts";
import { sitePath } from "../../lib/browser/site_path.ts";
import { format } from "../../lib/i18n/locales.ts";
import { PEOPLE_TEXT } from "../../lib/i18n/people/mod.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import type { Opponent, Standing } from "../../lib/people/archive.ts";
import type { Handlers, PageProps } from "../../lib/web/route.ts";

interface Data extends Standing {
  readonly name: string;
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
    const { id, name, created } = person, { archive } = site.people;
    if (id !== params.id) return redirect(sitePath(`/p/${id}`));
    const opponents = reader && reader.id !== id ? await archive.opponents(reader.id) : [];
    const versus = opponents.filter((opponent) => opponent.id === id);
    return { data: { name, created, versus, ...await archive.standing(id) }, headers };
  },
};

/** What anyone may see of a person. It links to no game, since a game's link is its only key. */
export default function PersonPage({ data, state, url, params }: PageProps<Data | undefined>) {
  const { locale } = state;
  const words = PEOPLE_TEXT[locale], text = words.profile;
  if (!data) {
    return <Problem state={state} url={url} title={text.missingTitle} detail={text.missing} />;
  }
  state.title = data.name || words.unnamed;
  state.styles = ["history"];
  const month = { year: "numeric", month: "long", timeZone: "UTC" } as const;
  const rows = PRESET_ORDER.flatMap((preset) => {
    const totals = data.presets[preset];
    return totals ? { ...totals, name: RULES_TEXT[locale].presets[preset].name } : [];
  });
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
          <section class="panel figures">
            <h2>{text.byRules}</h2>
            <table>
              <thead>
                <tr>
                  {(["filter", "games", "wins", "score"] as const).map((key) => (
                    <th key={key} scope="col">{words.history[key]}</th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {rows.map(({ name, games, wins, score }) => (
                  <tr key={name}>
                    <th scope="row">{name}</th>
                    <td>{games}</td>
                    <td>{wins}</td>
                    <td>{scoreLabel(score)}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </section>
        )}
        <Opponents title={text.versus} opponents={data.versus} text={words} />
      </div>
    </Layout>
  );
}

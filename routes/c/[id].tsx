import { PersonLink } from "../../components/people/PersonLink.tsx";
import { RulesSummary } from "../../components/rules/RulesSummary.tsx";
import { Figures } from "../../components/site/Figures.tsx";
import { Layout } from "../../components/site/Layout.tsx";
import { Problem } from "../../components/site/Problem.tsx";
import { Rich } from "../../components/site/Rich.tsx";
import { Deals, type DealScores } from "../../components/standings/Deals.tsx";
import Refresh from "../../islands/Refresh.tsx";
import Share from "../../islands/Share.tsx";
import { scoreLabel } from "../../lib/browser/rules/wording.ts";
import { sitePath } from "../../lib/browser/site_path.ts";
import { format } from "../../lib/i18n/locales.ts";
import { named, PEOPLE_TEXT } from "../../lib/i18n/people/mod.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../../lib/i18n/site/mod.ts";
import { STANDINGS_TEXT } from "../../lib/i18n/standings/mod.ts";
import { type Challenge, findChallenge } from "../../lib/people/challenge.ts";
import { readRun } from "../../lib/people/runs.ts";
import type { SeriesStandings } from "../../lib/people/standings.ts";
import { knownCaller } from "../../lib/web/api.ts";
import { attemptOf, chosenDeal, type Comparison, recordsOf } from "../../lib/web/comparison.ts";
import type { Context, Handlers, PageProps } from "../../lib/web/route.ts";

interface Data extends SeriesStandings {
  readonly challenge: Challenge;
  /** Who set it, and whether that is the reader. */
  readonly setter: string;
  readonly isSetter: boolean;
  /** Whom the reader is compared with, in the deals that the reader has played. */
  readonly rival: string;
  readonly deals: readonly DealScores[];
  readonly comparison?: Comparison;
}

async function gather(ctx: Context, challenge: Challenge): Promise<Data> {
  const { url, state: { site: { people, standings }, locale } } = ctx;
  const { key, seat, games } = challenge;
  const reader = (await knownCaller(ctx))?.id;
  const last = games[games.length - 1];
  const setter = named(last, locale).players[seat];
  const isSetter = reader !== undefined &&
    (await people.archive.seatsAt(last.id, reader)).length > 0;
  const series = await standings.series(key, reader);
  const wanted = url.searchParams.get("with");
  const friends = series.standings.filter(({ id }) => id !== reader)
    .sort((a, b) => Number(b.id === wanted) - Number(a.id === wanted));

  const set = games.map(({ scores }) => scores[seat]);
  const run = isSetter && friends[0]
    ? await readRun(people.documents, friends[0].id, key)
    : undefined;
  const deals = isSetter
    ? run?.deals.map(({ score }, at) => ({ own: set[at], target: score })) ?? []
    : series.me?.deals.map(({ score, others }, at) => ({
      own: score,
      target: set[at],
      all: others,
    })) ?? [];
  const rival = isSetter ? friends.at(0)?.name || PEOPLE_TEXT[locale].unnamed : setter;
  const data = { ...series, challenge, setter, isSetter, rival, deals };

  const deal = chosenDeal(url, deals.length);
  if (!games[deal]) return data;
  const own = !isSetter && series.me && await people.archive.game(series.me.deals[deal].game);
  const others = await recordsOf(people, key, deal, friends);
  const attempts = [
    ...own ? [attemptOf(own, seat, null)] : [],
    attemptOf(games[deal], seat, isSetter ? null : setter),
    ...others.map(({ name, record }) => attemptOf(record, seat, name)),
  ];
  return { ...data, comparison: { deal, seat, hand: games[deal].hands[seat], attempts } };
}

/** Finds the match against bots that ended with a game, and those who have played its deals since. */
export const handler: Handlers<Data | "throttled" | undefined> = {
  async GET(ctx) {
    const { site } = ctx.state, headers = { "x-robots-tag": "noindex" };
    const game = await site.game(ctx.params.id, ctx);
    if (game === "throttled") return { data: game, status: 429, headers };
    const challenge = game && await findChallenge(site.people.archive, game.id);
    return {
      data: challenge && await gather(ctx, challenge),
      status: challenge ? 200 : 404,
      headers,
    };
  },
};

/** An invitation to play someone's deals. It shows no card of a deal until the reader has played it. */
export default function ChallengePage(
  { data, state, url, req, info }: PageProps<Data | "throttled" | undefined>,
) {
  const { locale, site, person } = state;
  const words = STANDINGS_TEXT[locale], text = words.challenge;
  if (typeof data !== "object") {
    const { errors, friends } = SITE_TEXT[locale];
    const [title, detail] = data
      ? [errors.throttledTitle, friends.throttled]
      : [errors.gameTitle, text.missing];
    return <Problem state={state} url={url} title={title} detail={detail} />;
  }
  const { challenge: { games, seat, rules }, setter, isSetter, me } = data;
  const { id } = games[games.length - 1];
  const set = {
    n: games.length,
    score: scoreLabel(games.reduce((sum, it) => sum + it.scores[seat], 0)),
  };
  state.title = text.title;
  state.description = text.about;
  state.styles = ["cards", "settings", "history", "standings"];
  const rows = data.standings.map((row) => ({
    current: row.id === person?.id,
    cells: [
      <PersonLink
        key="name"
        person={row}
        rank={row.rank}
        href={isSetter ? `?with=${row.id}` : undefined}
        locale={locale}
      />,
      scoreLabel(row.total),
    ],
  }));
  return (
    <Layout state={state} url={url}>
      <Refresh />
      <div class="page-head">
        <h1>{isSetter ? text.invite : text.title}</h1>
        <p class="muted">{text.about}</p>
      </div>
      <div class="standings">
        <div class="stack">
          <section class="run felt stack">
            <h2>
              {isSetter ? format(text.yours, set) : (
                <Rich
                  template={format(text.theirs, set)}
                  parts={{ name: <bdi>{setter}</bdi> }}
                />
              )}
            </h2>
            <RulesSummary settings={{ rules }} text={RULES_TEXT[locale]} />
            {isSetter && (
              <Share
                value={`${format(text.dare, set)}\n${site.origin({ req, info })}/c/${id}`}
                text={words.share}
              />
            )}
            {me && !isSetter && (
              <>
                <p class="large-figure">{words.you} {scoreLabel(me.total)}</p>
                <p>{format(words.progress, { n: me.deals.length, total: games.length })}</p>
              </>
            )}
            {!isSetter && !me?.rank && (
              <a class="button primary large" href={sitePath(`/t/challenge?game=${id}`)}>
                {me ? words.resume : text.play}
              </a>
            )}
          </section>
          <section class="panel stack">
            <h2>{words.standings}</h2>
            {rows.length > 0 && <Figures headings={[words.player, words.total]} rows={rows} />}
            <p>{format(words.finished, { n: data.players })}</p>
            <p class="muted">{text.unrated}</p>
          </section>
        </div>
        <div class="stack">
          <Deals
            deals={data.deals}
            rival={data.rival}
            comparison={data.comparison}
            url={url}
            locale={locale}
          />
        </div>
      </div>
    </Layout>
  );
}

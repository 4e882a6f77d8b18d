import { PersonLink } from "../components/people/PersonLink.tsx";
import { Figures } from "../components/site/Figures.tsx";
import { Layout } from "../components/site/Layout.tsx";
import { PresetLinks } from "../components/site/PresetLinks.tsx";
import { Deals } from "../components/standings/Deals.tsx";
import Refresh from "../islands/Refresh.tsx";
import Share from "../islands/Share.tsx";
import { scoreLabel } from "../lib/browser/rules/wording.ts";
import { sitePath } from "../lib/browser/site_path.ts";
import { format, type Locale } from "../lib/i18n/locales.ts";
import { RULES_TEXT } from "../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../lib/i18n/site/mod.ts";
import { STANDINGS_TEXT } from "../lib/i18n/standings/mod.ts";
import { DAILY_DEALS, DAILY_SEAT, dailyKey, dayOf } from "../lib/people/daily.ts";
import type { DailyStandings } from "../lib/people/standings.ts";
import { knownCaller } from "../lib/web/api.ts";
import {
  attemptOf,
  chosenDeal,
  type Comparison,
  parAttempt,
  recordsOf,
} from "../lib/web/comparison.ts";
import { remembered } from "../lib/web/cookies.ts";
import type { Context, Handlers, PageProps } from "../lib/web/route.ts";
import { dayIn, presetIn } from "../lib/web/standings_query.ts";

interface Data extends DailyStandings {
  readonly comparison?: Comparison;
}

/** How the reader, `hard` and the leaders played a deal. `pars` lists only those that may be shown. */
async function compare(
  { url, state }: Context,
  found: DailyStandings,
): Promise<Comparison | undefined> {
  const { site: { people, standings: { daily } }, person, locale } = state;
  const { day, rules, me, pars, standings } = found;
  const deal = chosenDeal(url, pars.length);
  if (deal < 0) return undefined;
  const leaders = standings.filter(({ id }) => id !== person?.id);
  const others = await recordsOf(people, dailyKey(day, rules), deal, leaders);
  const own = me?.deals[deal] && await people.archive.game(me.deals[deal].game);
  const record = own ?? others.at(0)?.record;
  if (!record) return undefined;
  const attempts = [
    ...own ? [attemptOf(own, DAILY_SEAT, null)] : [],
    parAttempt(record, (await daily.pars(day, rules))[deal], STANDINGS_TEXT[locale].daily.hard),
    ...others.map(({ name, record }) => attemptOf(record, DAILY_SEAT, name)),
  ];
  return { deal, seat: DAILY_SEAT, hand: record.hands[DAILY_SEAT], attempts };
}

/** Looks up a `?day=` under `?rules=`, and one `?deal=` of it. */
export const handler: Handlers<Data> = {
  async GET(ctx) {
    const { url, req, state: { site: { standings } } } = ctx;
    const preset = presetIn(url) ?? remembered(req).rules.preset;
    const day = dayIn(url, standings.daily.today);
    const found = await standings.day(day, preset, (await knownCaller(ctx))?.id);
    const data = { ...found, comparison: await compare(ctx, found) };
    return { data, headers: { "x-robots-tag": "noindex, nofollow" } };
  },
};

const dayLabel = (day: string, locale: Locale): string =>
  new Date(day).toLocaleDateString(locale, { dateStyle: "medium", timeZone: "UTC" });

/** The reader's run so far, the way into it, and once it is finished the result to share. */
function Run({ data, origin, locale }: { data: Data; origin: string; locale: Locale }) {
  const { day, rules, me, pars, over, players, streak } = data;
  const words = STANDINGS_TEXT[locale], text = words.daily;
  const leads = me?.deals.map(({ score }, at) => score - (pars[at] ?? 0)) ?? [];
  const result = format(text.result, { score: scoreLabel(leads.reduce((a, b) => a + b, 0)) });
  const shared = [
    `${SITE_TEXT[locale].name} · ${RULES_TEXT[locale].presets[rules].name} · ${day}`,
    `${leads.map((lead) => lead > 0 ? "🟢" : lead < 0 ? "🔻" : "⚪").join("")} ${result}`,
    `${origin}/daily?rules=${rules}`,
  ];
  return (
    <section class="run felt stack">
      <h2>{dayLabel(day, locale)}</h2>
      {me && <p class="large-figure">{result}</p>}
      {me?.rank && <p>{format(text.rank, { rank: me.rank, n: players })}</p>}
      {!me?.rank && <p>{format(words.progress, { n: leads.length, total: DAILY_DEALS })}</p>}
      {streak > 0 && <p>{format(text.streak, { n: streak })}</p>}
      {me?.rank && <Share value={shared.join("\n")} text={words.share} />}
      {!over && !me?.rank && (
        <a class="button primary large" href={sitePath(`/t/daily?rules=${rules}`)}>
          {me ? words.resume : text.play}
        </a>
      )}
      {over && <a class="button" href={`?rules=${rules}`}>{text.today}</a>}
      <p class="muted">{text.changes}</p>
    </section>
  );
}

/** The day's deals: the reader's run, the standings against par, and how each deal was played. */
export default function Daily({ data, state, url, req, info }: PageProps<Data>) {
  const { locale, site, person } = state, { day, rules, me, pars, days } = data;
  const words = STANDINGS_TEXT[locale], text = words.daily;
  state.title = data.over ? dayLabel(day, locale) : text.title;
  state.description = text.about;
  state.styles = ["cards", "history", "standings"];
  const dayLink = (day: string): string => `?rules=${rules}&day=${day}`;
  const rows = data.standings.map((row) => ({
    current: row.id === person?.id,
    cells: [
      <PersonLink key="name" person={row} rank={row.rank} locale={locale} />,
      scoreLabel(row.total),
      scoreLabel(row.score),
    ],
  }));
  const deals = pars.map((target, at) => (
    { target, own: me?.deals[at]?.score, all: me?.deals[at]?.others }
  ));
  return (
    <Layout state={state} url={url}>
      <Refresh />
      <div class="page-head">
        <h1>{data.over ? text.past : text.title}</h1>
        <p class="muted">{text.about}</p>
      </div>
      <PresetLinks preset={rules} locale={locale} />
      <div class="standings">
        <div class="stack">
          <Run data={data} origin={site.origin({ req, info })} locale={locale} />
          <section class="panel stack">
            <h2>{words.standings}</h2>
            {rows.length > 0 && (
              <Figures headings={[words.player, words.total, text.againstPar]} rows={rows} />
            )}
            <p>
              {format(words.finished, { n: data.players })}{" "}
              {data.par !== null && format(text.parIs, { score: scoreLabel(data.par) })}
            </p>
            <p class="muted">{text.unrated}</p>
          </section>
        </div>
        <div class="stack">
          <Deals
            deals={deals}
            rival={text.par}
            comparison={data.comparison}
            url={url}
            locale={locale}
          />
          <section class="panel stack">
            <h2>{text.past}</h2>
            {days.length > 0 && (
              <Figures
                headings={[text.day, words.total]}
                rows={days.map((it) => ({
                  current: it.day === day,
                  cells: [
                    <a key="day" href={dayLink(it.day)}>{dayLabel(it.day, locale)}</a>,
                    scoreLabel(it.total),
                  ],
                }))}
              />
            )}
            <p class="actions">
              <a class="button" href={dayLink(dayOf(day, -1))}>{text.earlier}</a>
              {data.over && <a class="button" href={dayLink(dayOf(day, 1))}>{text.later}</a>}
            </p>
          </section>
        </div>
      </div>
    </Layout>
  );
}

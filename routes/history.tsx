import { AccuracyTrend } from "../components/games/AccuracyTrend.tsx";
import { RunningGames } from "../components/people/RunningGames.tsx";
import { Opponents, TotalsCard } from "../components/people/Standing.tsx";
import { Chart } from "../components/site/Chart.tsx";
import { Layout } from "../components/site/Layout.tsx";
import { Names } from "../components/site/Names.tsx";
import { Rich } from "../components/site/Rich.tsx";
import LocalTime from "../islands/LocalTime.tsx";
import { accuraciesOf, type GameNote, gamesIn } from "../lib/bot/coach/progress.ts";
import { PRESET_ORDER, scoreLabel } from "../lib/browser/rules/wording.ts";
import { sitePath } from "../lib/browser/site_path.ts";
import { GAMES_TEXT } from "../lib/i18n/games/mod.ts";
import { format, type Locale } from "../lib/i18n/locales.ts";
import { OFFLINE_TEXT } from "../lib/i18n/offline/mod.ts";
import { named, PEOPLE_TEXT } from "../lib/i18n/people/mod.ts";
import { RULES_TEXT } from "../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../lib/i18n/site/mod.ts";
import { STANDINGS_TEXT } from "../lib/i18n/standings/mod.ts";
import type {
  GameSummary,
  HistoryPage,
  HistoryQuery,
  Opponent,
  PersonTotals,
} from "../lib/people/archive.ts";
import { canChallenge } from "../lib/people/challenge.ts";
import { NO_TOTALS } from "../lib/people/history.ts";
import { OFFLINE } from "../lib/people/offline.ts";
import type { TableSummary } from "../lib/table/ports.ts";
import { knownCaller } from "../lib/web/api.ts";
import type { Handlers, PageProps } from "../lib/web/route.ts";

/** The most opponents that are listed. */
const OPPONENTS = 20;

interface Data {
  readonly query: HistoryQuery;
  readonly tables: readonly TableSummary[];
  readonly standing: PersonTotals;
  readonly page: HistoryPage;
  readonly opponents: readonly Opponent[];
  /** What the coach has found, by game. */
  readonly reviews: ReadonlyMap<string, GameNote>;
}

/** Looks up the caller's games: those under the preset `?rules=`, and `?from=` an older one. */
export const handler: Handlers<Data | undefined> = {
  async GET(ctx) {
    const me = await knownCaller(ctx);
    if (!me) return { data: undefined };
    const { site } = ctx.state, { archive } = site.people;
    const [rules, from] = ["rules", "from"].map((name) => ctx.url.searchParams.get(name) ?? "");
    const query = {
      preset: PRESET_ORDER.find((preset) => preset === rules.split(",")[0].trim().toLowerCase()),
      from: /^\d{1,9}$/.test(from) ? Number(from) : undefined,
    };
    const [tables, standing, page, opponents, notes] = await Promise.all([
      site.tablesOf(me.id),
      archive.standing(me.id),
      archive.history(me.id, query),
      archive.opponents(me.id, query.preset),
      site.people.notes(me.id),
    ]);
    return { data: { query, tables, standing, page, opponents, reviews: gamesIn(notes) } };
  },
};

function historyLink({ preset, from }: HistoryQuery): string {
  const query = [preset && `rules=${preset}`, from !== undefined && `from=${from}`].filter(Boolean);
  return sitePath(query.length > 0 ? `/history?${query.join("&")}` : "/history");
}

interface GameRowProps {
  readonly game: GameSummary;
  readonly accuracy?: number;
  /** Whether it is the last deal of a match that a friend can play too. */
  readonly endsChallenge: boolean;
  readonly locale: Locale;
}

function GameRow({ game, accuracy, endsChallenge, locale }: GameRowProps) {
  const text = PEOPLE_TEXT[locale].history;
  const others = named(game, locale).players.filter((_, seat) => seat !== game.seat);
  return (
    <li>
      <p class={game.won ? "outcome won" : "outcome"}>
        <b>{scoreLabel(game.score)}</b> {game.won ? text.won : text.lost}
      </p>
      <a class="recent-game" id={`game-${game.id}`} href={sitePath(`/games/${game.id}`)}>
        <span>
          <Rich template={text.against} parts={{ names: <Names names={others} /> }} />
        </span>
        <span class="muted">
          {RULES_TEXT[locale].presets[game.preset].name} ·{" "}
          <LocalTime iso={game.ended} locale={locale} />
          {game.undone && ` · ${GAMES_TEXT[locale].replay.undone}`}
          {game.kind === OFFLINE && ` · ${OFFLINE_TEXT[locale].mark}`}
          {accuracy !== undefined && ` · ${GAMES_TEXT[locale].review.accuracy} ${accuracy}%`}
        </span>
      </a>
      <div class="game-actions">
        {endsChallenge && (
          <a
            class="button small"
            href={sitePath(`/c/${game.id}`)}
            aria-describedby={`game-${game.id}`}
          >
            {STANDINGS_TEXT[locale].challenge.short}
          </a>
        )}
        <a
          class="button small"
          href={sitePath(`/games/${game.id}?review=${game.seat}`)}
          aria-describedby={`game-${game.id}`}
        >
          {text.review}
        </a>
      </div>
    </li>
  );
}

function Filter({ data: { query, standing }, locale }: { data: Data; locale: Locale }) {
  const text = PEOPLE_TEXT[locale].history;
  const played = PRESET_ORDER.filter((name) => standing.presets[name] || name === query.preset);
  if (played.length < 2 && !query.preset) return null;
  return (
    <nav class="history-filter" aria-label={text.filter}>
      {[undefined, ...played].map((preset) => (
        <a key={preset} href={historyLink({ preset })} aria-current={preset === query.preset}>
          {preset ? RULES_TEXT[locale].presets[preset].name : text.all}
        </a>
      ))}
    </nav>
  );
}

function Games({ data, locale }: { data: Data; locale: Locale }) {
  const { query: { preset, from }, standing, page: { games, older } } = data;
  const words = PEOPLE_TEXT[locale], text = words.history;
  const totals = preset ? standing.presets[preset] ?? NO_TOTALS : standing.totals;
  const continued = new Set(games.map(({ previous }) => previous));
  const accuracies = accuraciesOf(data.reviews.values());
  const running = games.reduceRight((sums, { score }) => [...sums, sums[sums.length - 1] + score], [
    0,
  ]);
  return (
    <div class="history">
      <div class="history-side">
        <TotalsCard totals={totals} text={words} />
        {games.length > 0 && (
          <div class="panel">
            <Chart
              label={format(text.chart, { n: games.length })}
              series={[{ name: text.score, values: running }]}
            />
          </div>
        )}
        {accuracies.length > 1 && (
          <div class="panel">
            <AccuracyTrend values={accuracies} text={GAMES_TEXT[locale].review} />
          </div>
        )}
        <Opponents
          title={words.opponents.title}
          opponents={data.opponents.slice(0, OPPONENTS)}
          locale={locale}
        />
      </div>
      <section class="panel recent" id="games">
        <h2>{from === undefined ? text.recent : text.older}</h2>
        <ol>
          {games.map((game) => (
            <GameRow
              key={game.id}
              game={game}
              endsChallenge={canChallenge(game) && !continued.has(game.id)}
              accuracy={data.reviews.get(game.id)?.accuracy}
              locale={locale}
            />
          ))}
        </ol>
        {games.length === 0 && <p class="muted">{text.noneKept}</p>}
        <p class="actions">
          {from !== undefined && <a class="button" href={historyLink({ preset })}>{text.recent}</a>}
          {older !== undefined && (
            <a class="button" rel="next" href={`${historyLink({ preset, from: older })}#games`}>
              {text.older}
            </a>
          )}
        </p>
      </section>
    </div>
  );
}

/** A person's running games, totals, opponents and finished games. */
export default function History({ data, state, url }: PageProps<Data | undefined>) {
  const { locale } = state;
  const text = PEOPLE_TEXT[locale].history;
  state.title = text.title;
  state.styles = ["chart", "history"];
  return (
    <Layout state={state} url={url}>
      <div class="page-head">
        <h1>{text.title}</h1>
        <p class="muted">
          {text.about} <a href={sitePath("/me")}>{text.devices}</a>
        </p>
      </div>
      <RunningGames tables={data?.tables ?? []} locale={locale} />
      {data && data.standing.totals.games > 0
        ? (
          <>
            <Filter data={data} locale={locale} />
            <Games data={data} locale={locale} />
          </>
        )
        : (
          <section class="panel problem no-games">
            <div class="problem-card" aria-hidden="true">0</div>
            <h2>{text.noneTitle}</h2>
            <p>{text.none}</p>
            <a class="button primary" href={sitePath("/")}>{SITE_TEXT[locale].nav.play}</a>
          </section>
        )}
    </Layout>
  );
}

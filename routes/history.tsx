import { Chart } from "../components/site/Chart.tsx";
import { Layout } from "../components/site/Layout.tsx";
import { Names } from "../components/site/Names.tsx";
import { Rich } from "../components/site/Rich.tsx";
import LocalTime from "../islands/LocalTime.tsx";
import type { GameSummary, History } from "../lib/table/journal.ts";
import { GAMES_TEXT } from "../lib/i18n/games/mod.ts";
import { format, type Locale } from "../lib/i18n/locales.ts";
import { RULES_TEXT } from "../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../lib/i18n/site/mod.ts";
import type { Handlers, PageProps } from "../lib/web/route.ts";
import { signed } from "../lib/browser/rules/wording.ts";

/** Looks up the games played with this browser's cookie. */
export const handler: Handlers<History> = {
  GET: async ({ state }) => ({ data: await state.site.history(state.player) }),
};

function GameRow({ game, locale }: { game: GameSummary; locale: Locale }) {
  const { history, review } = GAMES_TEXT[locale];
  const names = <Names names={game.players.filter((_, seat) => seat !== game.seat)} />;
  return (
    <li>
      <p class={game.won ? "outcome won" : "outcome"}>
        <b>{signed(game.score)}</b> {game.won ? history.won : history.lost}
      </p>
      <a class="recent-game" id={`game-${game.id}`} href={`/games/${game.id}`}>
        <span>
          <Rich template={history.against} parts={{ names }} />
        </span>
        <span class="muted">
          {RULES_TEXT[locale].presets[game.preset].name} ·{" "}
          <LocalTime iso={game.ended} locale={locale} />
        </span>
      </a>
      <a
        class="button small"
        href={`/games/${game.id}?review=${game.seat}`}
        aria-describedby={`game-${game.id}`}
      >
        {review.open}
      </a>
    </li>
  );
}

function Record({ history, locale }: { history: History; locale: Locale }) {
  const { games, wins, score, recent } = history;
  const text = GAMES_TEXT[locale].history;
  const totals = { games, wins, rate: `${Math.round(100 * wins / games)}%`, score: signed(score) };
  const running = recent.reduceRight((sums, game) => [...sums, sums.at(-1)! + game.score], [0]);
  return (
    <div class="history">
      <div class="history-side">
        <dl class="totals felt">
          {(["games", "wins", "rate", "score"] as const).map((name) => (
            <div key={name}>
              <dt class="label">{text[name]}</dt>
              <dd>{totals[name]}</dd>
            </div>
          ))}
        </dl>
        <div class="panel">
          <Chart
            label={format(text.chart, { n: recent.length })}
            series={[{ name: text.score, values: running }]}
          />
        </div>
      </div>
      <section class="panel recent">
        <h2>{text.recent}</h2>
        <ol>
          {recent.map((game) => <GameRow key={game.id + game.seat} game={game} locale={locale} />)}
        </ol>
      </section>
    </div>
  );
}

/** A player's totals and recent games. */
export default function HistoryPage({ data, state, url }: PageProps<History>) {
  const text = GAMES_TEXT[state.locale].history;
  state.title = text.title;
  state.styles = ["chart", "history"];
  return (
    <Layout state={state} url={url}>
      <div class="page-head">
        <h1>{text.title}</h1>
        <p class="muted">{text.about}</p>
      </div>
      {data.games > 0
        ? <Record history={data} locale={state.locale} />
        : (
          <section class="panel problem no-games">
            <div class="problem-card" aria-hidden="true">0</div>
            <h2>{text.noneTitle}</h2>
            <p>{text.none}</p>
            <a class="button primary" href="/">{SITE_TEXT[state.locale].nav.play}</a>
          </section>
        )}
    </Layout>
  );
}

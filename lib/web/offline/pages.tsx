/**
 * The pages that differ when there is no server.
 *
 * @module
 */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Fan, HowToPlay } from "../../../components/home/HowToPlay.tsx";
import { RunningGames } from "../../../components/people/RunningGames.tsx";
import { Layout } from "../../../components/site/Layout.tsx";
import { Problem } from "../../../components/site/Problem.tsx";
import { ScreenContext, useScreen } from "../../../components/table/context.ts";
import { Page } from "../../../components/table/Page.tsx";
import LocalTime from "../../../islands/LocalTime.tsx";
import QuickPlay from "../../../islands/QuickPlay.tsx";
import type { DeviceGame } from "../../browser/offline/store.ts";
import { overWorker } from "../../browser/offline/transport.ts";
import { scoreLabel } from "../../browser/rules/wording.ts";
import { sitePath } from "../../browser/site_path.ts";
import type { TableProps } from "../../browser/table/screen.ts";
import { COACH_TEXT } from "../../i18n/coach/mod.ts";
import { GAME_WORDS } from "../../i18n/game/mod.ts";
import type { Locale } from "../../i18n/locales.ts";
import { OFFLINE_TEXT } from "../../i18n/offline/mod.ts";
import { PEOPLE_TEXT } from "../../i18n/people/mod.ts";
import { RULES_TEXT } from "../../i18n/rules/mod.ts";
import { SITE_TEXT } from "../../i18n/site/mod.ts";
import type { TableSummary } from "../../table/ports.ts";
import { remembered } from "../cookies.ts";
import type { PageProps } from "../route.ts";
import { TABLE_STYLES } from "../table_props.ts";
import { EXPORTED } from "./address.ts";
import { ownSeat } from "./site.ts";

/** The most games that are listed, besides those that were refused. */
const LISTED = 50;

/** What is on the device. */
export interface Holdings {
  readonly tables: readonly TableSummary[];
  /** Newest first. */
  readonly games: readonly DeviceGame[];
  /** Whether the language that was asked for could not be had. */
  readonly lacksLanguage: boolean;
}

function GameRow(
  { game: { record, sent, refused }, locale }: { game: DeviceGame; locale: Locale },
) {
  const text = OFFLINE_TEXT[locale], words = PEOPLE_TEXT[locale].history;
  const seat = ownSeat(record), won = seat === record.winner;
  return (
    <li>
      <p class={won ? "outcome won" : "outcome"}>
        <b>{scoreLabel(record.scores[seat])}</b> {won ? words.won : words.lost}
      </p>
      <a class="recent-game" href={sitePath(`/games/${record.id}`)}>
        <span>{RULES_TEXT[locale].presets[record.rules.preset].name}</span>
        <span class="muted">
          <LocalTime iso={record.ended} locale={locale} />
          {!EXPORTED && ` · ${sent ? text.sent : refused ? text.refused : text.waiting} `}
          {refused && <span lang="en">{refused}</span>}
        </span>
      </a>
      <a class="button small" href={sitePath(`/games/${record.id}?review=${seat}`)}>
        {words.review}
      </a>
    </li>
  );
}

function Games({ games, locale }: { games: Holdings["games"]; locale: Locale }) {
  return (
    <section class="panel recent">
      <h2>{OFFLINE_TEXT[locale].games}</h2>
      {games.length === 0 && <p class="muted">{PEOPLE_TEXT[locale].history.noneTitle}</p>}
      <ol>
        {games.filter(({ refused }, index) => refused || index < LISTED).map((game) => (
          <GameRow key={game.record.id} game={game} locale={locale} />
        ))}
      </ol>
    </section>
  );
}

/** "Play now", and the way to the other rules and to the guided deal. */
export function Home({ data, state, url, req }: PageProps<Holdings>): JSX.Element {
  const { locale } = state;
  const text = SITE_TEXT[locale], offline = OFFLINE_TEXT[locale];
  state.styles = ["cards", "settings", "home"];
  return (
    <Layout state={state} url={url} class="home">
      {data.lacksLanguage && <p class="notice" role="status">{offline.language}</p>}
      <RunningGames tables={data.tables} locale={locale} />
      <section class="hero felt">
        <div class="hero-words">
          <h1>{text.name}</h1>
          <p class="hero-tagline">{EXPORTED ? offline.alone : offline.title}</p>
          {!EXPORTED && <p class="muted">{offline.about}</p>}
        </div>
        <div class="hero-cards">
          <Fan cards="KD KC 2D 2H 2S" />
        </div>
        <QuickPlay
          last={remembered(req)}
          text={text.quick}
          presets={RULES_TEXT[locale].presets}
          levels={GAME_WORDS[locale].levels}
        />
      </section>
      <div class="page">
        <p class="actions">
          <a class="button" href={sitePath("/new")}>{text.guide.change}</a>
          <a class="button" href={sitePath("/puzzles")}>
            {COACH_TEXT[locale].practice.puzzle.title}
          </a>
          <a class="button" href={sitePath("/history")}>{offline.games}</a>
        </p>
        <HowToPlay text={text.how} learn={COACH_TEXT[locale].practice.guide.title} />
      </div>
    </Layout>
  );
}

/** The device's own tables and games, in the place of a history. */
export function History({ data, state, url }: PageProps<Holdings>): JSX.Element {
  const { locale } = state;
  state.title = PEOPLE_TEXT[locale].history.title;
  state.styles = ["history"];
  return (
    <Layout state={state} url={url}>
      <div class="page-head">
        <h1>{state.title}</h1>
        {!EXPORTED && <p class="muted">{OFFLINE_TEXT[locale].history}</p>}
      </div>
      <RunningGames tables={data.tables} locale={locale} />
      <Games games={data.games} locale={locale} />
    </Layout>
  );
}

/** In the place of any page that only the server can make. */
export function NeedsServer({ state, url }: PageProps): JSX.Element {
  const text = OFFLINE_TEXT[state.locale];
  const detail = EXPORTED ? text.noServer : text.comesBack;
  return <Problem state={state} url={url} title={text.needsServer} detail={detail} />;
}

/** The table page, connected to the worker that `script` starts. */
export function DeviceTable(
  { table, script, state }: { table: TableProps; script: URL; state: PageProps["state"] },
): JSX.Element {
  const text = OFFLINE_TEXT[state.locale];
  state.styles = TABLE_STYLES;
  const [connect] = useState(() => overWorker(script, table.target.table));
  return (
    <ScreenContext.Provider value={useScreen({ ...table, offline: text.invite }, connect)}>
      <Page />
    </ScreenContext.Provider>
  );
}

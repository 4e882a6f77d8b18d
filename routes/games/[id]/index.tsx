import { NoGame } from "../../../components/games/NoGame.tsx";
import { RulesSummary } from "../../../components/rules/RulesSummary.tsx";
import { Layout } from "../../../components/site/Layout.tsx";
import { Rich } from "../../../components/site/Rich.tsx";
import GameViewer from "../../../islands/GameViewer.tsx";
import LocalTime from "../../../islands/LocalTime.tsx";
import type { GameRecord } from "../../../lib/game/record.ts";
import { accuraciesOf, gamesIn } from "../../../lib/bot/coach/progress.ts";
import { sitePath } from "../../../lib/browser/site_path.ts";
import { callerNotes, countsForCaller } from "../../../lib/web/coaching.ts";
import { gamePage, type GamePageData, seatIn } from "../../../lib/web/find_game.ts";
import { COACH_TEXT } from "../../../lib/i18n/coach/mod.ts";
import { GAMES_TEXT } from "../../../lib/i18n/games/mod.ts";
import { format } from "../../../lib/i18n/locales.ts";
import { RULES_TEXT } from "../../../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../../../lib/i18n/site/mod.ts";
import { STANDINGS_TEXT } from "../../../lib/i18n/standings/mod.ts";
import { canChallenge } from "../../../lib/people/challenge.ts";
import type { Handlers, PageProps } from "../../../lib/web/route.ts";
import { rulesQuery } from "../../../lib/browser/settings_query.ts";

interface Shown {
  readonly record: GameRecord;
  /** The seat to review. */
  readonly seat?: number;
  /** If the review is the reader's own: their accuracy in earlier games, and in later ones. */
  readonly trend?: [number[], number[]];
}

/** Finds a finished game. */
export const handler: Handlers<GamePageData<Shown>> = {
  GET: (ctx) =>
    gamePage(ctx, async (record): Promise<Shown> => {
      const seat = seatIn(record, ctx.url.searchParams.get("review"));
      if (seat === undefined || !await countsForCaller(ctx, record, seat)) return { record, seat };
      const games = gamesIn(await callerNotes(ctx));
      games.delete(record.id);
      const ended = (earlier: boolean): number[] =>
        accuraciesOf([...games.values()].filter((game) => game.ended < record.ended === earlier));
      return { record, seat, trend: [ended(true), ended(false)] };
    }),
};

/** A finished game, move by move; with `?review=SEAT`, one seat's decisions, judged. */
export default function Game(page: PageProps<GamePageData<Shown>>) {
  const { data, state, url } = page;
  if (typeof data !== "object") return <NoGame page={page} throttled={data === "throttled"} />;
  const { record, seat } = data, { locale } = state;
  const text = GAMES_TEXT[locale];
  const { hints, faults } = COACH_TEXT[locale];
  const title = seat === undefined ? text.replay.title : text.review.title;
  const name = record.players[seat ?? record.winner];
  state.title = format(title, { name });
  state.styles = ["cards", "settings", "chart", "games", "coach"];
  return (
    <Layout state={state} url={url} class="page game">
      <div class="game-head">
        <h1>
          <Rich template={title} parts={{ name: <bdi>{name}</bdi> }} />
        </h1>
        <p class="muted">
          {record.undone && <span class="chip">{text.replay.undone}</span>}{" "}
          <LocalTime iso={record.ended} locale={locale} />
        </p>
      </div>
      <GameViewer
        {...data}
        text={text}
        reasons={{ hints, faults }}
        words={RULES_TEXT[locale].words}
      />
      <div class="actions game-foot">
        {canChallenge(record) && (
          <a class="button small" href={sitePath(`/c/${record.id}`)}>
            {STANDINGS_TEXT[locale].challenge.invite}
          </a>
        )}
        <RulesSummary settings={record} text={RULES_TEXT[locale]} />
        <a href={sitePath(`/rules?${rulesQuery(record.rules)}`)}>{SITE_TEXT[locale].nav.rules}</a>
        {seat !== undefined && <a href={sitePath(`/games/${record.id}`)}>{text.review.all}</a>}
      </div>
    </Layout>
  );
}

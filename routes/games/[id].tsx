import { RulesSummary } from "../../components/rules/RulesSummary.tsx";
import { Layout } from "../../components/site/Layout.tsx";
import { Problem } from "../../components/site/Problem.tsx";
import { Rich } from "../../components/site/Rich.tsx";
import GameViewer from "../../islands/GameViewer.tsx";
import LocalTime from "../../islands/LocalTime.tsx";
import type { GameRecord } from "../../lib/game/record.ts";
import { seatIn } from "../../lib/web/find_game.ts";
import { GAMES_TEXT } from "../../lib/i18n/games/mod.ts";
import { format } from "../../lib/i18n/locales.ts";
import { RULES_TEXT } from "../../lib/i18n/rules/mod.ts";
import { SITE_TEXT } from "../../lib/i18n/site/mod.ts";
import type { Handlers, PageProps } from "../../lib/web/route.ts";
import { rulesQuery } from "../../lib/browser/settings_query.ts";

type Data = GameRecord | "throttled" | undefined;

/** Finds a finished game. Its link is its only key, so search engines are asked to keep out. */
export const handler: Handlers<Data> = {
  async GET(ctx) {
    const data = await ctx.state.site.game(ctx.params.id, ctx);
    const status = data === "throttled" ? 429 : data ? 200 : 404;
    return { data, status, headers: { "x-robots-tag": "noindex" } };
  },
};

/** A finished game, move by move; with `?review=SEAT`, one seat's decisions, judged. */
export default function Game({ data: record, state, url }: PageProps<Data>) {
  const { locale } = state;
  const { errors, friends, nav } = SITE_TEXT[locale];
  if (typeof record !== "object") {
    const [title, detail] = record
      ? [errors.throttledTitle, friends.throttled]
      : [errors.gameTitle, errors.game];
    return <Problem state={state} url={url} title={title} detail={detail} />;
  }

  const text = GAMES_TEXT[locale];
  const seat = seatIn(record, url.searchParams.get("review"));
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
          <LocalTime iso={record.ended} locale={locale} />
        </p>
      </div>
      <GameViewer record={record} seat={seat} text={text} words={RULES_TEXT[locale].words} />
      <div class="actions game-foot">
        <RulesSummary settings={record} text={RULES_TEXT[locale]} />
        <a href={`/rules?${rulesQuery(record.rules)}`}>{nav.rules}</a>
        {seat !== undefined && <a href={`/games/${record.id}`}>{text.review.all}</a>}
      </div>
    </Layout>
  );
}

import type { Review, ReviewedMove, Verdict } from "../../lib/bot/coach/review.ts";
import type { CardWords } from "../../lib/i18n/game/words.ts";
import type { GamesText } from "../../lib/i18n/games/mod.ts";
import { format } from "../../lib/i18n/locales.ts";
import { CardRow } from "../cards/CardRow.tsx";
import { Chart } from "../site/Chart.tsx";

type Text = GamesText["review"];

/** The verdicts that are errors, with the marks that chess gives them. */
const ERRORS: Partial<Record<Verdict, string>> = { inaccuracy: "?!", mistake: "?", blunder: "??" };

/** A move's cards, or the word for a pass. */
export function Played({ cards, words }: { cards: readonly string[]; words: CardWords }) {
  return cards.length
    ? <CardRow cards={cards} words={words} />
    : <i class="passed">{words.pass}</i>;
}

/** A verdict in words, with a mark, so that colour is not the only sign. */
export function VerdictTag({ verdict, text }: { verdict: Verdict; text: Text }) {
  return (
    <span class={`verdict ${verdict}`}>
      <span aria-hidden="true">{ERRORS[verdict] ?? (verdict === "forced" ? "=" : "✓")}</span>
      {text.verdicts[verdict]}
    </span>
  );
}

/** One decision: the move made, and the bot's if it differs. */
export function Decision(
  { decision, text, words }: { decision: ReviewedMove; text: Text; words: CardWords },
) {
  const { verdict, played, best, lost, noise } = decision;
  return (
    <div class={`decision ${verdict}`}>
      <p>
        <VerdictTag verdict={verdict} text={text} />
        {verdict in ERRORS && (
          <span>{format(text.lost, { n: lost.toFixed(1), noise: noise.toFixed(1) })}</span>
        )}
      </p>
      <dl>
        <div class="played">
          <dt class="label">{text.played}</dt>
          <dd>
            <Played cards={played} words={words} />
          </dd>
        </div>
        {best.join() !== played.join() && (
          <div class="suggested">
            <dt class="label">{text.best}</dt>
            <dd>
              <Played cards={best} words={words} />
            </dd>
          </div>
        )}
      </dl>
      {verdict === "good" && <p class="muted">{text.close}</p>}
    </div>
  );
}

interface OverviewProps {
  readonly review: Review;
  /** An index into the decisions; one past the last is the result. */
  readonly at: number;
  readonly onPick: (at: number) => void;
  readonly text: Text;
  readonly words: CardWords;
}

/** The whole review at a glance: the chart of expected score, and the worst moments. */
export function Overview({ review, at, onPick, text, words }: OverviewProps) {
  const { decisions } = review;
  const worst = decisions.filter(({ worst }) => worst).sort((a, b) => b.lost - a.lost);
  return (
    <section class="panel overview">
      <Chart
        label={text.chart}
        series={[{ name: text.chart, values: [...decisions.map((d) => d.expected), review.score] }]}
        marks={decisions.flatMap(({ verdict }, index) =>
          verdict in ERRORS ? { index, kind: verdict } : []
        )}
        cursor={at}
        onPick={onPick}
      />
      <p class="overview-total">
        {text.total} <b>{review.lost.toFixed(1)}</b>
      </p>
      {worst.length === 0 ? <p>{text.clean}</p> : <h2 class="label">{text.worst}</h2>}
      {worst.map((decision) => (
        <button
          key={decision.index}
          type="button"
          class="button worst"
          onClick={() => onPick(decisions.indexOf(decision))}
        >
          <VerdictTag verdict={decision.verdict} text={text} />
          <Played cards={decision.played} words={words} />
          <span>−{decision.lost.toFixed(1)}</span>
        </button>
      ))}
      <p class="muted">{text.fair}</p>
    </section>
  );
}

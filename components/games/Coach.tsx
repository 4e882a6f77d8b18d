import type { ComponentChildren } from "preact";
import type { Review, ReviewedMove, Verdict } from "../../lib/bot/coach/review.ts";
import type { CoachText } from "../../lib/i18n/coach/mod.ts";
import type { CardWords } from "../../lib/i18n/game/words.ts";
import type { GamesText } from "../../lib/i18n/games/mod.ts";
import { format } from "../../lib/i18n/locales.ts";
import { Chart } from "../site/Chart.tsx";
import { Played } from "./Played.tsx";
import type { ReviewState } from "./use_review.ts";

type Text = GamesText["review"];

/** The words for why a move is good, and for what is wrong with one. */
export type Reasons = Pick<CoachText, "hints" | "faults">;

/** The verdicts that are errors, with the marks that chess gives them. */
const ERRORS: Partial<Record<Verdict, string>> = { inaccuracy: "?!", mistake: "?", blunder: "??" };

/** A verdict in words, with a mark, so that colour is not the only sign. */
export function VerdictTag({ verdict, text }: { verdict: Verdict; text: Text }) {
  return (
    <span class={`verdict ${verdict}`}>
      <span aria-hidden="true">{ERRORS[verdict] ?? (verdict === "forced" ? "=" : "✓")}</span>
      {text.verdicts[verdict]}
    </span>
  );
}

/** Where a review that is not ready stands. */
export function Pending(
  { state: { progress, limit, failed }, retry, text }: {
    state: ReviewState;
    retry: () => void;
    text: Text;
  },
) {
  if (failed) {
    return (
      <p class="notice error coach-status">
        {text.failed}
        <button type="button" class="button small" onClick={retry}>{text.retry}</button>
      </p>
    );
  }
  const waiting = limit
    ? limit === "person" ? text.limited : text.full
    : progress?.place && format(text.queued, { n: progress.place });
  return (
    <p class="notice coach-status">
      {waiting || text.thinking}
      <progress aria-hidden="true" max={progress?.turns || 1} value={progress?.judged ?? 0} />
    </p>
  );
}

interface DecisionProps {
  readonly decision: ReviewedMove;
  /** The address at which the position can be played again. */
  readonly again: string;
  readonly text: Text;
  readonly reasons: Reasons;
  readonly words: CardWords;
}

/** One decision: its verdict, the reason, and the best few moves with what each is worth. */
export function Decision({ decision, again, text, reasons, words }: DecisionProps) {
  const { verdict, played, moves, fault, lost, noise } = decision;
  const why = <p class="muted">{reasons.hints[decision.reason]}</p>;
  return (
    <div class={`decision ${verdict}`}>
      <p class="decision-head">
        <VerdictTag verdict={verdict} text={text} />
        {verdict in ERRORS && (
          <span>{format(text.lost, { n: lost.toFixed(1), noise: noise.toFixed(1) })}</span>
        )}
      </p>
      {fault && (
        <p class="fault">
          {reasons.faults[fault.reason]} {fault.plays.map((cards, i) => (
            <span key={i}>
              {i > 0 && " → "}
              <Played cards={cards} words={words} />
            </span>
          ))}
        </p>
      )}
      {!fault && verdict === "good" && <p>{text.close}</p>}
      {verdict === "forced" ? why : (
        <>
          <h2 class="label">{text.options}</h2>
          <ol>
            {moves.map(({ cards, expected }, place) => {
              const own = cards.join() === played.join();
              return (
                <li key={place} class={own ? "played" : place === 0 ? "suggested" : undefined}>
                  <Played cards={cards} words={words} />
                  <span class="label">{own ? text.played : place === 0 && text.best}</span>
                  <b>{expected > 0 && "+"}{expected.toFixed(2).replace("-", "−")}</b>
                  {place === 0 && why}
                </li>
              );
            })}
          </ol>
          <a class="button small" href={again}>{text.again}</a>
        </>
      )}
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
  readonly children?: ComponentChildren;
}

/** The whole review at a glance: accuracy, the chart of expected score, and the worst moments. */
export function Overview({ review, at, onPick, text, words, children }: OverviewProps) {
  const { decisions } = review;
  const worst = decisions.filter(({ worst }) => worst).sort((a, b) => b.lost - a.lost);
  return (
    <section class="panel overview">
      {review.accuracy !== null && (
        <p class="overview-total accuracy">
          {text.accuracy} <b>{review.accuracy}%</b>
        </p>
      )}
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
      {children}
    </section>
  );
}

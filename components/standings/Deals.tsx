import { scoreLabel } from "../../lib/browser/rules/wording.ts";
import { sitePath } from "../../lib/browser/site_path.ts";
import type { NamedMove } from "../../lib/game/record.ts";
import { GAME_WORDS } from "../../lib/i18n/game/mod.ts";
import { format, type Locale } from "../../lib/i18n/locales.ts";
import { PEOPLE_TEXT } from "../../lib/i18n/people/mod.ts";
import { STANDINGS_TEXT } from "../../lib/i18n/standings/mod.ts";
import { countAbove, type Tally } from "../../lib/people/runs.ts";
import { type Attempt, type Comparison, firstDifference } from "../../lib/web/comparison.ts";
import { CardRow } from "../cards/CardRow.tsx";
import { Figures } from "../site/Figures.tsx";

/** One deal: the reader's score, the one that it is set against, and every finished run's. */
export interface DealScores {
  readonly own?: number;
  readonly target?: number;
  readonly all?: Tally;
}

interface DealsProps {
  readonly deals: readonly DealScores[];
  /** Whose the `target` scores are. */
  readonly rival: string;
  readonly comparison?: Comparison;
  readonly url: URL;
  readonly locale: Locale;
}

const shown = (score?: number): string => score === undefined ? "–" : scoreLabel(score);

function average(tally: Tally = {}): number | undefined {
  const runs = countAbove(tally);
  const sum = Object.entries(tally).reduce((sum, [score, count]) => sum + +score * count, 0);
  return runs > 1 ? sum / runs : undefined;
}

/** One player's own moves from a point on. The first is the one that differed. */
function Line(
  { attempt, from, seat, locale }: { attempt: Attempt; from: number; seat: number; locale: Locale },
) {
  const words = GAME_WORDS[locale];
  const own = attempt.moves.slice(from).filter((move) => move.seat === seat);
  const name = <bdi>{nameOf(attempt, locale)}</bdi>;
  return (
    <div class="line">
      <p>
        {attempt.game ? <a href={sitePath(`/games/${attempt.game}#${from + 1}`)}>{name}</a> : name}
      </p>
      <ol>
        {own.map(({ cards }, at) => (
          <li key={at}>
            {cards.length > 0 ? <CardRow cards={cards} words={words} /> : words.pass}
          </li>
        ))}
      </ol>
    </div>
  );
}

const nameOf = ({ name }: Attempt, locale: Locale): string =>
  name === null ? STANDINGS_TEXT[locale].you : name || PEOPLE_TEXT[locale].unnamed;

function heldAfter(hand: readonly string[], moves: readonly NamedMove[]): string[] {
  return hand.filter((card) => !moves.some(({ cards }) => cards.includes(card)));
}

function Attempts({ comparison, locale }: { comparison: Comparison; locale: Locale }) {
  const text = STANDINGS_TEXT[locale].compare;
  const { deal, seat, hand, attempts: [first, ...others] } = comparison;
  const words = GAME_WORDS[locale];
  return (
    <section class="panel attempts" id="deal">
      <h2>{format(text.deal, { n: deal + 1 })}</h2>
      <CardRow cards={hand} words={words} />
      {others.length === 0 && <Line attempt={first} from={0} seat={seat} locale={locale} />}
      {others.map((other, at) => {
        const from = firstDifference(first, other);
        const before = first.moves.slice(0, from);
        return (
          <div key={at} class="attempt">
            <h3>
              <bdi>{nameOf(first, locale)}</bdi> {shown(first.score)} ·{" "}
              <bdi>{nameOf(other, locale)}</bdi> {shown(other.score)}
            </h3>
            {from === -1 ? <p class="muted">{text.same}</p> : (
              <>
                <p class="muted">
                  {format(text.differs, { n: from + 1 })}{" "}
                  <CardRow cards={heldAfter(hand, before)} words={words} />
                </p>
                <Line attempt={first} from={from} seat={seat} locale={locale} />
                <Line attempt={other} from={from} seat={seat} locale={locale} />
              </>
            )}
          </div>
        );
      })}
    </section>
  );
}

/** A series deal by deal, and how the chosen one was played. Styles: `cards`, `history`, `standings`. */
export function Deals({ deals, rival, comparison, url, locale }: DealsProps) {
  if (deals.length === 0) return null;
  const { you, compare: text } = STANDINGS_TEXT[locale];
  const hasField = deals.some(({ all }) => average(all) !== undefined);
  const rows = deals.map(({ own, target, all }, at) => {
    const query = new URLSearchParams(url.search);
    query.set("deal", String(at + 1));
    const lead = own === undefined || target === undefined ? undefined : own - target;
    return {
      current: at === comparison?.deal,
      cells: [
        <a key="deal" href={`?${query}#deal`}>{format(text.deal, { n: at + 1 })}</a>,
        shown(own),
        shown(target),
        <b key="lead" class={!lead ? undefined : lead > 0 ? "ahead" : "behind"}>{shown(lead)}</b>,
        ...hasField ? [shown(average(all))] : [],
      ],
    };
  });
  const headings = [text.deals, you, <bdi key="rival">{rival}</bdi>, text.lead];
  return (
    <>
      <section class="panel">
        <h2>{text.title}</h2>
        <Figures headings={hasField ? [...headings, text.average] : headings} rows={rows} />
      </section>
      {comparison && <Attempts comparison={comparison} locale={locale} />}
    </>
  );
}

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { GuideExercise } from "../../lib/browser/practice/guide.ts";
import { sitePath } from "../../lib/browser/site_path.ts";
import { SUITS } from "../../lib/game/cards.ts";
import { OVER } from "../../lib/game/position.ts";
import { sortedCards } from "../../lib/game/ranking.ts";
import type { Rules } from "../../lib/game/rules.ts";
import { format } from "../../lib/i18n/locales.ts";
import { SuitMark } from "../cards/Card.tsx";
import { CardRow } from "../cards/CardRow.tsx";
import { Rich } from "../site/Rich.tsx";
import { Onward, PracticeLayout, type PracticeProps, usePracticeTable } from "./Layout.tsx";

/** What the guided deal is given. */
export interface GuideTask {
  readonly kind: "guide";
  readonly rules: Rules;
  /** The address of a real game under the same rules. */
  readonly play: string;
}

const FIVES = ["straight", "flush", "fullHouse", "quad", "straightFlush"] as const;

/** A first deal, with a line of help for each move. */
export function Guide({ rules, play, ...props }: GuideTask & PracticeProps): JSX.Element {
  const { text: { guide }, screen: { t, g, locale, rulesText } } = props;
  const [exercise] = useState(() => new GuideExercise(rules));
  const table = usePracticeTable(exercise, props);
  const deal = table.deal.value;
  const { next } = deal.position;
  const taken = exercise.taken(deal), total = exercise.steps.length;
  const step = exercise.steps.at(taken);

  const parts = {
    cards: <CardRow cards={sortedCards(rules, step?.plays[0] ?? 0)} words={g} />,
    suits: (
      <span class="suit-order">
        {[...rules.suits].map((letter) => SUITS.indexOf(letter)).map((suit, i) => (
          <span key={suit}>
            {i > 0 && " < "}
            <SuitMark suit={suit} label={g.suits[suit]} />
          </span>
        ))}
      </span>
    ),
    kinds: new Intl.ListFormat(locale, { type: "disjunction" }).format(
      FIVES.filter((kind) => kind !== "flush" || rules.flushes !== "none")
        .map((kind) => g.kinds[kind].toLocaleLowerCase(locale)),
    ),
  };
  const lesson = step && (
    <>
      {exercise.strayed.value && <b>{`${guide.stray} `}</b>}
      <Rich template={guide.steps[step.name]} parts={parts} />
    </>
  );
  const scoring = `${rules.playOn ? guide.byPlace : guide.byCards} ${t.results[rules.settlement]}`;
  return (
    <PracticeLayout
      {...props}
      table={table}
      title={guide.title}
      subtitle={`${rulesText.presets[rules.preset].name} · ${
        format(guide.step, { n: Math.min(taken + 1, total), total })
      }`}
      note={next === OVER
        ? scoring
        : !step
        ? guide.playOn
        : next === table.seat
        ? lesson
        : guide.watch}
      tone={next === OVER ? "good" : undefined}
      actions={next === OVER && (
        <Onward href={play} label={guide.play}>
          <a class="button main" href={sitePath(`/rules?rules=${rules.preset}`)}>{t.rules.title}</a>
        </Onward>
      )}
    />
  );
}

import { Fragment } from "preact";
import { format } from "../../lib/i18n/locales.ts";
import type { RulesText } from "../../lib/i18n/rules/mod.ts";
import type { Example } from "../../lib/browser/rules/examples.ts";
import { penaltySum, scoreLabel } from "../../lib/browser/rules/wording.ts";
import { CardRow } from "../cards/CardRow.tsx";
import { Rich } from "../site/Rich.tsx";

/** Plays from low to high, each a text of card names, with `<` between them. */
function Ascending({ plays, text }: { plays: readonly string[]; text: RulesText }) {
  return (
    <>
      {plays.map((cards, index) => (
        <Fragment key={cards}>
          {index > 0 && <span class="example-less">{" < "}</span>}
          <CardRow cards={cards} words={text.words} />
        </Fragment>
      ))}
    </>
  );
}

/** An example as one line of words and cards. */
export function ExampleLine({ example, text }: { example: Example; text: RulesText }) {
  const { claim, a = "", b = "", piles, scores, penalty } = example;
  const parts = {
    a: <Ascending plays={claim === "order" ? a.split(" ") : [a]} text={text} />,
    b: <CardRow cards={b} words={text.words} />,
    sum: penalty && <b>{penaltySum(penalty)}</b>,
    piles: piles?.map((n, seat) => (
      <span key={seat} class="example-seat">
        <span class="example-pile" data-size={n} role="img" aria-label={format(text.pile, { n })}>
          {n}
        </span>
        {scores && <b>{scoreLabel(scores[seat])}</b>}
      </span>
    )),
  };
  return (
    <p class="example" data-claim={claim}>
      <Rich template={text.claims[claim]} parts={parts} />
    </p>
  );
}

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { cardsOf } from "../../../lib/game/cards.ts";
import { cardSet } from "../../../lib/game/notation.ts";
import { classify, kindName } from "../../../lib/game/play.ts";
import { format } from "../../../lib/i18n/locales.ts";
import { CardFace } from "../../cards/Card.tsx";
import { CardRow } from "../../cards/CardRow.tsx";
import { Button } from "../Button.tsx";
import { useTable } from "../context.ts";
import { Dialog } from "./Dialog.tsx";

const STEPS = ["goal", "plays", "beat", "turn"] as const;

/** One of each kind. Those that are no play under the table's rules are left out. */
const EXAMPLES = [
  "KH",
  "9D 9S",
  "6D 6C 6H",
  "5C 6D 7S 8H 9C",
  "3H 7H 9H JH KH",
  "QD QC QS 4D 4H",
  "8D 8C 8H 8S 3C",
  "7S 8S 9S TS JS",
];

function Picture({ step }: { step: typeof STEPS[number] }): JSX.Element {
  const { view: { rules }, g } = useTable();
  const row = (cards: string): JSX.Element => <CardRow cards={cards} words={g} />;
  switch (step) {
    case "goal":
      return (
        <>
          <p class="ladder">{row("3S 4S 5S 6S 7S 8S 9S TS JS QS KS AS 2S")}</p>
          <p>
            {[...rules.suits].map((suit, at) => (
              <span key={suit}>{at > 0 && " < "}{row(`7${suit}`)}</span>
            ))}
          </p>
        </>
      );
    case "plays":
      return (
        <ul class="examples">
          {EXAMPLES.map((cards) => {
            const strength = classify(rules, cardSet(cards));
            return strength > 0 && <li key={cards}>{row(cards)} {g.kinds[kindName(strength)]}</li>;
          })}
        </ul>
      );
    case "beat":
      return <p>{row("5D 5C")} &lt; {row("9H 9S")} &lt; {row("2D 2S")}</p>;
    case "turn":
      return (
        <p class="raised">
          {cardsOf(cardSet("4C 7D 9D 9S KH")).map((card) => <CardFace key={card} card={card} />)}
        </p>
      );
  }
}

/** The game in four pictures, drawn for this table's rules. */
export function Walkthrough(): JSX.Element {
  const { screen, t: { walkthrough: text } } = useTable();
  const [index, setIndex] = useState(0);
  const step = STEPS[index];
  const last = index === STEPS.length - 1;
  return (
    <Dialog title={text.title} class="walkthrough">
      <div class="stack" aria-live="polite">
        <div class="picture felt">
          <Picture step={step} />
        </div>
        <h3>{text[step]}</h3>
        <p>{text[`${step}Text`]}</p>
      </div>
      <div class="modal-foot">
        <span class="fine">{format(text.step, { n: index + 1, total: STEPS.length })}</span>
        <Button off={index === 0} onClick={() => setIndex(Math.max(0, index - 1))}>
          {text.back}
        </Button>
        <Button
          class="primary"
          autofocus
          onClick={() => last ? screen.close() : setIndex(index + 1)}
        >
          {last ? text.done : text.next}
        </Button>
      </div>
    </Dialog>
  );
}

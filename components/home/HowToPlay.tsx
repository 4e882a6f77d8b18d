import { sitePath } from "../../lib/browser/site_path.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { cardsOf } from "../../lib/game/cards.ts";
import type { SiteText } from "../../lib/i18n/site/mod.ts";
import { CardBack, CardFace } from "../cards/Card.tsx";

/** Overlapping cards, for decoration. */
export function Fan({ cards }: { cards: string }) {
  return (
    <span class="fan">
      {cardsOf(cardSet(cards)).map((card) => <CardFace key={card} card={card} />)}
    </span>
  );
}

/** The game in three pictures, each true under every preset. */
export function HowToPlay({ text, learn }: { text: SiteText["how"]; learn: string }) {
  const pictures = {
    rank: [<Fan key="low" cards="3D 4C" />, "…", <Fan key="high" cards="KS AH 2S" />],
    beat: [<Fan key="low" cards="7D 7C" />, "<", <Fan key="high" cards="QH QS" />],
    win: [
      <Fan key="last" cards="2H" />,
      ">",
      <span key="left" class="fan">{[0, 1, 2, 3].map((key) => <CardBack key={key} />)}</span>,
    ],
  };
  return (
    <section class="how">
      <h2>{text.title}</h2>
      <ol>
        {(["rank", "beat", "win"] as const).map((step) => (
          <li key={step}>
            <div class="how-picture" aria-hidden="true">{pictures[step]}</div>
            <h3>{text[`${step}Title`]}</h3>
            <p class="muted">{text[step]}</p>
          </li>
        ))}
      </ol>
      <p class="actions">
        <a class="button" href={sitePath("/learn")}>{learn}</a>
        <a href={sitePath("/rules")}>{text.more}</a>
      </p>
    </section>
  );
}

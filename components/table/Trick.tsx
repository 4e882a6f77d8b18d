import type { JSX } from "preact";
import type { SeatView } from "../../lib/game/deal.ts";
import { arrangePlay } from "../../lib/browser/table/choices.ts";
import { cardLabel, playLabel } from "../../lib/i18n/game/words.ts";
import { CardFace } from "../cards/Card.tsx";
import { RulesSummary } from "../rules/RulesSummary.tsx";
import { Button } from "./Button.tsx";
import { useDetails, useTable } from "./context.ts";
import { Glyph } from "./Glyph.tsx";
import { Named } from "./Named.tsx";
import { sideOf } from "./Seats.tsx";

function Pile({ deal }: { deal: SeatView }): JSX.Element {
  const { view, t, g } = useTable();
  const { last, lastSeat, next, rules } = deal.position;
  const shown = deal.moves.map((move, index) => ({ ...move, index }))
    .filter(({ cards }) => cards !== 0).slice(-2);
  return (
    <>
      <div class="pile">
        {shown.map(({ seat, cards, index }) => (
          <div
            key={index}
            class={`play from-${sideOf(view, seat)} ${cards === last ? "to-beat" : "beaten"}`}
            aria-hidden={cards !== last}
            data-swept={last === 0 || undefined}
          >
            {arrangePlay(rules, cards).map((card) => (
              <CardFace key={card} card={card} label={cardLabel(g, card)} />
            ))}
          </div>
        ))}
      </div>
      {last !== 0 && (
        <p class="caption">
          <b>{playLabel(g, rules, last)}</b> <bdi>{view.players[lastSeat]}</bdi>
        </p>
      )}
      {last === 0 && next >= 0 && (
        <p class="caption">
          <Named
            text={next === view.seat ? t.trick.youLead : t.trick.leads}
            name={view.players[next]}
          />
        </p>
      )}
    </>
  );
}

/** The middle of the table: the play to beat, over the one that it beat. */
export function Trick(): JSX.Element {
  const { screen, view, details, t } = useDetails();
  return (
    <>
      <section class="trick" aria-label={t.trick.label}>
        {view.deal ? <Pile deal={view.deal} /> : (
          <>
            <RulesSummary settings={details.settings} text={screen.props.rulesText} />
            <Button class="small" onClick={() => screen.open("rules")}>
              <Glyph name="rules" /> {t.rules.title}
            </Button>
          </>
        )}
      </section>
      {details.openDeck && (
        <button
          type="button"
          class="open-deck"
          title={t.bar.openDeckWhy}
          onClick={() => screen.open("players")}
        >
          <Glyph name="eye" /> {t.bar.openDeck}
        </button>
      )}
    </>
  );
}

import type { JSX } from "preact";
import { arrangePlay } from "../../lib/browser/table/choices.ts";
import { currentTrick } from "../../lib/browser/table/trick.ts";
import type { SeatView } from "../../lib/game/deal.ts";
import { cardLabel, playLabel } from "../../lib/i18n/game/words.ts";
import { CardFace } from "../cards/Card.tsx";
import { CardRow } from "../cards/CardRow.tsx";
import { RulesSummary } from "../rules/RulesSummary.tsx";
import { Button } from "./Button.tsx";
import { useDetails, useTable } from "./context.ts";
import { declineFocus } from "./Controls.tsx";
import { Headline } from "./Ending.tsx";
import { Glyph } from "./Glyph.tsx";
import { Named } from "./Named.tsx";
import { sideOf } from "./Seats.tsx";

function Caption({ deal }: { deal: SeatView }): JSX.Element | null {
  const { view, t, g } = useTable();
  const { last, lastSeat, next, rules } = deal.position;
  if (last === 0 && next < 0) return null;
  return (
    <p class="caption">
      {last === 0
        ? (
          <Named
            text={next === view.seat ? t.trick.youLead : t.trick.leads}
            name={view.players[next]}
          />
        )
        : (
          <>
            <b>{playLabel(g, rules, last)}</b> <bdi>{view.players[lastSeat]}</bdi>
          </>
        )}
    </p>
  );
}

/** The play to beat, over the one that it beat. A press lays out the whole trick. */
function Pile({ deal }: { deal: SeatView }): JSX.Element {
  const { screen, view, t, g } = useTable();
  const { last, rules } = deal.position;
  const trick = currentTrick(deal);
  const open = screen.panel.value === "trick" && trick.length > 0;
  return (
    <div class="pile">
      {trick.filter(({ cards }) => cards !== 0).slice(-2).map(({ seat, cards, index }) => (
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
      {trick.length > 0 && (
        <button
          type="button"
          class="show-trick"
          aria-label={t.trick.soFar}
          aria-expanded={open}
          onMouseDown={declineFocus}
          onClick={() => screen.toggle("trick")}
        />
      )}
      {open && (
        <div class="trick-list" role="status" onClick={() => screen.toggle(null)}>
          <b>{last === 0 ? t.trick.previous : t.trick.soFar}</b>
          <ol>
            {trick.map(({ seat, cards, index }) => (
              <li key={index}>
                <bdi>{view.players[seat]}</bdi>
                {cards ? <CardRow cards={arrangePlay(rules, cards)} words={g} /> : <i>{g.pass}</i>}
              </li>
            ))}
          </ol>
        </div>
      )}
    </div>
  );
}

/** The middle of the table: the rules before a deal, the trick during one, the winner after it. */
export function Trick(): JSX.Element {
  const { screen, view: { deal, result }, details, t } = useDetails();
  return (
    <section class="trick" aria-label={t.trick.label}>
      {deal && <Pile deal={deal} />}
      {result ? <Headline result={result} /> : deal ? <Caption deal={deal} /> : (
        <>
          <RulesSummary settings={details.settings} text={screen.props.rulesText} />
          <Button class="small" onClick={() => screen.open("rules")}>
            <Glyph name="rules" /> {t.rules.title}
          </Button>
        </>
      )}
    </section>
  );
}

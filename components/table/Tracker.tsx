import type { JSX } from "preact";
import { has, SUITS } from "../../lib/game/cards.ts";
import { RANK_MARKS } from "../../lib/i18n/game/words.ts";
import { SuitMark } from "../cards/Card.tsx";
import { useTable } from "./context.ts";

const STATES = ["unseen", "yours", "played"] as const;

/** The whole pack, marked with what has been played and what the player holds. */
export function Tracker(): JSX.Element {
  const { view: { deal, rules }, t, g } = useTable();
  const played = deal?.moves.reduce((all, { cards }) => all + cards, 0) ?? 0;
  const stateOf = (card: number): typeof STATES[number] =>
    has(played, card) ? "played" : has(deal?.hand ?? 0, card) ? "yours" : "unseen";
  return (
    <div class="tracker">
      <table aria-label={t.tracker.title}>
        <tbody>
          {[...rules.suits].reverse().map((letter) => SUITS.indexOf(letter)).map((suit) => (
            <tr key={suit} class={`suit-${SUITS[suit]}`}>
              <th scope="row">
                <SuitMark suit={suit} label={g.suits[suit]} />
              </th>
              {RANK_MARKS.map((mark, rank) => {
                const state = stateOf(rank * 4 + suit);
                return (
                  <td key={rank} class={state}>
                    {mark}
                    <span class="visually-hidden">: {t.tracker[state]}</span>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      <p aria-hidden="true">
        {STATES.map((state) => (
          <span key={state}>
            <i class={state} /> {t.tracker[state]}
          </span>
        ))}
      </p>
    </div>
  );
}

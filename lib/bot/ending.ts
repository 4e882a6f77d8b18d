import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import type { Strength } from "../game/play.ts";
import { choicesFor, type Hand } from "./hand.ts";
import { unbeatable } from "./knowledge.ts";

/** The most hands that are examined for one turn. */
const MOST_HANDS = 2000;

/**
 * A test of whether a play, which leaves `rest`, goes out by force: however the unseen cards lie,
 * nobody can beat it or any later play but the last.
 */
export function sureWin(view: SeatView): (rest: Hand, strength: Strength) => boolean {
  const safe = unbeatable(view);
  const lead = { ...view.position, opening: false, last: 0, strength: 0, passed: 0 };
  const known = new Map<CardSet, boolean>();

  function runsOut(hand: Hand): boolean {
    if (hand.cards === 0) return true;
    let result = known.get(hand.cards);
    if (result !== undefined || known.size >= MOST_HANDS) return result ?? false;
    result = choicesFor(lead, hand).reverse().some((choice) => {
      const { cards, strength } = hand.options[choice];
      return cards === hand.cards || (safe(strength) && runsOut(hand.after(choice)));
    });
    known.set(hand.cards, result);
    return result;
  }

  return (rest, strength) => rest.cards === 0 || (safe(strength) && runsOut(rest));
}

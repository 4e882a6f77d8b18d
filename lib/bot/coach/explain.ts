import type { CardSet } from "../../game/cards.ts";
import type { SeatView } from "../../game/deal.ts";
import { classify, Kind, kindOf, playSize } from "../../game/play.ts";
import { canPass, legalPlays } from "../../game/position.ts";
import { choicesFor, PASS } from "../choices.ts";
import { sureWin } from "../ending.ts";
import { costOf, Hand } from "../hand.ts";
import { rivalCounts, unbeatable } from "../knowledge.ts";
import type { HintReason } from "../reasons.ts";

/** The most telling thing that is true of a legal move. */
export function explain(view: SeatView, cards: CardSet): HintReason {
  const { position } = view;
  const plays = legalPlays(position, view.hand);
  if (plays.length === 0) return "cannot_beat";
  if (cards === view.hand) return "goes_out";
  if (plays.length === 1 && !canPass(position, view.hand)) return "only_move";

  const hand = Hand.of(position.rules, view.hand);
  const intact = (rest: Hand): boolean => rest.split.length < hand.split.length;
  if (cards === 0) {
    const fits = choicesFor(position, hand).some((i) => i !== PASS && intact(hand.after(i)));
    return fits ? "saves_strength" : "keeps_combinations";
  }

  const strength = classify(position.rules, cards);
  if (sureWin(view)(hand.without(cards), strength)) return "sure_win";
  if (unbeatable(view)(strength)) return "takes_lead";
  const fewest = Math.min(...rivalCounts(position, view.seat));
  const highest = !plays.some((play) =>
    kindOf(play.strength) === kindOf(strength) && play.strength > strength
  );
  if (fewest <= 2 && (highest || playSize(strength) > fewest)) return "blocks";
  if (kindOf(strength) >= Kind.straight) return "sheds_many";
  if (!intact(hand.without(cards))) return "best_odds";
  return costOf(strength) > 0.7 ? "sheds_weak" : "fits_hand";
}

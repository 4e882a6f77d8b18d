import { type CardSet, cardsOf, only, sizeOf } from "../game/cards.ts";
import { positionAfter, type SeatView } from "../game/deal.ts";
import { beats, classify, type Strength } from "../game/play.ts";
import { OVER } from "../game/position.ts";
import { possibleCards } from "./knowledge.ts";
import { statesOf } from "./simulation.ts";

/** The singles that a rival's last card may be. Nobody passes who can go out. */
function lastCards(view: SeatView, seat: number): Strength[] {
  const { rules } = view.position;
  const all = cardsOf(possibleCards(view)).map((card) => classify(rules, only(card)));
  const states = statesOf(view);
  const passed = view.moves.flatMap((move, i) => {
    const { counts, last, strength } = states[i].position;
    return move.seat === seat && counts[seat] === 1 && sizeOf(last) === 1 ? [strength] : [];
  });
  const fitting = all.filter((single) => passed.every((table) => single < table));
  return fitting.length > 0 ? fitting : all;
}

/** For each move: the chance that the next player then goes out with their one card. */
export function lastCardRisks(view: SeatView, moves: readonly CardSet[]): number[] {
  if (!view.position.counts.includes(1)) return moves.map(() => 0);
  const known: Strength[][] = [];
  return moves.map((cards) => {
    const { rules, next, counts, strength } = positionAfter(view.position, cards);
    if (next === OVER || next === view.seat || counts[next] !== 1) return 0;
    const singles = known[next] ??= lastCards(view, next);
    return singles.filter((single) => beats(rules, single, strength)).length / singles.length;
  });
}

/** Those of some moves that do most to stop the next player's last card: all, if none is at risk. */
export function blockingMoves(view: SeatView, moves: readonly CardSet[]): CardSet[] {
  const risks = lastCardRisks(view, moves), least = Math.min(...risks);
  return moves.filter((_, i) => risks[i] === least);
}

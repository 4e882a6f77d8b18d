import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { seededRandom } from "../game/random.ts";
import { explain } from "./explain.ts";
import { chooseMove } from "./players.ts";
import type { Hint } from "./reasons.ts";

/** The thinking that a pool hands to its workers. */
export const JOBS = {
  move: (view: SeatView, seed: number): CardSet => chooseMove("hard", view, seededRandom(seed)),
  hint(view: SeatView, seed: number): Hint {
    const cards = JOBS.move(view, seed);
    return { cards, reason: explain(view, cards) };
  },
};

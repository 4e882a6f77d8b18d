import { cardNames } from "../../game/notation.ts";
import { canPass, legalPlays } from "../../game/position.ts";
import { seededRandom } from "../../game/random.ts";
import type { SeatView } from "../../game/deal.ts";
import { explain } from "./explain.ts";
import type { Hint } from "../reasons.ts";
import { Guesser } from "../guess.ts";
import { hardMove } from "../hard.ts";
import { Playouts } from "../playout.ts";
import { stakeOf } from "../stakes.ts";
import { estimate } from "../statistics.ts";
import { type ReviewedMove, rounded, type Turn, verdictFor } from "./review.ts";

/** The seed of hints and reviews, so that a review never faults a move that a hint gave. */
const COACH_SEED = 2396;

/** The guessed deals on which a move is valued. */
const DEALS = 200;

/** The move that `hard` would make, and the reason for it. */
export function hint(view: SeatView): Hint {
  const cards = hardMove(view, seededRandom(COACH_SEED));
  return { cards, reason: explain(view, cards) };
}

/** Compares a move with the bot's, on deals other than those that the bot chose by. */
export function judge({ view, cards }: Turn): ReviewedMove {
  const { position, hand } = view;
  const random = seededRandom(COACH_SEED);
  const choice = hardMove(view, random);
  const guesser = new Guesser(view, random);
  const playouts = new Playouts();
  const values: number[] = [], losses: number[] = [];
  for (let i = 0; i < DEALS; i++) {
    const world = guesser.next();
    values.push(playouts.value(world, cards));
    losses.push(choice === cards ? 0 : playouts.value(world, choice) - values[i]);
  }

  const { mean, ci95 } = estimate(losses);
  const lost = rounded(Math.max(0, mean)), noise = rounded(ci95);
  const forced = legalPlays(position, hand).length + +canPass(position, hand) === 1;
  return {
    index: view.moves.length,
    played: cardNames(position.rules, cards),
    best: cardNames(position.rules, lost > 0 ? choice : cards),
    expected: rounded(estimate(values).mean),
    lost,
    noise,
    verdict: forced ? "forced" : verdictFor(lost, noise, stakeOf(position.rules)),
    worst: false,
  };
}

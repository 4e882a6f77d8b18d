import type { CardSet } from "../../game/cards.ts";
import { observeMove, type SeatView } from "../../game/deal.ts";
import { cardNames } from "../../game/notation.ts";
import { OVER } from "../../game/position.ts";
import { seededRandom } from "../../game/random.ts";
import { easyMove } from "../easy.ts";
import { bestWinningMoves } from "../forced_win.ts";
import { gains, gainScale } from "../gains.ts";
import { cardsFor, choicesFor } from "../hand.ts";
import { hardMove } from "../hard.ts";
import { Playouts } from "../playout.ts";
import type { Hint } from "../reasons.ts";
import { DealSampler } from "../sampler.ts";
import type { Simulation } from "../simulation.ts";
import { estimate, sum } from "../statistics.ts";
import { Explainer, explainMove } from "./explain.ts";
import { isError, type ReviewedMove, rounded, type Turn, verdictFor } from "./review.ts";

const SEED = 2396;

/** Every move is played out on the first deals, and ever fewer moves on the rest. */
const ROUNDS = [{ deals: 12, keep: 8 }, { deals: 60, keep: 3 }, { deals: 200, keep: 3 }];

interface Candidate {
  readonly cards: CardSet;
  /** What the move gained on each sampled deal. */
  readonly values: number[];
}

/** The move that `hard` would make, and the reason for it. */
export const hint = (view: SeatView): Hint => explainMove(view, hardMove(view));

/** What a forced win gains on one deal, when the rivals shed all that they can. */
function winValue(start: SeatView, deal: Simulation, first: CardSet): number {
  const hands = deal.hands.map((hand) => hand.cards);
  for (let view = start, cards = first;;) {
    hands[view.position.next] -= cards;
    view = observeMove(view, cards);
    const { position, seat } = view;
    if (position.next === OVER) return gains(position, hands)[seat];
    const [win] = position.next === seat ? bestWinningMoves(view) : [];
    cards = win ?? easyMove(position, hands[position.next]);
  }
}

/** The best few moves and the `required` ones, valued on the same deals, best first. */
function rank(view: SeatView, wins: readonly CardSet[], required: readonly CardSet[]): Candidate[] {
  const sampler = new DealSampler(view, seededRandom(SEED));
  const playouts = new Playouts();
  const moves = choicesFor(view.position, sampler.hand).map((i) => cardsFor(sampler.hand, i));
  let candidates = [...new Set([...required, ...moves])]
    .map((cards): Candidate => ({ cards, values: [] }));
  for (const { deals, keep } of ROUNDS) {
    while (candidates[0].values.length < deals) {
      const deal = sampler.next();
      for (const { cards, values } of candidates) {
        values.push(
          wins.includes(cards) ? winValue(view, deal, cards) : playouts.value(deal, cards),
        );
      }
    }
    candidates = candidates.sort((a, b) => sum(b.values) - sum(a.values))
      .filter(({ cards }, place) => place < keep || required.includes(cards));
    // With the move played in front, there is no loss to measure more finely.
    if (deals > ROUNDS[0].deals && candidates[0].cards === required[0]) break;
  }
  return candidates;
}

/** Compares a move with the others, on deals that fit what the seat could see. */
export function judge({ view, cards }: Turn): ReviewedMove {
  const { rules } = view.position;
  const explainer = new Explainer(view);
  const hinted = hardMove(view);
  const ranked = rank(view, explainer.wins, [cards, hinted]);
  const valueOf = ({ values }: Candidate): number => rounded(sum(values) / values.length);
  const played = ranked.find((candidate) => candidate.cards === cards) ?? ranked[0];
  const best = valueOf(ranked[0]) > valueOf(played) ? ranked[0] : played;
  const lost = rounded(valueOf(best) - valueOf(played));
  const noise = rounded(estimate(best.values.map((value, i) => value - played.values[i])).ci95);

  const wins = (move: CardSet): boolean => explainer.wins.includes(move);
  // A sample of deals overrules neither the bot's own search nor a proof.
  const excused = cards === hinted || wins(cards) && !wins(best.cards);
  const verdict = ranked.length === 1
    ? "forced"
    : verdictFor(lost, excused ? Infinity : noise, gainScale(rules));
  const flagged = isError(verdict) || wins(best.cards) && !wins(cards);
  const fault = flagged ? explainer.fault(cards, best.cards) : undefined;
  const names = (move: CardSet): string[] => cardNames(rules, move);
  return {
    index: view.moves.length,
    played: names(cards),
    best: names(best.cards),
    expected: valueOf(played),
    lost,
    noise,
    verdict,
    worst: false,
    moves: [...new Set([best, ...ranked.slice(0, 3), played])]
      .map((move) => ({ cards: names(move.cards), expected: valueOf(move) })),
    reason: explainer.hint(best.cards).reason,
    ...fault && { fault: { reason: fault.reason, plays: fault.plays?.map(names) ?? [] } },
  };
}

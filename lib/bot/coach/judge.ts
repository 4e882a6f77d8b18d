import { type CardSet, cardsOf, rankOf } from "../../game/cards.ts";
import { observeMove, type SeatView } from "../../game/deal.ts";
import { cardNames } from "../../game/notation.ts";
import { OVER } from "../../game/position.ts";
import { seededRandom } from "../../game/random.ts";
import { easyMove } from "../easy.ts";
import { bestWinningMoves, winningMoves } from "../forced_win.ts";
import { gains, gainScale } from "../gains.ts";
import { cardsFor, choicesFor, Hand } from "../hand.ts";
import { hardMove } from "../hard.ts";
import { Playouts } from "../playout.ts";
import type { Hint } from "../reasons.ts";
import { DealSampler } from "../sampler.ts";
import type { Simulation } from "../simulation.ts";
import { estimate, sum } from "../statistics.ts";
import { Explainer, explainMove } from "./explain.ts";
import { legalMoves } from "./refutation.ts";
import {
  type Candidate,
  isError,
  type JudgeStep,
  type ReviewedMove,
  rounded,
  type Turn,
  type Valuation,
  verdictFor,
} from "./review.ts";

const SEED = 2396;

/**
 * Every move is played out on the first deals. After each round the best `keep` go on, of which
 * at most `alike` may differ only in their suits.
 */
const ROUNDS = [
  { deals: 12, keep: 8, alike: 3 },
  { deals: 60, keep: 3, alike: 1 },
  { deals: 200, keep: 3, alike: 1 },
];

/** The work of {@link Playouts} in one step of judging: a fifth of what a move by `hard` may take. */
const STEP_WORK = 4000;

/** What playing out a forced win counts as. */
const WIN_WORK = 200;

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

/** After a round: the best few moves and the `required` ones, best first. */
function survivors(
  candidates: readonly Candidate[],
  { keep, alike }: typeof ROUNDS[number],
  required: readonly CardSet[],
): Candidate[] {
  const ranked = candidates.toSorted((a, b) => sum(b.values) - sum(a.values));
  const ranks = ranked.map(({ cards }) => cardsOf(cards).map(rankOf).join());
  const kept = ranked
    .filter((_, i) => ranks.slice(0, i).filter((other) => other === ranks[i]).length < alike)
    .slice(0, keep);
  return ranked.filter((it) => kept.includes(it) || required.includes(it.cards));
}

function begin({ view, cards }: Turn): Valuation {
  const hand = Hand.of(view.position.rules, view.hand);
  const moves = choicesFor(view.position, hand).map((choice) => cardsFor(hand, choice));
  const hinted = hardMove(view);
  const candidates = [...new Set([cards, hinted, ...moves])].map((cards) => ({
    cards,
    values: [],
  }));
  return { hinted, wins: winningMoves(view), candidates };
}

/**
 * Takes one short step in comparing a move with the others, on deals that fit what the seat could
 * see. Give it the `valuation` that it returns, until it returns the `move`.
 */
export function judgeStep({ turn, valuation }: { turn: Turn; valuation?: Valuation }): JudgeStep {
  if (!valuation) return { valuation: begin(turn) };
  const { view, cards: played } = turn;
  const { hinted, wins } = valuation;
  let { candidates } = valuation;
  const sampler = new DealSampler(view, seededRandom(SEED + candidates[0].values.length));
  const playouts = new Playouts();
  for (let solved = 0; playouts.work + solved * WIN_WORK < STEP_WORK;) {
    const deal = sampler.next();
    for (const { cards, values } of candidates) {
      if (wins.includes(cards)) solved++;
      values.push(wins.includes(cards) ? winValue(view, deal, cards) : playouts.value(deal, cards));
    }
    const round = ROUNDS.findIndex(({ deals }) => deals === candidates[0].values.length);
    if (round < 0) continue;
    candidates = survivors(candidates, ROUNDS[round], [played, hinted]);
    // With the move played in front, there is no loss to measure more finely.
    if (round === ROUNDS.length - 1 || round > 0 && candidates[0].cards === played) {
      return { move: conclude(turn, hinted, candidates) };
    }
  }
  return { valuation: { hinted, wins, candidates } };
}

function conclude(
  { view, cards }: Turn,
  hinted: CardSet,
  ranked: readonly Candidate[],
): ReviewedMove {
  const { rules } = view.position;
  const explainer = new Explainer(view);
  const valueOf = ({ values }: Candidate): number => rounded(sum(values) / values.length);
  const played = ranked.find((candidate) => candidate.cards === cards) ?? ranked[0];
  const best = valueOf(ranked[0]) > valueOf(played) ? ranked[0] : played;
  const lost = rounded(valueOf(best) - valueOf(played));
  const noise = rounded(estimate(best.values.map((value, i) => value - played.values[i])).ci95);

  const wins = (move: CardSet): boolean => explainer.wins.includes(move);
  // A sample of deals overrules neither the bot's own search nor a proof.
  const excused = cards === hinted || wins(cards) && !wins(best.cards);
  const verdict = legalMoves(view).length === 1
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

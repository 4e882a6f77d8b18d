import { type CardSet, highHalf, lowHalf } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { type Random, seededRandom } from "../game/random.ts";
import { cardsFor, choicesFor } from "./hand.ts";
import { bestWinningMoves } from "./forced_win.ts";
import { blockingMoves } from "./last_card.ts";
import { DealSampler } from "./sampler.ts";
import { MoveScores } from "./model/policy.ts";
import { networks } from "./model/weights.ts";
import { Playouts } from "./playout.ts";
import { gainScale } from "./gains.ts";
import { sum } from "./statistics.ts";

/** The work of {@link Playouts} that one move may take. */
const EFFORT = 14_000;

const MOST_CANDIDATES = 7;
/** How far below the policy's favourite, in log-odds, a move is still tried. */
const WIDTH = 12;
/** The deals that are played between one dropping of candidates and the next. */
const ROUND = 6;

// Values are in units of the gain scale.
/** The policy's verdict counts for as much as this many deals. */
const PRIOR_DEALS = 6;
/** What one unit of the policy's log-odds is worth. */
const PRIOR_WEIGHT = 0.015;
/** Added to the squared deviations, so that a few deals that happen to agree prove little. */
const PRIOR_SQUARES = 0.09;
/** A gain too small to search for. */
const NEGLIGIBLE = 0.003;
/** The most that is given up to block a last card, because people expect the block. */
const BLOCK_BONUS = 0.06;

interface Candidate {
  readonly cards: CardSet;
  /** How far it is below the policy's favourite, in log-odds. */
  readonly behind: number;
  readonly blocks: boolean;
  /** By guessed deal: the play-out's value. */
  readonly values: number[];
}

const scores = new MoveScores();

/** The moves that the policy weighs, best first, each with how far it is behind in log-odds. */
function rankMoves(
  view: SeatView,
  { state, hand, greedySeats }: DealSampler,
): Map<CardSet, number> {
  const choices = choicesFor(view.position, hand);
  const { policy } = networks();
  policy.rewind();
  const best = scores.scores[scores.weigh(policy, state, hand, choices, greedySeats)];
  const scored = choices.map((choice, i) =>
    [cardsFor(hand, choice), best - scores.scores[i]] as const
  );
  return new Map(scored.sort((a, b) => a[1] - b[1]));
}

/**
 * The moves worth trying, the policy's favourite first. A forced win rules out all else, and the
 * best way to block the next player's last card is always among them.
 */
export function candidatesFor(view: SeatView, sampler: DealSampler): Candidate[] {
  const ranked = rankMoves(view, sampler), wins = bestWinningMoves(view);
  const moves = [...ranked.keys()];
  if (wins.length > 0) {
    // Forced wins score alike, unless the last play can double the penalties.
    const most = view.position.rules.doubleFinish ? MOST_CANDIDATES : 1;
    return [...new Set([...moves.filter((cards) => wins.includes(cards)), ...wins])].slice(0, most)
      .map((cards) => ({ cards, behind: 0, blocks: false, values: [] }));
  }
  const behind = (cards: CardSet): number => Math.min(WIDTH, ranked.get(cards) ?? WIDTH);
  const tried = moves.slice(0, MOST_CANDIDATES).filter((cards) => behind(cards) < WIDTH);
  const blocks = blockingMoves(view, moves);
  if (!tried.includes(blocks[0])) tried.push(blocks[0]);
  return tried.map((cards) => ({
    cards,
    behind: behind(cards),
    blocks: blocks.includes(cards),
    values: [],
  }));
}

/** What a candidate is worth, up to a constant that is the same for all. */
function worth({ behind, blocks, values }: Candidate): number {
  const total = sum(values) - PRIOR_DEALS * PRIOR_WEIGHT * behind;
  return total / (values.length + PRIOR_DEALS) + (blocks ? BLOCK_BONUS : 0);
}

/** Whether a candidate has one chance in twenty of being better than the leader. */
function mayOvertake(candidate: Candidate, leader: Candidate): boolean {
  const gaps = candidate.values.map((value, i) => value - leader.values[i]);
  const mean = sum(gaps) / gaps.length;
  const variance = (sum(gaps.map((gap) => (gap - mean) ** 2)) + PRIOR_SQUARES) / gaps.length;
  const error = Math.sqrt(variance / (gaps.length + PRIOR_DEALS));
  return worth(candidate) + 1.65 * error > worth(leader) + NEGLIGIBLE;
}

/** A generator that depends on a seat's hand and the moves so far, and on nothing else. */
export function viewRandom({ hand, moves }: SeatView): Random {
  const mix = (seed: number, bits: number): number => seededRandom(seed ^ bits)(2 ** 32);
  const add = (seed: number, cards: CardSet): number =>
    mix(mix(seed, lowHalf(cards)), highHalf(cards));
  return seededRandom(moves.reduce((seed, { cards }) => add(seed, cards), add(0, hand)));
}

/**
 * Plays the policy's best few moves on the same guessed deals, dropping each as soon as it is
 * unlikely to be worth more than the leader, until one is left or the effort is spent. Without
 * a generator, the same view always gives the same move.
 */
export function hardMove(view: SeatView, random = viewRandom(view), effort = EFFORT): CardSet {
  const sampler = new DealSampler(view, random);
  const playouts = new Playouts();
  const scale = gainScale(view.position.rules);
  let candidates = candidatesFor(view, sampler);
  while (candidates.length > 1 && playouts.work < effort) {
    for (let i = 0; i < ROUND; i++) {
      const deal = sampler.next();
      for (const { cards, values } of candidates) values.push(playouts.value(deal, cards) / scale);
    }
    const [leader] = candidates.sort((a, b) => worth(b) - worth(a));
    candidates = candidates.filter((other) => other === leader || mayOvertake(other, leader));
  }
  return candidates[0].cards;
}

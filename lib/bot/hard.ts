import { type CardSet, highHalf, lowHalf } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { type Random, seededRandom } from "../game/random.ts";
import { cardsFor, choicesFor, PASS } from "./hand.ts";
import { sureWin } from "./ending.ts";
import { DealSampler } from "./sampler.ts";
import { MoveScores } from "./model/policy.ts";
import { networks } from "./model/weights.ts";
import { Playouts } from "./playout.ts";
import { gainScale } from "./gains.ts";
import { estimate, sum } from "./statistics.ts";

/** The work of {@link Playouts} that one move may take. */
const EFFORT = 20_000;

const MOST_CANDIDATES = 5;
/** How far below the policy's favourite, in log-odds, a move is still tried. */
const WIDTH = 7;
/** What one unit of the policy's log-odds is worth against play-outs, in units of the gain scale. */
const PRIOR_WEIGHT = 0.006;
/** The deals that are played between one dropping of candidates and the next. */
const ROUND = 12;

interface Candidate {
  readonly cards: CardSet;
  /** The policy's log-odds, 0 for its favourite. */
  readonly prior: number;
  /** By guessed deal: the play-out's value, plus what the prior is worth. */
  readonly values: number[];
}

const scores = new MoveScores();

/** The moves worth trying, the policy's favourite first. A sure win rules out all else. */
export function candidatesFor(
  view: SeatView,
  { state, hand, greedySeats }: DealSampler,
): Candidate[] {
  const all = choicesFor(view.position, hand);
  const wins = sureWin(view);
  const sure = all.filter((i) => i !== PASS && wins(hand.after(i), hand.options[i].strength));
  const last = sure.find((choice) => cardsFor(hand, choice) === hand.cards);
  scores.weigh(networks().policy, state, hand, all, greedySeats);
  const ranked = all
    .map((choice, i) => ({ choice, score: scores.traces[i].outputs[0] }))
    .filter(({ choice }) => sure.length === 0 || sure.includes(choice))
    .sort((a, b) => +(b.choice === last) - +(a.choice === last) || b.score - a.score);
  // Sure wins all score the same, unless the last play can double the penalties.
  const most = sure.length > 0 && !view.position.rules.doubleFinish ? 1 : MOST_CANDIDATES;
  return ranked.slice(0, most)
    .map(({ choice, score }) => ({
      cards: cardsFor(hand, choice),
      prior: score - ranked[0].score,
      values: [],
    }))
    .filter(({ prior }) => prior > -WIDTH);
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
      for (const { cards, prior, values } of candidates) {
        values.push(playouts.value(deal, cards) + PRIOR_WEIGHT * scale * prior);
      }
    }
    const [leader] = candidates.sort((a, b) => sum(b.values) - sum(a.values));
    if (leader.values.length < 2 * ROUND) continue;
    candidates = candidates.filter((other) => {
      const { mean, ci95 } = estimate(other.values.map((value, i) => value - leader.values[i]));
      return other === leader || mean + ci95 > 0.005 * scale;
    });
  }
  return candidates[0].cards;
}

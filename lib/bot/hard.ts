import type { CardSet } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import type { Random } from "../game/random.ts";
import { cardsFor, choicesFor, PASS } from "./choices.ts";
import { sureWin } from "./ending.ts";
import { Guesser } from "./guess.ts";
import { Opinion } from "./model/policy.ts";
import { networks } from "./model/weights.ts";
import { Playouts } from "./playout.ts";
import { stakeOf } from "./stakes.ts";
import { estimate, sum } from "./statistics.ts";

/** The work of {@link Playouts} that one move may take. */
const EFFORT = 20_000;

const MOST_CANDIDATES = 5;
/** How far below the policy's favourite, in log-odds, a move is still tried. */
const WIDTH = 7;
/** What one unit of the policy's log-odds is worth against play-outs, in stakes. */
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

const opinion = new Opinion();

/** The moves worth trying, the policy's favourite first. A sure win rules out all else. */
export function candidatesFor(view: SeatView, { scene, hand, eager }: Guesser): Candidate[] {
  const all = choicesFor(view.position, hand);
  const wins = sureWin(view);
  const sure = all.filter((i) => i !== PASS && wins(hand.after(i), hand.options[i].strength));
  const last = sure.find((choice) => cardsFor(hand, choice) === hand.cards);
  opinion.weigh(networks().policy, scene, hand, all, eager);
  const ranked = all
    .map((choice, i) => ({ choice, score: opinion.traces[i].outputs[0] }))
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

/**
 * Plays the policy's best few moves on the same guessed deals, dropping each as soon as it is
 * unlikely to be worth more than the leader, until one is left or the effort is spent.
 */
export function hardMove(view: SeatView, random: Random, effort = EFFORT): CardSet {
  const guesser = new Guesser(view, random);
  const playouts = new Playouts();
  const stake = stakeOf(view.position.rules);
  let candidates = candidatesFor(view, guesser);
  while (candidates.length > 1 && playouts.work < effort) {
    for (let i = 0; i < ROUND; i++) {
      const world = guesser.next();
      for (const { cards, prior, values } of candidates) {
        values.push(playouts.value(world, cards) + PRIOR_WEIGHT * stake * prior);
      }
    }
    const [leader] = candidates.sort((a, b) => sum(b.values) - sum(a.values));
    if (leader.values.length < 2 * ROUND) continue;
    candidates = candidates.filter((other) => {
      const { mean, ci95 } = estimate(other.values.map((value, i) => value - leader.values[i]));
      return other === leader || mean + ci95 > 0.005 * stake;
    });
  }
  return candidates[0].cards;
}

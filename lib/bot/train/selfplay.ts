import { dealHands, startDeal } from "../../game/deal.ts";
import type { Random } from "../../game/random.ts";
import { PRESET_NAMES, PRESETS, RULE_NAMES, RULE_OPTIONS, type Rules } from "../../game/rules.ts";
import { gainScale } from "../gains.ts";
import { Hand } from "../hand.ts";
import { CRITIC_SHAPE, forecast, outputFor } from "../model/critic.ts";
import { Trace } from "../model/network.ts";
import { MoveScores, POLICY_SHAPE } from "../model/policy.ts";
import { PublicState, Simulation } from "../simulation.ts";
import { Learner, type Trainer } from "./learner.ts";

/** How much of the critic's later errors is put down to a move, for each decision in between. */
const POLICY_LAMBDA = 0.7;
/** The same, in what the critic itself learns. */
const CRITIC_LAMBDA = 0.6;
/** The odds below which a choice that was not made is not learnt from. */
const UNLIKELY = 0.01;

/** Two tables in five play the course's rules; the rest any preset, some with changes. */
function drawRules(random: Random): Rules {
  if (random(5) < 2) return PRESETS.course;
  let rules = PRESETS[PRESET_NAMES[random(PRESET_NAMES.length)]];
  if (random(4) === 0) {
    // Four-card plays get a share of their own, since no preset has them.
    return { ...random(2) ? rules : PRESETS.capsa, passLock: false, fourCards: true };
  }
  if (random(5) === 0) rules = { ...rules, players: random(5) < 2 ? 2 : 3 };
  if (random(5) > 0) return rules;
  for (const name of RULE_NAMES) {
    const options = RULE_OPTIONS[name];
    if (random(4) === 0) rules = { ...rules, [name]: options[random(options.length)] };
  }
  return rules;
}

/** A new deal. One table in `rarity` has greedy players, so that the networks can meet them. */
export function drawDeal(random: Random, rarity: number): Simulation {
  const rules = drawRules(random);
  const start = startDeal(rules, dealHands(rules, random), random(rules.players));
  const everyone = 2 ** rules.players - 1;
  const greedySeats = random(rarity)
    ? 0
    : (random(everyone) | random(everyone)) & ~(1 << random(4));
  const hands = start.hands.map((cards) => Hand.of(rules, cards));
  return new Simulation(new PublicState(start.position), hands, greedySeats);
}

/** Turns the first `count` scores into odds, in place, and draws an index by them. */
export function drawChoice(scores: number[], count: number, best: number, random: Random): number {
  const top = scores[best];
  let total = 0;
  for (let i = 0; i < count; i++) total += scores[i] = Math.exp(scores[i] - top);
  for (let i = 0; i < count; i++) scores[i] /= total;
  let index = 0, fraction = random(2 ** 24) / 2 ** 24;
  while (index < count - 1 && (fraction -= scores[index]) >= 0) index++;
  return index;
}

/** One real decision of a training game. Values are in units of the gain scale. */
class Step {
  readonly moves = new MoveScores();
  readonly forecast = new Trace();
  /** By seat: the critic's forecast. */
  readonly foreseen = new Float64Array(4);
  /** By seat: the forecasts after the likely choices, averaged by their odds. */
  readonly expected = new Float64Array(4);
  /** By likely choice: the mover's forecast after it. */
  readonly values: number[] = [];
  seat = 0;
  choices: number[] | undefined;
  chosen = 0;
}

/**
 * Actor-critic self-play. The policy sees one seat's cards; the critic sees all, and values every
 * likely move, not only the one made. So the luck of the draw among moves, now and later, drops out
 * of what is learnt, and only the critic's errors are left for the rest of the game to correct.
 */
export class SelfPlay implements Trainer {
  readonly networks: { readonly policy: Learner; readonly critic: Learner };
  readonly #steps: Step[] = [new Step()];
  readonly #spare = new Step();

  constructor(private readonly random: Random) {
    const policy = new Learner(POLICY_SHAPE, random);
    this.networks = { policy, critic: new Learner(CRITIC_SHAPE, random) };
  }

  learn(games: number, share: number): void {
    for (let game = 0; game < games; game++) this.#play(0.006 + 0.035 * share);
    this.networks.policy.step(0.0022 * share);
    this.networks.critic.step(0.002 * share);
  }

  /** Plays on to the next real decision, and notes its choices and forecast in a step. */
  #reach(deal: Simulation, step: Step): void {
    const { critic } = this.networks;
    const { position } = deal.state, { rules } = position;
    step.choices = deal.nextChoices();
    step.seat = position.next;
    if (!step.choices) {
      return step.foreseen.set(deal.gains().map((gain) => gain / gainScale(rules)));
    }
    forecast(critic, deal, step.forecast);
    for (let seat = 0; seat < rules.players; seat++) {
      step.foreseen[seat] = critic.outputs[outputFor(seat, step.seat, rules.players)];
    }
  }

  /** Plays one game and gathers its gradients. `entropyBonus` rewards keeping choices open. */
  #play(entropyBonus: number): void {
    const { policy, critic } = this.networks, steps = this.#steps;
    const deal = drawDeal(this.random, 6), seats = deal.hands.length;
    policy.rewind();
    critic.rewind();
    this.#reach(deal, steps[0]);
    let length = 0;
    for (let choices; (choices = steps[length].choices);) {
      const step = steps[length], next = steps[++length] ??= new Step();
      const { moves, expected, values } = step, odds = moves.scores;
      const best = moves.weigh(policy, deal.state, deal.hand, choices, deal.greedySeats);
      const chosen = step.chosen = drawChoice(odds, choices.length, best, this.random);
      expected.fill(0);
      let rest = 1;
      for (let i = 0; i < choices.length; i++) {
        if (i === chosen || odds[i] < UNLIKELY) continue;
        const other = deal.copy(), { foreseen } = this.#spare;
        other.choose(choices[i]);
        this.#reach(other, this.#spare);
        values[i] = foreseen[step.seat];
        for (let seat = 0; seat < seats; seat++) expected[seat] += odds[i] * foreseen[seat];
        rest -= odds[i];
      }
      deal.choose(choices[chosen]);
      this.#reach(deal, next);
      values[chosen] = next.foreseen[step.seat];
      for (let seat = 0; seat < seats; seat++) expected[seat] += rest * next.foreseen[seat];
    }

    // By seat: how much better the game went on than the critic foresaw, faded by each lambda.
    const surprise = [0, 0, 0, 0], error = [0, 0, 0, 0];
    while (length > 0) {
      const step = steps[--length];
      this.#reinforce(step, POLICY_LAMBDA * surprise[step.seat], entropyBonus);
      critic.push.fill(0);
      for (let seat = 0; seat < seats; seat++) {
        const change = step.expected[seat] - step.foreseen[seat];
        surprise[seat] = change + POLICY_LAMBDA * surprise[seat];
        error[seat] = change + CRITIC_LAMBDA * error[seat];
        critic.push[outputFor(seat, step.seat, seats)] = error[seat];
      }
      critic.learn(step.forecast);
    }
  }

  #reinforce(step: Step, surprise: number, entropyBonus: number): void {
    const { policy } = this.networks;
    const { moves, values, chosen, choices = [] } = step, odds = moves.scores;
    const baseline = step.expected[step.seat] + surprise;
    let entropy = 0;
    for (let i = 0; i < choices.length; i++) entropy -= odds[i] * Math.log(odds[i] + 1e-30);
    // Unlikely choices are skipped for speed, so the one made takes whatever brings the pushes to a
    // sum of zero. Any remainder would move all scores together, and Adam would let them run away.
    let others = 0;
    for (let i = 0; i < choices.length; i++) {
      if (i === chosen || odds[i] < UNLIKELY) continue;
      others += policy.push[0] = odds[i] *
        (values[i] - baseline - entropyBonus * (Math.log(odds[i]) + entropy));
      policy.learn(moves.traces[i], true);
    }
    if (others === 0) return;
    policy.push[0] = -others;
    policy.learn(moves.traces[chosen], true);
    policy.learnShared(moves.shared);
  }
}

import { dealHands, startDeal } from "../../game/deal.ts";
import type { Random } from "../../game/random.ts";
import { PRESET_NAMES, PRESETS, RULE_NAMES, RULE_OPTIONS, type Rules } from "../../game/rules.ts";
import { Hand } from "../hand.ts";
import { CRITIC_SHAPE, forecast, outputFor } from "../model/critic.ts";
import { Trace } from "../model/network.ts";
import { MoveScores, POLICY_SHAPE } from "../model/policy.ts";
import { PublicState, Simulation } from "../simulation.ts";
import { gainScale } from "../gains.ts";
import { Learner, type Progress } from "./learner.ts";

/** How much of a return comes from later in the game rather than from the next forecast. */
const LAMBDA = 0.7;
/** The odds below which a choice that was not made is not learnt from. */
const UNLIKELY = 0.002;

/** One real decision of a training game. */
class Step {
  readonly scores = new MoveScores();
  readonly forecast = new Trace(CRITIC_SHAPE);
  seat = 0;
  choices = 0;
  chosen = 0;
}

/** Half the tables play the course's rules; the rest another preset, some with changes. */
function drawRules(random: Random): Rules {
  if (random(2)) return PRESETS.course;
  let rules = PRESETS[PRESET_NAMES[random(PRESET_NAMES.length)]];
  if (random(4) === 0) rules = { ...rules, players: random(5) < 2 ? 2 : 3 };
  if (random(4) > 0) return rules;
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

/**
 * Actor-critic self-play. The policy sees one seat's cards; the critic sees all, which makes its
 * verdict on each move far less noisy than the result of the game.
 */
class SelfPlay {
  readonly policy: Learner;
  readonly critic: Learner;
  readonly #steps: Step[] = [];
  readonly #policyPush = new Float64Array(1);
  readonly #criticPush = new Float64Array(CRITIC_SHAPE.outputs);

  constructor(private readonly random: Random) {
    this.policy = new Learner(POLICY_SHAPE, random);
    this.critic = new Learner(CRITIC_SHAPE, random);
  }

  /** Plays one game and gathers its gradients. `entropyBonus` rewards keeping choices open. */
  playGame(entropyBonus: number): void {
    const deal = drawDeal(this.random, 6);
    const { position } = deal.state;
    let length = 0;
    for (let choices; (choices = deal.nextChoices());) {
      const step = this.#steps[length++] ??= new Step();
      forecast(this.critic.network, deal, step.forecast);
      step.scores.weigh(this.policy.network, deal.state, deal.hand, choices, deal.greedySeats);
      step.seat = position.next;
      step.choices = choices.length;
      step.chosen = step.scores.draw(choices.length, this.random);
      deal.choose(choices[step.chosen]);
    }

    const returns = deal.gains().map((gain) => gain / gainScale(position.rules));
    while (length > 0) {
      const step = this.#steps[--length];
      const push = this.#criticPush.fill(0);
      for (let seat = 0; seat < returns.length; seat++) {
        const output = outputFor(seat, step.seat, returns.length);
        push[output] = returns[seat] - step.forecast.outputs[output];
        returns[seat] -= (1 - LAMBDA) * push[output];
      }
      this.critic.learn(step.forecast, push);
      this.#reinforce(step, push[0], entropyBonus);
    }
  }

  #reinforce({ scores, choices, chosen }: Step, advantage: number, entropyBonus: number): void {
    const { odds } = scores;
    let entropy = 0;
    for (let i = 0; i < choices; i++) entropy -= odds[i] * Math.log(odds[i] + 1e-30);
    // Unlikely choices are skipped for speed, so the one made takes whatever brings the pushes to a
    // sum of zero. Any remainder would move all scores together, and Adam would let them run away.
    let others = 0;
    for (let i = 0; i < choices; i++) {
      if (i === chosen || odds[i] < UNLIKELY) continue;
      others += this.#policyPush[0] = -odds[i] *
        (advantage + entropyBonus * (Math.log(odds[i]) + entropy));
      this.policy.learn(scores.traces[i], this.#policyPush);
    }
    if (others === 0) return;
    this.#policyPush[0] = -others;
    this.policy.learn(scores.traces[chosen], this.#policyPush);
    this.policy.learnShared(scores.shared);
  }
}

/** Trains a policy and a critic from nothing, ever more finely. Yields after each step. */
export function* trainPlay(games: number, random: Random): Generator<Progress> {
  const self = new SelfPlay(random);
  const networks = { policy: self.policy.network, critic: self.critic.network };
  for (let played = 1; played <= games; played++) {
    const left = 1 - (played - 1) / games;
    self.playGame(0.006 + 0.03 * left);
    if (played % (left > 0.9 ? 48 : 128) !== 0 && played < games) continue;
    self.policy.step(0.003 * left);
    self.critic.step(0.002 * left);
    yield { played, networks };
  }
}

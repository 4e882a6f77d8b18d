import { countBits, TWO } from "../../game/cards.ts";
import { Kind, kindOf, strengthOf } from "../../game/play.ts";
import type { Random } from "../../game/random.ts";
import { rankingOf } from "../../game/ranking.ts";
import { type Hand, PASS } from "../hand.ts";
import { type PublicState, sizeClass } from "../simulation.ts";
import { addRules, COUNT_BANDS, countBand, RULE_FEATURES } from "./features.ts";
import {
  featureBlocks,
  MOST_FEATURES,
  type Network,
  type Shape,
  Sparse,
  Trace,
} from "./network.ts";
import { GRADES, GROUP_GRADES, isSafe, Threats } from "./threats.ts";

const block = featureBlocks(RULE_FEATURES);

// Of the state. Rivals are the next player, the one between and the previous one.
const RIVAL_COUNT = block(3 * COUNT_BANDS);
const RIVAL_CARDS = block(3);
const RIVAL_PASSED = block(3);
const RIVAL_PLAYED = block(3);
const RIVAL_GREEDY = block(3);
const RIVAL_DECLINED = block(3 * 4 * 3);
const RIVALS = block(4);
const FEWEST = block(COUNT_BANDS);
const TO_BEAT = block(GRADES + 1);
const UNSEEN_TOP = block(3 * 5);

// Of the move.
const LEADS = block(GRADES);
const ANSWERS = block(GRADES);
const PASSES = block(4);
const SKIPPED = block(4);
const STRONGEST = block(2);
const MOVE_KEY = block(4);
const COST_CHANGE = block(1);
const PLAYS_CHANGE = block(5);

// Of the hand that the move leaves.
const PIECE = block(GRADES);
const LEFT = block(COUNT_BANDS);
const PLAYS_LEFT = block(12);
const EXPOSED_LEFT = block(4);
const COST_LEFT = block(1);
const TWOS_LEFT = block(1);
const TOP_CARDS = block(2 * GROUP_GRADES);
const TOP_PAIR = block(GROUP_GRADES);
const PAIRED_RANKS = block(1);
const FIVES = block(4);
const SECOND_WORST_SINGLE = block(GROUP_GRADES + 1);

/** The shape of the network that scores moves. */
export const POLICY_SHAPE: Shape = { inputs: block(0), first: 96, second: 32, outputs: 1 };

const threats = new Threats();

function addState(inputs: Sparse, state: PublicState, greedySeats: number): void {
  const { rules, counts, next, passed, lastSeat, strength, out } = state.position;
  addRules(inputs, rules);
  const rivals = counts.length - 1 - out.length;
  let fewest = 26;
  for (let step = 1, slot = 0; step < counts.length; step++) {
    const seat = (next + step) % counts.length;
    if (counts[seat] === 0) continue;
    fewest = Math.min(fewest, counts[seat]);
    inputs.add(RIVAL_COUNT + slot * COUNT_BANDS + countBand(counts[seat]));
    inputs.add(RIVAL_CARDS + slot, counts[seat] / 8 - 1);
    if (passed >> seat & 1) inputs.add(RIVAL_PASSED + slot);
    if (strength !== 0 && seat === lastSeat) inputs.add(RIVAL_PLAYED + slot);
    if (greedySeats >> seat & 1) inputs.add(RIVAL_GREEDY + slot);
    for (let size = 0; size < 4; size++) {
      const declined = state.declined[seat * 4 + size];
      if (declined === 0) continue;
      const height = size === 3
        ? Math.min(2, kindOf(declined) - Kind.straight)
        : Math.max(0, ((declined & 63) >> 4) - 1);
      inputs.add(RIVAL_DECLINED + (slot * 4 + size) * 3 + height);
    }
    slot += rivals === 2 ? 2 : 1;
  }
  inputs.add(RIVALS + rivals);
  inputs.add(FEWEST + countBand(fewest));
  inputs.add(TO_BEAT + (strength === 0 ? GRADES : threats.grade(strength)));
  for (let i = 0; i < 3; i++) inputs.add(UNSEEN_TOP + i * 5 + countBits(threats.suits[TWO - i]));
}

function addMove(inputs: Sparse, table: number, hand: Hand, choices: number[], at: number): void {
  const { strength } = hand.options[choices[at]];
  inputs.add((table === 0 ? LEADS : ANSWERS) + threats.grade(strength));
  inputs.add(MOVE_KEY + sizeClass(strength), (strength & 63) / 26 - 1);
  let weaker = 0, stronger = 0;
  for (let i = 0; i < choices.length && choices[i] !== PASS; i++) {
    const other = hand.options[choices[i]].strength;
    if (sizeClass(other) !== sizeClass(strength)) continue;
    if (other < strength) weaker++;
    if (other > strength) stronger++;
  }
  if (weaker < 4) inputs.add(SKIPPED + weaker);
  if (stronger < 2) inputs.add(STRONGEST + stronger);
  const after = hand.after(choices[at]);
  inputs.add(COST_CHANGE, after.cost - hand.cost);
  inputs.add(PLAYS_CHANGE + Math.max(0, Math.min(4, after.split.length - hand.split.length + 1)));
}

function addHand(inputs: Sparse, hand: Hand): void {
  const { split, low, high } = hand;
  inputs.add(LEFT + countBand(countBits(low) + countBits(high)));
  if (split.length === 0) return;
  let exposed = 0, singles = 0, secondWorst = GROUP_GRADES;
  for (let i = 0; i < split.length; i++) {
    const grade = threats.grade(split[i]);
    inputs.add(PIECE + grade);
    if (!isSafe(grade)) exposed++;
    if (grade < GROUP_GRADES && ++singles === 2) secondWorst = grade;
  }
  inputs.add(SECOND_WORST_SINGLE + secondWorst);
  inputs.add(PLAYS_LEFT + Math.min(11, split.length));
  if (exposed < 4) inputs.add(EXPOSED_LEFT + exposed);
  inputs.add(COST_LEFT, hand.cost / 2 - 1);
  if (high >> 20) inputs.add(TWOS_LEFT, countBits(high >> 20));
  if (hand.fives > 0) inputs.add(FIVES + Math.min(3, 31 - Math.clz32(hand.fives)));
}

/** What a hand could answer with if it broke up its split. */
function addReserves(inputs: Sparse, { rules, low, high }: Hand): void {
  const { bestSuit } = rankingOf(rules);
  let cards = 0, pairs = 0;
  for (let rank = TWO; rank >= 0; rank--) {
    const suits = (rank < 7 ? low >> rank * 4 : high >> (rank - 7) * 4) & 15;
    if (suits === 0) continue;
    const key = rank * 4 + bestSuit[suits], paired = (suits & suits - 1) !== 0;
    for (let copies = paired ? 2 : 1; copies > 0 && cards < 2; copies--) {
      inputs.add(TOP_CARDS + cards++ * GROUP_GRADES + threats.grade(strengthOf(Kind.single, key)));
    }
    if (paired && pairs++ === 0) {
      inputs.add(TOP_PAIR + threats.grade(strengthOf(Kind.pair, key)) - GROUP_GRADES);
    }
  }
  if (pairs > 0) inputs.add(PAIRED_RANKS, pairs / 2);
}

/** The policy's scores of one turn. Its buffers are reused from turn to turn. */
export class MoveScores {
  /** The features that all choices share. */
  readonly shared = new Sparse(MOST_FEATURES);
  /** By choice: its evaluation. */
  readonly traces: Trace[] = [];
  /** By choice: how likely the policy is to make it. */
  readonly odds: number[] = [];
  readonly #sums = new Float64Array(POLICY_SHAPE.first);

  /**
   * Weighs the choices of the player to move, and returns the index of the likeliest. `greedySeats` has
   * a bit for each seat that is taken to play greedily.
   */
  weigh(
    policy: Network,
    state: PublicState,
    hand: Hand,
    choices: number[],
    greedySeats: number,
  ): number {
    const { position } = state;
    const { shared, traces, odds } = this;
    threats.look(position, position.next, state.unplayed - hand.cards);
    shared.length = 0;
    addState(shared, state, greedySeats);
    policy.share(shared, this.#sums);

    let best = 0;
    for (let i = 0; i < choices.length; i++) {
      const trace = traces[i] ??= new Trace(POLICY_SHAPE);
      trace.inputs.length = 0;
      if (choices[i] === PASS) trace.inputs.add(PASSES + sizeClass(position.strength));
      else addMove(trace.inputs, position.strength, hand, choices, i);
      const left = choices[i] === PASS ? hand : hand.after(choices[i]);
      addHand(trace.inputs, left);
      addReserves(trace.inputs, left);
      policy.evaluate(trace, this.#sums);
      if (trace.outputs[0] > traces[best].outputs[0]) best = i;
    }

    let total = 0;
    for (let i = 0; i < choices.length; i++) {
      total += odds[i] = Math.exp(traces[i].outputs[0] - traces[best].outputs[0]);
    }
    for (let i = 0; i < choices.length; i++) odds[i] /= total;
    return best;
  }

  /** The index of a choice, drawn by the odds. */
  draw(choices: number, random: Random): number {
    let index = 0, fraction = random(2 ** 24) / 2 ** 24;
    while (index < choices - 1 && (fraction -= this.odds[index]) >= 0) index++;
    return index;
  }
}

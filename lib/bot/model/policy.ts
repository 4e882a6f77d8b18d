import { countBits, TWO } from "../../game/cards.ts";
import { Kind, kindOf, playSize, type Strength, strengthOf } from "../../game/play.ts";
import { rankingOf } from "../../game/ranking.ts";
import { type Hand, PASS } from "../hand.ts";
import { Fact, FACTS, type PublicState } from "../simulation.ts";
import { addRules, COUNT_BANDS, countBand, RULE_FEATURES } from "./features.ts";
import { blocks, type Inputs, type Network, type Shape, Trace } from "./network.ts";
import { GRADES, isSafe, SIZE_GRADES, Threats } from "./threats.ts";

/** A play is described by its grade, and five cards that can be beaten by their kind too. */
const PLAY_FEATURES = GRADES + 20;

// Of each rival: the next player, the one between and the previous one.
const rivalBlock = blocks();
const COUNT = rivalBlock(COUNT_BANDS);
const CARDS = rivalBlock(1);
const PASSED = rivalBlock(1);
const PLAYED = rivalBlock(1);
const GREEDY = rivalBlock(1);
const DECLINED = rivalBlock(5 * 3);
const DECLINED_GRADE = rivalBlock(SIZE_GRADES);
const LATEST = rivalBlock(SIZE_GRADES);
const LEAD = rivalBlock(5 * 3);
const OVERSHOOT = rivalBlock(1);
const PLAYS = rivalBlock(5);
const PASS_COUNT = rivalBlock(1);
const TOP_PLAYED = rivalBlock(2);
const RIVAL_FEATURES = rivalBlock(0);

// Of the turn.
const block = blocks(RULE_FEATURES);
const RIVAL = block(3 * RIVAL_FEATURES);
const RIVALS = block(4);
const FEWEST = block(COUNT_BANDS);
const TO_BEAT = block(PLAY_FEATURES);
const ON_LEAD = block(1);
const UNSEEN_TOP = block(3 * 5);
const RANK_HELD = block(13 * 2);

// Of the move.
const LEADS = block(PLAY_FEATURES);
const ANSWERS = block(PLAY_FEATURES);
const PASSES = block(5);
const SKIPPED = block(4);
const STRONGEST = block(2);
const MOVE_KEY = block(5);
const MOVE_RANK = block(13);
const UNANSWERED = block(3 * 3 * 2);
const COST_CHANGE = block(1);
const PLAYS_CHANGE = block(5);

// Of the hand that the move leaves.
const PIECE = block(PLAY_FEATURES);
const LEFT = block(COUNT_BANDS);
const PLAYS_LEFT = block(12);
const EXPOSED_LEFT = block(4);
const DECLINED_LEFT = block(5);
const COST_LEFT = block(1);
const SAVING = block(1);
const TWOS_LEFT = block(1);
const TOP_CARDS = block(3 * SIZE_GRADES);
const TOP_PAIR = block(SIZE_GRADES);
const TOP_FIVE = block(SIZE_GRADES);
const PAIRED_RANKS = block(1);
const COMBOS = block(4);
const SECOND_WORST_SINGLE = block(SIZE_GRADES + 1);

/** The shape of the network that scores moves. Only its first output is used. */
export const POLICY_SHAPE: Shape = { inputs: block(0), first: 192, second: 64, outputs: 4 };

// What is worked out once for a turn and read for each move.
const threats = new Threats();
/** At `slot * 5 + size - 1`: the weakest play that a rival has declined, cannot answer or neither. */
const declined = new Int32Array(3 * 5);
const CANNOT = 0, MIGHT = 2 ** 16;

function addPlay(inputs: Inputs, at: number, strength: Strength): number {
  const grade = threats.grade(strength);
  inputs.add(at + grade);
  if (grade > 4 * SIZE_GRADES) {
    inputs.add(at + GRADES + (kindOf(strength) - Kind.straight) * 4 + ((strength & 63) / 13 | 0));
  }
  return grade;
}

/** 0 to 2, for a low, a high and a very high play of its size. */
function heightOf(strength: Strength): number {
  if (playSize(strength) === 5) return Math.min(2, kindOf(strength) - Kind.straight);
  return Math.max(0, ((strength & 63) >> 4) - 1);
}

function addHistory(inputs: Inputs, at: number, history: readonly number[], from: number): void {
  for (let size = 0; size < 5; size++) {
    const passed = history[from + Fact.declined + size], plays = history[from + Fact.plays + size];
    if (passed) inputs.add(at + DECLINED + size * 3 + heightOf(passed));
    if (plays) inputs.add(at + PLAYS + size, size === 0 ? plays / 3 : plays);
    if (size > 1) continue;
    const latest = history[from + Fact.latest + size];
    if (passed) inputs.add(at + DECLINED_GRADE + (threats.grade(passed) >> 1));
    if (latest) inputs.add(at + LATEST + (threats.grade(latest) >> 1));
  }
  const lead = history[from + Fact.lead], covered = history[from + Fact.covered];
  const passes = history[from + Fact.passes], top = history[from + Fact.topCards];
  if (lead) inputs.add(at + LEAD + (playSize(lead) - 1) * 3 + Math.min(2, (lead & 63) >> 4));
  if (covered) inputs.add(at + OVERSHOOT, (history[from + Fact.latest] - covered) / 16);
  if (passes) inputs.add(at + PASS_COUNT, Math.min(passes, 12) / 6);
  if (top & 15) inputs.add(at + TOP_PLAYED, countBits(top & 15));
  if (top >> 4) inputs.add(at + TOP_PLAYED + 1, countBits(top >> 4));
}

function addTurn(inputs: Inputs, state: PublicState, hand: Hand, greedySeats: number): void {
  const { position: { rules, counts, next, passed, lastSeat, strength, out }, history } = state;
  addRules(inputs, rules);
  const rivals = counts.length - 1 - out.length;
  let fewest = 26;
  declined.fill(CANNOT);
  for (let step = 1, slot = 0; step < counts.length; step++) {
    const seat = (next + step) % counts.length, at = RIVAL + slot * RIVAL_FEATURES;
    if (counts[seat] === 0) continue;
    fewest = Math.min(fewest, counts[seat]);
    inputs.add(at + COUNT + countBand(counts[seat]));
    inputs.add(at + CARDS, counts[seat] / 8 - 1);
    if (passed >> seat & 1) inputs.add(at + PASSED);
    if (strength !== 0 && seat === lastSeat) inputs.add(at + PLAYED);
    if (greedySeats >> seat & 1) inputs.add(at + GREEDY);
    addHistory(inputs, at, history, seat * FACTS);
    for (let size = 0; size < 5 && size < counts[seat]; size++) {
      declined[slot * 5 + size] = history[seat * FACTS + Fact.declined + size] || MIGHT;
    }
    slot += rivals === 2 ? 2 : 1;
  }
  inputs.add(RIVALS + rivals);
  inputs.add(FEWEST + countBand(fewest));
  if (strength === 0) inputs.add(ON_LEAD);
  else addPlay(inputs, TO_BEAT, strength);
  for (let i = 0; i < 3; i++) inputs.add(UNSEEN_TOP + i * 5 + threats.counts[TWO - i]);
  for (let rank = 0; rank < 13; rank++) {
    const suits = hand.suitsAt(rank);
    if (suits) inputs.add(RANK_HELD + rank * 2 + +((suits & suits - 1) !== 0));
  }
}

function addMove(inputs: Inputs, table: Strength, hand: Hand, choices: number[], at: number): void {
  const { strength } = hand.options[choices[at]];
  const size = playSize(strength), key = strength & 63;
  addPlay(inputs, table === 0 ? LEADS : ANSWERS, strength);
  inputs.add(MOVE_KEY + size - 1, key / 26 - 1);
  if (size < 5) inputs.add(MOVE_RANK + (key >> 2));
  for (let slot = 0; slot < 3; slot++) {
    const least = declined[slot * 5 + size - 1];
    if (strength < least || (least === CANNOT && size === 1)) continue;
    inputs.add(UNANSWERED + (slot * 3 + Math.min(2, size - 1)) * 2 + +(least === CANNOT));
  }
  let weaker = 0, stronger = 0;
  for (let i = 0; i < choices.length && choices[i] !== PASS; i++) {
    const other = hand.options[choices[i]].strength;
    if (playSize(other) !== size) continue;
    if (other < strength) weaker++;
    if (other > strength) stronger++;
  }
  if (weaker < 4) inputs.add(SKIPPED + weaker);
  if (stronger < 2) inputs.add(STRONGEST + stronger);
  const after = hand.after(choices[at]);
  inputs.add(COST_CHANGE, after.cost - hand.cost);
  inputs.add(PLAYS_CHANGE + Math.max(0, Math.min(4, after.split.length - hand.split.length + 1)));
}

function addHand(inputs: Inputs, hand: Hand): void {
  const { split, low, high } = hand;
  inputs.add(LEFT + countBand(countBits(low) + countBits(high)));
  if (split.length === 0) return;
  let exposed = 0, singles = 0, secondWorst = SIZE_GRADES;
  for (let i = 0; i < split.length; i++) {
    const piece = split[i], grade = addPlay(inputs, PIECE, piece), size = playSize(piece) - 1;
    if (grade < SIZE_GRADES && ++singles === 2) secondWorst = grade;
    if (isSafe(grade)) continue;
    exposed++;
    if (piece >= declined[size] && piece >= declined[5 + size] && piece >= declined[10 + size]) {
      inputs.add(DECLINED_LEFT + size);
    }
  }
  inputs.add(SECOND_WORST_SINGLE + secondWorst);
  inputs.add(PLAYS_LEFT + Math.min(11, split.length));
  if (exposed < 4) inputs.add(EXPOSED_LEFT + exposed);
  inputs.add(COST_LEFT, hand.cost / 2 - 1);
  if (high >> 20) inputs.add(TWOS_LEFT, countBits(high >> 20));
  if (hand.combos === 0) return;
  inputs.add(COMBOS + Math.min(3, 31 - Math.clz32(hand.combos)));
  inputs.add(SAVING, hand.saving / 3);
}

/** What a hand could answer with if it broke up its split. */
function addReserves(inputs: Inputs, hand: Hand): void {
  const { bestSuit } = rankingOf(hand.rules);
  let cards = 0, pairs = 0;
  for (let rank = TWO; rank >= 0; rank--) {
    const suits = hand.suitsAt(rank);
    if (suits === 0) continue;
    const key = rank * 4 + bestSuit[suits], paired = (suits & suits - 1) !== 0;
    for (let left = suits; left && cards < 3; left &= left - 1) {
      inputs.add(TOP_CARDS + cards++ * SIZE_GRADES + threats.grade(strengthOf(Kind.single, key)));
    }
    if (paired && pairs++ === 0) {
      inputs.add(TOP_PAIR + threats.grade(strengthOf(Kind.pair, key)) % SIZE_GRADES);
    }
  }
  if (pairs > 0) inputs.add(PAIRED_RANKS, pairs / 2);
  if (hand.bestFive) inputs.add(TOP_FIVE + threats.grade(hand.bestFive) % SIZE_GRADES);
}

/** What the policy makes of one turn. Its buffers are reused from turn to turn. */
export class MoveScores {
  /** By choice: its log-odds, up to a constant. */
  readonly scores: number[] = [];
  /** By choice: its evaluation. */
  readonly traces: Trace[] = [];
  /** The features that all choices share. */
  readonly shared = new Trace();

  /**
   * Scores the choices of the player to move, and returns the index of the best. `greedySeats` has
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
    const { scores, traces } = this;
    threats.look(position, state.unplayed - hand.cards);
    addTurn(policy, state, hand, greedySeats);
    policy.share(this.shared);

    let best = 0;
    for (let i = 0; i < choices.length; i++) {
      if (choices[i] === PASS) policy.add(PASSES + playSize(position.strength) - 1);
      else addMove(policy, position.strength, hand, choices, i);
      const left = choices[i] === PASS ? hand : hand.after(choices[i]);
      addHand(policy, left);
      addReserves(policy, left);
      policy.evaluate(traces[i] ??= new Trace(), true);
      scores[i] = policy.outputs[0];
      if (scores[i] > scores[best]) best = i;
    }
    return best;
  }
}

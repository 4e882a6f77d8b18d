import { countBits } from "../../game/cards.ts";
import { beats, Kind, kindOf, type Strength } from "../../game/play.ts";
import type { Hand } from "../hand.ts";
import { type Simulation, sizeClass } from "../simulation.ts";
import { addRules, COUNT_BANDS, countBand, RULE_FEATURES } from "./features.ts";
import { featureBlocks, type Network, type Shape, type Sparse, type Trace } from "./network.ts";

/** By the number of plays that beat a play: its band. */
const BANDS = [0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 8, 8, 8, 8, 8];
const PIECE_BANDS = 11;

// Of each seat.
const seatBlock = featureBlocks();
const COUNT = seatBlock(COUNT_BANDS);
const CARDS = seatBlock(1);
const PLAYS = seatBlock(10);
const COST = seatBlock(1);
const TWOS = seatBlock(1);
const PIECE = seatBlock(4 * PIECE_BANDS);
const EXPOSED = seatBlock(4);
const SECOND_WORST_SINGLE = seatBlock(PIECE_BANDS);
const ANSWER = seatBlock(4);
const PASSED = seatBlock(1);
const PLAYED = seatBlock(1);
const GREEDY = seatBlock(1);
const FIRST_OUT = seatBlock(1);
const SEAT_FEATURES = seatBlock(0);

const block = featureBlocks(RULE_FEATURES);
const TO_BEAT = block(4 * PIECE_BANDS + 1);
const SEATS = block(4 * SEAT_FEATURES);

/** The shape of the network that foresees each seat's gain from all the hands. */
export const CRITIC_SHAPE: Shape = { inputs: block(0), first: 96, second: 32, outputs: 4 };

function canBeat(hand: Hand, strength: Strength): boolean {
  const { options, rules } = hand;
  for (let i = options.length - 1; i >= 0; i--) {
    if (beats(rules, options[i].strength, strength)) return true;
  }
  return false;
}

/** 0 if no other seat can beat a play; else 1 and more, the more of their split plays do. */
function exposure(hands: readonly Hand[], seat: number, strength: Strength): number {
  const five = kindOf(strength) >= Kind.straight, ceiling = strength | 63;
  let stronger = 0;
  for (let other = 0; other < hands.length; other++) {
    if (other === seat) continue;
    const { split, rules } = hands[other];
    for (let i = 0; i < split.length; i++) {
      if (five) stronger += +beats(rules, split[i], strength);
      else stronger += +(split[i] > strength) & +(split[i] <= ceiling);
    }
  }
  if (stronger > 0) return 1 + (stronger < BANDS.length ? BANDS[stronger] : PIECE_BANDS - 2);
  for (let other = 0; other < hands.length; other++) {
    if (other !== seat && canBeat(hands[other], strength)) return 1;
  }
  return 0;
}

function addSeat(inputs: Sparse, deal: Simulation, seat: number, at: number): void {
  const { rules, counts, strength: table, passed, lastSeat, out } = deal.state.position;
  const hand = deal.hands[seat];
  const { split } = hand;
  inputs.add(at + COUNT + countBand(counts[seat]));
  if (out[0] === seat) inputs.add(at + FIRST_OUT);
  if (counts[seat] === 0) return;
  inputs.add(at + CARDS, counts[seat] / 6 - 1);
  inputs.add(at + PLAYS + Math.min(10, split.length) - 1);
  inputs.add(at + COST, hand.cost / 2 - 1);
  if (hand.high >> 20) inputs.add(at + TWOS, countBits(hand.high >> 20));

  let exposed = 0, singles = 0, answers = 0;
  for (let i = 0; i < split.length; i++) {
    const band = exposure(deal.hands, seat, split[i]);
    inputs.add(at + PIECE + sizeClass(split[i]) * PIECE_BANDS + band);
    if (band > 0) exposed++;
    if (kindOf(split[i]) === Kind.single && ++singles === 2) {
      inputs.add(at + SECOND_WORST_SINGLE + band);
    }
    if (table !== 0 && beats(rules, split[i], table)) answers++;
  }
  if (exposed < 4) inputs.add(at + EXPOSED + exposed);
  if (deal.greedySeats >> seat & 1) inputs.add(at + GREEDY);
  if (table === 0) return;
  if (answers > 0 || canBeat(hand, table)) inputs.add(at + ANSWER + Math.min(3, answers));
  if (passed >> seat & 1) inputs.add(at + PASSED);
  if (seat === lastSeat) inputs.add(at + PLAYED);
}

/** Which of the critic's outputs is a seat's gain, in units of the gain scale, when `next` is to move. */
export function outputFor(seat: number, next: number, players: number): number {
  const step = (seat - next + players) % players;
  return step === 2 && players === 3 ? 3 : step;
}

/** Fills in a trace with the critic's forecast of a deal that is not over. */
export function forecast(critic: Network, deal: Simulation, trace: Trace): void {
  const { rules, next, strength, lastSeat } = deal.state.position;
  const { inputs } = trace;
  inputs.length = 0;
  addRules(inputs, rules);
  if (strength === 0) inputs.add(TO_BEAT + 4 * PIECE_BANDS);
  else {
    const band = exposure(deal.hands, lastSeat, strength);
    inputs.add(TO_BEAT + sizeClass(strength) * PIECE_BANDS + band);
  }
  for (let seat = 0; seat < rules.players; seat++) {
    addSeat(inputs, deal, seat, SEATS + outputFor(seat, next, rules.players) * SEAT_FEATURES);
  }
  critic.evaluate(trace);
}

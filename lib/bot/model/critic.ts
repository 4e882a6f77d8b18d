import { countBits } from "../../game/cards.ts";
import { beats, Kind, kindOf, playSize, type Strength } from "../../game/play.ts";
import type { Hand } from "../hand.ts";
import type { Simulation } from "../simulation.ts";
import { addRules, COUNT_BANDS, countBand, RULE_FEATURES } from "./features.ts";
import { blocks, type Inputs, type Network, type Shape, type Trace } from "./network.ts";

/** By the number of plays that beat a play: its band. */
const BANDS = [0, 1, 2, 3, 4, 5, 5, 6, 6, 6, 7, 7, 7, 7, 8, 8, 8, 8, 8];
const PIECE_BANDS = 11;

// Of each seat.
const seatBlock = blocks();
const COUNT = seatBlock(COUNT_BANDS);
const CARDS = seatBlock(1);
const PLAYS = seatBlock(10);
const COST = seatBlock(1);
const TWOS = seatBlock(1);
const PIECE = seatBlock(5 * PIECE_BANDS);
const BEATEN_BY = seatBlock(3 * 8 * 3);
const TOP_CARDS = seatBlock(3 * 8);
const EXPOSED = seatBlock(4);
const WORST_SINGLE = seatBlock(PIECE_BANDS);
const SECOND_WORST_SINGLE = seatBlock(PIECE_BANDS);
const ANSWER = seatBlock(4);
const WEAKEST_ANSWER = seatBlock(PIECE_BANDS);
const PASSED = seatBlock(1);
const PLAYED = seatBlock(1);
const GREEDY = seatBlock(1);
const FIRST_OUT = seatBlock(1);
const SEAT_FEATURES = seatBlock(0);

const block = blocks(RULE_FEATURES);
const TO_BEAT = block(5 * PIECE_BANDS);
const ON_LEAD = block(1);
const SEAT = block(4 * SEAT_FEATURES);

/** The shape of the network that foresees each seat's gain from all the hands. */
export const CRITIC_SHAPE: Shape = { inputs: block(0), first: 128, second: 64, outputs: 4 };

function canBeat(hand: Hand, strength: Strength): boolean {
  const { options, rules } = hand;
  for (let i = options.length - 1; i >= 0; i--) {
    if (beats(rules, options[i].strength, strength)) return true;
  }
  return false;
}

// What the latest call of `exposure` also found in the other seats' splits.
/** A bit for each rival, from the next, that has a stronger play. */
let beatenBy = 0;
/** The plays of the same size that are weaker. */
let weaker = 0;

/** 0 if no other seat can beat a play; else 1 and more, the more of their split plays do. */
function exposure(hands: readonly Hand[], seat: number, strength: Strength): number {
  const combo = playSize(strength) > 3, floor = strength & ~63, ceiling = strength | 63;
  let stronger = 0, below = 0;
  beatenBy = 0;
  for (let step = 1; step < hands.length; step++) {
    const { split, rules } = hands[(seat + step) % hands.length];
    const before = stronger;
    for (let i = 0; i < split.length; i++) {
      const other = split[i];
      if (!combo) {
        stronger += +(other > strength) & +(other <= ceiling);
        below += +(other < strength) & +(other >= floor);
      } else if (beats(rules, other, strength)) stronger++;
      else if (playSize(other) > 3) below += +beats(rules, strength, other);
    }
    beatenBy |= +(stronger > before) << step - 1;
  }
  weaker = below;
  if (stronger > 0) return 1 + (stronger < BANDS.length ? BANDS[stronger] : PIECE_BANDS - 2);
  for (let other = 0; other < hands.length; other++) {
    if (other !== seat && canBeat(hands[other], strength)) return 1;
  }
  return 0;
}

/** For each of a hand's three highest cards, how many of the others' cards are of higher ranks. */
function addTopCards(inputs: Inputs, at: number, hand: Hand, low: number, high: number): void {
  let above = 0;
  for (let rank = 12, found = 0; rank >= 0 && above < 16; rank--) {
    for (let left = hand.suitsAt(rank); left; left &= left - 1) {
      inputs.add(at + found * 8 + (above < 4 ? above : Math.min(7, 3 + (above - 2 >> 1))));
      if (++found === 3) return;
    }
    above += countBits((rank < 7 ? low >> rank * 4 : high >> (rank - 7) * 4) & 15);
  }
}

function addSeat(inputs: Inputs, deal: Simulation, seat: number, at: number): void {
  const { hands, state: { position } } = deal;
  const { rules, counts, strength: table, passed, lastSeat, out } = position;
  const hand = hands[seat];
  const { split } = hand;
  inputs.add(at + COUNT + countBand(counts[seat]));
  if (out[0] === seat) inputs.add(at + FIRST_OUT);
  if (counts[seat] === 0) return;
  inputs.add(at + CARDS, counts[seat] / 6 - 1);
  inputs.add(at + PLAYS + Math.min(10, split.length) - 1);
  inputs.add(at + COST, hand.cost / 2 - 1);
  if (hand.high >> 20) inputs.add(at + TWOS, countBits(hand.high >> 20));
  let low = hand.low, high = hand.high;
  for (let i = 0; i < hands.length; i++) low ^= hands[i].low, high ^= hands[i].high;
  addTopCards(inputs, at + TOP_CARDS, hand, low, high);

  let exposed = 0, singles = 0, answers = 0;
  for (let i = 0; i < split.length; i++) {
    const band = exposure(hands, seat, split[i]), size = playSize(split[i]) - 1;
    inputs.add(at + PIECE + size * PIECE_BANDS + band);
    const chances = weaker === 0 ? 0 : weaker < (size === 0 ? 5 : 2) ? 1 : 2;
    inputs.add(at + BEATEN_BY + (Math.min(2, size) * 8 + beatenBy) * 3 + chances);
    if (band > 0) exposed++;
    if (kindOf(split[i]) === Kind.single && ++singles <= 2) {
      inputs.add(at + (singles === 1 ? WORST_SINGLE : SECOND_WORST_SINGLE) + band);
    }
    if (table !== 0 && beats(rules, split[i], table) && answers++ === 0) {
      inputs.add(at + WEAKEST_ANSWER + band);
    }
  }
  if (exposed < 4) inputs.add(at + EXPOSED + exposed);
  if (deal.greedySeats >> seat & 1) inputs.add(at + GREEDY);
  if (table === 0) return;
  if (answers > 0 || canBeat(hand, table)) inputs.add(at + ANSWER + Math.min(3, answers));
  if (passed >> seat & 1) inputs.add(at + PASSED);
  if (seat === lastSeat) inputs.add(at + PLAYED);
}

/** Which of the critic's outputs is a seat's gain, over the gain scale, when `next` is to move. */
export function outputFor(seat: number, next: number, players: number): number {
  const step = (seat - next + players) % players;
  return step === 2 && players === 3 ? 3 : step;
}

/** Leaves the critic's forecast of a deal that is not over in its outputs. */
export function forecast(critic: Network, deal: Simulation, trace: Trace): void {
  const { rules, next, strength, lastSeat } = deal.state.position;
  addRules(critic, rules);
  if (strength === 0) critic.add(ON_LEAD);
  else {
    const band = exposure(deal.hands, lastSeat, strength);
    critic.add(TO_BEAT + (playSize(strength) - 1) * PIECE_BANDS + band);
  }
  for (let seat = 0; seat < rules.players; seat++) {
    addSeat(critic, deal, seat, SEAT + outputFor(seat, next, rules.players) * SEAT_FEATURES);
  }
  critic.evaluate(trace);
}

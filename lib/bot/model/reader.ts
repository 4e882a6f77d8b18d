import { type CardSet, countBits, highHalf, lowHalf, suitsAt, TWO } from "../../game/cards.ts";
import type { Move } from "../../game/deal.ts";
import { classify, headRank, Kind, kindOf, playSize } from "../../game/play.ts";
import type { Ranking } from "../../game/ranking.ts";
import { easyMove } from "../easy.ts";
import { rivalCounts } from "../knowledge.ts";
import type { PublicState } from "../simulation.ts";
import { addRules, COUNT_BANDS, countBand, RULE_FEATURES } from "./features.ts";
import { blocks, type Inputs, type Network, type Shape, Trace } from "./network.ts";

// The reader's outputs: how much likelier a player's moves make each trait of a hand.
const trait = blocks();
const RANK_COUNT = trait(13 * 4);
const TOP_RANK = trait(13);
const BOTTOM_RANK = trait(13);
const BEST_TWO = trait(4);
const FLUSH = trait(1);
const STRAIGHT = trait(1);
const FULL_HOUSE = trait(1);

/** The output that is the log-odds that the player is greedy, given an `unknown` style. */
export const GREEDY_OUTPUT = trait(1);
// The outputs must be a multiple of 4.
trait(-trait(0) & 3);

/** How a player is taken to play. */
export const Style = { careful: 0, greedy: 1, unknown: 2 } as const;

const PLAY_TYPES = 8 * 13;
const block = blocks(RULE_FEATURES);
const STYLE = block(3);
const NOT_GREEDY = block(1);
const COUNT = block(COUNT_BANDS);
const UNPLAYED_TOP = block(3 * 5);
const LED = block(PLAY_TYPES);
const LAST_LED = block(PLAY_TYPES);
const ANSWERED = block(PLAY_TYPES);
const LAST_ANSWERED = block(PLAY_TYPES);
const GAP = block(5 * 7);
const PASSED = block(PLAY_TYPES);
const DECLINED = block(5 * 13);
const PRESSED = block(3 * 3 * 13);

/** The shape of the network that reads a player's hand from their moves. */
export const READER_SHAPE: Shape = { inputs: block(0), first: 64, second: 48, outputs: trait(0) };

/** The most moves of one player that are read. */
const MEMORY = 30;

const COUNTS = Uint8Array.from({ length: 16 }, (_, suits) => countBits(suits));

/** Lists the traits of a hand, as numbers of the reader's outputs. Returns how many there are. */
export function traitsOf(ranking: Ranking, cards: CardSet, traits: Int32Array): number {
  const low = lowHalf(cards), high = highHalf(cards);
  let length = 0, ranks = 0, pairs = 0, triples = 0;
  for (let rank = 0; rank < 13; rank++) {
    const count = COUNTS[(rank < 7 ? low >> rank * 4 : high >> (rank - 7) * 4) & 15];
    const held = +(count > 0);
    traits[length] = RANK_COUNT + rank * 4 + count - 1;
    length += held;
    ranks |= held << rank;
    pairs += +(count > 1);
    triples += +(count > 2);
  }
  if (ranks === 0) return 0;
  traits[length++] = TOP_RANK + 31 - Math.clz32(ranks);
  traits[length++] = BOTTOM_RANK + 31 - Math.clz32(ranks & -ranks);
  if (high >> 20) traits[length++] = BEST_TWO + ranking.bestSuit[high >> 20];
  if (triples > 0 && pairs > 1) traits[length++] = FULL_HOUSE;
  let flush = false, straight = false;
  for (let suit = 0; suit < 4; suit++) {
    flush ||= countBits(low >> suit & 0x1111111 | (high >> suit & 0x111111) << 1) >= 5;
  }
  for (let i = 0; i < ranking.runs.length; i++) straight ||= !(ranking.runs[i].mask & ~ranks);
  if (flush) traits[length++] = FLUSH;
  if (straight) traits[length++] = STRAIGHT;
  return length;
}

const traits = new Int32Array(32);

/** The log of how well a hand fits the reader's outputs for a player, up to a constant. */
export function logLikelihood(ranking: Ranking, outputs: Float32Array, cards: CardSet): number {
  let total = 0;
  for (let i = traitsOf(ranking, cards, traits); i-- > 0;) total += outputs[traits[i]];
  return total;
}

/** The probability that has the given log-odds. */
export const logistic = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));

/** Whether the cards that a seat went on to play prove that one of its moves was not greedy. */
function strayed(states: readonly PublicState[], moves: readonly Move[], seat: number): boolean {
  let shown = 0;
  for (let i = moves.length - 1; i >= 0; i--) {
    if (moves[i].seat !== seat) continue;
    shown += moves[i].cards;
    if (shown && easyMove(states[i].position, shown) !== moves[i].cards) return true;
  }
  return false;
}

/** Describes what one seat has done in public. */
function addHistory(
  inputs: Inputs,
  states: readonly PublicState[],
  moves: readonly Move[],
  seat: number,
): void {
  const now = states[moves.length];
  const { rules, counts } = now.position;
  addRules(inputs, rules);
  inputs.add(COUNT + countBand(counts[seat]));
  if (strayed(states, moves, seat)) inputs.add(NOT_GREEDY);
  for (let i = 0; i < 3; i++) {
    inputs.add(UNPLAYED_TOP + i * 5 + countBits(suitsAt(now.unplayed, TWO - i)));
  }

  let read = 0, leads = 0, answers = 0;
  const weakestPassed = [13, 13, 13, 13, 13];
  for (let i = moves.length - 1; i >= 0 && read < MEMORY; i--) {
    if (moves[i].seat !== seat) continue;
    read++;
    const before = states[i].position;
    const cards = moves[i].cards || before.last, strength = classify(rules, cards);
    const rank = headRank(rules, cards), size = playSize(strength) - 1;
    const type = (size === 3 ? 7 : Math.min(kindOf(strength), Kind.quad) - 1) * 13 + rank;
    const act = moves[i].cards === 0 ? 0 : before.strength === 0 ? 1 : 2;
    inputs.add([PASSED, LED, ANSWERED][act] + type);
    if (Math.min(...rivalCounts(before, seat)) <= 2) {
      inputs.add(PRESSED + (act * 3 + Math.min(2, size)) * 13 + rank);
    }
    if (act === 0) {
      const height = size === 4 ? kindOf(strength) - Kind.straight : rank;
      weakestPassed[size] = Math.min(weakestPassed[size], height);
    }
    if (act === 1 && leads++ === 0) inputs.add(LAST_LED + type);
    if (act === 2) {
      if (answers++ === 0) inputs.add(LAST_ANSWERED + type);
      inputs.add(GAP + size * 7 + Math.min(6, Math.abs((strength >> 2) - (before.strength >> 2))));
    }
  }
  weakestPassed.forEach((height, size) => {
    if (height < 13) inputs.add(DECLINED + size * 13 + height);
  });
}

/** What the reader makes of one seat's moves, under each {@link Style} that is asked for. */
export class Reading {
  /** The features of the moves, which all styles share. */
  readonly shared = new Trace();
  /** The latest evaluation. */
  readonly trace = new Trace();

  /** `states` has the state before each of `moves`, and the one after the last. */
  constructor(
    private readonly reader: Network,
    states: readonly PublicState[],
    moves: readonly Move[],
    seat: number,
  ) {
    addHistory(reader, states, moves, seat);
    reader.share(this.shared);
  }

  /** The reader's outputs, if it has begun no other reading since. */
  as(style: number): Float32Array {
    this.reader.add(STYLE + style);
    this.reader.evaluate(this.trace, true);
    return this.reader.outputs.slice();
  }
}

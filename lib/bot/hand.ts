import { type CardSet, countBits, highHalf, lowHalf, suitsAt, TWO } from "../game/cards.ts";
import { forEachPlay, type Play } from "../game/generate.ts";
import {
  beats,
  groupStrength,
  Kind,
  kindOf,
  playSize,
  type Strength,
  strengthOf,
} from "../game/play.ts";
import { canPass, forcedSingle, moveFault, type Position } from "../game/position.ts";
import { rankingOf } from "../game/ranking.ts";
import type { Rules } from "../game/rules.ts";

/** A play, with its cards also in halves for quick tests of overlap. */
export interface Option extends Play {
  readonly low: number;
  readonly high: number;
}

// What a play costs to get rid of, in leads: a weak one uses up a lead, a strong one wins one.
const SINGLE = [1.1, 1.08, 1.05, 1.02, 1, 0.95, 0.9, 0.82, 0.72, 0.58, 0.38, 0.05, -0.7];
const PAIR = [0.95, 0.92, 0.88, 0.83, 0.77, 0.7, 0.6, 0.5, 0.38, 0.22, 0.02, -0.25, -1];
/** By kind from the straight: the cost of the weakest, and how it falls with each step. */
const COMBINATION = [[0.6, 0.008], [0.35, 0.004], [0.15, 0.012], [-0.6, 0.002], [-0.7, 0.002], [
  0.85,
  0.022,
], [-0.5, 0.002]];

const COSTS = Float64Array.from({ length: strengthOf(Kind.bareFour, 63) }, (_, strength) => {
  const kind = kindOf(strength), key = strength & 63, rank = Math.min(key >> 2, TWO);
  if (kind <= Kind.single) return SINGLE[rank];
  if (kind === Kind.pair) return PAIR[rank];
  if (kind === Kind.triple) return 0.6 - 0.08 * rank;
  const [start, slope] = COMBINATION[kind - Kind.straight];
  return start - slope * key;
});

/** A rough price of having to get rid of a play: about 1 if weak, below 0 if it wins the lead. */
export const costOf = (strength: Strength): number => COSTS[strength];

/** The size of the first group in which to play `count` cards of a rank. Twos go one by one. */
function groupSize(rank: number, count: number, triples: boolean): number {
  return rank === TWO ? 1 : count === 3 && triples ? 3 : Math.min(count, 2);
}

/** For each byte of a hand (two ranks; the halves have four and three), the cost of its groups. */
function groupCosts(triples: boolean): Float64Array {
  const cost = (rank: number, count: number): number => {
    if (count === 0) return 0;
    const size = groupSize(rank, count, triples);
    return COSTS[strengthOf(size, rank * 4)] + cost(rank, count - size);
  };
  return Float64Array.from({ length: 7 * 256 }, (_, index) => {
    const rank = [0, 2, 4, 6, 7, 9, 11][index >> 8];
    return cost(rank, countBits(index & 15)) + cost(rank + 1, countBits(index & 0xf0));
  });
}

const WITH_TRIPLES = groupCosts(true);
const WITHOUT_TRIPLES = groupCosts(false);

function looseCost(costs: Float64Array, low: number, high: number): number {
  return costs[low & 255] + costs[256 + (low >> 8 & 255)] + costs[512 + (low >> 16 & 255)] +
    costs[768 + (low >> 24)] + costs[1024 + (high & 255)] + costs[1280 + (high >> 8 & 255)] +
    costs[1536 + (high >> 16)];
}

/** A large hand has thousands of combinations, plays of four or five cards. Bots weigh no more than this many. */
const MOST_COMBOS = 40;
const FIRST_COMBO = strengthOf(Kind.straight, 0);

/** The combos that leave the cheapest hands, taking one of each strength before a second. */
function bestCombos(costs: Float64Array, low: number, high: number, combos: Option[]): Option[] {
  const seen = new Uint16Array(COSTS.length);
  return combos
    .map((combo) => ({
      combo,
      cost: COSTS[combo.strength] + looseCost(costs, low ^ combo.low, high ^ combo.high),
    }))
    .sort((a, b) => a.cost - b.cost)
    .map(({ combo, cost }) => ({ combo, cost: cost + 0.4 * seen[combo.strength]++ }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_COMBOS)
    .map(({ combo }) => combo);
}

/**
 * Some cards, the plays in them that are worth weighing, and their cheapest split into plays.
 * A hand remembers the hands that its plays leave, so play-outs of one deal share the work.
 */
export class Hand {
  /** The cost of the cheapest split. */
  cost = 0;
  /** The strengths of the plays in that split: combos first, then groups from the lowest rank. */
  readonly split: Strength[] = [];
  /** The number of combinations that were weighed. */
  combos = 0;
  /** The strongest five-card play among them, or 0. */
  bestFive: Strength = 0;
  /** What the combinations of the split save over playing only singles, pairs and triples. */
  saving = 0;
  readonly low: number;
  readonly high: number;
  #options: Option[] | undefined;
  #after: (Hand | undefined)[] | undefined;

  private constructor(
    readonly rules: Rules,
    readonly cards: CardSet,
    /** Options that include all of this hand's. */
    private readonly source: Option[],
    /** Whether `source` lacks some combos. */
    private readonly trimmed: boolean,
  ) {
    this.low = lowHalf(cards);
    this.high = highHalf(cards);
    this.#findSplit();
  }

  /** The hand that holds some cards. */
  static of(rules: Rules, cards: CardSet): Hand {
    const groups: Option[] = [];
    let combos: Option[] = [];
    forEachPlay(rules, cards, 0, (cards, strength) => {
      const option = { cards, strength, low: lowHalf(cards), high: highHalf(cards) };
      (strength < FIRST_COMBO ? groups : combos).push(option);
    });
    const trimmed = combos.length > MOST_COMBOS;
    if (trimmed) {
      const costs = rules.triples ? WITH_TRIPLES : WITHOUT_TRIPLES;
      combos = bestCombos(costs, lowHalf(cards), highHalf(cards), combos);
    }
    return new Hand(rules, cards, groups.concat(combos), trimmed);
  }

  /** The plays worth weighing: all singles, pairs and triples, then combos. */
  get options(): Option[] {
    if (this.#options) return this.#options;
    const { source, low, high } = this;
    if (this.trimmed) return this.#options = Hand.of(this.rules, this.cards).source;
    const options: Option[] = [];
    for (let i = 0; i < source.length; i++) {
      if (!(source[i].low & ~low | source[i].high & ~high)) options.push(source[i]);
    }
    return this.#options = options;
  }

  /** The suits in which it holds one rank, as four bits. */
  suitsAt(rank: number): number {
    return (rank < 7 ? this.low >> rank * 4 : this.high >> (rank - 7) * 4) & 15;
  }

  /** The hand that is left after the option at `index`. */
  after(index: number): Hand {
    const { options } = this;
    this.#after ??= new Array(options.length);
    return this.#after[index] ??= this.without(options[index].cards);
  }

  /** The hand that is left without some of its cards. */
  without(cards: CardSet): Hand {
    const { options } = this;
    const full = options.length > MOST_COMBOS &&
      options[options.length - MOST_COMBOS].strength >= FIRST_COMBO;
    return new Hand(this.rules, this.cards - cards, options, full);
  }

  /** Tries each combo first and then adds the best further ones: exact while no more than two fit. */
  #findSplit(): void {
    const { source, split, rules } = this;
    const costs = rules.triples ? WITH_TRIPLES : WITHOUT_TRIPLES;
    let combos = 0;
    for (let i = source.length - 1; i >= 0 && source[i].strength >= FIRST_COMBO; i--) {
      const { low, high, strength } = source[i];
      if (low & ~this.low | high & ~this.high) continue;
      held[combos++] = i;
      if (strength > this.bestFive && playSize(strength) === 5) this.bestFive = strength;
    }

    let best = looseCost(costs, this.low, this.high), looseLow = this.low, looseHigh = this.high;
    let taken = 0;
    for (let first = 0; first < combos; first++) {
      let low = this.low, high = this.high, spent = 0, depth = 0;
      for (let next = first; next >= 0;) {
        const combo = source[held[next]];
        low ^= combo.low;
        high ^= combo.high;
        spent += COSTS[combo.strength];
        trial[depth++] = combo.strength;
        let rest = looseCost(costs, low, high);
        if (spent + rest < best) {
          best = spent + rest;
          looseLow = low;
          looseHigh = high;
          for (taken = 0; taken < depth; taken++) chosen[taken] = trial[taken];
        }
        next = -1;
        for (let i = first + 1; i < combos; i++) {
          const other = source[held[i]];
          if (other.low & ~low | other.high & ~high) continue;
          const cost = COSTS[other.strength] + looseCost(costs, low ^ other.low, high ^ other.high);
          if (cost >= rest) continue;
          rest = cost;
          next = i;
        }
      }
    }

    this.cost = best;
    this.saving = looseCost(costs, this.low, this.high) - best;
    this.combos = combos;
    for (let i = 0; i < taken; i++) split.push(chosen[i]);
    const ranking = rankingOf(rules);
    const loose = looseHigh * 2 ** 28 + looseLow;
    for (let rank = 0; rank < 13; rank++) {
      for (let suits = suitsAt(loose, rank); suits;) {
        let rest = suits;
        for (let n = groupSize(rank, countBits(suits), rules.triples); n > 0; n--) rest &= rest - 1;
        split.push(groupStrength(ranking, rank, suits ^ rest));
        suits = rest;
      }
    }
  }
}

const held = new Int32Array(MOST_COMBOS);
const trial = new Int32Array(6);
const chosen = new Int32Array(6);

/** The choice that plays no option. */
export const PASS = -1;

/** The legal moves of the player to move: indices into the hand's options, then perhaps a pass. */
export function choicesFor(position: Position, hand: Hand): number[] {
  const { rules, strength: table, next } = position;
  const { options } = hand;
  const restricted = position.opening || forcedSingle(position, hand.cards) !== 0;
  const choices: number[] = [];
  for (let i = 0; i < options.length; i++) {
    if (!beats(rules, options[i].strength, table)) continue;
    if (!restricted || !moveFault(position, next, hand.cards, options[i].cards)) choices.push(i);
  }
  if (restricted ? canPass(position, hand.cards) : table !== 0) choices.push(PASS);
  return choices;
}

/** The cards that a choice plays. */
export function cardsFor(hand: Hand, choice: number): CardSet {
  return choice === PASS ? 0 : hand.options[choice].cards;
}

/** Some cards as the plays of their cheapest split: combinations first, then from the lowest rank. */
export function splitCards(rules: Rules, cards: CardSet): CardSet[] {
  const plays: CardSet[] = [];
  for (let hand = Hand.of(rules, cards); hand.cards !== 0;) {
    const { options, split: [first] } = hand;
    const costs = options.map(({ strength }, i) =>
      strength === first ? hand.after(i).cost : Infinity
    );
    const cheapest = costs.indexOf(Math.min(...costs));
    plays.push(options[cheapest].cards);
    hand = hand.after(cheapest);
  }
  return plays;
}

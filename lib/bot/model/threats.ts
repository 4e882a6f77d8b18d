import { type CardSet, countBits, highHalf, lowHalf } from "../../game/cards.ts";
import { Kind, kindOf, outranks, playSize, type Strength } from "../../game/play.ts";
import type { Position } from "../../game/position.ts";
import { rankingOf } from "../../game/ranking.ts";
import { PRESETS } from "../../game/rules.ts";

/** How many grades there are for the plays of each size. */
export const SIZE_GRADES = 12;

/** How many values {@link Threats.grade} has. */
export const GRADES = 5 * SIZE_GRADES;

/** At `n * 6 + k`: the ways to choose `k` of `n` cards. */
const WAYS = new Float64Array(53 * 6);
for (let n = 0; n <= 52; n++) {
  for (let k = 0, ways = 1; k <= Math.min(n, 5); ways *= (n - k) / ++k) WAYS[n * 6 + k] = ways;
}

const ways = (n: number, k: number): number => WAYS[n * 6 + k];

/** Whether a grade is that of a play which, bombs aside, nobody can beat. */
export const isSafe = (grade: number): boolean => grade % SIZE_GRADES === 0;

/** Grades plays by how easily the cards that a seat has not seen could beat them. */
export class Threats {
  /** By rank: the unseen suits, as bits. */
  readonly suits = new Int32Array(13);
  /** By rank: the number of unseen cards. */
  readonly counts = new Int32Array(13);
  // By rank: the numbers of unseen cards, pairs and triples of higher ranks.
  readonly #cards = new Int32Array(13);
  readonly #pairs = new Int32Array(13);
  readonly #triples = new Int32Array(13);
  /** By size: the chance that some one rival holds a given set of that many unseen cards. */
  readonly #odds = new Float64Array(6);
  /** By strength: its grade, if `#graded` holds the number of this look. */
  readonly #grades = new Uint8Array((Kind.bareFour + 1) * 64);
  readonly #graded = new Float64Array(this.#grades.length);
  #looks = 0;
  #rules = PRESETS.course;
  #low = 0;
  #high = 0;
  #total = 0;

  /** Takes the point of view of the player to move. */
  look({ rules, counts, next }: Position, unseen: CardSet): void {
    const low = this.#low = lowHalf(unseen), high = this.#high = highHalf(unseen);
    let cards = 0, pairs = 0, triples = 0;
    for (let rank = 12; rank >= 0; rank--) {
      this.#cards[rank] = cards;
      this.#pairs[rank] = pairs;
      this.#triples[rank] = triples;
      this.suits[rank] = (rank < 7 ? low >> rank * 4 : high >> (rank - 7) * 4) & 15;
      const count = this.counts[rank] = countBits(this.suits[rank]);
      cards += count;
      pairs += ways(count, 2);
      triples += ways(count, 3);
    }
    for (let size = 2; size <= 5; size++) {
      let held = 0;
      for (let seat = 0; seat < counts.length; seat++) {
        if (seat !== next) held += ways(counts[seat], size);
      }
      this.#odds[size] = held && held / ways(cards, size);
    }
    this.#total = cards;
    this.#rules = rules;
    this.#looks++;
  }

  /** A play's size and how exposed it is, in one number. A single's is below `SIZE_GRADES`. */
  grade(strength: Strength): number {
    if (this.#graded[strength] === this.#looks) return this.#grades[strength];
    this.#graded[strength] = this.#looks;
    return this.#grades[strength] = (playSize(strength) - 1) * SIZE_GRADES + this.#band(strength);
  }

  #band(strength: Strength): number {
    const size = playSize(strength);
    if (size === 1) {
      const higher = this.#cards[(strength & 63) >> 2] + this.#betterSuits(strength & 63);
      return higher < 4 ? higher : 4 + (8 * higher / (this.#total + 1) | 0);
    }
    const expected = this.#odds[size] && this.#odds[size] * this.#stronger(strength);
    if (expected === 0) return 0;
    // Plays of four or five cards come in clusters, so many of them are no more certain than a few.
    const spread = size < 4 ? 4.5 * Math.sqrt(expected) : 6.5 * Math.sqrt(Math.sqrt(expected)) - 1;
    return Math.min(SIZE_GRADES - 1, 1 + (spread | 0));
  }

  /** The unseen cards of a key's rank that have a better suit. */
  #betterSuits(key: number): number {
    const { suitPower } = rankingOf(this.#rules), suits = this.suits[key >> 2];
    let better = 0;
    for (let suit = 0; suit < 4; suit++) better += suits >> suit & +(suitPower[suit] > (key & 3));
    return better;
  }

  /** About how many plays of the same size among the unseen cards beat a pair or a larger play. */
  #stronger(strength: Strength): number {
    const kind = kindOf(strength), key = strength & 63, rank = key >> 2;
    if (kind === Kind.triple) return this.#triples[rank];
    if (playSize(strength) === 5) return this.#strongerFives(kind, key);
    const level = this.counts[rank] >= 2 && this.#betterSuits(key) > 0 ? 1 : 0;
    if (kind === Kind.pair) return this.#pairs[rank] + level;
    let total = 0;
    for (let other = 0, lower = 0; other < 13; lower += ways(this.counts[other++], 2)) {
      if (this.counts[other] === 4 && (kind === Kind.twoPair || other > rank)) total++;
      if (kind === Kind.bareFour || other < rank) continue;
      total += lower * (other === rank ? level : ways(this.counts[other], 2));
    }
    return total;
  }

  #strongerFives(kind: number, key: number): number {
    const { counts } = this, rules = this.#rules;
    const { runs, suitPower } = rankingOf(rules);
    /** The least key with which a play of another kind wins. */
    const least = (other: number): number =>
      other === kind ? key + 1 : outranks(rules, other, kind) ? 0 : 64;
    const house = least(Kind.fullHouse), quad = least(Kind.quad), flush = least(Kind.flush);
    const straight = least(Kind.straight), straightFlush = least(Kind.straightFlush);
    const pairs = this.#pairs[0] + ways(counts[0], 2);
    let total = 0;
    for (let rank = 0; rank < 13; rank++) {
      if (rank * 4 >= house) total += ways(counts[rank], 3) * (pairs - ways(counts[rank], 2));
      if (rank * 4 >= quad && counts[rank] === 4) total += this.#total - 4;
    }
    for (const { ranks, step } of runs) {
      let all = 1, suited = 15;
      for (let i = 0; i < 5; i++) all *= counts[ranks[i]], suited &= this.suits[ranks[i]];
      if (step * 4 + 3 >= straight) total += all * Math.min(1, (step * 4 + 4 - straight) / 4);
      else if (step * 4 + 3 >= straightFlush) total += countBits(suited);
    }
    for (let suit = 0; suit < 4 && flush < 64 && rules.flushes !== "none"; suit++) {
      // A flush wins unless all its cards are below the rank that this suit needs on top.
      const power = suitPower[suit];
      const top = rules.flushes === "suit" ? flush - power * 13 : (flush - power + 3) >> 2;
      let below = 0;
      for (let rank = 0; rank < top && rank < 13; rank++) below += this.suits[rank] >> suit & 1;
      const held = countBits(this.#low >> suit & 0x1111111 | (this.#high >> suit & 0x111111) << 1);
      total += ways(held, 5) - ways(below, 5);
    }
    return total;
  }
}

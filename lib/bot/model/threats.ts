import { type CardSet, countBits, highHalf, lowHalf } from "../../game/cards.ts";
import { Kind, kindOf, type Strength } from "../../game/play.ts";
import type { Position } from "../../game/position.ts";
import { rankingOf } from "../../game/ranking.ts";

/** How many grades there are for each of singles, pairs and triples. */
export const GROUP_GRADES = 12;

/** How many values {@link Threats.grade} has. */
export const GRADES = 3 * GROUP_GRADES + 21;

const SAFE_FIVE = 3 * GROUP_GRADES;
const PAIRS = [0, 0, 1, 3, 6];
const TRIPLES = [0, 0, 0, 1, 4];

/** Whether a grade is that of a play which, bombs aside, nobody can beat. */
export const isSafe = (grade: number): boolean => grade <= SAFE_FIVE && grade % GROUP_GRADES === 0;

const oddsGrade = (expected: number): number =>
  expected === 0 ? 0 : Math.min(GROUP_GRADES - 1, 1 + (Math.sqrt(expected) * 4.5 | 0));

/** Grades plays by how easily the cards that a seat has not seen could beat them. */
export class Threats {
  /** By rank: the unseen suits, as bits. */
  readonly suits = new Int32Array(13);
  // By rank: the numbers of unseen cards, pairs and triples of higher ranks.
  readonly #cards = new Int32Array(13);
  readonly #pairs = new Int32Array(13);
  readonly #triples = new Int32Array(13);
  /** By suit power: the suits that beat it, as bits. */
  readonly #better = new Int32Array(4);
  #total = 0;
  #pairOdds = 0.5;
  #tripleOdds = 0.5;
  #fives = false;

  /** Takes the point of view of one seat. */
  look(position: Position, seat: number, unseen: CardSet): void {
    const low = lowHalf(unseen), high = highHalf(unseen);
    let cards = 0, pairs = 0, triples = 0;
    for (let rank = 12; rank >= 0; rank--) {
      this.#cards[rank] = cards;
      this.#pairs[rank] = pairs;
      this.#triples[rank] = triples;
      this.suits[rank] = (rank < 7 ? low >> rank * 4 : high >> (rank - 7) * 4) & 15;
      const count = countBits(this.suits[rank]);
      cards += count;
      pairs += PAIRS[count];
      triples += TRIPLES[count];
    }
    this.#total = cards;

    const { suitPower } = rankingOf(position.rules);
    for (let power = 0; power < 4; power++) {
      let better = 0;
      for (let suit = 0; suit < 4; suit++) if (suitPower[suit] > power) better |= 1 << suit;
      this.#better[power] = better;
    }

    let twos = 0, threes = 0;
    this.#fives = false;
    for (let other = 0; other < position.counts.length; other++) {
      const count = other === seat ? 0 : position.counts[other];
      if (count >= 2) twos += count * (count - 1);
      if (count >= 3) threes += count * (count - 1) * (count - 2);
      if (count >= 5) this.#fives = true;
    }
    this.#pairOdds = twos && twos / (cards * (cards - 1));
    this.#tripleOdds = threes && threes / (cards * (cards - 1) * (cards - 2));
  }

  /** A play's size and how exposed it is, in one number. A single's is below `GROUP_GRADES`. */
  grade(strength: Strength): number {
    const kind = kindOf(strength), key = strength & 63, rank = key >> 2;
    if (kind >= Kind.straight) {
      return SAFE_FIVE + (this.#fives ? 1 + (kind - Kind.straight) * 4 + (key / 13 | 0) : 0);
    }
    if (kind === Kind.triple) {
      return 2 * GROUP_GRADES + oddsGrade(this.#triples[rank] * this.#tripleOdds);
    }
    const better = countBits(this.suits[rank] & this.#better[key & 3]);
    if (kind === Kind.pair) {
      const level = better && countBits(this.suits[rank]) >= 2 ? 1 : 0;
      return GROUP_GRADES + oddsGrade((this.#pairs[rank] + level) * this.#pairOdds);
    }
    const higher = this.#cards[rank] + better;
    return higher < 4 ? higher : 4 + (8 * higher / (this.#total + 1) | 0);
  }
}

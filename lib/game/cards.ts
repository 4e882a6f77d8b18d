/** A card from 0 to 51: rank × 4 + suit, as indices into {@link RANKS} and {@link SUITS}. */
export type Card = number;

/**
 * A set of cards: bit `card` of a 52-bit integer, which a number holds exactly. Add disjoint sets
 * with `+`, remove a subset with `-`, compare with `===`; 0 is the empty set.
 */
export type CardSet = number;

/** Rank letters, low to high. */
export const RANKS = "3456789TJQKA2";

/** Suit letters in storage order. Which suit wins is up to the rule set. */
export const SUITS = "DCHS";

/** Suit symbols, in the order of {@link SUITS}. */
export const SUIT_SYMBOLS = "♦♣♥♠";

/** The rank of the twos. */
export const TWO = 12;

/** All 52 cards. */
export const DECK: CardSet = 2 ** 52 - 1;

// Bitwise operators see 32 bits, so they work on two halves that meet between the nines and tens.
const LOW_BITS = 28;
const HIGH_UNIT = 2 ** LOW_BITS;
const SINGLES = Float64Array.from({ length: 52 }, (_, card) => 2 ** card);

/** The bits of the threes to the nines. */
export const lowHalf = (set: CardSet): number => set & (HIGH_UNIT - 1);

/** The bits of the tens to the twos. */
export const highHalf = (set: CardSet): number => (set / HIGH_UNIT) | 0;

/** A card's index in {@link RANKS}. */
export const rankOf = (card: Card): number => card >> 2;

/** A card's index in {@link SUITS}. */
export const suitOf = (card: Card): number => card & 3;

/** The set that holds one card. */
export const only = (card: Card): CardSet => SINGLES[card];

/** The cards that are in both sets. */
export function intersect(a: CardSet, b: CardSet): CardSet {
  return (highHalf(a) & highHalf(b)) * HIGH_UNIT + (lowHalf(a) & lowHalf(b));
}

/** Whether every card of `part` is in `set`. */
export function contains(set: CardSet, part: CardSet): boolean {
  return ((lowHalf(part) & ~lowHalf(set)) | (highHalf(part) & ~highHalf(set))) === 0;
}

/** Whether a card is in a set. */
export const has = (set: CardSet, card: Card): boolean => contains(set, only(card));

/** The number of ones in a 32-bit integer. */
export function countBits(bits: number): number {
  bits -= (bits >>> 1) & 0x55555555;
  bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
  return Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The number of cards in a set. */
export const sizeOf = (set: CardSet): number => countBits(lowHalf(set)) + countBits(highHalf(set));

/** The suits in which a set holds one rank, as four bits. */
export function suitsAt(set: CardSet, rank: number): number {
  return (rank < 7 ? lowHalf(set) >> rank * 4 : highHalf(set) >> (rank - 7) * 4) & 15;
}

/** The cards of a set in storage order, 3D first. */
export function cardsOf(set: CardSet): Card[] {
  const cards: Card[] = [];
  for (let bits = lowHalf(set); bits; bits &= bits - 1) cards.push(31 - Math.clz32(bits & -bits));
  for (let bits = highHalf(set); bits; bits &= bits - 1) {
    cards.push(LOW_BITS + 31 - Math.clz32(bits & -bits));
  }
  return cards;
}

/** The set of some cards; a card named twice counts once. */
export function setOf(cards: Iterable<Card>): CardSet {
  let set = 0;
  for (const card of cards) if (!has(set, card)) set += only(card);
  return set;
}

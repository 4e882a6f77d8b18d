/**
 * The shuffle that anyone can check. docs/shuffle.md gives the algorithm.
 *
 * @module
 */
import { hmac } from "@noble/hashes/hmac.js";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, hexToBytes, utf8ToBytes } from "@noble/hashes/utils.js";
import { type CardSet, cardsOf, DECK, setOf } from "./cards.ts";
import { type Random, shuffle, unbiased } from "./random.ts";
import { handSize, type Rules } from "./rules.ts";

/** All that is needed to deal a deal again. */
export interface Shuffle {
  /** The version of the algorithm. */
  readonly algorithm: 1;
  /** The seed's SHA-256 in hex, which was shown before anyone gave their entropy. */
  readonly commit: string;
  /** 32 bytes, in hex. */
  readonly seed: string;
  /** What each seat added. Empty for one that added nothing. */
  readonly entropy: readonly string[];
}

/** What is wrong with a shuffle: its form, a seed that is not the one committed to, or a hand. */
export type ShuffleFault =
  | { readonly code: "malformed" | "wrong_seed" }
  | { readonly code: "wrong_hand"; readonly seat: number };

/** A new seed, in hex. */
export const newSeed = (random: Random): string =>
  bytesToHex(new Uint8Array(32).map(() => random(256)));

/** What is shown of a seed before it is used. */
export const commitOf = (seed: string): string => bytesToHex(sha256(hexToBytes(seed)));

/** The shuffle of a seed with each seat's entropy. */
export function shuffleOf(seed: string, entropy: readonly string[]): Shuffle {
  return { algorithm: 1, commit: commitOf(seed), seed, entropy };
}

/** The hands that a seed deals, with each seat's entropy. */
export function shuffledHands(rules: Rules, seed: string, entropy: readonly string[]): CardSet[] {
  const keyed = hmac.create(sha256, hexToBytes(seed));
  let block = new DataView<ArrayBufferLike>(new ArrayBuffer(0));
  let words = 0;
  const random = unbiased(() => {
    if (words % 8 === 0) {
      const text = [...entropy, words / 8].join("\n");
      block = new DataView(keyed.clone().update(utf8ToBytes(text)).digest().buffer);
    }
    return block.getUint32(words++ % 8 * 4);
  });
  const pack = shuffle(cardsOf(DECK), random).slice(0, rules.players * handSize(rules));
  return Array.from(
    { length: rules.players },
    (_, seat) => setOf(pack.filter((_, at) => at % rules.players === seat)),
  );
}

/** Checks a shuffle against the hands that were dealt, of which any may be unknown. */
export function shuffleFault(
  rules: Rules,
  { algorithm, commit, seed, entropy }: Shuffle,
  hands: readonly (CardSet | undefined)[],
): ShuffleFault | undefined {
  if (algorithm !== 1 || !/^[\da-f]{64}$/.test(seed) || entropy.length !== rules.players) {
    return { code: "malformed" };
  }
  if (commitOf(seed) !== commit) return { code: "wrong_seed" };
  const seat = shuffledHands(rules, seed, entropy)
    .findIndex((hand, seat) => hand !== (hands[seat] ?? hand));
  return seat < 0 ? undefined : { code: "wrong_hand", seat };
}

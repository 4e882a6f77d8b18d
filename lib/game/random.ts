/** Gives a whole number from 0 up to but not including `bound`, each equally likely. */
export type Random = (bound: number) => number;

/** A generator over 32-bit words. It rejects those that would make small results likelier than large ones. */
export function unbiased(nextWord: () => number): Random {
  return (bound) => {
    const limit = 2 ** 32 - 2 ** 32 % bound;
    let word = nextWord();
    while (word >= limit) word = nextWord();
    return word % bound;
  };
}

const pool = new Uint32Array(256);
let unused = 0;

/** The platform's cryptographic generator: for real deals, codes and tokens. */
export const secureRandom: Random = unbiased(() => {
  if (unused === 0) unused = crypto.getRandomValues(pool).length;
  return pool[--unused];
});

/** A fast, repeatable generator (SplitMix32): for bots, arenas and tests. */
export function seededRandom(seed: number): Random {
  let state = Math.imul(seed ^ seed >>> 16, 0x85ebca6b);
  return unbiased(() => {
    state = state + 0x9e3779b9 | 0;
    let word = Math.imul(state ^ state >>> 16, 0x21f0aaad);
    word = Math.imul(word ^ word >>> 15, 0x735a2d97);
    return (word ^ word >>> 15) >>> 0;
  });
}

/** Shuffles in place, and returns the same array. */
export function shuffle<T>(items: T[], random: Random): T[] {
  for (let i = items.length - 1; i > 0; i--) {
    const j = random(i + 1);
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
  return items;
}

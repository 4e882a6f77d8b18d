import { type CardSet, cardsOf, DECK, has, setOf, sizeOf } from "../game/cards.ts";
import { dealHands } from "../game/deal.ts";
import { seededRandom } from "../game/random.ts";
import { PRESETS } from "../game/rules.ts";

const CARDS = cardsOf(DECK);

/** The largest `--seed`. */
export const MAX_SEED: bigint = 4n ** 52n - 1n;

/** The `--seed` that spells out four hands: in base 4, each card's seat, with 3D last. */
export const seedOf = (hands: readonly CardSet[]): bigint =>
  CARDS.reduceRight((seed, card) => seed * 4n + BigInt(hands.findIndex((it) => has(it, card))), 0n);

/** The hands that a `--seed` gives once so many deals have been `played` since the table filled. */
export function seededHands(seed: bigint, played: number): CardSet[] {
  const spelled = [0n, 1n, 2n, 3n]
    .map((seat) => setOf(CARDS.filter((card) => (seed >> BigInt(2 * card) & 3n) === seat)));
  if (played === 0 && spelled.every((hand) => sizeOf(hand) === 13)) return spelled;
  const random = seededRandom(Number(seed % 0xffff_fffbn));
  for (let deal = 0; deal < played; deal++) random(2);
  return dealHands(PRESETS.course, seededRandom(random(2 ** 32)));
}

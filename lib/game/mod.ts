/**
 * The rules of Big Two, free of I/O.
 *
 * @module
 */
export { type Card, type CardSet, cardsOf, setOf, sizeOf } from "./cards.ts";
export { type Deal, dealHands, playMove, type SeatView, seatView, startDeal } from "./deal.ts";
export type { Play } from "./generate.ts";
export { cardNames, cardSet, parseCards } from "./notation.ts";
export { beats, classify, kindName, type Strength } from "./play.ts";
export { canPass, legalPlays, type MoveFault, moveFault, OVER, type Position } from "./position.ts";
export { type Random, secureRandom, seededRandom } from "./random.ts";
export { type GameRecord, replay } from "./record.ts";
export { formatRules, parseRules, PRESETS, type Rules } from "./rules.ts";
export { type Result, scoreDeal } from "./score.ts";

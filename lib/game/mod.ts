/**
 * The rules of Big Two, free of I/O.
 *
 * @module
 */
export { type Card, type CardSet, cardsOf, setOf, sizeOf } from "./cards.ts";
export {
  type Deal,
  dealHands,
  type Move,
  playMove,
  type SeatView,
  seatView,
  startDeal,
} from "./deal.ts";
export type { Play } from "./generate.ts";
export { type CardError, cardNames, cardSet, parseCards } from "./notation.ts";
export { beats, classify, Kind, type KindName, kindName, type Strength } from "./play.ts";
export { canPass, legalPlays, type MoveFault, moveFault, OVER, type Position } from "./position.ts";
export { type Random, secureRandom, seededRandom } from "./random.ts";
export {
  type AutoMove,
  type GameRecord,
  type NamedMove,
  type RecordedMove,
  replay,
} from "./record.ts";
export {
  formatRules,
  parseRules,
  PRESET_NAMES,
  type PresetName,
  PRESETS,
  RULE_OPTIONS,
  type RuleName,
  type Rules,
  type RulesError,
  type RuleValue,
} from "./rules.ts";
export { type Factor, type Penalty, type Result, scoreDeal } from "./score.ts";
export { type Shuffle, type ShuffleFault, shuffleFault } from "./shuffle.ts";

import { HINT_REASONS } from "../../bot/reasons.ts";
import { refusals } from "../refusals/en.ts";
import type { GameWords } from "./words.ts";

/** English. */
export const en: GameWords = {
  ranks: ["3", "4", "5", "6", "7", "8", "9", "10", "jack", "queen", "king", "ace", "2"],
  rankPlurals: [
    "threes",
    "fours",
    "fives",
    "sixes",
    "sevens",
    "eights",
    "nines",
    "tens",
    "jacks",
    "queens",
    "kings",
    "aces",
    "twos",
  ],
  suits: ["diamonds", "clubs", "hearts", "spades"],
  card: "{rank} of {suit}",
  pass: "Pass",
  kinds: {
    single: "Single",
    pair: "Pair",
    triple: "Triple",
    straight: "Straight",
    flush: "Flush",
    fullHouse: "Full house",
    quad: "Four of a kind",
    straightFlush: "Straight flush",
  },
  plays: {
    single: "Single, {card}",
    pair: "Pair of {ranks}",
    triple: "Three {ranks}",
    straight: "Straight, {from} to {to}",
    flush: "Flush, {suit}, {rank} high",
    fullHouse: "Full house, {ranks}",
    quad: "Four of a kind, {ranks}",
    straightFlush: "Straight flush, {from} to {to}",
  },
  levels: {
    easy: "Easy",
    normal: "Normal",
    hard: "Hard",
  },
  factors: {
    tier: "many cards left",
    twos: "twos in hand",
    quad: "four of a kind in hand",
    straightFlush: "straight flush in hand",
    bombFinish: "winner finished on a bomb",
    twoFinish: "winner finished on a two",
  },
  hints: HINT_REASONS,
  refusals,
};

import { refusals } from "../refusals/zh-TW.ts";
import { type GameWords, RANK_MARKS } from "./words.ts";

/** Traditional Chinese, with Taiwan's card terms. */
export const zhTW: GameWords = {
  ranks: RANK_MARKS,
  rankPlurals: RANK_MARKS,
  suits: ["方塊", "梅花", "紅心", "黑桃"],
  card: "{suit}{rank}",
  pass: "過",
  kinds: {
    single: "單張",
    pair: "對子",
    triple: "三條",
    twoPair: "兩對",
    bareFour: "純鐵支",
    straight: "順子",
    flush: "同花",
    fullHouse: "葫蘆",
    quad: "鐵支",
    straightFlush: "同花順",
  },
  plays: {
    single: "單張{card}",
    pair: "對子 {rank}",
    triple: "三條 {rank}",
    twoPair: "兩對，{rank} 最大",
    bareFour: "純鐵支 {rank}",
    straight: "順子，{from} 到 {to}",
    flush: "{suit}同花，{rank} 最大",
    fullHouse: "{rank} 葫蘆",
    quad: "鐵支 {rank}",
    straightFlush: "同花順，{from} 到 {to}",
  },
  levels: {
    easy: "簡單",
    normal: "普通",
    hard: "困難",
  },
  factors: {
    tier: "剩牌過多",
    twos: "手上有老二",
    quad: "手上有鐵支",
    straightFlush: "手上有同花順",
    bombFinish: "贏家以炸彈收尾",
    twoFinish: "贏家以老二收尾",
  },
  refusals,
};

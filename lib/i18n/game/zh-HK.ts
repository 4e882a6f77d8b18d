import { refusals } from "../refusals/zh-HK.ts";
import { type GameWords, RANK_MARKS } from "./words.ts";

/** Traditional Chinese, with Hong Kong's card terms. */
export const zhHK: GameWords = {
  ranks: RANK_MARKS,
  rankPlurals: RANK_MARKS,
  suits: ["階磚", "梅花", "紅心", "葵扇"],
  card: "{suit}{rank}",
  pass: "過",
  kinds: {
    single: "單張",
    pair: "啤",
    triple: "三條",
    twoPair: "兩啤",
    bareFour: "淨四條",
    straight: "蛇",
    flush: "花",
    fullHouse: "夫佬",
    quad: "四條",
    straightFlush: "同花順",
  },
  plays: {
    single: "單張{card}",
    pair: "啤 {rank}",
    triple: "三條 {rank}",
    twoPair: "兩啤，{rank} 最大",
    bareFour: "淨四條 {rank}",
    straight: "蛇，{from} 至 {to}",
    flush: "{suit}花，{rank} 最大",
    fullHouse: "{rank} 夫佬",
    quad: "四條 {rank}",
    straightFlush: "同花順，{from} 至 {to}",
  },
  levels: {
    easy: "初級",
    normal: "中級",
    hard: "高級",
  },
  factors: {
    tier: "炒牌",
    twos: "手上有大弟",
    quad: "手上有四條",
    straightFlush: "手上有同花順",
    bombFinish: "贏家以炸彈收尾",
    twoFinish: "贏家以大弟收尾",
  },
  refusals,
};

import { refusals } from "../refusals/zh-CN.ts";
import { type GameWords, RANK_MARKS } from "./words.ts";

/** Simplified Chinese. */
export const zhCN: GameWords = {
  ranks: RANK_MARKS,
  rankPlurals: RANK_MARKS,
  suits: ["方块", "梅花", "红桃", "黑桃"],
  card: "{suit}{rank}",
  pass: "不出",
  kinds: {
    single: "单张",
    pair: "对子",
    triple: "三张",
    twoPair: "两对",
    bareFour: "四张",
    straight: "顺子",
    flush: "同花",
    fullHouse: "葫芦",
    quad: "四带一",
    straightFlush: "同花顺",
  },
  plays: {
    single: "单张{card}",
    pair: "对 {rank}",
    triple: "三张 {rank}",
    twoPair: "两对，{rank} 最大",
    bareFour: "四张 {rank}",
    straight: "顺子，{from} 到 {to}",
    flush: "{suit}同花，{rank} 最大",
    fullHouse: "{rank} 葫芦",
    quad: "四带一，{rank}",
    straightFlush: "同花顺，{from} 到 {to}",
  },
  levels: {
    easy: "简单",
    normal: "普通",
    hard: "困难",
  },
  factors: {
    tier: "剩牌过多",
    twos: "手里有 2",
    quad: "手里有四张",
    straightFlush: "手里有同花顺",
    bombFinish: "赢家以炸弹收尾",
    twoFinish: "赢家以 2 收尾",
  },
  refusals,
};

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
  hints: {
    cannot_beat: "你手上沒有牌大得過。",
    only_move: "這是唯一可以出的牌。",
    goes_out: "這手可以出清你的牌。",
    sure_win: "這樣出，沒有人能阻止你出清。",
    takes_lead: "沒有人大得過，下一輪由你話事。",
    blocks: "有人快出清了，要頂住。",
    sheds_many: "一次過出走五張牌。",
    sheds_weak: "出走細牌，又不用拆牌。",
    fits_hand: "這樣不會拆散其餘的牌。",
    keeps_combinations: "怎樣跟都要拆牌。",
    saves_strength: "留住好牌，等更好的時機。",
    best_odds: "按對手可能有的牌，這手最有利。",
  },
  refusals,
};

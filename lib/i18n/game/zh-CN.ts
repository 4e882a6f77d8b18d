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
  hints: {
    cannot_beat: "你手里没有牌压得过。",
    only_move: "这是唯一能出的牌。",
    goes_out: "这手可以把牌出完。",
    sure_win: "这样出，没人拦得住你。",
    takes_lead: "没人压得过，下一轮由你先出。",
    blocks: "有人快出完了，要顶住。",
    sheds_many: "一次出掉五张牌。",
    sheds_weak: "出掉小牌，又不用拆牌。",
    fits_hand: "这样不会拆散其他的牌。",
    keeps_combinations: "怎么跟都得拆牌。",
    saves_strength: "留着好牌，等更好的时机。",
    best_odds: "按对手可能有的牌，这手最有利。",
  },
  refusals,
};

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
  hints: {
    cannot_beat: "你手上沒有牌壓得過。",
    only_move: "這是唯一能出的牌。",
    goes_out: "這手可以把牌出完。",
    sure_win: "這樣出，沒有人擋得住你。",
    takes_lead: "沒有人壓得過，下一輪由你先出。",
    blocks: "有人快出完了，要擋一下。",
    sheds_many: "一次出掉五張牌。",
    sheds_weak: "出掉小牌，又不用拆牌。",
    fits_hand: "這樣不會拆散其他的牌。",
    keeps_combinations: "怎麼跟都得拆牌。",
    saves_strength: "留著好牌，等更好的時機。",
    best_odds: "依對手可能有的牌，這手最有利。",
  },
  refusals,
};

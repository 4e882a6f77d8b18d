import type { CoachText } from "./en.ts";

/** Simplified Chinese. */
export const zhCN: CoachText = {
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
};

import type { CoachText } from "./en.ts";

/** Traditional Chinese, with Taiwan's card terms. */
export const zhTW: CoachText = {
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
};

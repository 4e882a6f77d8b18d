import type { CoachText } from "./en.ts";

/** Traditional Chinese, with Hong Kong's card terms. */
export const zhHK: CoachText = {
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
};

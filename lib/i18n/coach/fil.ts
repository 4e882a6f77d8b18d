import type { CoachText } from "./en.ts";

/** Filipino. */
export const fil: CoachText = {
  hints: {
    cannot_beat: "Wala kang barahang tatalo rito.",
    only_move: "Ito lang ang puwede mong itira.",
    goes_out: "Mauubos nito ang baraha mo.",
    sure_win: "Mula rito, wala nang makakapigil sa iyo.",
    takes_lead: "Walang tatalo rito, kaya ikaw ulit ang una.",
    blocks: "May malapit nang maubusan: pahirapan siya.",
    sheds_many: "Limang baraha agad ang mababawas.",
    sheds_weak: "Mababawas ang mababa nang walang nasisira.",
    fits_hand: "Mananatiling buo ang natitira mong baraha.",
    keeps_combinations: "Masisira ang kombinasyon sa anumang sagot.",
    saves_strength: "Itabi muna ang baraha para sa mas magandang pagkakataon.",
    best_odds: "Ito ang pinakamainam laban sa maaaring hawak ng iba.",
  },
};

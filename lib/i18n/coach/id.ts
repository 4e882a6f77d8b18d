import type { CoachText } from "./en.ts";

/** Indonesian. */
export const id: CoachText = {
  hints: {
    cannot_beat: "Tak ada kartumu yang bisa mengalahkannya.",
    only_move: "Ini satu-satunya langkah yang sah.",
    goes_out: "Ini menghabiskan kartumu.",
    sure_win: "Dari sini tak ada yang bisa menghentikanmu.",
    takes_lead: "Tak terkalahkan, jadi kamu jalan lagi.",
    blocks: "Ada yang hampir habis: persulit dia.",
    sheds_many: "Ini membuang lima kartu sekaligus.",
    sheds_weak: "Ini membuang kartu kecil tanpa memecah kombinasi.",
    fits_hand: "Ini menjaga sisa kartumu tetap utuh.",
    keeps_combinations: "Setiap balasan akan memecah kombinasi.",
    saves_strength: "Simpan kartumu untuk saat yang lebih baik.",
    best_odds: "Ini tampak terbaik melawan kemungkinan kartu lawan.",
  },
};

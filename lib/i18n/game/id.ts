import { refusals } from "../refusals/id.ts";
import type { GameWords } from "./words.ts";

const RANKS = ["3", "4", "5", "6", "7", "8", "9", "10", "jack", "queen", "king", "as", "2"];

/** Indonesian. */
export const id: GameWords = {
  ranks: RANKS,
  rankPlurals: RANKS,
  suits: ["wajik", "keriting", "hati", "sekop"],
  card: "{rank} {suit}",
  pass: "Lewat",
  kinds: {
    single: "Satuan",
    pair: "Pair",
    triple: "Tris",
    twoPair: "Dua pair",
    bareFour: "Piting polos",
    straight: "Seri",
    flush: "Flush",
    fullHouse: "Full house",
    quad: "Piting",
    straightFlush: "Straight flush",
  },
  plays: {
    single: "Satuan, {card}",
    pair: "Pair {rank}",
    triple: "Tris {rank}",
    twoPair: "Dua pair, {rank} tertinggi",
    bareFour: "Piting polos {rank}",
    straight: "Seri, {from} sampai {to}",
    flush: "Flush {suit}, tertinggi {rank}",
    fullHouse: "Full house, {rank}",
    quad: "Piting {rank}",
    straightFlush: "Straight flush, {from} sampai {to}",
  },
  levels: {
    easy: "Mudah",
    normal: "Sedang",
    hard: "Sulit",
  },
  factors: {
    tier: "sisa kartu banyak",
    twos: "memegang kartu 2",
    quad: "memegang piting",
    straightFlush: "memegang straight flush",
    bombFinish: "pemenang menutup dengan bom",
    twoFinish: "pemenang menutup dengan 2",
  },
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
  refusals,
};

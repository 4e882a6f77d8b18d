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
  refusals,
};

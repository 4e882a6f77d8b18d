import { refusals } from "../refusals/fil.ts";
import type { GameWords } from "./words.ts";

const RANKS = ["3", "4", "5", "6", "7", "8", "9", "10", "jack", "reyna", "hari", "alas", "dos"];

/** Filipino. */
export const fil: GameWords = {
  ranks: RANKS,
  rankPlurals: RANKS,
  suits: ["diamante", "bulaklak", "puso", "espada"],
  card: "{rank} ng {suit}",
  pass: "Pass",
  kinds: {
    single: "Isahan",
    pair: "Pares",
    triple: "Trio",
    twoPair: "Dalawang pares",
    bareFour: "Purong kuwadra",
    straight: "Straight",
    flush: "Flush",
    fullHouse: "Full house",
    quad: "Kuwadra",
    straightFlush: "Straight flush",
  },
  plays: {
    single: "Isahan, {card}",
    pair: "Pares ng {rank}",
    triple: "Trio ng {rank}",
    twoPair: "Dalawang pares, {rank} ang mataas",
    bareFour: "Purong kuwadra ng {rank}",
    straight: "Straight, {from} hanggang {to}",
    flush: "Flush na {suit}, {rank} ang taas",
    fullHouse: "Full house, {rank}",
    quad: "Kuwadra ng {rank}",
    straightFlush: "Straight flush, {from} hanggang {to}",
  },
  levels: {
    easy: "Madali",
    normal: "Katamtaman",
    hard: "Mahirap",
  },
  factors: {
    tier: "maraming natira",
    twos: "may hawak na dos",
    quad: "may hawak na kuwadra",
    straightFlush: "may hawak na straight flush",
    bombFinish: "bomba ang huling tira ng panalo",
    twoFinish: "dos ang huling tira ng panalo",
  },
  refusals,
};

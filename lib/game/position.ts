import { type CardSet, contains, has, only, sizeOf } from "./cards.ts";
import { type Play, playsIn } from "./generate.ts";
import { beats, classify, Kind, kindOf, playSize, type Strength } from "./play.ts";
import { highestCard, lowestCard } from "./ranking.ts";
import { handSize, type Rules } from "./rules.ts";

/** The value of `next` once a deal is over. */
export const OVER: number = -1;

/** What everyone can see of a deal. Only {@link advance} changes one. */
export interface Position {
  /** The rules that the deal is played by. */
  readonly rules: Rules;
  /** Cards left, by seat. */
  readonly counts: number[];
  /** The seat to move, or {@link OVER}. */
  next: number;
  /** Whether the next play must contain its player's lowest card. */
  opening: boolean;
  /** The cards to beat, or 0 on a lead. Once the deal is over, the last play. */
  last: CardSet;
  /** The strength of `last`. */
  strength: Strength;
  /** Who made the latest play. */
  lastSeat: number;
  /** One bit for each seat whose pass still stands. */
  passed: number;
  /** The seats that have gone out, in order. */
  out: readonly number[];
}

/** Why a move is illegal. */
export type MoveFault =
  | "no_deal"
  | "not_your_turn"
  | "not_your_cards"
  | "not_a_play"
  | "must_lead"
  | "must_open_lowest"
  | "wrong_size"
  | "wrong_kind"
  | "too_low"
  | "must_play_highest";

/** The position before the first move. */
export function firstPosition(rules: Rules, first: number, opening: boolean): Position {
  const counts = Array<number>(rules.players).fill(handSize(rules));
  return {
    rules,
    counts,
    next: first,
    opening,
    last: 0,
    strength: 0,
    lastSeat: first,
    passed: 0,
    out: [],
  };
}

/** A copy that can be advanced without changing the original. */
export function copyPosition(position: Position): Position {
  return { ...position, counts: position.counts.slice() };
}

/** The first seat after `from` and before `until` that has cards and has not passed, or -1. */
function nextInTrick(counts: number[], passed: number, from: number, until: number): number {
  const seats = counts.length;
  for (let seat = (from + 1) % seats; seat !== until; seat = (seat + 1) % seats) {
    if (counts[seat] > 0 && !(passed >> seat & 1)) return seat;
  }
  return -1;
}

/** Makes a legal move in place. A pass is no cards and no strength. */
export function advance(position: Position, cards: CardSet, strength: Strength): void {
  const { rules, counts, next: seat } = position;
  if (strength === 0) {
    position.passed |= 1 << seat;
  } else {
    counts[seat] -= playSize(strength);
    position.opening = false;
    position.last = cards;
    position.strength = strength;
    position.lastSeat = seat;
    if (!rules.passLock) position.passed = 0;
    if (counts[seat] === 0) {
      position.out = [...position.out, seat];
      if (!rules.playOn || position.out.length === rules.players - 1) {
        position.next = OVER;
        return;
      }
    }
  }

  const { lastSeat } = position;
  position.next = nextInTrick(counts, position.passed, seat, lastSeat);
  if (position.next >= 0) return;
  position.next = counts[lastSeat] > 0 ? lastSeat : nextInTrick(counts, 0, lastSeat, lastSeat);
  position.last = position.strength = position.passed = 0;
}

/** The only single that the last-card rule allows the player to move, or 0 if it does not apply. */
export function forcedSingle(position: Position, hand: CardSet): CardSet {
  const { rules, counts, next } = position;
  if (!rules.lastCard) return 0;
  const follower = nextInTrick(counts, rules.passLock ? position.passed : 0, next, next);
  return follower >= 0 && counts[follower] === 1 ? only(highestCard(rules, hand)) : 0;
}

/** Why `seat`, holding `hand`, may not play `cards` (0 passes); undefined if it may. */
export function moveFault(
  position: Position,
  seat: number,
  hand: CardSet,
  cards: CardSet,
): MoveFault | undefined {
  const { rules, strength: table } = position;
  if (position.next === OVER) return "no_deal";
  if (position.next !== seat) return "not_your_turn";
  const forced = forcedSingle(position, hand);
  if (cards === 0) {
    if (table === 0) return "must_lead";
    return forced && beats(rules, classify(rules, forced), table) ? "must_play_highest" : undefined;
  }
  if (!contains(hand, cards)) return "not_your_cards";
  const strength = classify(rules, cards);
  if (strength === 0) return "not_a_play";
  if (position.opening && !has(cards, lowestCard(rules, hand))) return "must_open_lowest";
  if (!beats(rules, strength, table)) {
    if (sizeOf(cards) !== playSize(table)) return "wrong_size";
    const comparable = kindOf(strength) === kindOf(table) || beats(rules, table, strength);
    return comparable ? "too_low" : "wrong_kind";
  }
  if (forced && kindOf(strength) === Kind.single && cards !== forced) return "must_play_highest";
}

/** Whether the player to move, holding `hand`, may pass. */
export function canPass(position: Position, hand: CardSet): boolean {
  return moveFault(position, position.next, hand, 0) === undefined;
}

/** The plays open to the player to move, weakest first. Passing is not listed. */
export function legalPlays(position: Position, hand: CardSet): Play[] {
  if (position.next === OVER) return [];
  const plays = playsIn(position.rules, hand, position.strength);
  if (!position.opening && !forcedSingle(position, hand)) return plays;
  return plays.filter(({ cards }) => !moveFault(position, position.next, hand, cards));
}

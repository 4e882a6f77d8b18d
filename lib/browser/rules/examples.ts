/**
 * An example for each house rule. The cards are chosen here; what happens to them is always asked
 * of `lib/game`, so an example cannot disagree with the referee.
 *
 * @module
 */
import { type CardSet, cardsOf, DECK, only, RANKS, setOf } from "../../game/cards.ts";
import { positionAfter, startDeal } from "../../game/deal.ts";
import { cardNames, cardSet } from "../../game/notation.ts";
import { beats, classify } from "../../game/play.ts";
import { firstPosition, legalPlays, OVER } from "../../game/position.ts";
import { STRAIGHT_ORDERS } from "../../game/ranking.ts";
import { handSize, type RuleName, type Rules } from "../../game/rules.ts";
import { type Penalty, scoreDeal, tierOf } from "../../game/score.ts";
import type { RulesText } from "../../i18n/rules/mod.ts";

/** What an example states. Each has a translation that places the example's parts. */
export type Claim = keyof RulesText["claims"];

/** A statement about some cards. `a` and `b` are card names parted by spaces. */
export interface Example {
  readonly claim: Claim;
  readonly a?: string;
  readonly b?: string;
  /** The sizes of hands that are drawn face down. */
  readonly piles?: readonly number[];
  /** The score of each pile. */
  readonly scores?: readonly number[];
  readonly penalty?: Penalty;
}

/** Cards of the given ranks, each in the suit of the given power: `("345", "001")`. */
export function spell(rules: Rules, ranks: string, powers: string): string {
  return [...ranks].map((rank, at) => rank + rules.suits[+powers[at % powers.length]]).join(" ");
}

const strength = (rules: Rules, cards: string): number => classify(rules, cardSet(cards));

/** Whether `a` may be played on `b`. */
function attempt(rules: Rules, a: string, b: string): Example {
  const wins = beats(rules, strength(rules, a), strength(rules, b));
  return { claim: wins ? "beats" : "cannotBeat", a, b };
}

/** Two plays of one kind, the winner first. */
export function contest(rules: Rules, a: string, b: string): Example {
  if (!strength(rules, a)) return { claim: "notPlay", a };
  const example = attempt(rules, a, b);
  return example.claim === "beats" ? example : attempt(rules, b, a);
}

/** The result when the seats go out in order, the first of them on `finish`. */
function result(rules: Rules, hands: readonly CardSet[], finish: string) {
  const out = rules.playOn ? [...hands.keys()].slice(0, -1) : [0];
  const last = cardSet(finish);
  const position = { ...firstPosition(rules, OVER, false), out, last };
  return scoreDeal({ ...position, strength: classify(rules, last) }, hands);
}

/** The penalty of the player who comes last, holding `a`. */
function leftWith(rules: Rules, a: string, finish?: string): Example {
  const hands = [...Array<CardSet>(rules.players - 1).fill(0), cardSet(a)];
  const penalty = result(rules, hands, finish ?? "AS").penalties.at(-1);
  if (rules.playOn) return { claim: "lastPlace", a, penalty };
  return { claim: finish ? "finish" : "left", a, b: finish, penalty };
}

/** Hands of the given sizes from a sorted pack, so that none is a dragon. */
function sortedHands(sizes: readonly number[]): CardSet[] {
  const pack = cardsOf(DECK);
  return sizes.map((size) => setOf(pack.splice(0, size)));
}

const fullHands = (rules: Rules): number[] => Array(rules.players).fill(handSize(rules));
const dealt = (rules: Rules): Example => ({ claim: "dealt", piles: fullHands(rules) });

const EXAMPLES: Readonly<Record<RuleName, (rules: Rules) => Example>> = {
  players: dealt,
  maxHand: dealt,
  suits: (rules) => ({ claim: "order", a: spell(rules, "7777", "0123") }),
  straights(rules) {
    const order = STRAIGHT_ORDERS[rules.straights];
    const [a, b] = [order[0], order.at(-1)!].map((run) => spell(rules, run.slice(0, 5), "01232"));
    return { claim: "range", a, b };
  },
  straightTie(rules) {
    const run = hasEffect(rules, "straightTie") ? "23456" : "34567";
    return contest(rules, spell(rules, run, "30120"), spell(rules, run, "01203"));
  },
  triples(rules) {
    const a = spell(rules, "888", "013");
    return { claim: strength(rules, a) ? "isPlay" : "notPlay", a };
  },
  fourCards(rules) {
    const a = "5D 5S 9C 9H";
    return { claim: strength(rules, a) ? "isPlay" : "notPlay", a };
  },
  flushes: (rules) => contest(rules, spell(rules, "34679", "3"), spell(rules, "58TQA", "2")),
  fiveCards: (rules) => attempt(rules, "4D 4C 4H 6D 6S", "9C TD JH QS KD"),
  bombs: (rules) => attempt(rules, "5D 5C 5H 5S 3D", spell(rules, "2", "3")),
  passLock(rules) {
    const [a, b] = ["5D", "9C"];
    const start = firstPosition({ ...rules, players: 3 }, 0, false);
    const { next } = [cardSet(a), 0, cardSet(b), 0].reduce(positionAfter, start);
    return { claim: next === 1 ? "mayReturn" : "shutOut", a, b };
  },
  laterLead(rules) {
    const { leader } = startDeal(rules, sortedHands(fullHands(rules)), 1);
    return { claim: leader === null ? "lowestAlways" : "lowestOnce", a: spell(rules, "3", "0") };
  },
  lastCard(rules) {
    const a = "4D 9C KS";
    const position = firstPosition(rules, 0, false);
    position.counts[1] = 1;
    const singles = legalPlays(position, cardSet(a)).reduce((all, play) => all + play.cards, 0);
    return { claim: "mayLead", a, b: cardNames(rules, singles).join(" ") };
  },
  dragon(rules) {
    const a = spell(rules, RANKS, "0132");
    const others = cardsOf(DECK - cardSet(a)).slice(0, rules.players - 1).map(only);
    const { position } = startDeal(rules, [cardSet(a), ...others]);
    return { claim: position.next === OVER ? "dragon" : "noDragon", a };
  },
  playOn: (rules) => leftWith(rules, "4D 9C KS"),
  tiers(rules) {
    if (rules.playOn) return leftWith(rules, "4D 9C KS");
    const base = handSize(rules) - 1;
    const times = tierOf(rules, base);
    const factors = times > 1 ? [{ reason: "tier", times } as const] : [];
    return { claim: "many", piles: [base], penalty: { base, factors, total: base * times } };
  },
  doubleTwos: (rules) => leftWith(rules, "6C 2H 2S"),
  doubleBombs: (rules) => leftWith(rules, "4H 9D 9C 9H 9S"),
  doubleFinish: (rules) => leftWith(rules, "4D 9C KS", "2H"),
  settlement(rules) {
    const piles = rules.playOn
      ? [0, 0, 0, 3].slice(-rules.players)
      : [0, 1, 2, 3].slice(0, rules.players);
    return { claim: "settled", piles, scores: result(rules, sortedHands(piles), "AS").scores };
  },
};

/** Shows one house rule at work under a rule set. */
export const exampleOf = (rules: Rules, name: RuleName): Example => EXAMPLES[name](rules);

/** Whether a house rule matters, given the others. */
export function hasEffect(rules: Rules, name: RuleName): boolean {
  switch (name) {
    case "maxHand":
      return rules.players < 4;
    case "straightTie":
      return STRAIGHT_ORDERS[rules.straights].some((level) => level.includes("23456"));
    case "passLock":
      return rules.players > 2;
    case "dragon":
      return handSize(rules) === 13;
    case "tiers":
    case "doubleTwos":
    case "doubleBombs":
    case "doubleFinish":
      return !rules.playOn;
    default:
      return true;
  }
}

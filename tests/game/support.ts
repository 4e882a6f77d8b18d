import { cardsOf, DECK, setOf } from "../../lib/game/cards.ts";
import { type Deal, dealHands, playMove, startDeal } from "../../lib/game/deal.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { canPass, legalPlays, OVER } from "../../lib/game/position.ts";
import { type Random, shuffle } from "../../lib/game/random.ts";
import {
  parseRules,
  PRESET_NAMES,
  RULE_NAMES,
  RULE_OPTIONS,
  type Rules,
} from "../../lib/game/rules.ts";

export const pick = <T>(items: readonly T[], random: Random) => items[random(items.length)];

/** The rules that some text names. */
export function rulesOf(text: string) {
  const rules = parseRules(text);
  if ("error" in rules) throw new Error(rules.error);
  return rules;
}

/** A rule set with every house rule drawn at random. */
export function randomRules(random: Random) {
  const drawn = RULE_NAMES.map((name) => [name, pick<unknown>(RULE_OPTIONS[name], random)]);
  return parseRules({ preset: pick(PRESET_NAMES, random), ...Object.fromEntries(drawn) }) as Rules;
}

export const randomHand = (size: number, random: Random) =>
  setOf(shuffle(cardsOf(DECK), random).slice(0, size));

/** Any legal move, a pass included. */
export function randomMove({ position, hands }: Deal, random: Random) {
  const hand = hands[position.next];
  const moves = legalPlays(position, hand).map(({ cards }) => cards);
  return pick(canPass(position, hand) ? [0, ...moves] : moves, random);
}

/** A whole game of random moves: the deal before the first and after each. */
export function randomGame(rules: Rules, random: Random) {
  const lastWinner = random(2) ? random(rules.players) : null;
  const steps = [startDeal(rules, dealHands(rules, random), lastWinner)];
  for (let deal = steps[0]; deal.position.next !== OVER; steps.push(deal)) {
    deal = playMove(deal, randomMove(deal, random));
  }
  return steps;
}

/** A deal in its middle, with seat 0 to lead, after the given moves ("" passes). */
export function midDeal(rules: string, hands: string[], ...moves: string[]) {
  const sets = hands.map((hand) => cardSet(hand));
  const start = startDeal(rulesOf(rules), sets);
  const counts = sets.map((hand) => cardsOf(hand).length);
  const deal = { ...start, position: { ...start.position, counts, next: 0, opening: false } };
  return moves.reduce<Deal>((deal, move) => playMove(deal, cardSet(move)), deal);
}

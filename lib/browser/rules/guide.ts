/**
 * What the rules page draws. As with the examples, `lib/game` gives every verdict.
 *
 * @module
 */
import type { KindName } from "../../game/play.ts";
import { STRAIGHT_ORDERS } from "../../game/ranking.ts";
import { changedRules, type RuleName, type Rules } from "../../game/rules.ts";
import { contest, type Example, exampleOf, hasEffect, spell } from "./examples.ts";

/** Extras, which go without saying when they are off. */
const EXTRAS: readonly RuleName[] = [
  "fourCards",
  "dragon",
  "lastCard",
  "doubleTwos",
  "doubleBombs",
  "doubleFinish",
];

/** Whether the rules page should state a house rule. */
export function isWorthStating(rules: Rules, name: RuleName): boolean {
  const unused = EXTRAS.includes(name) && !rules[name] && !changedRules(rules).includes(name);
  return name === "straightTie" || hasEffect(rules, name) && !unused;
}

/** Each kind of play that a rule set allows, lowest first, with one of that kind beating another. */
export function kindsOfPlay(rules: Rules): { kind: KindName; example: Example }[] {
  const between = (a: [string, string], b: [string, string]): Example =>
    contest(rules, spell(rules, ...a), spell(rules, ...b));
  const examples: Record<KindName, Example> = {
    single: between(["2", "0"], ["A", "3"]),
    pair: between(["99", "03"], ["99", "12"]),
    triple: between(["JJJ", "012"], ["888", "013"]),
    twoPair: between(["33QQ", "0112"], ["TTJJ", "2323"]),
    bareFour: between(["6666", "0123"], ["5555", "0123"]),
    straight: between(["6789T", "01320"], ["45678", "21130"]),
    flush: exampleOf(rules, "flushes"),
    fullHouse: between(["88844", "01203"], ["555KK", "01323"]),
    quad: between(["77773", "01230"], ["4444A", "01233"]),
    straightFlush: between(["789TJ", "0"], ["34567", "3"]),
  };
  return Object.entries(examples)
    .map(([kind, example]) => ({ kind: kind as KindName, example }))
    .filter(({ example }) => example.claim === "beats");
}

/** Every straight in cards, from low to high. Those in one list are level. */
export function straightLadder(rules: Rules): string[][] {
  // Whichever card may break a tie is in the best suit, so that level straights are drawn level.
  return STRAIGHT_ORDERS[rules.straights].map((level) =>
    level.split("=").map((run) =>
      spell(
        rules,
        run,
        run.replace(/./g, (rank, at) => rank === "2" || at === 4 ? "3" : String(at % 3)),
      )
    )
  );
}

/**
 * A hand as its player holds it: groups of cards, left to right.
 *
 * @module
 */
import {
  type Card,
  type CardSet,
  cardsOf,
  contains,
  countBits,
  has,
  only,
  rankOf,
  RANKS,
  setOf,
  suitOf,
  SUITS,
  suitsAt,
} from "../../game/cards.ts";
import { type Play, playsIn } from "../../game/generate.ts";
import { kindOf, playSize } from "../../game/play.ts";
import { sortedCards } from "../../game/ranking.ts";
import type { Rules } from "../../game/rules.ts";
import type { Prefs } from "../prefs.ts";
import { arrangePlay } from "./choices.ts";

/** No group is empty. */
export type Groups = readonly (readonly Card[])[];

/** Where carried cards are put down: next to a card, or `apart`, next to that card's group. */
export interface Drop {
  readonly beside: Card;
  readonly after: boolean;
  readonly apart: boolean;
}

const tidy = (groups: Groups): Groups => groups.filter((group) => group.length > 0);

/** A sorted hand: one group by rank, or a group for each suit. */
export function sortedGroups(rules: Rules, hand: CardSet, sort: Prefs["sort"]): Groups {
  const cards = sortedCards(rules, hand);
  if (sort === "rank") return tidy([cards]);
  return tidy([...rules.suits].map((suit) => cards.filter((card) => SUITS[suitOf(card)] === suit)));
}

/** What is left of an arrangement in a hand. Cards that it lacks go at the end. */
export function fitGroups(groups: Groups, hand: CardSet): Groups {
  const placed = groups.flat();
  const kept = groups.map((group) => group.filter((card) => has(hand, card)));
  return tidy([...kept, cardsOf(hand).filter((card) => !placed.includes(card))]);
}

/** The arrangement after some cards are carried to one place. */
export function moveCards(groups: Groups, cards: CardSet, { beside, after, apart }: Drop): Groups {
  const carried = groups.flat().filter((card) => has(cards, card));
  const rest = (part: readonly Card[]): Card[] => part.filter((card) => !has(cards, card));
  return tidy(groups.flatMap((group) => {
    if (!group.includes(beside)) return [rest(group)];
    if (apart) return after ? [rest(group), carried] : [carried, rest(group)];
    const at = group.indexOf(beside) + Number(after);
    return [[...rest(group.slice(0, at)), ...carried, ...rest(group.slice(at))]];
  }));
}

/** Makes some cards a group of their own, at the end. If they are one, it joins its neighbour. */
export function toggleGroup(groups: Groups, cards: CardSet): Groups {
  const index = groups.findIndex((group) => setOf(group) === cards);
  if (index >= 0) {
    const left = Math.max(0, index - 1);
    return groups.toSpliced(left, 2, groups.slice(left, left + 2).flat());
  }
  return moveCards(groups, cards, { beside: groups.flat().at(-1) ?? 0, after: true, apart: true });
}

/** Moves some cards one place along the hand, or a whole group past the next one. */
export function nudge(groups: Groups, cards: CardSet, step: -1 | 1): Groups {
  const all = groups.flat();
  const after = step > 0;
  const places = all.flatMap((card, index) => has(cards, card) ? [index] : []);
  const edge = places[after ? places.length - 1 : 0];
  const beside = all[edge + step];
  if (beside === undefined) return groups;
  const apart = groups.some((group) => setOf(group) === cards);
  const crosses = !groups.some((group) => group.includes(beside) && group.includes(all[edge]));
  return moveCards(groups, cards, { beside, after: after !== (crosses && !apart), apart });
}

/** Some five-card plays, and the cards that they leave. */
interface Split {
  readonly fives: readonly Play[];
  readonly rest: CardSet;
  readonly cost: number;
}

const OFFERED_SPLITS = 3;

/** How many splits are tried in one round of the search. It is exhaustive for most hands of 13. */
const SEARCH_BUDGET = 30_000;

/** The sizes of the plays in which to get rid of `count` cards of one rank. */
function rankPlays({ triples }: Rules, count: number): number[] {
  return count === 4 ? [2, 2] : count === 3 && !triples ? [2, 1] : count > 0 ? [count] : [];
}

/** The number of plays, and a little more for low ones, singles most of all: those belong in fives. */
function splitOf(rules: Rules, fives: readonly Play[], rest: CardSet): Split {
  let cost = fives.length;
  for (let rank = 0; rank < RANKS.length; rank++) {
    for (const size of rankPlays(rules, countBits(suitsAt(rest, rank)))) {
      cost += 1 + (RANKS.length - rank) / (size === 1 ? 400 : 2000);
    }
  }
  return { fives, rest, cost };
}

/** Singles together on the left, then pairs and triples, then five-card plays. */
function groupsOf(rules: Rules, { fives, rest }: Split): Groups {
  const sets = [...RANKS].flatMap((_, rank) => {
    const cards = sortedCards(rules, suitsAt(rest, rank) * only(rank * 4));
    return rankPlays(rules, cards.length).map((size) => cards.splice(0, size));
  });
  return tidy([
    sets.filter((set) => set.length === 1).flat(),
    ...sets.filter((set) => set.length > 1)
      .sort((a, b) => a.length - b.length || rankOf(a[0]) - rankOf(b[0])),
    ...fives.toSorted((a, b) => a.strength - b.strength).map((five) =>
      arrangePlay(rules, five.cards)
    ),
  ]);
}

/** A few ways to split a hand into plays, each with other kinds of play; the fewest plays first. */
export function bestSplits(rules: Rules, hand: CardSet): Groups[] {
  const fives = playsIn(rules, hand).filter(({ strength }) => playSize(strength) === 5).reverse();
  const width = Math.ceil(SEARCH_BUDGET / (fives.length + 1));
  const cheapest = (a: Split, b: Split): number => a.cost - b.cost;
  const found: Split[] = [];
  for (let round = [splitOf(rules, [], hand)]; round.length > 0;) {
    found.push(...round);
    const byRest = new Map<CardSet, Split>();
    for (const split of round) {
      for (const five of fives) {
        const rest = split.rest - five.cards;
        if (!contains(split.rest, five.cards) || byRest.has(rest)) continue;
        byRest.set(rest, splitOf(rules, [...split.fives, five], rest));
      }
    }
    round = [...byRest.values()].sort(cheapest).slice(0, width);
  }
  const byKinds = new Map<string, Split>();
  for (const split of found.sort(cheapest)) {
    const kinds = split.fives.map(({ strength }) => kindOf(strength)).sort().join();
    if (!byKinds.has(kinds)) byKinds.set(kinds, split);
  }
  return [...byKinds.values()].slice(0, OFFERED_SPLITS).map((split) => groupsOf(rules, split));
}

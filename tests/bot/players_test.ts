import assert from "node:assert/strict";
import { Hand, splitCards } from "../../lib/bot/hand.ts";
import { chooseMove, type Level, LEVELS } from "../../lib/bot/players.ts";
import { gains } from "../../lib/bot/gains.ts";
import { cardsOf, DECK, setOf, sizeOf } from "../../lib/game/cards.ts";
import { type Deal, playMove, startDeal } from "../../lib/game/deal.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { classify, kindName, playSize } from "../../lib/game/play.ts";
import { moveFault } from "../../lib/game/position.ts";
import { type Random, seededRandom, shuffle } from "../../lib/game/random.ts";
import { lowestCard, powerOf } from "../../lib/game/ranking.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { midDeal, pick, randomGame, randomHand, randomRules } from "../game/support.ts";
import { botGame, ending, moveOf, turnView } from "./support.ts";

Deno.test("easy leads the largest play with its lowest card, the weakest of several", () => {
  const lead = (hand: string) => moveOf("easy", midDeal("course", [hand, "2S", "2H", "2C"]));
  assert.equal(lead("3D 3S 4C 5H 6D 7S 7D"), cardSet("3D 4C 5H 6D 7D"));
  assert.equal(lead("3D 3C 3S 9D"), cardSet("3D 3C 3S"));
  assert.equal(lead("3D 9D 9C 9S"), cardSet("3D"));
});

Deno.test("easy answers with its weakest play, and passes only when it has none", () => {
  const answer = (hand: string) =>
    moveOf("easy", midDeal("course", ["9H 3D", hand, "2H", "2C"], "9H"));
  assert.equal(answer("9D TC TS 2S"), cardSet("TC"));
  assert.equal(answer("4D 9D"), 0);
});

Deno.test("easy leads its highest single when the last-card rule forbids its lowest", () => {
  assert.equal(moveOf("easy", midDeal("taiwan", ["3D 8C KS", "2S", "2H", "2C"])), cardSet("KS"));
});

Deno.test("normal passes rather than break up a straight, unless someone is nearly out", () => {
  const many = ["4S 8S 8H 8C 8D TS", "3S 3H 3C JS JH JC", "KS KH KC KD QS QH"];
  const answer = (last: string) =>
    moveOf("normal", midDeal("course", [many[0], "3D 4C 5H 6D 7S", many[1], last], "4S"));
  assert.equal(answer(many[2]), 0);
  assert.notEqual(answer("KS"), 0);
});

Deno.test("a hand splits into plays that use each card once", () => {
  const kinds = (text: string) => Hand.of(PRESETS.course, cardSet(text)).split.map(kindName);
  assert.deepEqual(kinds("3D 4C 5H 6D 7S 7H 8C 9D TS JH KD KS 2S"), [
    "straight",
    "straight",
    "pair",
    "single",
  ]);
  const random = seededRandom(1);
  for (let i = 0; i < 300; i++) {
    const size = 1 + random(26);
    const rules = randomRules(random), hand = randomHand(size, random);
    const { split } = Hand.of(rules, hand), plays = splitCards(rules, hand);
    assert.deepEqual(plays.flatMap(cardsOf).sort((a, b) => a - b), cardsOf(hand));
    assert.ok(plays.every((cards) => classify(rules, cards)));
    assert.equal(split.reduce((cards, play) => cards + playSize(play), 0), size);
  }
});

Deno.test("bots finish games with legal moves under randomly drawn rules", () => {
  const random = seededRandom(2);
  for (let game = 0; game < 300; game++) {
    const levels = shuffle<Level>([game < 12 ? "hard" : "normal", "easy"], random);
    assert.notEqual(botGame(randomRules(random), levels, random).at(-1)!.position.out.length, 0);
  }
});

Deno.test("bots move legally after any play by others, under randomly drawn rules", () => {
  const random = seededRandom(3);
  for (let game = 0; game < 40; game++) {
    const deal = pick(randomGame(randomRules(random), random).slice(0, -1), random);
    const { position, seat, hand } = turnView(deal);
    for (const level of LEVELS) {
      assert.equal(moveFault(position, seat, hand, moveOf(level, deal)), undefined);
    }
  }
});

/** The same moves, played from a deal in which all that the mover has not seen lies otherwise. */
function rearranged(deal: Deal, random: Random) {
  const { rules, next } = deal.position;
  const floor = powerOf(rules, lowestCard(rules, deal.dealt.reduce((a, b) => a + b)));
  const hidden = deal.moves.reduce((rest, { cards }) => rest - cards, DECK - deal.hands[next]);
  const pack = shuffle(cardsOf(hidden).filter((card) => powerOf(rules, card) >= floor), random);
  const dealt = deal.dealt.map((hand, seat) =>
    seat === next ? hand : hand - deal.hands[seat] + setOf(pack.splice(0, sizeOf(deal.hands[seat])))
  );
  const start = startDeal(rules, dealt, deal.leader);
  return deal.moves.reduce((other, { cards }) => playMove(other, cards), start);
}

Deno.test("rearranging the hidden cards never changes a seeded choice", () => {
  const random = seededRandom(4);
  let changed = 0;
  for (let game = 0; game < 30; game++) {
    const rules = { ...game % 2 ? PRESETS.course : randomRules(random), dragon: false };
    const deal = pick(botGame(rules, ["normal"], random).slice(0, -1), random);
    const other = rearranged(deal, random);
    if (String(other.hands) !== String(deal.hands)) changed++;
    for (const level of LEVELS) {
      const [first, second] = [deal, other].map((it) =>
        chooseMove(level, turnView(it), seededRandom(game))
      );
      assert.equal(first, second);
    }
  }
  assert.ok(changed >= 25);
});

Deno.test("hard finds the one order that goes out by force", () => {
  let deal = ending("4D 9D 9C 2S", "5D 6C KS");
  for (const _ of [1, 2]) {
    const cards = moveOf("hard", deal);
    assert.ok([cardSet("9D 9C"), cardSet("2S")].includes(cards));
    deal = playMove(playMove(deal, cards), 0);
  }
  assert.equal(moveOf("hard", deal), cardSet("4D"));
});

Deno.test("hard keeps a two for last where going out on it doubles the penalties", () => {
  assert.equal(moveOf("hard", ending("9D 9C 2S", "5D 6C KS", "doubleFinish")), cardSet("9D 9C"));
});

Deno.test("where penalties only add up, bots gain by what the others lose", () => {
  const hands = ["3D", "4D 5D", "6D 7D 8D 9D", "TD JD QD KD AD 2D"];
  const gainsUnder = (rules: string) => {
    const deal = midDeal(rules, hands, "3D");
    return gains(deal.position, deal.hands);
  };
  assert.deepEqual(gainsUnder("course"), [12, -2, -4, -6]);
  assert.deepEqual(gainsUnder("course,settlement=accumulate"), [3, 1, -1, -3]);
});

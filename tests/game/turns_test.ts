import assert from "node:assert/strict";
import { cardsOf, DECK, setOf } from "../../lib/game/cards.ts";
import { type Deal, dealHands, playMove, startDeal } from "../../lib/game/deal.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { moveFault, OVER } from "../../lib/game/position.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { scoreDeal, tierOf } from "../../lib/game/score.ts";
import { leastMove } from "../../lib/table/playing.ts";
import { midDeal, rulesOf } from "./support.ts";

const fault = ({ position, hands }: Deal, cards: string, seat = position.next) =>
  moveFault(position, seat, hands[seat], cardSet(cards));
const result = ({ position, hands }: Deal) => scoreDeal(position, hands);

/** Each seat holds one whole suit: seat 0 the diamonds, then clubs, hearts and spades. */
const SUITED = [0, 1, 2, 3].map((suit) => setOf(cardsOf(DECK).filter((card) => card % 4 === suit)));
const HANDS = ["5D 9D KD", "6C TC 2C", "7H JH AH", "8S QS 2S"];

Deno.test("the holder of the lowest card opens with it, and may not pass", () => {
  const deal = startDeal(PRESETS.course, SUITED, 2);
  assert.equal(deal.position.next, 0);
  assert.equal(fault(deal, ""), "must_lead");
  assert.equal(fault(deal, "4D"), "must_open_lowest");
  assert.equal(fault(deal, "3C"), "not_your_cards");
  assert.equal(fault(deal, "3C", 1), "not_your_turn");
  assert.equal(fault(deal, "3D 4D"), "not_a_play");
  assert.equal(fault(deal, "3D 4D 5D 6D 7D"), undefined);
  assert.equal(startDeal(PRESETS.taiwan, SUITED).position.next, 1);
});

Deno.test("when the winner leads, any play opens", () => {
  const deal = startDeal(rulesOf("course,laterLead=winner"), SUITED, 2);
  assert.equal(deal.position.next, 2);
  assert.equal(fault(deal, "KH"), undefined);
});

Deno.test("two and three players are dealt 13, 17 or 26 cards, and the lowest dealt opens", () => {
  const sizes = (rules: string) =>
    dealHands(rulesOf(rules), seededRandom(1)).map((hand) => cardsOf(hand).length);
  assert.deepEqual(sizes("course,players=3"), [17, 17, 17]);
  assert.deepEqual(sizes("pusoy,players=2"), [26, 26]);
  assert.deepEqual(sizes("course,players=2,maxHand=13"), [13, 13]);
  const deal = startDeal(rulesOf("course,players=2,maxHand=13"), [SUITED[3], SUITED[2]]);
  assert.equal(fault(deal, "3H", 1), undefined);
});

Deno.test("an answer must match in size and be higher", () => {
  const deal = midDeal("course", ["9D 9C 4D", "5C 5D TC", "7H", "8S"], "9D 9C");
  assert.equal(fault(deal, "TC"), "wrong_size");
  assert.equal(fault(deal, "5C 5D"), "too_low");
  const hands = ["3D 4C 5S 6H 7D 2S", "9D 9C 9S 8H 8D", "7H", "8S"];
  assert.equal(fault(midDeal("taiwan", hands, "3D 4C 5S 6H 7D"), "9D 9C 9S 8H 8D"), "wrong_kind");
});

Deno.test("a pass does not shut a player out, and three passes give the lead", () => {
  assert.equal(midDeal("course", HANDS, "5D", "", "7H", "", "9D").position.next, 1);
  const led = midDeal("course", HANDS, "KD", "", "", "");
  assert.deepEqual([led.position.next, fault(led, ""), fault(led, "5D")], [
    0,
    "must_lead",
    undefined,
  ]);
});

Deno.test("under a pass lock, whoever passed sits out the trick", () => {
  assert.equal(midDeal("capsa", HANDS, "5D", "", "7H", "", "9D").position.next, 2);
  const won = midDeal("capsa", HANDS, "5D", "", "", "8S", "");
  assert.deepEqual([won.position.next, won.position.last], [3, 0]);
  assert.equal(playMove(won, cardSet("QS")).position.next, 0);
});

Deno.test("the last-card rule cannot be dodged by passing, or by running out of time", () => {
  const hands = ["9C 3D 4D", "TD KH 5S 5H", "AS", "8S 7S"];
  const deal = midDeal("course,lastCard", hands, "9C");
  assert.equal(fault(deal, ""), "must_play_highest");
  assert.equal(fault(deal, "TD"), "must_play_highest");
  assert.equal(fault(deal, "KH"), undefined);
  assert.equal(leastMove(deal), cardSet("KH"));
  assert.equal(fault(midDeal("course", hands, "9C"), ""), undefined);

  const leading = midDeal("course,lastCard", hands.slice(1).concat(hands[0]));
  assert.deepEqual([fault(leading, "TD"), fault(leading, "5S 5H")], [
    "must_play_highest",
    undefined,
  ]);
  assert.equal(
    fault(midDeal("course,lastCard", ["2C 3D", ...hands.slice(1)], "2C"), ""),
    undefined,
  );
});

Deno.test("a dragon wins at the deal, and the best two wins among dragons", () => {
  const deal = startDeal(PRESETS.hongkong, SUITED);
  assert.equal(deal.position.next, OVER);
  assert.deepEqual(result(deal).scores, [-39, -39, -39, 117]);
  assert.equal(fault(deal, "3D", 0), "no_deal");
});

Deno.test("playing on for places passes the lead on from a player who is out", () => {
  const hands = ["2D", "6C TC", "7H", "8S QS"];
  const deal = midDeal("pusoy", hands, "2D", "", "", "");
  assert.deepEqual([deal.position.next, deal.position.last], [1, 0]);
  const over = midDeal("pusoy", hands, "2D", "", "", "", "6C", "7H", "8S", "TC");
  assert.deepEqual(over.position.out, [0, 2, 1]);
  assert.deepEqual(result(over).scores, [0, -3, -2, -5]);
});

Deno.test("the first out wins, and each settlement shares the penalties its own way", () => {
  const scores = (rules: string) =>
    result(midDeal(rules, ["KD", "6C", "7H JH", HANDS[3]], "KD")).scores;
  assert.deepEqual(scores("course"), [6, -1, -2, -3]);
  assert.deepEqual(scores("course,settlement=pairwise"), [6, 2, -2, -6]);
  assert.deepEqual(scores("course,settlement=accumulate"), [0, -1, -2, -3]);
});

Deno.test("penalty tiers steepen with the cards left, and move up with larger hands", () => {
  const tiers = (rules: string, ...counts: number[]) =>
    counts.map((n) => tierOf(rulesOf(rules), n));
  assert.deepEqual(tiers("hongkong", 9, 10, 12, 13), [1, 2, 2, 3]);
  assert.deepEqual(tiers("course,tiers=eight", 7, 8, 10, 13), [1, 2, 3, 4]);
  assert.deepEqual(tiers("course,tiers=steep", 9, 11, 12, 13), [2, 3, 4, 5]);
  assert.deepEqual(tiers("hongkong,players=3", 13, 14, 17), [1, 2, 3]);
});

Deno.test("Taiwan's doublings multiply", () => {
  const held = "3H 4H 5H 6H 7H 9D 9C 9H 9S 2D";
  const { penalties } = result(midDeal("taiwan", ["2S", held, "4D", "2C 2H"], "2S"));
  assert.deepEqual(penalties[1].factors.map(({ reason }) => reason), [
    "tier",
    "twos",
    "quad",
    "straightFlush",
    "twoFinish",
  ]);
  assert.deepEqual(penalties.map(({ total }) => total), [0, 320, 2, 16]);
  const bomb = "KD KC KH KS 3D";
  assert.deepEqual(result(midDeal("taiwan", [bomb, "4D", "5D", "6D"], bomb)).scores, [
    6,
    -2,
    -2,
    -2,
  ]);
});

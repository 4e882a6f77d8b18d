import assert from "node:assert/strict";
import { census } from "../../bench/bots_census.ts";
import { bestWinningMoves, winningLine, winningMoves } from "../../lib/bot/forced_win.ts";
import { possibleCards } from "../../lib/bot/knowledge.ts";
import { lastCardRisks } from "../../lib/bot/last_card.ts";
import { type CardSet, sizeOf } from "../../lib/game/cards.ts";
import { playMove, positionAfter, type SeatView } from "../../lib/game/deal.ts";
import { playsIn } from "../../lib/game/generate.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { legalPlays, type Position } from "../../lib/game/position.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { formatRules, PRESETS } from "../../lib/game/rules.ts";
import { midDeal, randomRules } from "../game/support.ts";
import { botGame, ending, moveOf, turnView } from "./support.ts";

const sets = (...plays: string[]) => plays.map((cards) => cardSet(cards));

/** Every move that wins without a pass, by trying each unseen play for each rival in turn. */
function exactWins(view: SeatView) {
  const known = new Map<string, boolean>();
  function wins(before: Position, hand: CardSet, unseen: CardSet, cards: CardSet): boolean {
    const own = before.next === view.seat;
    if (sizeOf(cards) === before.counts[before.next]) return own;
    if (own) hand -= cards;
    else unseen -= cards;
    const position = positionAfter(before, cards);
    const { rules, next, counts, strength, passed, lastSeat } = position;
    const key = String([hand, unseen, next, counts, strength, passed, lastSeat]);
    const follow = (play: { cards: CardSet }) => wins(position, hand, unseen, play.cards);
    const result = known.get(key) ??
      (next === view.seat ? legalPlays(position, hand).some(follow) : follow({ cards: 0 }) &&
        playsIn(rules, unseen, strength).filter((play) => sizeOf(play.cards) <= counts[next])
          .every(follow));
    known.set(key, result);
    return result;
  }
  return legalPlays(view.position, view.hand).map(({ cards }) => cards)
    .filter((cards) => wins(view.position, view.hand, possibleCards(view), cards));
}

Deno.test("a forced win holds against every reply, and hardly any is overlooked", () => {
  const random = seededRandom(1);
  let exact = 0, found = 0;
  for (let game = 0; game < 200; game++) {
    const rules = game % 2 ? randomRules(random) : Object.values(PRESETS)[game / 2 % 6];
    for (const view of botGame(rules, ["normal"], random).slice(0, -1).map(turnView)) {
      if (sizeOf(view.hand) > 6 || sizeOf(possibleCards(view)) > 11) continue;
      const truth = exactWins(view), claimed = winningMoves(view);
      assert.deepEqual(claimed.filter((cards) => !truth.includes(cards)), [], formatRules(rules));
      exact += +(truth.length > 0);
      found += +(claimed.length > 0);
      for (const cards of claimed) {
        assert.equal(winningLine(view, cards)?.reduce((a, b) => a + b), view.hand);
      }
    }
  }
  assert.ok(exact > 100 && found > 0.98 * exact, `${found} of ${exact}`);
});

Deno.test("a low card wins by force if a high one takes the lead back in time", () => {
  const view = turnView(ending("3D 5C 2S", "6D 9C KS"));
  assert.deepEqual(winningMoves(view), sets("3D", "5C"));
  assert.deepEqual(winningLine(view, cardSet("3D")), sets("3D", "2S", "5C"));
  assert.equal(winningLine(view, cardSet("2S")), undefined);
  assert.deepEqual(winningMoves(turnView(ending("3D 5C 2S", "KS"))), []);
});

Deno.test("of two forced wins, the bots take the one that lets no rival shed a card", () => {
  const deal = ending("3D 2S", "6D 9C KS");
  assert.deepEqual(winningMoves(turnView(deal)), sets("3D", "2S"));
  assert.deepEqual(bestWinningMoves(turnView(deal)), sets("2S"));
  for (const level of ["normal", "hard"] as const) assert.equal(moveOf(level, deal), cardSet("2S"));
});

Deno.test("the bots lead a pair whole when a rival has one card, wherever that rival sits", () => {
  for (const seat of [1, 2, 3]) {
    const hands = ["7S QD QS", "4D 5D 6C", "4C 5C 8D", "4H 5H 9D"].with(seat, "KH");
    assert.equal(moveOf("normal", midDeal("course", hands)), cardSet("QD QS"));
  }
  assert.equal(moveOf("hard", ending("7S QD QS", "KH")), cardSet("QD QS"));
});

Deno.test("the risk of a last card counts the unseen cards that win, less those ruled out", () => {
  const view = turnView(midDeal("course", ["3C JC AS", "QC", "4D 5D", "6D 7D"]));
  const [low, jack, ace] = lastCardRisks(view, sets("3C", "JC", "AS"));
  assert.ok(low > jack && jack > ace && ace > 0);
  const passed = playMove(playMove(ending("3C 9D JC AS", "5H"), cardSet("9D")), 0);
  assert.deepEqual(lastCardRisks(turnView(passed), sets("3C", "JC")), [1, 0]);
});

Deno.test("the census finds blunders in easy's play, and none in normal's", () => {
  for (const rules of Object.values(PRESETS)) {
    const { wins, blocks } = census(rules, 30, 1);
    assert.ok(wins.turns > 10 && wins.easy > 0, formatRules(rules));
    assert.deepEqual([wins.normal, wins.hard, blocks.normal], [0, 0, 0], formatRules(rules));
  }
});

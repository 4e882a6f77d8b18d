import assert from "node:assert/strict";
import { explain } from "../../lib/bot/coach/explain.ts";
import { hint, judge } from "../../lib/bot/coach/judge.ts";
import { reviewOf, verdictFor } from "../../lib/bot/coach/review.ts";
import { type Deal, playMove } from "../../lib/game/deal.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { legalPlays, OVER } from "../../lib/game/position.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { midDeal, randomRules } from "../game/support.ts";
import { botGame, ending, moveOf, turnView } from "./support.ts";

const reason = (deal: Deal, cards: string) => explain(turnView(deal), cardSet(cards));

Deno.test("a hint's reason names what is special about the move", () => {
  const others = ["4S 8S 8H 8C 8D TS", "3S 3H 3C JS JH JC", "KS KH KC KD QS QH"];
  const answering = (hand: string) =>
    midDeal("course", [others[0], hand, ...others.slice(1)], "4S");
  const leading = (hand: string) => midDeal("course", [hand, ...others]);
  assert.equal(reason(answering("3D 4C"), ""), "cannot_beat");
  assert.equal(reason(answering("5D"), "5D"), "goes_out");
  assert.equal(reason(answering("3D 4C 5H 6D 7S"), ""), "keeps_combinations");
  assert.equal(reason(answering("3D 4C 2D"), ""), "saves_strength");
  assert.equal(reason(answering("3D 4C 2S"), "2S"), "takes_lead");
  assert.equal(reason(answering("3D 2S"), "2S"), "sure_win");
  assert.equal(reason(answering("3D 4C 5H 6D 7S"), "7S"), "best_odds");
  assert.equal(reason(leading("3D 4C 5H 6D 7S 9D"), "3D 4C 5H 6D 7S"), "sheds_many");
  assert.equal(reason(leading("3D 9D 9C"), "3D"), "sheds_weak");
  assert.equal(reason(leading("3D AD AC"), "AD AC"), "fits_hand");
  assert.equal(reason(ending("4D 5C QD", "KS"), "QD"), "blocks");
  assert.equal(reason(ending("4D 5C QD", "KS"), "4D"), "sheds_weak");
  assert.equal(reason(midDeal("taiwan", ["3D KS", "2S", "2H", "2C"]), "KS"), "only_move");
});

Deno.test("nobody can answer a move that is said to take the lead or to win for sure", () => {
  const random = seededRandom(1);
  const seen = { takes_lead: 0, sure_win: 0 };
  for (let game = 0; game < 25; game++) {
    const steps = botGame(randomRules(random), ["normal"], random);
    for (const [i, { seat, cards }] of steps.at(-1)!.moves.entries()) {
      const said = explain(turnView(steps[i]), cards);
      if (said !== "takes_lead" && said !== "sure_win") continue;
      seen[said]++;
      let deal = steps[i + 1];
      while (deal.position.next !== OVER && deal.hands[seat] !== 0) {
        const { next } = deal.position;
        if (next === seat && said === "takes_lead") break;
        if (next !== seat) assert.deepEqual(legalPlays(deal.position, deal.hands[next]), []);
        deal = playMove(deal, next === seat ? moveOf("hard", deal) : 0);
      }
    }
  }
  assert.ok(seen.takes_lead > 10 && seen.sure_win > 10);
});

Deno.test("throwing away a sure win is a mistake that costs exactly the swing", () => {
  const judged = judge({ view: turnView(ending("4D 2S", "KS")), cards: cardSet("4D") });
  assert.deepEqual({ ...judged, index: 0 }, {
    index: 0,
    played: ["4D"],
    best: ["2S"],
    expected: -1,
    lost: 2,
    noise: 0,
    verdict: "mistake",
    worst: false,
  });
});

Deno.test("a review never faults the move that a hint gave", () => {
  for (const deal of botGame(PRESETS.course, ["normal"], seededRandom(2)).slice(0, 8)) {
    const view = turnView(deal);
    const { lost, verdict } = judge({ view, cards: hint(view).cards });
    assert.equal(lost, 0);
    assert.match(verdict, /best|forced/);
  }
});

Deno.test("a difference within the noise is never an error", () => {
  assert.equal(verdictFor(5, 5, 10), "good");
  assert.deepEqual(
    [0, 0.5, 0.6, 1.5, 3].map((lost) => verdictFor(lost, 0.1, 10)),
    ["best", "good", "inaccuracy", "mistake", "blunder"],
  );
});

Deno.test("the three costliest errors are marked, and only errors are added up", () => {
  const judged = [[1, 0], [9, 10], [4, 0], [2, 0], [3, 0]].map(([lost, noise], index) => {
    const verdict = verdictFor(lost, noise, 10);
    return { index, played: [], best: [], expected: 0, lost, noise, verdict, worst: false };
  });
  const review = reviewOf(midDeal("course", ["3D", "4D", "5D", "6D"], "3D"), 0, judged);
  assert.deepEqual(review.decisions.map(({ worst }) => worst), [false, false, true, true, true]);
  assert.deepEqual([review.lost, review.score], [10, 3]);
});

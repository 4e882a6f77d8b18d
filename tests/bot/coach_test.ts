import assert from "node:assert/strict";
import { explainMove } from "../../lib/bot/coach/explain.ts";
import { hint, judgeStep } from "../../lib/bot/coach/judge.ts";
import {
  isError,
  type ReviewedMove,
  reviewOf,
  type Turn,
  verdictFor,
} from "../../lib/bot/coach/review.ts";
import { cardsOf, DECK, setOf } from "../../lib/game/cards.ts";
import { type Deal, playMove, startDeal } from "../../lib/game/deal.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { seededRandom, shuffle } from "../../lib/game/random.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { midDeal, rulesOf } from "../game/support.ts";
import { movesAt } from "./referee.ts";
import { botGame, ending, turnView } from "./support.ts";

function judge(turn: Turn) {
  let step = judgeStep({ turn });
  while (!step.move) step = judgeStep({ turn, valuation: step.valuation });
  return step.move;
}

const reason = (deal: Deal, cards: string) => explainMove(turnView(deal), cardSet(cards)).reason;
const judged = (deal: Deal, cards: string) =>
  judge({ view: turnView(deal), cards: cardSet(cards) });

/** A game that has come down to some hands, with seat 0 to lead. Each shed the rest unanswered. */
function downTo(rulesText: string, kept: string[]) {
  const rules = rulesOf(`${rulesText},laterLead=winner`);
  const hands = kept.map((hand) => cardSet(hand));
  const spare = shuffle(cardsOf(hands.reduce((rest, hand) => rest - hand, DECK)), seededRandom(1));
  // In ascending order, so that each seat's first card beats the last of the seat before.
  const shed = hands.map((hand) =>
    spare.splice(0, 13 - cardsOf(hand).length).sort((a, b) => b - a)
  );
  let deal = startDeal(rules, hands.map((hand, seat) => hand + setOf(shed[seat])), 1);
  for (const seat of [1, 2, 3, 0]) {
    for (const card of shed[seat]) {
      while (deal.position.next !== seat) deal = playMove(deal, 0);
      deal = playMove(deal, setOf([card]));
    }
  }
  while (deal.position.last) deal = playMove(deal, 0);
  return deal;
}

Deno.test("before a player with one card, a hint's reason speaks of that card", () => {
  const deal = downTo("course", ["3C JC AS", "QC", "4H 6S 9D KH 2C", "5D 8C TH AD"]);
  assert.deepEqual(["3C", "JC", "AS"].map((cards) => reason(deal, cards)), [
    "last_card_later",
    "last_card_later",
    "last_card_high",
  ]);
  assert.match(hint(turnView(deal)).reason, /^last_card/);
  assert.equal(
    reason(downTo("course", ["3C 3H 5S", "QC", "4H 4S 9D", "5D 8C"]), "3C 3H"),
    "last_card_many",
  );
});

Deno.test("a high card spent on delaying two last cards is told why it was wanted", () => {
  const deal = downTo("pusoy", ["3S 4H 5C 8S KD", "7H TS QC JD 9H 4C", "6D", "9C"]);
  const { verdict, fault } = judged(deal, "KD");
  assert.ok(isError(verdict));
  assert.equal(fault?.reason, "early_block");
});

Deno.test("a hint that wins by force gives its line", () => {
  assert.deepEqual(hint(turnView(ending("4D 9D 9C", "KS AC"))), {
    cards: cardSet("9D 9C"),
    reason: "sure_win",
    line: [cardSet("4D")],
  });
});

Deno.test("throwing away a forced win costs exactly the swing, and is shown the line", () => {
  assert.deepEqual({ ...judged(ending("4D 2S", "KS"), "4D"), index: 0 }, {
    index: 0,
    played: ["4D"],
    best: ["2S"],
    expected: -1,
    lost: 2,
    noise: 0,
    verdict: "mistake",
    worst: false,
    moves: [{ cards: ["2S"], expected: 1 }, { cards: ["4D"], expected: -1 }],
    reason: "sure_win",
    fault: { reason: "missed_win", plays: [["2S"], ["4D"]] },
  });
});

Deno.test("only the move worth most is best, each error has a reason, and no hint is one", () => {
  const seen = new Set<string>();
  const steps = botGame(PRESETS.course, ["easy"], seededRandom(2));
  for (const [i, deal] of steps.slice(0, 8).entries()) {
    const view = turnView(deal);
    assert.ok(!isError(judge({ view, cards: hint(view).cards }).verdict));
    const { verdict, moves, played, best, expected, fault } = judge({
      view,
      cards: steps[i + 1].moves[i].cards,
    });
    seen.add(isError(verdict) ? "error" : verdict);
    const values = moves.map((move) => move.expected);
    assert.deepEqual(values, values.toSorted((a, b) => b - a));
    assert.deepEqual(moves[0].cards, best);
    assert.equal(moves.find(({ cards }) => cards.join() === played.join())?.expected, expected);
    assert.equal(verdict === "best" || verdict === "forced", expected === values[0]);
    if (isError(verdict)) assert.ok(fault);
  }
  assert.ok(seen.has("best") && seen.has("error"));
});

Deno.test("judging a turn is done in steps, each of a few deals", () => {
  const steps = botGame(PRESETS.course, ["easy"], seededRandom(3));
  const turn = {
    view: turnView(steps.find((deal) => deal.position.last && movesAt(deal).length > 5)!),
    cards: 0,
  };
  const deals = [];
  for (
    let step = judgeStep({ turn });
    !step.move;
    step = judgeStep({ turn, valuation: step.valuation })
  ) {
    deals.push(step.valuation.candidates[0].values.length);
  }
  assert.ok(deals.length > 3, String(deals));
});

Deno.test("a difference within the noise is never an error", () => {
  assert.equal(verdictFor(5, 5, 10), "good");
  assert.deepEqual(
    [0, 0.5, 0.6, 1.5, 3].map((lost) => verdictFor(lost, 0.1, 10)),
    ["best", "good", "inaccuracy", "mistake", "blunder"],
  );
});

const END = midDeal("course", ["3D", "4D", "5D", "6D"], "3D");
const losing = (lost: number, noise = 0) =>
  ({ lost, verdict: verdictFor(lost, noise, 10) }) as ReviewedMove;

Deno.test("the three costliest errors are marked, and only errors are added up", () => {
  const review = reviewOf(END, 0, [losing(1), losing(9, 10), losing(4), losing(2), losing(3)]);
  assert.deepEqual(review.decisions.map(({ worst }) => worst), [false, false, true, true, true]);
  assert.deepEqual([review.lost, review.score], [10, 3]);
});

Deno.test("accuracy falls with each loss, and counts no forced move", () => {
  const forced = { ...losing(0), verdict: "forced" } as const;
  const accuracy = (...moves: ReviewedMove[]) => reviewOf(END, 0, moves).accuracy;
  assert.deepEqual([accuracy(forced), accuracy(losing(0)), accuracy(losing(0.567))], [
    null,
    100,
    50,
  ]);
  assert.equal(accuracy(forced, forced, losing(0), losing(20)), 50);
});

import assert from "node:assert/strict";
import { rankOf, RANKS } from "../../lib/game/cards.ts";
import { dealHands, seatView, startDeal } from "../../lib/game/deal.ts";
import { cardSet, parseCard } from "../../lib/game/notation.ts";
import { headRank } from "../../lib/game/play.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { recordOf, replay } from "../../lib/game/record.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { randomGame, rulesOf } from "./support.ts";

Deno.test("a seat knows whether the deal had to open with the lowest card", () => {
  const hands = dealHands(PRESETS.hongkong, seededRandom(1));
  const opened = (winner: number | null) =>
    seatView(startDeal(PRESETS.hongkong, hands, winner), 0).openedLowest;
  assert.deepEqual([opened(null), opened(2)], [true, false]);
});

Deno.test("of ranks that are held equally often, the higher heads a play", () => {
  const head = headRank(rulesOf("course,fourCards=true"), cardSet("4D 4C 9D 9C"));
  assert.equal(RANKS[head], RANKS[rankOf(parseCard("9D")!)]);
});

Deno.test("a record with a move out of turn says whose turn it was", () => {
  const record = recordOf(randomGame(PRESETS.course, seededRandom(1)).at(-1)!, "", new Date(), []);
  const [{ seat, cards }] = record.moves;
  const moves = [{ seat: (seat + 1) % 4, cards }];
  assert.throws(() => replay({ ...record, moves }), new RegExp(`seat ${seat + 1}'s turn`));
});

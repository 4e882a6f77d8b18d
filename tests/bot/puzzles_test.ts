import assert from "node:assert/strict";
import {
  accuraciesOf,
  gamesIn,
  noteAttempt,
  noteGame,
  type Notes,
  standingIn,
} from "../../lib/bot/coach/progress.ts";
import { refutable } from "../../lib/bot/coach/refutation.ts";
import {
  lastMissedWin,
  missedWinAt,
  puzzlesFrom,
  TOP_GRADE,
} from "../../lib/bot/puzzles/puzzle.ts";
import { GuideExercise } from "../../lib/browser/practice/guide.ts";
import { findPuzzle, PuzzleExercise } from "../../lib/browser/practice/puzzle.ts";
import { sizeOf } from "../../lib/game/cards.ts";
import { type Deal, playMove } from "../../lib/game/deal.ts";
import { cardNames, cardSet } from "../../lib/game/notation.ts";
import { moveFault } from "../../lib/game/position.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { recordOf } from "../../lib/game/record.ts";
import { PRESET_NAMES, PRESETS } from "../../lib/game/rules.ts";
import { pick } from "../game/support.ts";
import { beatsEveryReply, movesAt, reshuffled } from "./referee.ts";
import { ending, turnView } from "./support.ts";

const puzzles = PRESET_NAMES.map((preset) =>
  puzzlesFrom(PRESETS[preset], 1).filter((puzzle) => puzzle !== undefined).take(6).toArray()
);

/** Referees the moves made since `start`, with the hands that the end shows the players to have had. */
function assertLegal(start: Deal, end: Deal) {
  const moves = end.moves.slice(start.moves.length);
  const hands = [...end.hands];
  for (const { seat, cards } of moves) hands[seat] += cards;
  assert.deepEqual(hands.map(sizeOf), start.position.counts);
  assert.equal(hands.reduce((a, b) => a + b), start.hands.reduce((a, b) => a + b));
  moves.reduce((deal, { seat, cards }) => {
    assert.equal(moveFault(deal.position, seat, deal.hands[seat], cards), undefined);
    return playMove(deal, cards);
  }, { ...start, hands } as Deal);
}

Deno.test("a puzzle's solution beats every reply, however the unseen cards are shuffled", () => {
  const random = seededRandom(1);
  for (const { deal, line } of puzzles.flat()) {
    assert.equal(refutable(turnView(deal), [line[0]]), false);
    for (let i = 0; i < 6; i++) {
      assert.ok(beatsEveryReply(playMove(reshuffled(deal, random), line[0]), deal.position.next));
    }
  }
});

Deno.test("every other first move loses on the table, to legal moves, whatever follows it", () => {
  const random = seededRandom(2);
  for (const { deal: start, line } of puzzles.flat()) {
    const seat = start.position.next;
    for (const wrong of movesAt(start).filter((move) => move !== line[0])) {
      const exercise = new PuzzleExercise(start);
      let deal = start;
      while (!exercise.settled(deal)) {
        if (deal.position.next !== seat) deal = exercise.reply(deal);
        else {
          const cards = deal === start ? wrong : pick(movesAt(deal), random);
          exercise.accept(deal, cards);
          assert.equal(exercise.verdict.value, "wrong");
          deal = playMove(deal, cards);
        }
      }
      assert.notEqual(deal.position.out[0], seat);
      assertLegal(start, deal);
    }
  }
});

Deno.test("links to puzzles keep their meaning", () => {
  const named = puzzles.map(([{ number, deal, line }]) =>
    `${number}: ${cardNames(deal.position.rules, line[0]).join(" ")} of ${
      cardNames(deal.position.rules, turnView(deal).hand).join(" ")
    }`
  );
  assert.deepEqual(named, [
    "1: 8D 8H of 6S 8D 8H KH KS",
    "2: QH of 7D TH TS QH 2H 2S",
    "1: 3D 4D 5D 6D 2D of 3D 4D 5D 6D JH 2D",
    "13: 2C of 8H 9S 9D TS JS AC AS 2C 2S",
    "1: QC of 6C 6H JD JS QC 2S",
    "2: QH of 7D TH TS QH 2H 2S",
  ]);
});

Deno.test("there are puzzles of every grade, and a found one's number gives it again", async () => {
  for (let grade = 1; grade <= TOP_GRADE; grade++) {
    const puzzle = await findPuzzle(PRESETS.hongkong, 1, grade);
    assert.equal(puzzle.grade, grade);
    assert.deepEqual(await findPuzzle(PRESETS.hongkong, puzzle.number), puzzle);
  }
});

Deno.test("a theme names what the solution turns on", () => {
  const themes = (mine: string, theirs: string, played: string) =>
    missedWinAt(ending(mine, theirs), cardSet(played))?.themes;
  assert.deepEqual(themes("4D 2S", "KS", "4D"), ["lastCard"]);
  assert.deepEqual(themes("4D QS", "5S 6S", "4D"), undefined, "that wins too");
  assert.deepEqual(themes("4D 9D 9C", "KS AC", "4D"), ["counting"]);
  assert.deepEqual(themes("4D 5D 2S", "6S KS AC", "2S"), ["bait"]);
});

Deno.test("a thrown-away win is found in a record, unless a clock threw it", () => {
  const start = ending("4D 2S", "KS");
  const end = playMove(playMove(start, cardSet("4D")), cardSet("KS"));
  const record = recordOf(end, "game", new Date(0), ["A", "B"]);
  const move = lastMissedWin({ record, seat: 0 })!;
  assert.equal(move, start.moves.length);
  assert.equal(lastMissedWin({ record, seat: 1 }), null);
  const moves = record.moves.map((move) => ({ ...move, auto: "clock" as const }));
  assert.equal(lastMissedWin({ record: { ...record, moves }, seat: 0 }), null);
});

Deno.test("the guided deal is legal under every preset, and teaches each kind of move", () => {
  for (const preset of PRESET_NAMES) {
    const guide = new GuideExercise(PRESETS[preset]);
    let deal = guide.start;
    assert.deepEqual([deal.position.next, deal.hands.map(sizeOf)], [0, [13, 13, 13, 13]]);
    while (!guide.settled(deal)) {
      if (deal.position.next !== 0) deal = guide.reply(deal);
      else {
        const taken = movesAt(deal).filter((cards) => guide.accept(deal, cards));
        assert.deepEqual(taken, [guide.hint(deal).cards], preset);
        deal = playMove(deal, taken[0]);
      }
    }
    assertLegal(guide.start, deal);
    const sizes = deal.moves.filter(({ seat }) => seat === 0).map(({ cards }) => sizeOf(cards));
    assert.deepEqual(sizes, [1, 1, 0, 2, 5, 2, 2]);
  }
});

Deno.test("a level rises and falls with first attempts, within its range", () => {
  let notes: Notes = { puzzles: "not what the coach wrote" }, n = 0;
  const attempt = (solved: boolean, name = `course/${++n}`) => {
    notes = { ...notes, ...noteAttempt(notes, name, solved) };
    return Object.values(standingIn(notes));
  };
  assert.deepEqual([false, true, true, true].map((solved) => attempt(solved)), [[1, 0], [1, 1], [
    1,
    2,
  ], [2, 3]]);
  assert.deepEqual(attempt(true, `course/${n}`), [2, 3]);
  assert.deepEqual(attempt(false), [1, 0]);
  for (let i = 0; i < 99; i++) attempt(true, `singapore/${999_999_000 + i}`);
  assert.deepEqual(standingIn(notes), { level: TOP_GRADE, streak: 99 });
  assert.ok(JSON.stringify(notes.puzzles).length < 512);

  notes = {
    ...noteGame({}, "b", { ended: "2", missed: 7 }),
    ...noteGame({}, "a", { ended: "1", accuracy: 50 }),
  };
  notes = { ...notes, ...noteGame(notes, "b", { ended: "2", accuracy: 80 }) };
  assert.deepEqual([accuraciesOf(gamesIn(notes).values()), gamesIn(notes).get("b")?.missed], [[
    50,
    80,
  ], 7]);
  attempt(true, "b");
  assert.equal(gamesIn(notes).get("b")?.missed, null);
});

import assert from "node:assert/strict";
import { BotPool, MOST_REVIEWS } from "../../lib/bot/pool.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { recordOf } from "../../lib/game/record.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { eventually, test } from "../support/test.ts";
import { botGame, ending, turnView } from "./support.ts";

const steps = botGame(PRESETS.course, ["easy"], seededRandom(1));
const record = recordOf(steps.at(-1)!, "game", new Date(0), ["A", "B", "C", "D"]);

// Only hard sees that the pair wins for sure: the move shows who chose it.
const view = turnView(ending("3D 9D 9C", "KD AC"));
const [HARD, NORMAL] = [cardSet("9D 9C"), cardSet("3D")];

const workerOf = (source: string) => () =>
  new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });

function poolTest(
  name: string,
  options: ConstructorParameters<typeof BotPool>[0],
  fn: (pool: BotPool) => Promise<void>,
) {
  test(name, [], async () => {
    const pool = new BotPool({ workers: 1, ...options });
    await fn(pool).finally(() => pool.close());
  });
}

poolTest("a worker starts for hard only, and stops when idle", { idleMs: 20 }, async (pool) => {
  assert.equal(await pool.move("normal", view), NORMAL);
  assert.equal(pool.workers, 0);
  assert.equal(await pool.move("hard", view), HARD);
  assert.equal(pool.workers, 1);
  await eventually("the worker to stop", () => pool.workers === 0);
  assert.deepEqual(await pool.hint(view), { cards: HARD, reason: "sure_win" });
});

poolTest("under load the workers stay few and normal answers", { workers: 2 }, async (pool) => {
  const asked = Array.from({ length: 200 }, () => pool.move("hard", view));
  assert.equal(pool.workers, 2);
  const moves = await Promise.all(asked);
  assert.deepEqual(moves.slice(0, 2), [HARD, HARD]);
  assert.deepEqual(new Set(moves.slice(34)), new Set([NORMAL]));
});

const FAILURES = {
  "cannot start": { spawn: () => assert.fail("no threads") },
  "fails to load": { spawn: workerOf("throw new Error('broken')") },
  "throws": { spawn: workerOf("self.onmessage = () => { throw new Error('broken') }") },
  "never answers": { spawn: workerOf("self.onmessage = () => {}"), jobMs: 50 },
};

for (const [failure, options] of Object.entries(FAILURES)) {
  poolTest(`normal answers when a worker ${failure}`, options, async (pool) => {
    const [move, hint] = await Promise.all([pool.move("hard", view), pool.hint(view)]);
    assert.deepEqual([move, hint.cards], [NORMAL, NORMAL]);
    assert.equal(await pool.review(record, 0), undefined);
    assert.equal(pool.workers, 0);
  });
}

const spawns = [FAILURES.throws.spawn, workerOf("self.onmessage = () => self.postMessage(7)")];
const secondWorks = { restMs: 0, spawn: () => spawns.shift()!() };

poolTest("a failed worker is replaced", secondWorks, async (pool) => {
  assert.equal(await pool.move("hard", view), NORMAL);
  assert.equal(await pool.move("hard", view), 7);
});

poolTest("closing answers whoever waits, and starts no more workers", {}, async (pool) => {
  const asked = [pool.move("hard", view), pool.move("hard", view), pool.review(record, 0)];
  pool.close();
  assert.deepEqual(await Promise.all(asked), [NORMAL, NORMAL, undefined]);
  assert.equal(await pool.move("hard", view), NORMAL);
  assert.equal(pool.workers, 0);
});

poolTest("a review covers each of a seat's turns, the same every time", {}, async (pool) => {
  const review = (await pool.review(record, 2))!;
  const turns = [...record.moves.entries()].filter(([, { seat }]) => seat === 2);
  assert.deepEqual(
    review.decisions.map(({ index, played }) => [index, played]),
    turns.map(([index, { cards }]) => [index, cards]),
  );
  assert.equal(review.score, record.scores[2]);
  assert.deepEqual(JSON.parse(JSON.stringify(review)), await pool.review(record, 2));
  await assert.rejects(pool.review(record, 4), /Expected a seat from 0 to 3, found 4/);
});

// This worker answers at once with the number of jobs that it has had.
const counting = workerOf("let n = 0; self.onmessage = () => self.postMessage(++n)");

poolTest("moves go before reviews, of which only a few run", { spawn: counting }, async (pool) => {
  await pool.move("hard", view);
  const reviews = Array.from({ length: MOST_REVIEWS + 1 }, () => pool.review(record, 0));
  assert.equal(await pool.move("hard", view), 3);
  const done = (await Promise.all(reviews)).map(Boolean);
  assert.deepEqual(done, [...Array(MOST_REVIEWS).fill(true), false]);
});

import assert from "node:assert/strict";
import { REVIEW_LIMITS, ReviewQueue } from "../../lib/bot/coach/review_queue.ts";
import { hardMove } from "../../lib/bot/hard.ts";
import { normalMove } from "../../lib/bot/normal.ts";
import { BotPool } from "../../lib/bot/pool.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { recordOf } from "../../lib/game/record.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { platform } from "../support/server.ts";
import { eventually } from "../support/test.ts";
import { botGame, turnView } from "./support.ts";

const steps = botGame(PRESETS.course, ["easy"], seededRandom(1));
const record = recordOf(steps.at(-1)!, "game", new Date(0), ["A", "B", "C", "D"]);

// A position in which the two levels differ, so that the move shows who chose it.
const view = steps.slice(0, -1).map(turnView).find((view) => hardMove(view) !== normalMove(view))!;
const [HARD, NORMAL] = [hardMove(view), normalMove(view)];

const { bots } = await platform();
const workerOf = (source: string) => () =>
  new Worker(`data:text/javascript,${encodeURIComponent(source)}`, { type: "module" });

function poolTest(
  name: string,
  options: ConstructorParameters<typeof BotPool>[0],
  fn: (pool: BotPool) => Promise<void>,
) {
  Deno.test(name, async () => {
    const pool = new BotPool({ workers: 1, ...bots, ...options });
    await fn(pool).finally(() => pool.close());
  });
}

poolTest("a worker starts for hard only, and stops when idle", { idleMs: 20 }, async (pool) => {
  assert.equal(await pool.move("normal", view), NORMAL);
  assert.equal(pool.workers, 0);
  assert.equal(await pool.move("hard", view), HARD);
  assert.equal(pool.workers, 1);
  await eventually("the worker to stop", () => pool.workers === 0);
  assert.equal((await pool.hint(view)).cards, HARD);
});

poolTest("under load the workers stay few and normal answers", { workers: 2 }, async (pool) => {
  const asked = Array.from({ length: 200 }, () => pool.move("hard", view));
  assert.equal(pool.workers, 2);
  const moves = await Promise.all(asked);
  assert.deepEqual(moves.slice(0, 2), [HARD, HARD]);
  assert.deepEqual(new Set(moves.slice(2 + 2 * 64)), new Set([NORMAL]));
});

const saysIfHurried = workerOf("onmessage = ({ data }) => postMessage(+data.input.hurried)");

poolTest(
  "behind a few moves hard hurries, unless it must be exact",
  { spawn: saysIfHurried },
  async (pool) => {
    const asked = [0, 0, 0, 0, 0, 1, 0].map((exact) => pool.move("hard", view, exact === 1));
    assert.deepEqual(await Promise.all(asked), [0, 0, 0, 0, 1, 0, 1]);
  },
);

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
    await assert.rejects(pool.move("hard", view, true), /No worker/);
    assert.equal(await pool.review(record, 0), undefined);
    assert.equal(pool.workers, 0);
  });
}

/** Workers of which the first is given, and the rest are real. */
function firstIs(source: string) {
  const real = () => new Worker(import.meta.resolve("../../lib/bot/worker.ts"), { type: "module" });
  const spawns = [workerOf(source)];
  return () => (spawns.shift() ?? bots?.spawn ?? real)();
}

poolTest(
  "a failed worker is replaced at once",
  { spawn: firstIs("throw new Error('broken')") },
  async (pool) => {
    assert.equal(await pool.move("hard", view), NORMAL);
    assert.equal(await pool.move("hard", view), HARD);
  },
);

const diesSilently = { spawn: firstIs("self.onmessage = () => self.close()"), jobMs: 4000 };

poolTest("a review outlives a worker that dies without a word", diesSilently, async (pool) => {
  assert.equal((await pool.review(record, 0))?.score, record.scores[0]);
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
  // A move that was made for the player is left out. This is another review, so it is worked anew.
  const [[first, move]] = turns;
  const timedOut = { ...record, moves: record.moves.with(first, { ...move, auto: "clock" }) };
  const values = (moves: typeof review.decisions) =>
    moves.map(({ index, moves }) => [index, moves]);
  assert.deepEqual(
    values((await pool.review(timedOut, 2))!.decisions),
    values(review.decisions.slice(1)),
  );
  pool.close();
  assert.deepEqual(await pool.review(record, 2), review, "it is kept");
  await assert.rejects(pool.review(record, 4), /Expected a seat from 0 to 3, found 4/);
});

// This worker answers at once and gives as a move the number of jobs that it has had.
const counting = workerOf(
  "let n = 0; onmessage = ({ data }) => postMessage((n++, data.name === 'move' ? n : { move: {} }))",
);

poolTest("a move waits for one step of one review at most", { spawn: counting }, async (pool) => {
  await pool.move("hard", view);
  const reviews = [0, 1, 2, 3].map((seat) => pool.review(record, seat));
  assert.deepEqual(await Promise.all([pool.move("hard", view), pool.move("hard", view)]), [3, 4]);
  assert.ok((await Promise.all(reviews)).every(Boolean));
});

/** A queue whose judge is instant once it is opened, and a way to ask it for the nth review. */
function queueTest() {
  const gate = Promise.withResolvers<void>();
  const judged: number[] = [], finished: string[] = [];
  const queue = new ReviewQueue(async () => {
    judged.push(0);
    await gate.promise;
    return { move: { verdict: "best", lost: 0 } } as never;
  }, 1);
  const ask = (n: number, address: string, person: string) => {
    const game = botGame(PRESETS.course, ["easy"], seededRandom(n >> 2)).at(-1)!;
    const pending = queue.request(recordOf(game, "game", new Date(0), []), n & 3, {
      address,
      person,
    });
    if (typeof pending !== "string") pending.result.then(() => finished.push(person));
    return pending;
  };
  const queued = (...args: Parameters<typeof ask>) => {
    const pending = ask(...args);
    return typeof pending === "string" ? assert.fail(pending) : pending;
  };
  return { ask, queued, open: gate.resolve, judged, finished };
}

Deno.test("300 people behind one address all get a review, and a second reader costs nothing", async () => {
  const { queued, open, judged } = queueTest();
  const all = Array.from({ length: 300 }, (_, n) => queued(n, "school", `person ${n}`));
  assert.deepEqual(all.map((pending) => pending.progress().place), [...all.keys()]);
  const twice = queued(299, "school", "a friend");
  open();
  assert.ok((await Promise.all(all.map(({ result }) => result))).every(Boolean));
  const work = judged.length;
  assert.equal(await twice.result, await all[299].result);
  assert.deepEqual(await queued(5, "home", "a friend").result, await all[5].result);
  assert.equal(judged.length, work);
});

Deno.test("addresses take turns, and so do the people behind one", async () => {
  const { queued, open, finished } = queueTest();
  const asked = [
    "school a",
    "school a",
    "school a",
    "school a",
    "school b",
    "school c",
    "home d",
    "home d",
  ]
    .map((who, n) => queued(n, ...who.split(" ") as [string, string]));
  const places = asked.map((pending) => pending.progress().place);
  open();
  await Promise.all(asked.map(({ result }) => result));
  assert.equal(finished.join(""), "aadbdcaa");
  assert.deepEqual(places, [0, 1, 6, 7, 3, 5, 2, 4]);
});

Deno.test("a refusal names its limit and uses nothing up, and the oldest review kept gives way", async () => {
  const { ask, queued, open, judged } = queueTest();
  const { person, address, all } = REVIEW_LIMITS;
  const fill = (from: number, to: number, at: string, who = (n: number) => `${n}`) =>
    Array.from({ length: to - from }, (_, i) => queued(from + i, at, who(from + i)));
  const asked = fill(0, person, "school", () => "keen");
  for (let i = 0; i < 50; i++) assert.equal(ask(all, "school", "keen"), "person");
  asked.push(...fill(person, address, "school"));
  assert.equal(ask(all, "school", "late"), "address");
  asked.push(...fill(address, all, "home"));
  assert.equal(ask(all, "elsewhere", "late"), "all");
  open();
  await Promise.all(asked.map(({ result }) => result));
  await queued(all, "school", "keen").result;
  const work = judged.length;
  await queued(1, "school", "keen").result;
  assert.equal(judged.length, work);
  await queued(0, "school", "keen").result;
  assert.ok(judged.length > work);
});

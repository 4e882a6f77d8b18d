import assert from "node:assert/strict";
import { DealSampler } from "../../lib/bot/sampler.ts";
import { candidatesFor, hardMove, viewRandom } from "../../lib/bot/hard.ts";
import kernel from "../../lib/bot/model/kernel.json" with { type: "json" };
import { plainMachine, simdMachine } from "../../lib/bot/model/kernel.ts";
import { POLICY_SHAPE } from "../../lib/bot/model/policy.ts";
import { READER_SHAPE } from "../../lib/bot/model/reader.ts";
import { Network, pack, Trace, unpack } from "../../lib/bot/model/network.ts";
import { Learner } from "../../lib/bot/train/learner.ts";
import { train } from "../../lib/bot/train/train.ts";
import { intersect, sizeOf } from "../../lib/game/cards.ts";
import { seatView } from "../../lib/game/deal.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { assemble } from "../../scripts/kernel.ts";
import { pick, randomGame, randomRules } from "../game/support.ts";
import { botGame, turnView } from "./support.ts";
import { test } from "../support/test.ts";

// Widths that take both the kernel's 32-column path and its 4-column one.
const SHAPE = { inputs: 6, first: 40, second: 36, outputs: 4 };

/** Evaluates one shared input and two others. */
function evaluate(network: Network, shared = new Trace(), trace = new Trace()) {
  network.rewind();
  network.add(0, 0.7);
  network.share(shared);
  network.add(1);
  network.add(4, -2.5);
  network.evaluate(trace, true);
  return [...network.outputs];
}

Deno.test("the shipped kernel is what its source assembles to", async () => {
  assert.equal(kernel.base64, await assemble());
});

Deno.test("back-propagation agrees with nudging each weight", () => {
  const learner = new Learner(SHAPE, seededRandom(1));
  const shared = new Trace(), trace = new Trace();
  const output = () => {
    const [a, b] = evaluate(learner, shared, trace);
    return 2 * a - b;
  };
  const before = output();
  learner.push.set([2, -1]);
  learner.learn(trace, true);
  learner.learnShared(shared);
  learner.layers.forEach((weights, layer) => {
    assert.ok(learner.gradients[layer].some((slope) => Math.abs(slope) > 0.01));
    weights.forEach((weight, i) => {
      weights[i] += 2e-4;
      assert.ok(Math.abs((output() - before) / 2e-4 - learner.gradients[layer][i]) < 1e-3);
      weights[i] = weight;
    });
  });
});

Deno.test("the plain kernel gives the SIMD one's outputs to the last bit", () => {
  for (const shape of [SHAPE, POLICY_SHAPE, READER_SHAPE]) {
    const packed = pack(new Learner(shape, seededRandom(3)).layers);
    const [simd, plain] = [simdMachine, plainMachine].map((machine) =>
      evaluate(unpack(new Network(shape, machine), packed))
    );
    assert.ok(simd.every((output) => output !== 0));
    assert.deepEqual(plain, simd);
  }
});

test("without WebAssembly, hard plays the same game", [], async () => {
  const script = `
    const { botGame } = await import("${import.meta.resolve("./support.ts")}");
    const { PRESETS, seededRandom } = await import("${
    import.meta.resolve("../../lib/game/mod.ts")
  }");
    const game = botGame(PRESETS.course, ["hard", "normal", "easy", "normal"], seededRandom(6));
    console.log(JSON.stringify(game.at(-1).moves));`;
  const args = ["eval", `delete globalThis.WebAssembly; ${script}`];
  const { stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
  const game = botGame(PRESETS.course, ["hard", "normal", "easy", "normal"], seededRandom(6));
  assert.deepEqual(JSON.parse(new TextDecoder().decode(stdout)), game.at(-1)!.moves);
});

Deno.test("packed weights come back to within 1% of the largest, and only into their shape", () => {
  const { layers } = new Learner(SHAPE, seededRandom(2));
  const packed = pack(layers);
  unpack(new Network(SHAPE), packed).layers.forEach((weights, layer) =>
    weights.forEach((weight, i) =>
      assert.ok(Math.abs(weight - layers[layer][i]) < packed[layer].largest / 100)
    )
  );
  assert.throws(() => unpack(new Network({ ...SHAPE, inputs: 7 }), packed), /train them again/);
});

test("training gives the same weights for the same seed, and others for another", [], async () => {
  for (const stage of ["play", "reading"] as const) {
    const runs = [1, 1, 2].map(async (seed) => {
      const [{ weights }] = await Array.fromAsync(
        train({ stage, seed, games: 8, jobs: 2, weights: {} }),
      );
      return Object.values(weights).flat();
    });
    const [first, again, other] = await Promise.all(runs);
    assert.ok(first.every((weights) => weights.every(Number.isFinite)));
    assert.deepEqual(first, again);
    assert.ok(first.every((weights, i) => weights[0] !== other[i][0]));
  }
});

Deno.test("with no generator, hard's move depends on the view alone", () => {
  const random = seededRandom(7);
  const views = botGame(PRESETS.course, ["normal"], random).slice(0, 12).map(turnView);
  const moves = views.map((view) => hardMove(view));
  assert.deepEqual(
    views.toReversed().map((view) => hardMove(structuredClone(view))).reverse(),
    moves,
  );
  assert.equal(new Set(views.map((view) => viewRandom(view)(2 ** 32))).size, views.length);
});

Deno.test("the shipped policy often leaves play-outs more than one move to compare", () => {
  const random = seededRandom(5);
  const counts = Array.from({ length: 200 }, () => {
    const view = turnView(pick(randomGame(PRESETS.course, random).slice(0, 10), random));
    return candidatesFor(view, new DealSampler(view, random)).length;
  });
  assert.ok(counts.filter((count) => count > 1).length > 50, String(counts));
});

Deno.test("a guessed deal gives each rival the right number of unseen cards", () => {
  const random = seededRandom(3);
  for (let game = 0; game < 60; game++) {
    const view = turnView(pick(randomGame(randomRules(random), random).slice(0, -1), random));
    const hands = new DealSampler(view, random).next().hands.map(({ cards }) => cards);
    assert.deepEqual(hands.map(sizeOf), view.position.counts);
    assert.equal(hands[view.seat], view.hand);
    [...hands, ...view.moves.map(({ cards }) => cards)].reduce((seen, cards) => {
      assert.equal(intersect(seen, cards), 0);
      return seen + cards;
    });
  }
});

Deno.test("guesses tell greedy rivals from others, and place more cards than chance would", () => {
  const random = seededRandom(4);
  let placed = 0, byChance = 0, recognised = 0;
  for (let game = 0; game < 100; game++) {
    const steps = botGame(PRESETS.course, ["normal", "easy", "normal", "normal"], random);
    const deal = steps.findLast(({ position }) => position.next === 0)!;
    const sampler = new DealSampler(seatView(deal, 0), random);
    if (sampler.greedySeats === 0b10) recognised++;
    const [, ...counts] = deal.position.counts;
    const squares = counts.reduce((total, count) => total + count * count, 0);
    byChance += 10 * squares / counts.reduce((a, b) => a + b);
    for (let i = 0; i < 10; i++) {
      const { hands } = sampler.next();
      for (const seat of [1, 2, 3]) {
        placed += sizeOf(intersect(hands[seat].cards, deal.hands[seat]));
      }
    }
  }
  assert.ok(recognised > 30, `${recognised} of 100`);
  assert.ok(placed > 1.1 * byChance, `${placed} against ${byChance}`);
});

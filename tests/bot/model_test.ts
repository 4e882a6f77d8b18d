import assert from "node:assert/strict";
import { DealSampler } from "../../lib/bot/sampler.ts";
import { candidatesFor } from "../../lib/bot/hard.ts";
import { Network, pack, Trace, unpack } from "../../lib/bot/model/network.ts";
import { Learner } from "../../lib/bot/train/learner.ts";
import { trainReading } from "../../lib/bot/train/reading.ts";
import { trainPlay } from "../../lib/bot/train/selfplay.ts";
import { intersect, sizeOf } from "../../lib/game/cards.ts";
import { seatView } from "../../lib/game/deal.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { pick, randomGame, randomRules } from "../game/support.ts";
import { botGame, turnView } from "./support.ts";

const SHAPE = { inputs: 6, first: 16, second: 8, outputs: 2 };

Deno.test("back-propagation agrees with nudging each weight", () => {
  const learner = new Learner(SHAPE, seededRandom(1));
  const trace = new Trace(SHAPE);
  trace.inputs.add(1);
  trace.inputs.add(4, -2.5);
  const output = () => {
    learner.network.evaluate(trace);
    return 2 * trace.outputs[0] - trace.outputs[1];
  };
  const before = output();
  learner.learn(trace, Float64Array.of(2, -1));
  learner.network.layers.forEach((weights, layer) => {
    assert.ok(learner.gradients[layer].some((slope) => slope !== 0));
    weights.forEach((weight, i) => {
      weights[i] += 1e-6;
      assert.ok(Math.abs((output() - before) / 1e-6 - learner.gradients[layer][i]) < 1e-6);
      weights[i] = weight;
    });
  });
});

Deno.test("packed weights come back to within 1% of the largest, and only into their shape", () => {
  const { network } = new Learner(SHAPE, seededRandom(2));
  const packed = pack(network);
  unpack(new Network(SHAPE), packed).layers.forEach((weights, layer) =>
    weights.forEach((weight, i) =>
      assert.ok(Math.abs(weight - network.layers[layer][i]) < packed[layer].largest / 100)
    )
  );
  assert.throws(() => unpack(new Network({ ...SHAPE, inputs: 7 }), packed), /train them again/);
});

Deno.test("training gives the same weights for the same seed, and others for another", () => {
  for (const train of [trainPlay, trainReading]) {
    const [first, again, other] = [1, 1, 2].map((seed) =>
      Object.values([...train(20, seededRandom(seed))].at(-1)!.networks).map(({ layers }) => layers)
    );
    assert.ok(first.flat().every((weights) => weights.every(Number.isFinite)));
    assert.deepEqual(first, again);
    assert.notDeepEqual(first, other);
  }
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

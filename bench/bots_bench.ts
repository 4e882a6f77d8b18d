import { DealSampler } from "../lib/bot/sampler.ts";
import { Hand } from "../lib/bot/hand.ts";
import { chooseMove, LEVELS } from "../lib/bot/players.ts";
import { Playouts } from "../lib/bot/playout.ts";
import { dealHands, playMove, type SeatView, seatView, startDeal } from "../lib/game/deal.ts";
import { OVER } from "../lib/game/position.ts";
import { seededRandom } from "../lib/game/random.ts";
import { PRESETS } from "../lib/game/rules.ts";

const rules = PRESETS.course;
const random = seededRandom(1);

/** Turns from games among `normal` bots, each with the move that was made. */
const turns: { view: SeatView; cards: number }[] = [];
while (turns.length < 1000) {
  for (let deal = startDeal(rules, dealHands(rules, random)); deal.position.next !== OVER;) {
    const view = seatView(deal, deal.position.next);
    const cards = chooseMove("normal", view, random);
    turns.push({ view, cards });
    deal = playMove(deal, cards);
  }
}
const sample = turns.slice(0, 1000).filter((_, i) => i % 10 === 0);
const samplers = sample.map(({ view }) => new DealSampler(view, random));

Deno.bench("split 100 hands", () => {
  for (const { view } of sample) Hand.of(rules, view.hand);
});

Deno.bench("guess 100 deals", () => {
  for (const sampler of samplers) sampler.next();
});

Deno.bench("play out 100 guessed deals", (bench) => {
  const deals = samplers.map((sampler) => sampler.next());
  const playouts = new Playouts();
  bench.start();
  deals.forEach((deal, i) => playouts.value(deal, sample[i].cards));
  bench.end();
});

for (const level of LEVELS) {
  Deno.bench(`choose 100 moves: ${level}`, { n: 5, warmup: 1 }, () => {
    for (const { view } of sample) chooseMove(level, view, random);
  });
}

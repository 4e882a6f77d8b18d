import { Guesser } from "../lib/bot/guess.ts";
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
const guessers = sample.map(({ view }) => new Guesser(view, random));

Deno.bench("split 100 hands", () => {
  for (const { view } of sample) Hand.of(rules, view.hand);
});

Deno.bench("guess 100 deals", () => {
  for (const guesser of guessers) guesser.next();
});

Deno.bench("play out 100 guessed deals", (bench) => {
  const worlds = guessers.map((guesser) => guesser.next());
  const playouts = new Playouts();
  bench.start();
  worlds.forEach((world, i) => playouts.value(world, sample[i].cards));
  bench.end();
});

for (const level of LEVELS) {
  Deno.bench(`choose 100 moves: ${level}`, { n: 5, warmup: 1 }, () => {
    for (const { view } of sample) chooseMove(level, view, random);
  });
}

import { cardsOf, setOf } from "../lib/game/cards.ts";
import { dealHands, playMove, startDeal } from "../lib/game/deal.ts";
import { forEachPlay, playsIn } from "../lib/game/generate.ts";
import { classify } from "../lib/game/play.ts";
import { legalPlays, OVER } from "../lib/game/position.ts";
import { seededRandom } from "../lib/game/random.ts";
import { PRESETS } from "../lib/game/rules.ts";
import { bruteForcePlays } from "../tests/game/reference.ts";

const rules = PRESETS.course;
const random = seededRandom(1);
const deals = Array.from({ length: 25 }, () => dealHands(rules, random));
const hands = deals.flat();
const fives = hands.map((hand) => setOf(cardsOf(hand).slice(4, 9)));

/** For each hand, the strength of a play from another one. */
const tables = hands.map((_, i) => {
  const plays = playsIn(rules, hands[i ^ 1]);
  return plays[random(plays.length)].strength;
});

for (const [group, toBeat] of [["lead", hands.map(() => 0)], ["answer", tables]] as const) {
  Deno.bench(`${group} from 100 hands: sorted list`, { group, baseline: true }, () => {
    hands.forEach((hand, i) => playsIn(rules, hand, toBeat[i]));
  });
  Deno.bench(`${group} from 100 hands: visit only`, { group }, () => {
    hands.forEach((hand, i) => forEachPlay(rules, hand, toBeat[i], () => {}));
  });
  Deno.bench(`${group} from 100 hands: brute force`, { group }, () => {
    hands.forEach((hand, i) => bruteForcePlays(rules, hand, toBeat[i]));
  });
}

Deno.bench("classify 100 sets of five", () => {
  for (const five of fives) classify(rules, five);
});

Deno.bench("play 25 whole games", () => {
  for (const dealt of deals) {
    let deal = startDeal(rules, dealt);
    while (deal.position.next !== OVER) {
      const [weakest] = legalPlays(deal.position, deal.hands[deal.position.next]);
      deal = playMove(deal, weakest?.cards ?? 0);
    }
  }
});

/**
 * How soon ratings tell players apart, and what the daily deal's choice of deals is worth. Bots play
 * as people against the three `normal` bots of a quick table. See docs/ratings.md.
 *
 * @module
 */
import { Command } from "commander";
import { chooseMove } from "../lib/bot/players.ts";
import { viewRandom } from "../lib/bot/hard.ts";
import { type CardSet, sizeOf, suitsAt } from "../lib/game/cards.ts";
import { dealHands, playMove, seatView, startDeal } from "../lib/game/deal.ts";
import { OVER } from "../lib/game/position.ts";
import { seededRandom } from "../lib/game/random.ts";
import { type PresetName, PRESETS } from "../lib/game/rules.ts";
import { scoreDeal } from "../lib/game/score.ts";
import { newSeed } from "../lib/game/shuffle.ts";
import { chooseSeed, playOut } from "../lib/people/daily.ts";
import { afterDeal, ANCHORS, outcomeOf, type Skill, UNRATED } from "../lib/people/rating.ts";
import { BOT_LEVELS, type BotLevel } from "../lib/protocol/settings.ts";
import type { Thinker } from "../lib/table/ports.ts";

const options = new Command("deno run -A bench/ratings.ts")
  .option("--rules <preset>", "the preset", "course")
  .option(
    "--deals <n>",
    "the deals that each level plays, from which careers are drawn",
    Number,
    2000,
  )
  .option("--daily <n>", "the daily deals that are compared with others", Number, 100)
  .parse(Deno.args, { from: "user" }).opts();
const preset: PresetName = options.rules;
const rules = PRESETS[preset];
const random = seededRandom(2396);
const CAREERS = 2000, CAREER_DEALS = 100;
const FILL: Skill[] = Array(rules.players - 1).fill({ rating: ANCHORS.normal, deviation: 0 });

interface Played {
  readonly hand: CardSet;
  readonly scores: readonly number[];
}

function play(level: BotLevel, hands: readonly CardSet[]): Played {
  let deal = startDeal(rules, hands);
  for (let seat; (seat = deal.position.next) !== OVER;) {
    deal = playMove(deal, chooseMove(seat === 0 ? level : "normal", seatView(deal, seat), random));
  }
  return { hand: hands[0], scores: scoreDeal(deal.position, deal.hands).scores };
}

const deals = Array.from({ length: options.deals }, () => dealHands(rules, random));
const [easy, normal, hard] = BOT_LEVELS.map((level) => deals.map((hands) => play(level, hands)));

type Step = (skill: Skill, deal: number) => Skill;

function career(step: Step): number {
  let skill = UNRATED;
  for (let played = 0; played < CAREER_DEALS; played++) skill = step(skill, random(deals.length));
  return skill.rating;
}

const byMargin = (pool: readonly Played[]): Step => (skill, deal) =>
  afterDeal(skill, FILL, outcomeOf(preset, pool[deal].scores, 0));

const byOrder = (pool: readonly Played[]): Step => (skill, deal) => {
  const [own, ...others] = pool[deal].scores;
  const beaten = others.reduce((sum, score) => sum + (Math.sign(own - score) + 1) / 2, 0);
  return afterDeal(skill, FILL, beaten / others.length);
};

const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length;
const percent = (tests: readonly boolean[]): string =>
  `${(100 * mean(tests.map(Number))).toFixed(1)}%`;

for (const [name, rate] of Object.entries({ margin: byMargin, order: byOrder })) {
  const trials = Array.from(
    { length: CAREERS },
    () => [easy, normal, hard].map((it) => career(rate(it))),
  );
  const means = BOT_LEVELS.map((level, at) =>
    `${level} ${mean(trials.map((it) => it[at])).toFixed(0)}`
  );
  console.log(
    `By ${name}: in order ${percent(trials.map(([a, b, c]) => a < b && b < c))}; ${
      means.join(", ")
    }`,
  );
}

for (const most of [0, 1]) {
  const isPoor = (hand: CardSet): boolean =>
    sizeOf(suitsAt(hand, 12)) + sizeOf(suitsAt(hand, 11)) <= most;
  const quitting: Step = (skill, deal) => {
    if (!isPoor(easy[deal].hand)) return byMargin(easy)(skill, deal);
    const after = byMargin(normal)(skill, deal);
    return after.rating > skill.rating ? skill : after;
  };
  const rating = mean(Array.from({ length: CAREERS }, () => career(quitting)));
  console.log(`easy, quitting with at most ${most} aces and twos: ${rating.toFixed(0)}`);
}

const thinker: Thinker = {
  move: (level, view) => Promise.resolve(chooseMove(level, view, viewRandom(view))),
  hint: () => Promise.reject(new Error("no hint is asked for")),
};
const draws = { chosen: () => chooseSeed(thinker, rules, random), random: () => newSeed(random) };
for (const [name, draw] of options.daily ? Object.entries(draws) : []) {
  const gaps: number[] = [];
  while (gaps.length < options.daily) {
    const seed = await draw();
    const score = async (level: BotLevel): Promise<number> =>
      (await playOut(thinker, rules, seed, level, "hard")).score;
    gaps.push(await score("hard") - await score("easy"));
  }
  console.log(
    `On ${name} deals hard leads easy by ${mean(gaps).toFixed(1)}, and ties on ${
      percent(gaps.map((gap) => gap === 0))
    }`,
  );
}

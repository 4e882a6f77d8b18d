/**
 * Measures the coach on seeded games: accuracy, reasons, and the cost of reviews and puzzles.
 *
 * @module
 */
import process from "node:process";
import { judgeStep } from "../lib/bot/coach/judge.ts";
import {
  type Review,
  type ReviewedMove,
  reviewOf,
  type Turn,
  turnsOf,
} from "../lib/bot/coach/review.ts";
import { chooseMove } from "../lib/bot/players.ts";
import { puzzlesFrom, TOP_GRADE } from "../lib/bot/puzzles/puzzle.ts";
import { estimate } from "../lib/bot/statistics.ts";
import { dealHands, playMove, seatView, startDeal } from "../lib/game/deal.ts";
import { OVER } from "../lib/game/position.ts";
import { seededRandom } from "../lib/game/random.ts";
import { recordOf, replay } from "../lib/game/record.ts";
import { PRESET_NAMES, PRESETS } from "../lib/game/rules.ts";
import { BOT_LEVELS, type BotLevel } from "../lib/protocol/settings.ts";
import { type Figures, report } from "./report.ts";

const GAMES = 40, NUMBERS = 1000;

function timed<T>(work: () => T): [T, number] {
  const before = process.cpuUsage();
  return [work(), process.cpuUsage(before).user / 1000];
}

function judge(turn: Turn): ReviewedMove {
  let step = judgeStep({ turn });
  while (!step.move) step = judgeStep({ turn, valuation: step.valuation });
  return step.move;
}

/** Plays a level against three `normal` bots, and reviews it. */
function reviewed(level: BotLevel, seed: number): [Review, number] {
  const random = seededRandom(seed);
  let deal = startDeal(PRESETS.course, dealHands(PRESETS.course, random));
  while (deal.position.next !== OVER) {
    const seat = deal.position.next;
    deal = playMove(deal, chooseMove(seat === 0 ? level : "normal", seatView(deal, seat), random));
  }
  const record = recordOf(deal, "", new Date(0), []);
  return timed(() => reviewOf(deal, 0, turnsOf(record, replay(record), 0).map(judge)));
}

function reviews(level: BotLevel): Figures {
  const runs = Array.from({ length: GAMES }, (_, seed) => reviewed(level, seed));
  const { mean, ci95 } = estimate(runs.flatMap(([{ accuracy }]) => accuracy ?? []));
  const faults = runs.flatMap(([{ decisions }]) => decisions.flatMap(({ fault }) => fault ?? []));
  return {
    "Accuracy": mean,
    "±": ci95,
    "Moves flagged": faults.length,
    "With only the odds as a reason": faults.filter(({ reason }) => reason === "worse_odds").length,
    "CPU for a review, ms": estimate(runs.map(([, ms]) => ms)).mean,
  };
}

report(`${GAMES} games each`, new Map(BOT_LEVELS.map((level) => [level, [reviews(level)]])));
report(
  `Puzzles among the first ${NUMBERS} numbers`,
  new Map(PRESET_NAMES.map((preset) => {
    const [found, ms] = timed(() =>
      puzzlesFrom(PRESETS[preset], 1).take(NUMBERS).filter((it) => it !== undefined).toArray()
    );
    const grades = Array.from(
      { length: TOP_GRADE },
      (_, i) => [`Grade ${i + 1}`, found.filter(({ grade }) => grade === i + 1).length],
    );
    return [preset, [{ ...Object.fromEntries(grades), "CPU for a puzzle, ms": ms / found.length }]];
  })),
);

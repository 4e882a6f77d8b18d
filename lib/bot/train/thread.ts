import { seededRandom } from "../../game/random.ts";
import { type Weights, weightsOf } from "../model/network.ts";
import { networks } from "../model/weights.ts";
import type { Trainer } from "./learner.ts";
import { ReaderTrainer } from "./reading.ts";
import { SelfPlay } from "./selfplay.ts";

/** Some steps of training. The answer is the {@link Weights} after them. */
export interface Round {
  readonly stage: "play" | "reading";
  /** Only the first round's counts. */
  readonly seed: number;
  /** What to start from. Networks that are not named go on as they are, at first from nothing. */
  readonly weights: Weights;
  /** The games of one step. */
  readonly games: number;
  /** For each step, the share of the full learning rate. */
  readonly rates: readonly number[];
}

let trainer: Trainer | undefined;

self.onmessage = ({ data: { stage, seed, weights, games, rates } }: MessageEvent<Round>) => {
  const random = seededRandom(seed);
  trainer ??= stage === "play"
    ? new SelfPlay(random)
    : new ReaderTrainer(random, networks().policy);
  for (const [name, { layers }] of Object.entries(trainer.networks)) {
    weights[name]?.forEach((from, i) => layers[i].set(from));
  }
  for (const rate of rates) trainer.learn(games, rate);
  self.postMessage(weightsOf(trainer.networks));
};

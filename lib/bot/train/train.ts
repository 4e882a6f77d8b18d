import { seededRandom } from "../../game/random.ts";
import type { Weights } from "../model/network.ts";
import type { Round } from "./thread.ts";

/** One run of training. The same run gives the same weights. */
export interface Training extends Pick<Round, "stage" | "seed" | "weights"> {
  readonly games: number;
  /** The workers that learn side by side. Their weights are averaged after each round. */
  readonly jobs: number;
}

const STEP_GAMES = { play: 192, reading: 48 };
const ROUND_STEPS = 8;
/** The steps over which the learning rate rises, before it falls evenly to nothing. */
const WARM_UP = 30;

function ask(worker: Worker, round: Round): Promise<Weights> {
  return new Promise((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<Weights>) => resolve(data);
    worker.postMessage(round);
  });
}

function average([first, ...others]: Weights[]): Weights {
  for (const [name, layers] of Object.entries(first)) {
    layers.forEach((mean, layer) =>
      others.forEach((other, n) => {
        const weights = other[name][layer];
        for (let i = 0; i < mean.length; i++) mean[i] += (weights[i] - mean[i]) / (n + 2);
      })
    );
  }
  return first;
}

/** Trains, and yields the games played and the weights after each round. */
export async function* train(run: Training): AsyncGenerator<{ played: number; weights: Weights }> {
  const { stage, jobs } = run, random = seededRandom(run.seed);
  const games = Math.min(STEP_GAMES[stage], Math.ceil(run.games / jobs));
  const steps = Math.ceil(run.games / games / jobs);
  const url = new URL("./thread.ts", import.meta.url);
  const workers = Array.from({ length: jobs }, () => new Worker(url, { type: "module" }));
  const round = (worker: Worker, weights: Weights, rates: number[]): Promise<Weights> =>
    ask(worker, { stage, seed: random(2 ** 32), weights, games, rates });
  try {
    // Only networks that began alike can be averaged.
    let weights = await round(workers[0], run.weights, []);
    for (let step = 0; step < steps;) {
      const rates = Array.from(
        { length: Math.min(ROUND_STEPS, steps - step) },
        () => Math.min(1 - step++ / steps, step / WARM_UP),
      );
      weights = average(await Promise.all(workers.map((worker) => round(worker, weights, rates))));
      yield { played: step * games * jobs, weights };
    }
  } finally {
    for (const worker of workers) worker.terminate();
  }
}

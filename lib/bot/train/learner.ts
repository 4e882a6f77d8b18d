import type { Random } from "../../game/random.ts";
import { simdMachine, type TrainingKernel } from "../model/kernel.ts";
import { Network, type Shape, type Trace } from "../model/network.ts";

/** One stage of training. */
export interface Trainer {
  readonly networks: Readonly<Record<string, Learner>>;
  /** Plays some games and takes one step, with a `share` of its full rate of learning. */
  learn(games: number, share: number): void;
}

/** Room for the gradients, and for a tape that holds the longest game. */
const SPARE_WORDS = 2 ** 24;

/** A network that learns: gradients by back-propagation, steps by Adam. */
export class Learner extends Network<TrainingKernel> {
  /** By layer: the direction of improvement that has gathered since the last step. */
  readonly gradients: readonly Float32Array[];
  /** The direction in which {@link learn} moves the outputs. */
  readonly push: Float32Array;
  readonly #gradientRows: readonly number[];
  /** By layer: where the direction of improvement of its sums is kept. */
  readonly #deltas: readonly number[];
  readonly #sharedDelta: number;
  readonly #means: readonly Float32Array[];
  readonly #squares: readonly Float32Array[];
  #steps = 0;

  constructor(shape: Shape, random: Random) {
    super(shape, simdMachine, SPARE_WORDS);
    const { layers, floats, allocate } = this;
    const spans = [0.15, Math.sqrt(6 / shape.first), 0.05];
    layers.forEach((weights, layer) => {
      for (let i = 0; i < weights.length; i++) weights[i] = spans[layer] * (random(2001) / 1e3 - 1);
    });
    this.#gradientRows = layers.map(({ length }) => allocate(length));
    this.gradients = this.#gradientRows.map((at, i) => floats.subarray(at, at + layers[i].length));
    // A hidden layer's deltas end with a place for its bias unit's, which is not used.
    this.#deltas = [shape.first + 4, shape.second + 4, shape.outputs].map(allocate);
    this.push = floats.subarray(this.#deltas[2], allocate(0));
    this.#sharedDelta = allocate(shape.first);
    this.#means = layers.map(({ length }) => new Float32Array(length));
    this.#squares = layers.map(({ length }) => new Float32Array(length));
    this.rewind();
  }

  /** Gathers the gradient that moves a trace's outputs along {@link push}. */
  learn({ inputs, first, second, end }: Trace, shared = false): void {
    const { kernel, rows, shape, floats } = this;
    const gradients = this.#gradientRows, deltas = this.#deltas;
    floats.fill(0, deltas[0], deltas[2]);
    kernel.spread(gradients[2], shape.outputs, second, end, deltas[2]);
    kernel.project(rows[2], shape.outputs, second, end, deltas[2], deltas[1]);
    kernel.spread(gradients[1], shape.second, first, second, deltas[1]);
    kernel.project(rows[1], shape.second, first, second, deltas[1], deltas[0]);
    kernel.spread(gradients[0], shape.first, inputs, first, deltas[0]);
    if (!shared) return;
    for (let entry = first; entry < second - 2; entry += 2) {
      floats[this.#sharedDelta + this.ints[entry]] += floats[deltas[0] + this.ints[entry]];
    }
  }

  /** Gathers the gradient of the inputs shared by the traces learnt since the last call. */
  learnShared({ inputs, first }: Trace): void {
    const delta = this.#sharedDelta, width = this.shape.first;
    this.kernel.spread(this.#gradientRows[0], width, inputs, first, delta);
    this.floats.fill(0, delta, delta + width);
  }

  /** Moves the weights along the gathered gradients, and clears those. */
  step(rate: number): void {
    const size = rate * Math.sqrt(1 - 0.998 ** ++this.#steps), keep = 1 - rate * 0.01;
    this.layers.forEach((weights, layer) => {
      const gradient = this.gradients[layer];
      const means = this.#means[layer], squares = this.#squares[layer];
      for (let i = 0; i < weights.length; i++) {
        // The tiny terms keep unused weights' averages out of the slow subnormal range.
        const mean = means[i] = 0.9 * means[i] + 0.1 * gradient[i] + 1e-20;
        const square = squares[i] = 0.998 * squares[i] + 0.002 * gradient[i] * gradient[i] + 1e-12;
        weights[i] = weights[i] * keep + size * mean / Math.sqrt(square);
      }
      gradient.fill(0);
    });
  }
}

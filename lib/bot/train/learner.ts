import type { Random } from "../../game/random.ts";
import { Network, type Shape, type Sparse, type Trace } from "../model/network.ts";

/** How far a training run has come, and its networks by name. */
export interface Progress {
  readonly played: number;
  readonly networks: Readonly<Record<string, Network>>;
}

/** `rows += inputs ⊗ delta`, eight columns at a time. */
function spread(rows: Float64Array, inputs: Sparse, delta: Float64Array): void {
  const { index, value, length } = inputs;
  const width = delta.length;
  for (let j = 0; j < width; j += 8) {
    const a = delta[j], b = delta[j + 1], c = delta[j + 2], d = delta[j + 3];
    const e = delta[j + 4], f = delta[j + 5], g = delta[j + 6], h = delta[j + 7];
    for (let i = 0; i < length; i++) {
      const at = (Math.imul(index[i], width) + j) & 0xffffff, x = value[i];
      rows[at] += x * a;
      rows[at + 1] += x * b;
      rows[at + 2] += x * c;
      rows[at + 3] += x * d;
      rows[at + 4] += x * e;
      rows[at + 5] += x * f;
      rows[at + 6] += x * g;
      rows[at + 7] += x * h;
    }
  }
}

/** A network that learns: gradients by back-propagation, steps by Adam. */
export class Learner {
  readonly network: Network;
  /** By layer: the direction of improvement that has gathered since the last step. */
  readonly gradients: readonly Float64Array[];
  readonly #means: readonly Float64Array[];
  readonly #squares: readonly Float64Array[];
  readonly #first: Float64Array;
  readonly #second: Float64Array;
  readonly #shared: Float64Array;
  #steps = 0;

  constructor(shape: Shape, random: Random) {
    this.network = new Network(shape);
    const { layers } = this.network;
    const spans = [0.15, Math.sqrt(6 / shape.first), 0.05];
    layers.forEach((weights, layer) => {
      for (let i = 0; i < weights.length; i++) weights[i] = spans[layer] * (random(2001) / 1e3 - 1);
    });
    const zeros = (): Float64Array[] => layers.map(({ length }) => new Float64Array(length));
    this.gradients = zeros();
    this.#means = zeros();
    this.#squares = zeros();
    this.#first = new Float64Array(shape.first);
    this.#second = new Float64Array(shape.second);
    this.#shared = new Float64Array(shape.first);
  }

  /** Gathers the gradient that moves a trace's outputs along `push`. */
  learn(trace: Trace, push: Float64Array): void {
    const { gradients, network: { layers } } = this;
    const { first, second } = trace;
    const firstDelta = this.#first.fill(0), secondDelta = this.#second.fill(0);
    const width = secondDelta.length, middle = layers[1], shared = this.#shared;
    for (let i = 0; i < second.length; i++) {
      const unit = second.index[i];
      let sum = 0;
      for (let j = 0; j < push.length; j++) {
        gradients[2][unit * push.length + j] += second.value[i] * push[j];
        sum += layers[2][unit * push.length + j] * push[j];
      }
      if (unit < width) secondDelta[unit] = sum;
    }
    spread(gradients[1], first, secondDelta);
    for (let i = 0; i < first.length - 1; i++) {
      const unit = first.index[i];
      let sum = 0;
      for (let j = 0; j < second.length - 1; j++) {
        sum += middle[unit * width + second.index[j]] * secondDelta[second.index[j]];
      }
      firstDelta[unit] = sum;
      shared[unit] += sum;
    }
    spread(gradients[0], trace.inputs, firstDelta);
  }

  /** Gathers the gradient of the inputs shared by all traces learnt since the last call. */
  learnShared(inputs: Sparse): void {
    spread(this.gradients[0], inputs, this.#shared);
    this.#shared.fill(0);
  }

  /** Moves the weights along the gathered gradients, and clears those. */
  step(rate: number): void {
    const size = rate * Math.sqrt(1 - 0.998 ** ++this.#steps), keep = 1 - rate * 0.01;
    this.network.layers.forEach((weights, layer) => {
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

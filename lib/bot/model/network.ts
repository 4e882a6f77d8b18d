/** The entries of a vector that are not zero. */
export class Sparse {
  readonly index: Int32Array;
  readonly value: Float64Array;
  length = 0;

  constructor(capacity: number) {
    this.index = new Int32Array(capacity);
    this.value = new Float64Array(capacity);
  }

  /** Adds to one entry. */
  add(index: number, value = 1): void {
    this.index[this.length] = index;
    this.value[this.length++] = value;
  }
}

/** The sizes of a network's layers. Those of the hidden layers are multiples of 8. */
export interface Shape {
  readonly inputs: number;
  readonly first: number;
  readonly second: number;
  readonly outputs: number;
}

/** More than the features that any position has at once. */
export const MOST_FEATURES = 160;

/** Hands out consecutive blocks of feature numbers. `block(0)` is the number used so far. */
export function featureBlocks(start = 0): (size: number) => number {
  return (size) => (start += size) - size;
}

/** One evaluation: its inputs, and what training needs to know of each layer. */
export class Trace {
  readonly inputs = new Sparse(MOST_FEATURES);
  readonly first: Sparse;
  readonly second: Sparse;
  readonly outputs: Float64Array;

  constructor(shape: Shape) {
    this.first = new Sparse(shape.first + 1);
    this.second = new Sparse(shape.second + 1);
    this.outputs = new Float64Array(shape.outputs);
  }
}

/** `sums = start + inputs × weights`, eight columns at a time so that they stay in registers. */
function multiply(
  weights: Float64Array,
  inputs: Sparse,
  start: Float64Array,
  sums: Float64Array,
): void {
  const { index, value, length } = inputs;
  const width = sums.length;
  for (let j = 0; j < width; j += 8) {
    let a = start[j], b = start[j + 1], c = start[j + 2], d = start[j + 3];
    let e = start[j + 4], f = start[j + 5], g = start[j + 6], h = start[j + 7];
    for (let i = 0; i < length; i++) {
      const at = (Math.imul(index[i], width) + j) & 0xffffff, x = value[i];
      a += x * weights[at];
      b += x * weights[at + 1];
      c += x * weights[at + 2];
      d += x * weights[at + 3];
      e += x * weights[at + 4];
      f += x * weights[at + 5];
      g += x * weights[at + 6];
      h += x * weights[at + 7];
    }
    sums[j] = a, sums[j + 1] = b, sums[j + 2] = c, sums[j + 3] = d;
    sums[j + 4] = e, sums[j + 5] = f, sums[j + 6] = g, sums[j + 7] = h;
  }
}

/** Keeps the positive sums, and adds a constant unit that carries the next layer's bias. */
function rectify(sums: Float64Array, active: Sparse): void {
  const { index, value } = active;
  let length = 0;
  for (let j = 0; j < sums.length; j++) {
    index[length] = j;
    value[length] = sums[j];
    length += +(sums[j] > 0);
  }
  active.length = length;
  active.add(sums.length);
}

/** A perceptron with sparse inputs and two hidden layers of rectified units. */
export class Network {
  /** The weights of each layer: a row for each of its inputs. */
  readonly layers: readonly Float64Array[];
  readonly #zeros: Float64Array;
  readonly #first: Float64Array;
  readonly #second: Float64Array;

  constructor(readonly shape: Shape) {
    const { inputs, first, second, outputs } = shape;
    this.layers = [inputs * first, (first + 1) * second, (second + 1) * outputs]
      .map((size) => new Float64Array(size));
    this.#zeros = new Float64Array(Math.max(first, second));
    this.#first = new Float64Array(first);
    this.#second = new Float64Array(second);
  }

  /** Writes the first layer's sums for inputs that several evaluations will share. */
  share(inputs: Sparse, sums: Float64Array): void {
    multiply(this.layers[0], inputs, this.#zeros, sums);
  }

  /** Fills in a trace from its inputs and any shared sums. */
  evaluate(trace: Trace, shared: Float64Array = this.#zeros): void {
    multiply(this.layers[0], trace.inputs, shared, this.#first);
    rectify(this.#first, trace.first);
    multiply(this.layers[1], trace.first, this.#zeros, this.#second);
    rectify(this.#second, trace.second);
    const { second: { index, value, length }, outputs } = trace;
    const weights = this.layers[2];
    for (let j = 0; j < outputs.length; j++) {
      let sum = 0;
      for (let i = 0; i < length; i++) sum += value[i] * weights[index[i] * outputs.length + j];
      outputs[j] = sum;
    }
  }
}

/** One layer's weights, a byte each: a weight is `largest` times the signed square of byte/127. */
export interface PackedLayer {
  readonly largest: number;
  readonly base64: string;
}

/** A network's weights, small enough to keep in the repository. */
export function pack(network: Network): PackedLayer[] {
  return network.layers.map((weights) => {
    const largest = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
    const bytes = Array.from(weights, (weight) => {
      const byte = Math.sign(weight) * Math.round(127 * Math.sqrt(Math.abs(weight) / largest));
      return String.fromCharCode(byte + 128);
    });
    return { largest, base64: btoa(bytes.join("")) };
  });
}

/** Loads what {@link pack} made into a network of the same shape, and returns that network. */
export function unpack(network: Network, layers: readonly PackedLayer[]): Network {
  network.layers.forEach((weights, layer) => {
    const bytes = atob(layers[layer].base64);
    if (bytes.length !== weights.length) {
      throw new Error("The weights do not fit the network's features: train them again.");
    }
    for (let i = 0; i < weights.length; i++) {
      const root = (bytes.charCodeAt(i) - 128) / 127;
      weights[i] = layers[layer].largest * root * Math.abs(root);
    }
  });
  return network;
}

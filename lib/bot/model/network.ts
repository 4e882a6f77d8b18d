import { bestMachine, type Kernel, type Machine } from "./kernel.ts";

/** The sizes of a network's layers. All but the first are multiples of 4. */
export interface Shape {
  readonly inputs: number;
  readonly first: number;
  readonly second: number;
  readonly outputs: number;
}

/** Hands out consecutive blocks of numbers. `block(0)` is the number used so far. */
export function blocks(start = 0): (size: number) => number {
  return (size) => (start += size) - size;
}

/** Takes the inputs of a network that are not zero. */
export interface Inputs {
  add(feature: number, value?: number): void;
}

/** One evaluation: where on the tape the entries of each layer begin, and where they all end. */
export class Trace {
  inputs = 0;
  first = 0;
  second = 0;
  end = 0;
}

/** The words of tape that the evaluations of one turn can fill. */
const TURN_TAPE = 2 ** 17;

/**
 * A perceptron with sparse inputs and two hidden layers of rectified units. Inputs and active units
 * are written one after another on a tape, from which training reads them back.
 */
export class Network<K extends Kernel = Kernel> implements Inputs {
  readonly kernel: K;
  /** The weights of each layer: a row for each of its inputs, and in the last two for a bias. */
  readonly layers: readonly Float32Array[];
  /** Those of the latest evaluation. */
  readonly outputs: Float32Array;
  /** Where the tape has been written up to. */
  end = 0;
  /** Where the inputs that have not been evaluated begin. */
  #from = 0;
  protected readonly ints: Int32Array;
  protected readonly floats: Float32Array;
  /** Hands out memory, in words. The tape is whatever is left. */
  protected readonly allocate = blocks();
  /** Where each layer's weights begin. */
  protected readonly rows: readonly number[];
  readonly #zeros: number;
  readonly #shared: number;
  readonly #sums: number;

  constructor(
    readonly shape: Shape,
    machine = bestMachine as (words: number) => Machine<K>,
    spare = TURN_TAPE,
  ) {
    const { inputs, first, second, outputs } = shape;
    const sizes = [inputs * first, (first + 1) * second, (second + 1) * outputs];
    const widest = Math.max(first, second, outputs);
    this.rows = sizes.map(this.allocate);
    [this.#zeros, this.#shared, this.#sums] = [widest, widest, widest].map(this.allocate);
    const { kernel, buffer } = machine(this.allocate(0) + spare);
    this.kernel = kernel;
    this.ints = new Int32Array(buffer);
    this.floats = new Float32Array(buffer);
    this.layers = this.rows.map((at, layer) => this.floats.subarray(at, at + sizes[layer]));
    this.outputs = this.floats.subarray(this.#sums, this.#sums + outputs);
    this.rewind();
  }

  /** Lets go of all earlier evaluations. */
  rewind(): void {
    this.#from = this.end = this.allocate(0);
  }

  /** Adds to one input of the next evaluation. */
  add(feature: number, value = 1): void {
    const { end } = this;
    this.ints[end] = feature;
    this.floats[end + 1] = value;
    this.end = end + 2;
  }

  /** Sets the inputs that were just added aside, for several evaluations to share. */
  share(trace: Trace): void {
    const { end } = this;
    this.kernel.multiply(
      this.rows[0],
      this.shape.first,
      this.#from,
      end,
      this.#zeros,
      this.#shared,
    );
    trace.inputs = this.#from;
    trace.first = this.#from = end;
  }

  /** Works out {@link outputs} from the inputs that were just added, and perhaps the shared ones. */
  evaluate(trace: Trace, shared = false): void {
    const { kernel, rows, shape: { first, second, outputs } } = this;
    const zeros = this.#zeros, sums = this.#sums;
    trace.inputs = this.#from;
    trace.first = this.end;
    kernel.multiply(rows[0], first, trace.inputs, trace.first, shared ? this.#shared : zeros, sums);
    this.end = kernel.rectify(sums, first, this.end);
    this.add(first);
    trace.second = this.end;
    kernel.multiply(rows[1], second, trace.first, trace.second, zeros, sums);
    this.end = kernel.rectify(sums, second, this.end);
    this.add(second);
    trace.end = this.#from = this.end;
    kernel.multiply(rows[2], outputs, trace.second, trace.end, zeros, sums);
  }
}

/** The layers of some networks, by name. */
export type Weights = Readonly<Record<string, readonly Float32Array[]>>;

/** A copy of the weights of some networks. */
export function weightsOf(networks: Readonly<Record<string, Network>>): Weights {
  return Object.fromEntries(
    Object.entries(networks).map(([name, { layers }]) => [name, layers.map((it) => it.slice())]),
  );
}

/** One layer's weights, a byte each: a weight is `largest` times the signed square of byte/127. */
export interface PackedLayer {
  readonly largest: number;
  readonly base64: string;
}

/** A network's weights, small enough to keep in the repository. */
export function pack(layers: readonly Float32Array[]): PackedLayer[] {
  return layers.map((weights) => {
    const largest = weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
    const bytes = Array.from(weights, (weight) => {
      const byte = Math.sign(weight) * Math.round(127 * Math.sqrt(Math.abs(weight) / largest));
      return String.fromCharCode(byte + 128);
    });
    return { largest, base64: btoa(bytes.join("")) };
  });
}

/** Loads what {@link pack} made into a network of the same shape, and returns that network. */
export function unpack<N extends Network>(network: N, layers: readonly PackedLayer[]): N {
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

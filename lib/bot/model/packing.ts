import type { Network } from "./network.ts";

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

import assembled from "./kernel.json" with { type: "json" };

/**
 * The networks' arithmetic, in 32-bit floats. Every argument but `width`, a multiple of 4, is an
 * index into one memory of 32-bit words. From `from` up to `to` lies at least one entry: the number
 * of a row, then a value.
 */
export interface Kernel {
  /** `sums = start + Σ value × row`, added in the order of the entries. */
  multiply(
    rows: number,
    width: number,
    from: number,
    to: number,
    start: number,
    sums: number,
  ): void;
  /** Writes an entry for each positive sum from `to` on, and returns where they end. */
  rectify(sums: number, width: number, to: number): number;
}

/** What training needs as well. Only the WebAssembly kernel has it. */
export interface TrainingKernel extends Kernel {
  /** `row += value × delta` for each entry. */
  spread(rows: number, width: number, from: number, to: number, delta: number): void;
  /** `sums[number of the row] += row · delta` for each entry. */
  project(rows: number, width: number, from: number, to: number, delta: number, sums: number): void;
}

/** A kernel and the memory that it works on. */
export interface Machine<K extends Kernel = Kernel> {
  readonly kernel: K;
  readonly buffer: ArrayBuffer;
}

const PAGE_WORDS = 2 ** 14;
let compiled: WebAssembly.Module | undefined;

/** The SIMD kernel of `scripts/kernel.ts`. Throws where that is unknown or forbidden. */
export function simdMachine(words: number): Machine<TrainingKernel> {
  compiled ??= new WebAssembly.Module(
    Uint8Array.from(atob(assembled.base64), (c) => c.charCodeAt(0)),
  );
  const pages = Math.ceil(words / PAGE_WORDS);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = new WebAssembly.Instance(compiled, { host: { memory } });
  return { kernel: exports as unknown as TrainingKernel, buffer: memory.buffer };
}

/** A kernel in plain JavaScript. It rounds as the SIMD one does, so their results are identical. */
export function plainMachine(words: number): Machine {
  const buffer = new ArrayBuffer(4 * words);
  const ints = new Int32Array(buffer), floats = new Float32Array(buffer);
  const { fround, imul } = Math;
  const kernel: Kernel = {
    multiply(rows, width, from, to, start, sums) {
      for (let j = 0; j < width; j += 4) {
        let a = floats[start + j], b = floats[start + j + 1];
        let c = floats[start + j + 2], d = floats[start + j + 3];
        for (let entry = from; entry < to; entry += 2) {
          const at = (rows + j + imul(ints[entry], width)) & 0xfffffff, x = floats[entry + 1];
          a = fround(a + fround(x * floats[at]));
          b = fround(b + fround(x * floats[at + 1]));
          c = fround(c + fround(x * floats[at + 2]));
          d = fround(d + fround(x * floats[at + 3]));
        }
        floats[sums + j] = a, floats[sums + j + 1] = b;
        floats[sums + j + 2] = c, floats[sums + j + 3] = d;
      }
    },
    rectify(sums, width, to) {
      for (let j = 0; j < width; j++) {
        ints[to] = j;
        floats[to + 1] = floats[sums + j];
        to += 2 * +(floats[sums + j] > 0);
      }
      return to;
    },
  };
  return { kernel, buffer };
}

/** The SIMD kernel if it runs here, or else the plain one. */
export function bestMachine(words: number): Machine {
  try {
    return simdMachine(words);
  } catch {
    return plainMachine(words);
  }
}

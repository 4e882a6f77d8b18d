/** An average, and half the width of its 95% interval: infinite until there are two samples. */
export interface Estimate {
  readonly mean: number;
  readonly ci95: number;
}

/** The total of some numbers. */
export const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/** Student's t at 97.5%, to within a few hundredths from three degrees of freedom. */
function student(freedom: number): number {
  return [12.71, 4.3][freedom - 1] ??
    1.96 + 2.37 / freedom + 2.82 / freedom ** 2 + 3 / freedom ** 3;
}

/** Estimates a mean from values of which each `group` in a row make one independent sample. */
export function estimate(values: readonly number[], group = 1): Estimate {
  const mean = sum(values) / values.length;
  const samples = Math.ceil(values.length / group);
  if (samples < 2) return { mean, ci95: Infinity };
  let squares = 0;
  for (let start = 0; start < values.length; start += group) {
    const end = Math.min(start + group, values.length);
    let deviation = 0;
    for (let i = start; i < end; i++) deviation += values[i] - mean;
    squares += deviation ** 2;
  }
  const error = Math.sqrt(squares * samples / (samples - 1)) / values.length;
  return { mean, ci95: student(samples - 1) * error };
}

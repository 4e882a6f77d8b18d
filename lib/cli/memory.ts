import { trimMemory } from "../net/system.ts";

/** How long without a move counts as rest. */
const REST_MS = 5000;

/** Gives freed memory back to the system whenever the count of `moves` stands still. */
export function trimMemoryAtRest(moves: () => number): Disposable {
  let seen = 0;
  const timer = setInterval(() => {
    const before = seen;
    seen = moves();
    if (seen === before) trimMemory();
  }, REST_MS);
  return { [Symbol.dispose]: () => clearInterval(timer) };
}

import { LIMITS } from "../../lib/net/limits.ts";

/** Changes a limit for one test, where waiting for the real one would take too long. */
export function lower(name: keyof typeof LIMITS, value: number) {
  const usual = LIMITS[name];
  Object.assign(LIMITS, { [name]: value });
  return { [Symbol.dispose]: () => void Object.assign(LIMITS, { [name]: usual }) };
}

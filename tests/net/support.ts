import { LIMITS } from "../../lib/net/limits.ts";

/** Changes a limit for one test, where waiting for the real one would take too long. */
export function lower(name: string, value: number, limits: object = LIMITS) {
  const usual = Reflect.get(limits, name);
  if (usual === undefined) throw new Error(`There is no limit called ${name}`);
  Reflect.set(limits, name, value);
  return { [Symbol.dispose]: () => void Reflect.set(limits, name, usual) };
}

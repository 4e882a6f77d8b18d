import * as network from "./network.ts";
import * as web from "./web.ts";

/** Gives this test file a network and environment variables of its own, which need no permission. */
export function installMemory() {
  const variables = new Map<string, string>();
  Object.assign(Deno, network, { networkInterfaces: () => [] });
  Object.assign(globalThis, web);
  Object.assign(Deno.env, {
    get: (name: string) => variables.get(name),
    has: (name: string) => variables.has(name),
    set: (name: string, value: string) => void variables.set(name, value),
    delete: (name: string) => void variables.delete(name),
    toObject: () => Object.fromEntries(variables),
  });
}

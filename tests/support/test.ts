import { openFileLimit } from "../../lib/net/system.ts";
import { installMemory } from "./memory/install.ts";

const PERMISSIONS = ["read", "write", "net", "run", "env", "sys"] as const;

/** False under a bare `deno test`, where sockets and SQLite are in memory. */
export const permitted = PERMISSIONS.every((name) =>
  Deno.permissions.querySync({ name }).state === "granted"
);
// This loads the C library, which stays loaded, before a test's leak check could count it.
if (permitted) openFileLimit();
else installMemory();

/** The full path of a program on PATH, if it is installed. */
export function which(program: string): string | undefined {
  const windows = Deno.build.os === "windows";
  return (Deno.env.get("PATH") ?? "").split(windows ? ";" : ":")
    .map((folder) => `${folder}/${program}${windows ? ".exe" : ""}`)
    .find((path) => {
      try {
        return Deno.statSync(path).isFile;
      } catch {
        return false;
      }
    });
}

/** A program's name, or a check that returns what is missing. */
export type Need = string | (() => string | undefined);

function missing(needs: Need[]) {
  if (!permitted) return "needs permissions";
  return needs
    .map((need) => typeof need === "function" ? need() : which(need) ? "" : `needs ${need}`)
    .find(Boolean);
}

/**
 * Registers a test that needs permissions and perhaps other programs. Without them it is skipped
 * with the reason in its name, except in CI, where it fails.
 */
export function test(name: string, needs: Need[], fn: (t: Deno.TestContext) => unknown) {
  const reason = missing(needs);
  Deno.test({
    name: reason ? `${name} (${reason})` : name,
    ignore: Boolean(reason) && !(permitted && Deno.env.get("CI")),
    // The clients of NATS and of the browsers keep timers and sockets after they are closed.
    ...needs.length > 0 && { sanitizeOps: false, sanitizeResources: false },
    async fn(t) {
      if (reason) throw new Error(reason);
      await fn(t);
    },
  });
}

/** Polls until `check` gives something truthy, and returns that. */
export async function eventually<T>(what: string, check: () => T | Promise<T>, ms = 30_000) {
  const deadline = Date.now() + ms;
  while (true) {
    const result = await check();
    if (result) return result as NonNullable<T>;
    if (Date.now() > deadline) throw new Error(`Timed out waiting for ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

/** An empty folder that goes away at the end of `await using`. In memory it is only a name. */
export async function tempFolder() {
  const path = permitted ? await Deno.makeTempDir({ prefix: "bigtwo-test-" }) : crypto.randomUUID();
  const remove = async () => void (permitted && await Deno.remove(path, { recursive: true }));
  return { path, [Symbol.asyncDispose]: remove };
}

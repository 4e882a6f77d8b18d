import { setImmediate } from "node:timers";
import { runJob } from "../../../lib/bot/jobs.ts";
import type { Platform } from "../../../lib/cli/platform.ts";
import { serveBuild } from "../../../lib/web/host/app.ts";
import { ROUTES } from "./routes.ts";
import { memoryDatabase } from "./store.ts";

/** A bots' worker that thinks on this thread. */
function spawnBot() {
  const worker = {
    onmessage: null as null | ((event: object) => void),
    postMessage: (job: never) => setImmediate(() => worker.onmessage?.({ data: runJob(job) })),
    terminate() {},
  };
  return worker as unknown as Worker;
}

const databases = new Map<string, ReturnType<typeof memoryDatabase>>();

/** What a server needs, with no disk and no threads. Its pages have no scripts, styles or icons. */
export const IN_MEMORY: Platform = {
  openStore(folder, keepDays) {
    if (!databases.has(folder)) databases.set(folder, memoryDatabase());
    return databases.get(folder)!(keepDays);
  },
  bots: { spawn: spawnBot },
  async createHost(site) {
    const routes: Record<string, unknown> = {};
    for (const [file, load] of Object.entries(ROUTES)) routes[file] = await load();
    return serveBuild({ routes, islands: {}, statics: new Map(), bundles: new Map() }, site);
  },
};

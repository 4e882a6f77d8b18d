import type { WorkerLimits } from "../bot/worker_queue.ts";
import { SqliteStore } from "../store/sqlite.ts";
import type { Store } from "../store/store.ts";
import type { Host } from "../web/host/headers.ts";
import { createHost } from "../web/host/mod.ts";
import type { Site } from "../web/site.ts";

/** The parts of a server that need a disk or threads. Tests without permissions have their own. */
export interface Platform {
  openStore(folder: string, keepDays?: number, synced?: boolean): Store;
  readonly bots?: Partial<WorkerLimits>;
  createHost(site: Site): Promise<Host>;
}

/** The real ones. */
export const SYSTEM: Platform = { openStore: SqliteStore.open, createHost };

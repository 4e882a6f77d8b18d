import type { Archive, Journal } from "../table/journal.ts";

/** Open tables and finished games, kept so that they survive a crash. */
export interface Store extends Journal, Archive {
  /** Whether writes are succeeding. */
  readonly healthy: boolean;
  /** Finishes the writes that are under way, and lets go. */
  close(): Promise<void>;
}

import type { PeopleStore } from "../people/store.ts";
import type { Journal } from "../table/journal.ts";

/** Open tables, finished games and people, kept so that they survive a crash. */
export interface Store extends Journal {
  /** People, and the games that the journal has finished. */
  readonly people: PeopleStore;
  /** Whether writes are succeeding. */
  readonly healthy: boolean;
  /** Finishes the writes that are under way, and lets go. */
  close(): Promise<void>;
}

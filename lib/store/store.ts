import type { PeopleStore } from "../people/store.ts";
import type { Journal } from "../table/journal.ts";

/** Open tables, finished games and people, kept so that they survive a crash. */
export interface Store extends Journal {
  /** People, and the games that the journal has finished. */
  readonly people: PeopleStore;
  /** Whether writes are succeeding. */
  readonly healthy: boolean;
  /** Resolves with the cause, if ever it fails in a way that only a restart can mend. */
  readonly failure: Promise<Error>;
  /** Finishes the writes that are under way, and lets go. */
  close(): Promise<void>;
}

import type { Uids } from "./classes.ts";
import type { DealOrder, PassForm } from "./layout.ts";

/** What the assignment leaves to each student, and the wire never announces. */
export interface Profile extends Uids {
  order: DealOrder;
  pass: PassForm;
}

/** The UID that each compiler gives a `BigTwoCard` of the prescribed shape. */
export const CARD_UIDS: ReadonlyMap<string, bigint> = new Map([
  ["javac", -6882428045893598171n],
  ["eclipse", -5822018182891811204n],
]);

/** What most Java clients need. */
export const USUAL_PROFILE: Readonly<Profile> = {
  cardUid: CARD_UIDS.get("javac")!,
  deckUid: 8254481884293570270n,
  order: "round-robin",
  pass: "null",
};

/** How one client differs from the server's default. */
export interface Overrides {
  /** What its player typed. A client with any of this has a profile of its own. */
  told: Partial<Profile>;
  /** What its messages showed. */
  learned: Partial<Profile>;
}

const REMEMBERED_CLIENTS = 2000;

/** Remembers the overrides of the latest clients, so that a restarted one need not be told again. */
export class ProfileStore {
  readonly #overrides = new Map<string, Overrides>();

  /** The overrides kept under a key. */
  recall(key: string): Overrides | undefined {
    return structuredClone(this.#overrides.get(key));
  }

  /** Keeps overrides under a key, forgetting the oldest if there are too many. */
  keep(key: string, overrides: Overrides): void {
    this.#overrides.delete(key);
    this.#overrides.set(key, structuredClone(overrides));
    if (this.#overrides.size > REMEMBERED_CLIENTS) {
      this.#overrides.delete(this.#overrides.keys().next().value!);
    }
  }
}

import { signal } from "@preact/signals";
import { readStored, writeStored } from "../prefs.ts";

/** Someone who can speak. Only a client that keeps a secret has a `person`. */
export interface Speaker {
  readonly name: string;
  readonly person?: string;
}

/** The most people who stay muted from one table to the next. */
const KEPT = 200;

/** Whose chat and reactions the player has turned off. They are never told. */
export class Mutes {
  readonly #people = signal(Object.keys(readStored("muted")));
  /** Names mean nothing at another table, so these are not stored. */
  readonly #names = signal<readonly string[]>([]);

  /** Whether someone is muted. */
  has({ name, person }: Speaker): boolean {
    return this.#names.value.includes(name) || this.#people.value.some((id) => id === person);
  }

  /** Mutes someone, or lets them be heard again. */
  set({ name, person }: Speaker, muted: boolean): void {
    const names = this.#names.value.filter((other) => other !== name);
    const people = this.#people.value.filter((id) => id !== person);
    if (muted) (person ? people : names).push(person ?? name);
    this.#names.value = names;
    this.#people.value = people.slice(-KEPT);
    writeStored("muted", Object.fromEntries(this.#people.value.map((id) => [id, true])));
  }
}

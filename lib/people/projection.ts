/**
 * History, ratings and standings are worked out from the ordered log of results.
 * A projection's documents and its place in the log change in one transaction, so each result counts
 * exactly once, whichever node applies it and whenever one crashes.
 *
 * @module
 */
import { findPerson } from "./person.ts";
import type { LoggedResult, PeopleStore, Result } from "./store.ts";
import type { Transaction } from "./transactions.ts";

/** Something that is worked out from finished games, and can be worked out again. */
export interface Projection {
  /** The keys of its documents begin with this and a slash. */
  readonly name: string;
  /** Raise it when the working changes: the documents are then rebuilt from the whole log. */
  readonly version: number;
  /** Takes the next result. Its `players` are the people as they now are: null if deleted. `logged` has their IDs as they were. */
  add(tx: Transaction, result: LoggedResult, logged: Result["players"]): Promise<void>;
  /** Gives one person all that another had. */
  merge(tx: Transaction, from: string, into: string): Promise<void>;
  /** Forgets a person. */
  erase(tx: Transaction, person: string): Promise<void>;
}

/** How far through the log a projection is. */
interface Cursor {
  readonly version: number;
  readonly number: number;
}

/** The most results in one transaction. */
const STEP = 100;

/** The key of a projection's place in the log. Without that document it is rebuilt. */
export const cursorKey = ({ name }: Projection): string => `cursor/${name}`;

/** The number of the last result that a projection has had. */
export async function cursorOf(tx: Transaction, projection: Projection): Promise<number> {
  return (await tx.get(cursorKey(projection)) as Cursor | undefined)?.number ?? 0;
}

/** Gives a projection the next results. Returns how far it has got: `last` if none was left. */
export async function advance(
  tx: Transaction,
  store: PeopleStore,
  projection: Projection,
  last: number,
): Promise<number> {
  const { name, version } = projection;
  const cursor = await tx.get(cursorKey(projection)) as Cursor | undefined;
  if (cursor && cursor.version > version) throw new Error(`${name} is kept by a newer bigtwo`);
  if (cursor?.version !== version) {
    for (const key of await store.keys(`${name}/`)) tx.delete(key);
    tx.set(cursorKey(projection), { version, number: 0 } satisfies Cursor);
    return 0;
  }
  const results = await store.resultsAfter(cursor.number, STEP);
  for (const result of results) {
    const people = await Promise.all(result.players.map((id) => id ? findPerson(tx, id) : null));
    const players = people.map((person) => person?.id ?? null);
    // Someone deleted in the middle of a deal is still named in its record.
    const deleted = [...players.keys()].filter((seat) => result.players[seat] && !players[seat]);
    if (deleted.length > 0) await store.anonymize(result.id, deleted);
    await projection.add(tx, { ...result, players }, result.players);
    tx.set(cursorKey(projection), { version, number: result.number } satisfies Cursor);
  }
  return results.at(-1)?.number ?? last;
}

/**
 * Small values that other parts of the program keep with a person, such as a puzzle rating.
 *
 * @module
 */
import type { Reader, Transaction } from "./transactions.ts";

/** JSON values by name. */
export type Notes = Readonly<Record<string, unknown>>;

/** The most notes, the most characters in a name, and the most in a value's JSON. */
const NOTE_LIMITS = { count: 128, name: 64, value: 512 } as const;

const notesKey = (person: string): string => `notes/${person}`;

/** A person's notes. */
export async function readNotes(reader: Reader, person: string): Promise<Notes> {
  return await reader.get(notesKey(person)) as Notes ?? {};
}

/** Sets some notes, or with null deletes them. Past the limit, the oldest `game:` ones give way. */
export async function writeNotes(tx: Transaction, person: string, changes: Notes): Promise<void> {
  for (const [name, value] of Object.entries(changes)) {
    if (name.length > NOTE_LIMITS.name || JSON.stringify(value).length > NOTE_LIMITS.value) {
      throw new RangeError("a note is too long");
    }
  }
  const all = Object.entries({ ...await readNotes(tx, person), ...changes })
    .filter(([, value]) => value !== null)
    .sort(([a], [b]) => Number(b.startsWith("game:")) - Number(a.startsWith("game:")));
  tx.set(notesKey(person), Object.fromEntries(all.slice(-NOTE_LIMITS.count)));
}

/** Deletes a person's notes, and returns them. */
export async function takeNotes(tx: Transaction, person: string): Promise<Notes> {
  const notes = await readNotes(tx, person);
  tx.delete(notesKey(person));
  return notes;
}

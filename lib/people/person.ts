/**
 * A person's document, and the documents that lead to it from a device's secret or a code.
 *
 * @module
 */
import { secureRandom } from "../game/random.ts";
import { newGameId } from "../protocol/codes.ts";
import type { CodeKind } from "./codes.ts";
import { addTotals, type Totals } from "./history.ts";
import type { Reader, Transaction } from "./transactions.ts";

/** The most devices that a person has. Past it, the longest unseen is dropped. */
export const MAX_DEVICES = 100;
/** The most codes of each kind that a person has. Past it, the oldest stops working. */
const MAX_CODES = 5;

/** A browser or a program that holds one of a person's secrets. */
export interface Device {
  /** Random, and shown only to its owner. */
  readonly id: string;
  /** The hash of its secret. */
  readonly hash: string;
  /** The browser and system, such as `Firefox, Android`. Empty for a program. */
  readonly label: string;
  readonly added: number;
  /** When it was last used, to within a day. */
  readonly seen: number;
}

/** A link code or a recovery code that a person has been given. */
export interface Code {
  readonly kind: CodeKind;
  readonly hash: string;
  readonly made: number;
}

/** Someone who plays. Times are milliseconds since 1970. */
export interface Person {
  /** Public, and random: it tells nothing of any secret. */
  readonly id: string;
  /** Empty until they choose one. */
  readonly name: string;
  readonly created: number;
  readonly devices: readonly Device[];
  readonly codes: readonly Code[];
  /** The totals of those of their games that format 1 counted but no longer listed. */
  readonly earlier?: Totals;
}

/** What is left under the ID of a person who was merged `into` another or, with null, deleted. */
interface Former {
  readonly into: string | null;
}

const personKey = (id: string): string => `person/${id}`;
const deviceKey = (hash: string): string => `device/${hash}`;
const codeKey = (hash: string): string => `code/${hash}`;

/** A new device. */
export function newDevice(hash: string, label: string, now: number): Device {
  return { id: newGameId(secureRandom).slice(0, 10), hash, label, added: now, seen: now };
}

/** A new person, with one device. */
export function newPerson(device: Device): Person {
  const id = newGameId(secureRandom);
  return { id, name: "", created: device.added, devices: [device], codes: [] };
}

/** The person that an ID now stands for, through any merges. Undefined if deleted or unknown. */
export async function findPerson(reader: Reader, id: string): Promise<Person | undefined> {
  for (let next: string | null = id; next !== null;) {
    const found = await reader.get(personKey(next)) as Person | Former | undefined;
    if (!found || !("into" in found)) return found;
    next = found.into;
  }
}

async function personAt(reader: Reader, key: string): Promise<Person | undefined> {
  const id = await reader.get(key) as string | undefined;
  return id ? findPerson(reader, id) : undefined;
}

/** The device whose secret has a hash, and its owner. */
export async function findDevice(
  reader: Reader,
  hash: string,
): Promise<{ person: Person; device: Device } | undefined> {
  const person = await personAt(reader, deviceKey(hash));
  const device = person?.devices.find((it) => it.hash === hash);
  return person && device && { person, device };
}

/** The code with a hash, and its owner. */
export async function findCode(
  reader: Reader,
  hash: string,
): Promise<{ person: Person; code: Code } | undefined> {
  const person = await personAt(reader, codeKey(hash));
  const code = person?.codes.find((it) => it.hash === hash);
  return person && code && { person, code };
}

function keysOf(person: Person | undefined): Set<string> {
  const { devices = [], codes = [] } = person ?? {};
  return new Set([
    ...devices.map(({ hash }) => deviceKey(hash)),
    ...codes.map(({ hash }) => codeKey(hash)),
  ]);
}

/** Writes a person who was `before`, within the limits, and keeps the ways to them in step. */
export function savePerson(tx: Transaction, before: Person | undefined, changed: Person): Person {
  const kept = changed.devices.toSorted((a, b) => a.seen - b.seen).slice(-MAX_DEVICES);
  const latest = (kind: CodeKind): Code[] =>
    changed.codes.filter((code) => code.kind === kind).slice(-MAX_CODES);
  const person = { ...changed, devices: kept, codes: [...latest("link"), ...latest("recovery")] };
  const [had, has] = [keysOf(before), keysOf(person)];
  for (const key of had.difference(has)) tx.delete(key);
  for (const key of has.difference(had)) tx.set(key, person.id);
  tx.set(personKey(person.id), person);
  return person;
}

/** Leaves nothing of a person but their ID, which then stands for `into`, or for nobody. */
export function retirePerson(tx: Transaction, person: Person, into: string | null): void {
  for (const key of keysOf(person)) tx.delete(key);
  tx.set(personKey(person.id), { into } satisfies Former);
}

/** The person `into`, with all that `from` had. A name is taken only where there is none. */
export function merged(into: Person, from: Person): Person {
  const earlier = [into.earlier, from.earlier].filter((totals) => totals !== undefined);
  return {
    id: into.id,
    name: into.name || from.name,
    created: Math.min(into.created, from.created),
    devices: [...into.devices, ...from.devices],
    codes: [...from.codes, ...into.codes],
    earlier: earlier.length > 0 ? earlier.reduce(addTotals) : undefined,
  };
}

/** The owner of the device whose secret has a hash, who is made if it is new. */
export async function ensurePerson(
  tx: Transaction,
  hash: string,
  label: string,
  now: number,
): Promise<{ person: Person; device: Device }> {
  const found = await findDevice(tx, hash);
  if (found) return found;
  const device = newDevice(hash, label, now);
  return { person: savePerson(tx, undefined, newPerson(device)), device };
}

/**
 * Each person's games, in the order in which they ended. The list is kept in chunks, and each entry
 * points to the one before it under the same rules, so a page costs the same however long it is.
 *
 * @module
 */
import type { PresetName } from "../game/rules.ts";
import type { Projection } from "./projection.ts";
import type { LoggedResult } from "./store.ts";
import type { Reader, Transaction } from "./transactions.ts";

/** The entries in one document. */
const CHUNK = 20;
/** The entries that a merge moves before it lets play go on. */
const BURST = 500;

/** The sums over some of a person's games. */
export interface Totals {
  readonly games: number;
  readonly wins: number;
  readonly score: number;
}

/** The totals of no games. */
export const NO_TOTALS: Totals = { games: 0, wins: 0, score: 0 };

/** The sum of two totals. */
export function addTotals(a: Totals, b: Totals): Totals {
  return { games: a.games + b.games, wins: a.wins + b.wins, score: a.score + b.score };
}

/** What is left of some totals without a part of them. */
export function lessTotals(a: Totals, b: Totals): Totals {
  return { games: a.games - b.games, wins: a.wins - b.wins, score: a.score - b.score };
}

/** The totals of one seat at one game. */
export function totalsAt(game: Pick<LoggedResult, "winner" | "scores">, seat: number): Totals {
  return { games: 1, wins: Number(game.winner === seat), score: game.scores[seat] };
}

/** One game in a person's list. */
export interface HistoryEntry extends Omit<LoggedResult, "ended"> {
  /** Their seats, in order: more than one if they played against themselves. */
  readonly seats: readonly number[];
  /** The index of their previous game under this preset, or -1. */
  readonly previous: number;
}

/** The length of a person's list, and for each preset the totals and the last entry's index. */
export interface HistoryIndex {
  readonly length: number;
  readonly presets: Readonly<Partial<Record<PresetName, Totals & { readonly last: number }>>>;
}

const indexKey = (person: string): string => `history/${person}`;
const chunkKey = (person: string, at: number): string =>
  `history/${person}/${Math.floor(at / CHUNK)}`;

/** The one seat for which a game counts: the winner's if that was theirs, and else their first. */
export const countedSeat = ({ seats, winner }: HistoryEntry): number =>
  seats.includes(winner) ? winner : seats[0];

/** The index of a person's list. */
export async function readIndex(reader: Reader, person: string): Promise<HistoryIndex> {
  return await reader.get(indexKey(person)) as HistoryIndex ?? { length: 0, presets: {} };
}

async function readChunk(reader: Reader, person: string, at: number): Promise<HistoryEntry[]> {
  return await reader.get(chunkKey(person, at)) as HistoryEntry[] ?? [];
}

/** The entry at an index of a person's list. */
export async function readEntry(
  reader: Reader,
  person: string,
  at: number,
): Promise<HistoryEntry | undefined> {
  return (await readChunk(reader, person, at))[at % CHUNK];
}

/** A person's entries from an index on, oldest first, a few at a time. */
export async function* readEntries(
  reader: Reader,
  person: string,
  from = 0,
): AsyncGenerator<HistoryEntry[]> {
  const { length } = await readIndex(reader, person);
  for (let at = from; at < length; at += CHUNK - at % CHUNK) {
    yield (await readChunk(reader, person, at)).slice(at % CHUNK);
  }
}

async function append(
  tx: Transaction,
  person: string,
  game: Omit<HistoryEntry, "previous">,
): Promise<void> {
  const { length, presets } = await readIndex(tx, person);
  const { number, id, preset, players, scores, winner, seats } = game;
  const before = presets[preset] ?? { ...NO_TOTALS, last: -1 };
  const entry = { number, id, preset, players, scores, winner, seats, previous: before.last };
  const after = { ...addTotals(before, totalsAt(entry, countedSeat(entry))), last: length };
  const chunk = length % CHUNK === 0 ? [] : await readChunk(tx, person, length);
  tx.set(chunkKey(person, length), [...chunk, entry]);
  tx.set(indexKey(person), { length: length + 1, presets: { ...presets, [preset]: after } });
}

/** Takes back a person's last entry, unless it is from before the result with a number. */
async function popSince(
  tx: Transaction,
  person: string,
  number: number,
): Promise<HistoryEntry | undefined> {
  const { length, presets } = await readIndex(tx, person);
  const chunk = await readChunk(tx, person, length - 1);
  const entry = chunk.at(-1);
  if (!entry || entry.number < number) return undefined;
  const rest = lessTotals(presets[entry.preset] ?? NO_TOTALS, totalsAt(entry, countedSeat(entry)));
  const after = { ...presets, [entry.preset]: { ...rest, last: entry.previous } };
  tx.set(chunkKey(person, length - 1), chunk.slice(0, -1));
  tx.set(indexKey(person), { length: length - 1, presets: after });
  return entry;
}

/** The projection that keeps each person's list and totals. */
export const HISTORY: Projection = {
  name: "history",
  version: 1,

  async add(tx, result) {
    const { players } = result;
    const people = [...new Set(players)].filter((person) => person !== null);
    await Promise.all(people.map((person) => {
      const seats = [...players.keys()].filter((seat) => players[seat] === person);
      return append(tx, person, { ...result, seats });
    }));
  },

  async merge(tx, from, into) {
    const moving = (await Array.fromAsync(readEntries(tx, from))).flat();
    await this.erase(tx, from);
    // Only the part of the list that the other's games fall within is written again.
    const games = new Map(moving.map((entry) => [entry.number, entry]));
    const first = moving[0]?.number ?? Infinity;
    for (let entry; (entry = await popSince(tx, into, first));) {
      const seats = [...entry.seats, ...games.get(entry.number)?.seats ?? []].sort();
      games.set(entry.number, { ...entry, seats });
    }
    for (
      const [index, entry] of [...games.values()].sort((a, b) => a.number - b.number).entries()
    ) {
      await append(tx, into, entry);
      if (index % BURST === BURST - 1) await new Promise((resolve) => setTimeout(resolve));
    }
  },

  async erase(tx, person) {
    const { length } = await readIndex(tx, person);
    for (let at = 0; at < length; at += CHUNK) tx.delete(chunkKey(person, at));
    tx.delete(indexKey(person));
  },
};

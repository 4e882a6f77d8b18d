import { getLogger } from "@logtape/logtape";
import type { GameRecord } from "../game/record.ts";
import type { PresetName } from "../game/rules.ts";
import type { FinishedGame } from "../table/journal.ts";
import {
  addTotals,
  countedSeat,
  HISTORY,
  NO_TOTALS,
  readEntries,
  readEntry,
  readIndex,
  type Totals,
} from "./history.ts";
import { findPerson } from "./person.ts";
import { advance, cursorKey, type Projection } from "./projection.ts";
import { RATINGS } from "./ratings.ts";
import { RUNS } from "./runs.ts";
import type { PeopleStore } from "./store.ts";
import { cached, type Transactions } from "./transactions.ts";

const log = getLogger(["bigtwo", "people"]);

/** All that is worked out from finished games. One that is added here starts from the first. */
export const PROJECTIONS: readonly Projection[] = [HISTORY, RATINGS, RUNS];

/** The games on one page of a history. */
export const PAGE_GAMES = 50;
/** The latest games over which the record against opponents is counted. */
const OPPONENT_GAMES = 1000;
/** The games together that make an opponent regular. */
const REGULAR_GAMES = 3;
/** The most opponents that are looked up, the most frequent first. */
const MAX_OPPONENTS = 100;
/** How often the log is checked for new results. */
const POLL_MS = 250;

/** One line of a person's history. */
export interface GameSummary extends Pick<GameRecord, "kind" | "bots" | "previous" | "undone"> {
  readonly id: string;
  readonly ended: string;
  readonly preset: PresetName;
  /** Names by seat, as they were. A deleted person's is empty. */
  readonly players: readonly string[];
  readonly seat: number;
  readonly score: number;
  readonly won: boolean;
}

/** Which page of a history is wanted. */
export interface HistoryQuery {
  readonly preset?: PresetName;
  /** The `older` of the page before. */
  readonly from?: number;
}

/** A person's totals. */
export interface PersonTotals {
  readonly totals: Totals;
  readonly presets: Readonly<Partial<Record<PresetName, Totals>>>;
}

/** A page of a person's games, newest first. */
export interface HistoryPage {
  readonly games: readonly GameSummary[];
  /** Where the next page starts, if there is one. */
  readonly older?: number;
}

/** A person's record in the games that they shared with another. */
export interface Opponent {
  readonly id: string;
  /** Their name or, if they have chosen none, what they were last called. */
  readonly name: string;
  readonly games: number;
  /** The games that the person won, and those that the opponent won. */
  readonly wins: number;
  readonly losses: number;
  /** The person's score less the opponent's. */
  readonly lead: number;
}

/** Finished games and all that follows from them. Every read includes the games that have ended. */
export class Archive {
  /** The number of the last result that every projection is known to have had. */
  #applied = -1;
  #advancing?: Promise<void>;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly store: PeopleStore, private readonly transactions: Transactions) {
    this.#poll();
  }

  /** Stops following the log. */
  close(): void {
    this.#timer = void clearTimeout(this.#timer);
  }

  /** Resolves once the projections hold every game that has ended. */
  async catchUp(): Promise<void> {
    const last = await this.store.lastResult();
    // The log is shorter only if NATS has lost it.
    if (last < this.#applied) this.#applied = -1;
    while (this.#applied < last) {
      await (this.#advancing ??= this.#advance().finally(() => this.#advancing = undefined));
    }
  }

  /** Throws the projections away, and works them out again from the log. */
  async rebuild(): Promise<void> {
    await this.transactions.run((tx) =>
      Promise.resolve(PROJECTIONS.forEach((projection) => tx.delete(cursorKey(projection))))
    );
    await this.#advancing;
    this.#applied = -1;
    await this.catchUp();
  }

  /** A game's record. A deleted person's name in it is empty. */
  async game(id: string): Promise<GameRecord | undefined> {
    const record = await this.store.game(id);
    if (!record) return undefined;
    const ids = (await this.store.result(id))?.players ?? [];
    const players = await Promise.all(record.players.map(async (name, seat) => {
      const person = ids[seat];
      return person && !await findPerson(this.store, person) ? "" : name;
    }));
    return { ...record, players };
  }

  /** Adds a game that was played elsewhere, unless its ID is taken. */
  add(game: FinishedGame): Promise<void> {
    return this.store.add(game);
  }

  /** The present ID of the person who was dealt into a seat at a game, if there is one. */
  async personAt(game: string, seat: number): Promise<string | undefined> {
    const id = (await this.store.result(game))?.players[seat];
    return id ? (await findPerson(this.store, id))?.id : undefined;
  }

  /** The seats at a game that were a person's. */
  async seatsAt(game: string, person: string): Promise<number[]> {
    const { players = [] } = await this.store.result(game) ?? {};
    const people = await Promise.all(players.map((id) => id ? findPerson(this.store, id) : null));
    return [...people.keys()].filter((seat) => people[seat]?.id === person);
  }

  /** A person's totals, in all and by rules. They include games whose records have expired. */
  async standing(person: string): Promise<PersonTotals> {
    await this.catchUp();
    const { presets } = await readIndex(this.store, person);
    const earlier = (await findPerson(this.store, person))?.earlier ?? NO_TOTALS;
    const each = Object.entries(presets).map(([name, it]) => [name, addTotals(NO_TOTALS, it)]);
    return {
      totals: Object.values(presets).reduce(addTotals, earlier),
      presets: Object.fromEntries(each),
    };
  }

  /** A page of those of a person's games whose records are kept. */
  async history(person: string, { preset, from }: HistoryQuery = {}): Promise<HistoryPage> {
    await this.catchUp();
    const reader = cached(this.store);
    const { length, presets } = await readIndex(reader, person);
    const newest = preset ? presets[preset]?.last ?? -1 : length - 1;
    const start = from === undefined ? undefined : await readEntry(reader, person, from);
    // A merge moves entries, so an old link may point at other rules.
    let at = from !== undefined && start && (!preset || start.preset === preset) ? from : newest;
    const entries = [];
    while (at >= 0 && entries.length < PAGE_GAMES) {
      const entry = await readEntry(reader, person, at);
      if (!entry) break;
      entries.push(entry);
      at = preset ? entry.previous : at - 1;
    }
    const next = at >= 0 ? await readEntry(reader, person, at) : undefined;
    const records = await Promise.all(entries.map(({ id }) => this.store.game(id)));
    const games = entries.flatMap((entry, index) => {
      const record = records[index];
      if (!record) return [];
      const { id, preset, scores, winner } = entry,
        { ended, players, kind, bots, previous, undone } = record;
      const seat = countedSeat(entry);
      return {
        id,
        ended,
        preset,
        players,
        seat,
        score: scores[seat],
        won: seat === winner,
        kind,
        bots,
        previous,
        undone,
      };
    });
    return { games, older: next && await this.store.game(next.id) ? at : undefined };
  }

  /** A person's record against each regular opponent, the most frequent first. */
  async opponents(person: string, preset?: PresetName): Promise<Opponent[]> {
    await this.catchUp();
    const reader = cached(this.store);
    const from = Math.max(0, (await readIndex(reader, person)).length - OPPONENT_GAMES);
    const entries = (await Array.fromAsync(readEntries(reader, person, from))).flat()
      .filter((entry) => !preset || entry.preset === preset);
    const met = Map.groupBy(entries.flatMap(({ players }) => players).filter(Boolean), String);
    const frequent = [...met].sort((a, b) => b[1].length - a[1].length).slice(0, MAX_OPPONENTS);
    const people = new Map(
      await Promise.all(frequent.map(async ([id]) => [id, await findPerson(reader, id)] as const)),
    );

    const records = new Map<string, Opponent & { last: [game: string, seat: number] }>();
    for (const entry of entries) {
      const { players, scores, winner } = entry;
      const seated = players.map((id) => id === null ? undefined : people.get(id));
      for (const other of new Map(seated.map((it) => [it?.id, it])).values()) {
        if (!other || other.id === person) continue;
        const seats = [...seated.keys()].filter((seat) => seated[seat]?.id === other.id);
        const [mine, theirs] = [countedSeat(entry), countedSeat({ ...entry, seats })];
        const { games = 0, wins = 0, losses = 0, lead = 0 } = records.get(other.id) ?? {};
        records.set(other.id, {
          id: other.id,
          name: other.name,
          games: games + 1,
          wins: wins + Number(winner === mine),
          losses: losses + Number(winner === theirs),
          lead: lead + scores[mine] - scores[theirs],
          last: [entry.id, theirs],
        });
      }
    }
    const regular = [...records.values()].filter(({ games }) => games >= REGULAR_GAMES);
    return Promise.all(
      regular.sort((a, b) => b.games - a.games).map(async ({ last: [game, seat], ...record }) => ({
        ...record,
        name: record.name || ((await this.store.game(game))?.players[seat] ?? ""),
      })),
    );
  }

  /** All of a person's games, oldest first. One whose record has expired has only its result. */
  async *games(person: string): AsyncGenerator<Record<string, unknown> & { record?: GameRecord }> {
    await this.catchUp();
    for await (const entries of readEntries(this.store, person)) {
      yield* await Promise.all(entries.map(async ({ id, preset, scores, winner, seats }) => (
        { id, preset, seats, scores, winner, record: await this.store.game(id) }
      )));
    }
  }

  async #advance(): Promise<void> {
    const last = await this.store.lastResult();
    const numbers = PROJECTIONS.map((projection) =>
      this.transactions.run((tx) => advance(tx, this.store, projection, last))
    );
    this.#applied = Math.min(...await Promise.all(numbers));
  }

  #poll(failing = false): void {
    this.#timer = setTimeout(async () => {
      const error = await this.catchUp().catch((error: Error) => error);
      if (error && !failing && this.#timer !== undefined) {
        log.warn("History waits, and will catch up: {cause}", { cause: error.message });
      }
      if (this.#timer !== undefined) this.#poll(Boolean(error));
    }, POLL_MS);
  }
}

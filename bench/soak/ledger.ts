import type { DatabaseSync } from "node:sqlite";
import type { CardSet } from "../../lib/game/cards.ts";
import type { Move } from "../../lib/game/deal.ts";
import { cardSet } from "../../lib/game/notation.ts";
import type { GameRecord } from "../../lib/game/record.ts";
import { connectToRead } from "../../lib/store/connection.ts";
import { type Entry, isSnapshot, restore } from "../../lib/table/journal.ts";

/** Deals' moves, under each seat's hand as it was dealt. No two random deals share a hand. */
type Deals = Map<CardSet, readonly Move[]>;

/** The hand that a seat was dealt, from what it holds after some moves. */
export const dealtHand = (seat: number, hand: CardSet, moves: readonly Move[]): CardSet =>
  moves.reduce((cards, move) => move.seat === seat ? cards + move.cards : cards, hand);

const begins = (moves: readonly Move[], start: readonly Move[]): boolean =>
  start.every(({ seat, cards }, at) => moves[at]?.seat === seat && moves[at].cards === cards);

function openDeals(db: DatabaseSync): Deals {
  const tables = new Map<unknown, Entry[]>();
  for (const row of db.prepare("SELECT code, entry FROM log ORDER BY id").iterate()) {
    const entry: Entry | null = JSON.parse(row.entry as string);
    if (entry === null) tables.delete(row.code);
    else if (isSnapshot(entry)) tables.set(row.code, [entry]);
    else tables.get(row.code)?.push(entry);
  }
  return new Map([...tables.values()].flatMap((entries) => {
    const { hands = [], moves = [] } = restore(entries).deal ?? {};
    return hands.map((hand, seat) => [dealtHand(seat, hand, moves), moves] as const);
  }));
}

/** Every move that any player has been told of, to be held against the server's database. */
export class Ledger {
  /** All that has gone wrong. */
  readonly faults: string[] = [];

  readonly #told: Deals = new Map();
  readonly #unchecked = new Set<CardSet>();
  readonly #stopped = new Set<CardSet>();
  readonly #finished: Deals = new Map();
  #games = 0;

  constructor(private readonly database: string) {}

  /** Notes what the player who was dealt a hand knows of that deal. */
  tell(hand: CardSet, moves: readonly Move[]): void {
    if (!begins(moves, this.#told.get(hand) ?? [])) {
      this.faults.push(`the deal of hand ${hand} has changed or gone back`);
    }
    this.#told.set(hand, moves);
    this.#unchecked.add(hand);
  }

  /** Notes that a deal, which has been checked, is over with no record: a Java client has left. */
  stop(hand: CardSet): void {
    this.#stopped.add(hand);
  }

  /** Checks what has been told since the last time against the database as it is now. */
  audit(): void {
    const db = connectToRead(this.database);
    try {
      db.exec("BEGIN");
      const games = db.prepare("SELECT number, record FROM games WHERE number > ? ORDER BY number");
      for (const row of games.iterate(this.#games)) {
        const record: GameRecord = JSON.parse(row.record as string);
        const moves = record.moves.map(({ seat, cards }) => ({ seat, cards: cardSet(cards) }));
        for (const hand of record.hands) this.#finished.set(cardSet(hand), moves);
        this.#games = row.number as number;
      }
      const open = openDeals(db);
      for (const hand of this.#unchecked) {
        const [told = [], stored] = [
          this.#told.get(hand),
          this.#finished.get(hand) ?? open.get(hand),
        ];
        if (stored && begins(stored, told)) continue;
        this.faults.push(
          `hand ${hand} was told of ${told.length} moves; the store has ${
            stored?.length ?? "no deal"
          }`,
        );
      }
      this.#unchecked.clear();
    } finally {
      db.close();
    }
  }

  /** Checks everything again from the start. Gives the games stored, and the moves that were told. */
  close(): { games: number; moves: number } {
    this.#games = 0;
    this.#finished.clear();
    for (const hand of this.#told.keys()) if (!this.#stopped.has(hand)) this.#unchecked.add(hand);
    this.audit();
    // Several players are told of one move, and the hands of a finished deal share its list.
    const longest = new Map<unknown, number>();
    for (const [hand, { length }] of this.#told) {
      const deal = this.#finished.get(hand) ?? JSON.stringify(this.#told.get(hand)?.slice(0, 4));
      longest.set(deal, Math.max(length, longest.get(deal) ?? 0));
    }
    return { games: this.#games, moves: longest.values().reduce((sum, count) => sum + count, 0) };
  }
}

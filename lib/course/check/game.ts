import type { Card } from "../../game/cards.ts";
import { type DealOrder, dealOut, layOut } from "../layout.ts";
import { type Indices, Reading } from "../reading.ts";
import { SEAT } from "./connection.ts";

/** The seat that goes out if the student does as asked. It is the one before theirs. */
const WINNER = SEAT - 1;

/**
 * A short game that the student plays by hand, before it is known how their client deals. In every
 * order its deck gives each seat one card of each rank, so the same moves serve for all. The
 * student opens unless the client deals from the end, and the three highest cards show the order.
 */
export class HandsOnGame {
  readonly deck: readonly Card[];
  /** The ways in which the client may be seeing the game, likeliest first. */
  #readings: Reading[] = [];

  /** The `second` game has other suits. If the order is known, each hand is dealt in sorted order. */
  constructor(orders: readonly DealOrder[], second: boolean) {
    const deck = Array.from({ length: 52 }, (_, at) => {
      const rank = at % 13;
      return rank * 4 + (Math.floor(at / 13) + 2 + rank * (second ? 3 : 2)) % 4;
    });
    const [order] = orders;
    const sorted = dealOut(deck, order).map((hand) => hand.sort((a, b) => a - b));
    this.deck = orders.length === 1 ? layOut(sorted, order) : deck;
    this.assume(orders);
  }

  /** Starts again under these deal orders. */
  assume(orders: readonly DealOrder[]): void {
    const readings = [true, false]
      .flatMap((sorted) => orders.map((order) => new Reading(this.deck, order, sorted)));
    const opener = (reading: Reading) => reading.deal.position.next;
    this.#readings = readings.filter((reading) => opener(reading) === opener(readings[0]));
  }

  /** The likeliest reading. */
  get reading(): Reading {
    return this.#readings[0];
  }

  /** Makes a move, and drops the readings under which it is illegal, unless that is all of them. */
  play(seat: number, indices: Indices): boolean {
    const left = this.#readings.filter((reading) => !reading.play(seat, indices));
    if (left.length > 0) this.#readings = left;
    return left.length > 0;
  }

  /** A move for the seat whose turn it is. It `mayPass` freely once the client has shown how. */
  choose(mayPass: boolean): number[] {
    const { next, counts, last, opening } = this.reading.deal.position;
    const singles = Array.from({ length: counts[next] }, (_, at) => [at]);
    const choices = next === WINNER && !opening
      ? last ? [[counts[next] - 1], []] : [[0, 1, 2, 3, 4], ...singles]
      : mayPass
      ? [[], ...singles]
      : [...singles, []];
    const legalUnder = (readings: Reading[]) =>
      choices.find((indices) => readings.every((reading) => !reading.fault(next, indices)));
    return legalUnder(this.#readings) ?? legalUnder([this.reading]) ?? [];
  }
}

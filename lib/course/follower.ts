import type { Card } from "../game/cards.ts";
import { DEAL_ORDERS, type DealOrder, isFromEnd } from "./layout.ts";
import { type IndexFault, type Indices, Reading } from "./reading.ts";

/** What is assumed of the Java clients at a table before a deal. */
export interface Assumption {
  readonly order: DealOrder;
  readonly sorted: boolean;
  /** Whether a person has said so or a whole deal has shown it. */
  readonly sure: boolean;
}

/** What most Java clients do. */
export const USUAL: Assumption = { order: "round-robin", sorted: true, sure: false };

/**
 * How much each thing counts against a reading. People often try illegal cards, but their clients
 * rarely let them move out of turn.
 */
const PENALTY = {
  otherOrder: 0.5,
  fromEnd: 4.5,
  otherSorting: 1,
  againstSure: 5,
  illegal: 2,
  outOfTurn: 3,
};

/**
 * Follows a deal that nobody referees and whose deal order nobody announces, by playing its moves
 * under every reading and trusting the one under which the fewest were illegal.
 */
export class Follower {
  readonly #penalties = new Map<Reading, number>();

  constructor(deck: readonly Card[], public assumption: Assumption) {
    for (const order of DEAL_ORDERS) {
      for (const sorted of [true, false]) this.#penalties.set(new Reading(deck, order, sorted), 0);
    }
  }

  #penalty(reading: Reading): number {
    const { order, sorted, sure } = this.assumption;
    const other = isFromEnd(reading.order) ? PENALTY.fromEnd : PENALTY.otherOrder;
    const prior = (reading.order === order ? 0 : sure ? PENALTY.againstSure : other) +
      (reading.sorted === sorted ? 0 : PENALTY.otherSorting);
    return prior + this.#penalties.get(reading)!;
  }

  /** The readings that the moves so far leave open, likeliest first. */
  get plausible(): Reading[] {
    const all = [...this.#penalties.keys()].sort((a, b) => this.#penalty(a) - this.#penalty(b));
    return all.filter((reading) =>
      this.#penalty(reading) - this.#penalty(all[0]) < PENALTY.illegal
    );
  }

  /** The likeliest reading. */
  get best(): Reading {
    return this.plausible[0];
  }

  /** Why a MOVE would be illegal, if it is under every plausible reading. */
  fault(seat: number, indices: Indices): IndexFault | undefined {
    const faults = this.plausible.map((reading) => reading.fault(seat, indices));
    return faults.every(Boolean) ? faults[0] : undefined;
  }

  /** Follows a MOVE. One that was itself chosen by the best reading is no `evidence` for it. */
  observe(seat: number, indices: Indices, evidence = true): void {
    for (const [reading, penalty] of this.#penalties) {
      const fault = reading.play(seat, indices);
      if (!fault || !evidence) continue;
      const weight = fault === "not_your_turn" ? PENALTY.outOfTurn : PENALTY.illegal;
      this.#penalties.set(reading, penalty + weight);
    }
  }
}

import type { Card } from "../../game/cards.ts";
import { classify } from "../../game/play.ts";
import { PRESETS } from "../../game/rules.ts";
import { otherOrder } from "./layout.ts";
import { chosen, type Indices, Reading } from "./reading.ts";

/** The weight of evidence at which a client is taken to deal the other way. */
export const CONVINCING = 2;

const isPlay = (reading: Reading, seat: number, indices: Indices) => {
  const cards = reading.cards(seat, indices);
  return typeof cards === "number" && classify(PRESETS.course, cards) > 0;
};

/** Follows a refereed deal as its Java client would see it if it dealt the other way. */
export class Detector {
  readonly #actual: Reading;
  /** As a client that checks whose turn it is, and as one that does not. */
  readonly #strict: Reading;
  readonly #lenient: Reading;

  constructor(deck: readonly Card[], actual: Reading) {
    this.#actual = actual;
    this.#strict = new Reading(deck, otherOrder(actual.order));
    this.#lenient = new Reading(deck, otherOrder(actual.order));
  }

  /** Follows a MOVE that the client was sent. */
  observe(seat: number, indices: Indices): void {
    this.#strict.play(seat, indices);
    this.#lenient.playAnyTurn(seat, indices);
  }

  /**
   * How strongly a MOVE from the client suggests the other order; below zero, the present one. A
   * pair or a pass fits either by chance often enough that one alone is never convincing.
   */
  weigh(seat: number, indices: Indices): number {
    const size = chosen(indices).length;
    const here = isPlay(this.#actual, seat, indices);
    const there = isPlay(this.#lenient, seat, indices) || isPlay(this.#strict, seat, indices);
    const byShape = size === 5 ? CONVINCING : 1;
    if (!this.#actual.fault(seat, indices)) return here && !there ? -2 * byShape : 0;
    if (!this.#strict.fault(seat, indices)) return size > 0 ? CONVINCING : 1;
    if (there && !here) return byShape;
    return this.#lenient.fault(seat, indices) ? 0 : 1;
  }
}

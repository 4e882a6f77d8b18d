import type { Card } from "../game/cards.ts";
import { classify } from "../game/play.ts";
import { PRESETS } from "../game/rules.ts";
import { otherOrder } from "./layout.ts";
import { chosen, type Indices, Reading } from "./reading.ts";

/** The weight of evidence at which a client is taken to deal the other way. */
const CONVINCING = 2;

/** What one MOVE says of its sender's deal order. */
export interface Evidence {
  /** Above zero for the other order, below for the present one. */
  readonly weight: number;
  /** Whether its cards make a play in just one order, which no quirk of a client's rules explains. */
  readonly byShape: boolean;
}

/** Adds up the evidence that a client deals the other way. */
export class OrderEvidence {
  #weight = 0;
  #proof = 0;

  /** Whether its plays have shown that the present order is right. That cannot change. */
  get cleared(): boolean {
    return this.#proof >= CONVINCING;
  }

  /** Whether its moves so far speak for the present order, however faintly. */
  get favourable(): boolean {
    return this.cleared || this.#weight < 0;
  }

  /** Takes one move's evidence, and says whether it is time to switch. */
  add({ weight, byShape }: Evidence): boolean {
    if (byShape && weight < 0) this.#proof -= weight;
    this.#weight = Math.max(-CONVINCING, this.#weight + weight);
    return !this.cleared && weight > 0 && this.#weight >= CONVINCING;
  }

  /** The client has played through a whole deal, as one with the wrong cards could not. */
  clear(): void {
    this.#proof = CONVINCING;
  }

  /** Starts again for a new order. One that a person `chose` takes more to overturn. */
  restart(chose: boolean): void {
    this.#weight = chose ? -CONVINCING : 0;
    this.#proof = 0;
  }
}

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

  /** Whether a client in this seat that dealt the other way would not see that it is to move. */
  wouldWait(seat: number): boolean {
    return this.#strict.deal.position.next !== seat;
  }

  /** A pair or a pass fits either order by chance so often that one alone is never convincing. */
  weigh(seat: number, indices: Indices): Evidence {
    const size = chosen(indices).length;
    const here = isPlay(this.#actual, seat, indices);
    const there = isPlay(this.#lenient, seat, indices) || isPlay(this.#strict, seat, indices);
    const strict = !this.#strict.fault(seat, indices);
    const lenient = !this.#lenient.fault(seat, indices);
    const byShape = size > 1 && here !== there;
    const shapeWeight = size === 5 ? CONVINCING : 1;
    if (!this.#actual.fault(seat, indices)) {
      return { weight: byShape ? -shapeWeight : strict || lenient ? 0 : -1, byShape };
    }
    if (strict) return { weight: size > 0 ? CONVINCING : 1, byShape };
    return { weight: byShape && there ? shapeWeight : Number(lenient), byShape };
  }
}

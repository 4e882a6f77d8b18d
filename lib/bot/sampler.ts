import { type Card, type CardSet, cardsOf, only, setOf } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { type Random, shuffle } from "../game/random.ts";
import { rankingOf } from "../game/ranking.ts";
import { Hand } from "./hand.ts";
import { possibleCards } from "./knowledge.ts";
import {
  GREEDY_OUTPUT,
  logistic,
  logLikelihood,
  READER_SHAPE,
  Reading,
  Style,
} from "./model/reader.ts";
import { networks } from "./model/weights.ts";
import { type PublicState, Simulation, statesOf } from "./simulation.ts";

/** Where some unseen cards may lie: in a rival's hand, or undealt. */
interface Pile {
  /** -1 for the undealt cards. */
  readonly seat: number;
  /** The probability that this rival plays greedily. */
  readonly greedy: number;
  /** The reader's outputs if the rival is careful, and if greedy. */
  readonly readings: readonly Float32Array[];
  readonly cards: Card[];
  set: CardSet;
  reading: Float32Array;
  fit: number;
}

const NOTHING_KNOWN = new Float32Array(READER_SHAPE.outputs);
const FINE = 2 ** 24;

function read(
  states: PublicState[],
  view: SeatView,
  seat: number,
): Pick<Pile, "greedy" | "readings"> {
  const { reader } = networks();
  reader.rewind();
  const reading = new Reading(reader, states, view.moves, seat);
  return {
    greedy: logistic(reading.as(Style.unknown)[GREEDY_OUTPUT]),
    readings: [reading.as(Style.careful), reading.as(Style.greedy)],
  };
}

/** Guesses the hidden cards, and how each rival plays, in the light of the moves so far. */
export class DealSampler {
  readonly state: PublicState;
  readonly hand: Hand;
  /** A bit for each rival that is more likely greedy than not. */
  greedySeats = 0;
  readonly #piles: Pile[] = [];
  #settled = false;

  constructor(private readonly view: SeatView, private readonly random: Random) {
    const states = statesOf(view);
    this.state = states[states.length - 1];
    this.hand = Hand.of(view.position.rules, view.hand);
    const unseen = shuffle(cardsOf(possibleCards(view)), random);
    const add = (seat: number, cards: Card[], known: Pick<Pile, "greedy" | "readings">): void => {
      this.#piles.push({
        seat,
        ...known,
        cards,
        set: setOf(cards),
        reading: NOTHING_KNOWN,
        fit: 0,
      });
      if (known.greedy > 0.5) this.greedySeats |= 1 << seat;
    };
    view.position.counts.forEach((count, seat) => {
      if (seat !== view.seat && count > 0) {
        add(seat, unseen.splice(0, count), read(states, view, seat));
      }
    });
    if (unseen.length > 0) add(-1, unseen, { greedy: 0, readings: [NOTHING_KNOWN] });
  }

  /** Another deal that fits the view: the better it fits the moves, the likelier it is. */
  next(): Simulation {
    const { view, random } = this;
    const { rules, counts } = view.position;
    let greedySeats = 0, swaps = 0;
    for (const pile of this.#piles) {
      const greedy = random(FINE) < pile.greedy * FINE;
      if (greedy) greedySeats |= 1 << pile.seat;
      pile.reading = pile.readings[+greedy];
      pile.fit = logLikelihood(rankingOf(rules), pile.reading, pile.set);
      swaps += 2 * pile.cards.length;
    }
    if (this.#piles.length > 1) this.#swapCards(this.#settled ? swaps : 4 * swaps);
    this.#settled = true;

    const hands = counts.map((_, seat) =>
      seat === view.seat
        ? this.hand
        : Hand.of(rules, this.#piles.find((pile) => pile.seat === seat)?.set ?? 0)
    );
    return new Simulation(this.state, hands, greedySeats);
  }

  /** The Metropolis algorithm: offers swaps of two cards, and takes each by how well it fits. */
  #swapCards(swaps: number): void {
    const { random } = this, piles = this.#piles;
    const ranking = rankingOf(this.view.position.rules);
    for (; swaps > 0; swaps--) {
      const first = random(piles.length);
      const a = piles[first], b = piles[(first + 1 + random(piles.length - 1)) % piles.length];
      const i = random(a.cards.length), j = random(b.cards.length);
      const given = a.cards[i], taken = b.cards[j], change = only(taken) - only(given);
      const fitA = logLikelihood(ranking, a.reading, a.set + change);
      const fitB = logLikelihood(ranking, b.reading, b.set - change);
      // Barker's rule, which unlike the usual one does not just alternate between two even deals.
      if (random(FINE) >= logistic(fitA + fitB - a.fit - b.fit) * FINE) continue;
      a.cards[i] = taken;
      b.cards[j] = given;
      a.set += change;
      b.set -= change;
      a.fit = fitA;
      b.fit = fitB;
    }
  }
}

import { type Card, type CardSet, cardsOf, sizeOf } from "../game/cards.ts";
import { playsIn } from "../game/generate.ts";
import { cardName, cardSet } from "../game/notation.ts";
import { PRESETS } from "../game/rules.ts";
import { seededRandom, shuffle } from "../game/random.ts";
import type { Start } from "../protocol/messages.ts";
import { Detector, type Evidence } from "./detector.ts";
import { Follower, USUAL } from "./follower.ts";
import { DEAL_ORDERS, type DealOrder, layOut } from "./layout.ts";
import { describePlay, type IndexFault, type Indices, Reading } from "./reading.ts";
import { seedOf } from "./seed.ts";

/**
 * The one deck of a relayed deal. Sorted hands would deal very unevenly the other way, so it is
 * shuffled, by a seed that each of the four connections works out alike.
 */
function sharedDeck(hands: readonly Card[][]): Card[] {
  const cards = hands.flat();
  return shuffle(cards, seededRandom(cards.reduce((hash, card) => hash * 53 + card | 0, 0)));
}

/** One deal as one Java client was sent it. */
export class SeatDeal {
  /** The deck for this client's START. */
  readonly deck: readonly Card[];
  /** The `--seed` that deals these hands. */
  readonly seed: bigint;
  readonly #seat: number;
  /** In a relayed deal the order is unknown, and the deal is followed only to trace it. */
  readonly #view: Follower | Reading;
  readonly #detector?: Detector;

  constructor({ hands = [], relay }: Start, seat: number, order: DealOrder) {
    const sorted = hands.map((hand) => cardsOf(cardSet(hand)));
    this.#seat = seat;
    this.seed = seedOf(hands.map((hand) => cardSet(hand)));
    if (relay) {
      this.deck = sharedDeck(sorted);
      this.#view = new Follower(this.deck, { ...USUAL, order });
    } else {
      this.deck = layOut(sorted, order);
      this.#view = new Reading(this.deck, order);
      this.#detector = new Detector(this.deck, this.#view);
    }
  }

  /** Whether the clients referee this deal for themselves. */
  get relayed(): boolean {
    return this.#view instanceof Follower;
  }

  /** The deal as the client most likely sees it. */
  get reading(): Reading {
    return this.#view instanceof Follower ? this.#view.best : this.#view;
  }

  /** Whether nobody has gone out yet. */
  get running(): boolean {
    return !this.reading.over;
  }

  /** The seat to move. */
  get next(): number {
    return this.reading.deal.position.next;
  }

  /** The names of the client's own cards. */
  get hand(): string[] {
    return this.reading.hand(this.#seat).map(cardName);
  }

  /** Why a MOVE from the client is illegal, if it is. */
  fault(indices: Indices): IndexFault | undefined {
    return this.#view.fault(this.#seat, indices);
  }

  /** What a MOVE from the client says of its deal order. */
  weigh(indices: Indices): Evidence {
    return this.#detector?.weigh(this.#seat, indices) ?? { weight: 0, byShape: false };
  }

  /** Whether the client would be waiting for someone else if it dealt the other way. */
  get waitsOtherwise(): boolean {
    return this.#detector?.wouldWait(this.#seat) ?? false;
  }

  /** The deal orders under which the client makes the first move. */
  get opensUnder(): DealOrder[] {
    const opener = (order: DealOrder) => new Reading(this.deck, order).deal.position.next;
    return DEAL_ORDERS.filter((order) => opener(order) === this.#seat);
  }

  /** Where the moves begin that the client has not answered: at its own last one. */
  get #unanswered(): number {
    return Math.max(0, this.reading.deal.moves.findLastIndex(({ seat }) => seat === this.#seat));
  }

  /** Whether a pass is among the moves that the client has not answered. */
  get sawPass(): boolean {
    return this.reading.deal.moves.slice(this.#unanswered).some(({ cards }) => cards === 0);
  }

  /** Of the plays that the client has not answered, the one that a fault in its rules would catch. */
  get likeliestRefused(): string | undefined {
    const { moves } = this.reading.deal;
    const plays = moves.flatMap(({ seat, cards }, at) => {
      if (cards === 0 || at < this.#unanswered) return [];
      const under = moves.slice(Math.max(0, at - 3), at).findLast((move) => move.cards !== 0);
      const on = under ? ` on the ${describePlay(under.cards)}` : "";
      const whose = seat === this.#seat ? "its own" : `player ${seat}'s`;
      return {
        words: `${whose} ${describePlay(cards)}${on}`,
        risk: sizeOf(cards) + (on ? 0.5 : 0),
      };
    });
    return plays.sort((a, b) => a.risk - b.risk).at(-1)?.words;
  }

  /**
   * An illegal MOVE for the client's turn that is still a hand, if it has one. Some clients die of
   * cards that are no hand, and none is known to die of a single that does not fit the table.
   */
  get harmlessMove(): number[] | undefined {
    const { reading } = this;
    return playsIn(PRESETS.course, reading.deal.hands[this.#seat])
      .map(({ cards }) => reading.indices(this.#seat, cards))
      .sort((a, b) => a.length - b.length)
      .find((indices) => this.fault(indices));
  }

  /** Follows a MOVE that the client was sent. */
  observe(seat: number, indices: Indices): void {
    if (this.#view instanceof Follower) this.#view.observe(seat, indices);
    else this.#view.play(seat, indices);
    this.#detector?.observe(seat, indices);
  }

  /** The cards that a MOVE names, in words, unless that is still in doubt. */
  gloss(seat: number, indices: Indices): string | undefined {
    const readings = this.#view instanceof Follower ? this.#view.plausible : [this.#view];
    const meanings = new Set<CardSet | IndexFault>(readings.map((it) => it.cards(seat, indices)));
    const [cards] = meanings;
    if (meanings.size > 1 || typeof cards === "string") return undefined;
    return cardsOf(cards).map(cardName).join(" ") || "pass";
  }
}

import { type Card, type CardSet, cardsOf, contains, has, setOf, sizeOf } from "../game/cards.ts";
import { type Deal, playMove, startDeal } from "../game/deal.ts";
import { cardName } from "../game/notation.ts";
import { classify, kindName } from "../game/play.ts";
import { type MoveFault, moveFault, OVER } from "../game/position.ts";
import { PRESETS } from "../game/rules.ts";
import { DEAL_ORDERS, type DealOrder, dealOut } from "./layout.ts";

/** What a MOVE carries: positions in the mover's hand, perhaps padded with -1; or null. */
export type Indices = readonly number[] | null;

/** Why a MOVE is illegal. */
export type IndexFault = MoveFault | "duplicate_card";

/** The positions that a MOVE names. None is a pass. */
export const chosen = (indices: Indices): number[] => (indices ?? []).filter((at) => at !== -1);

/** Some cards in words, as in `full house 3D 3C 3H 9D 9S`. */
export function describePlay(cards: CardSet): string {
  const strength = classify(PRESETS.course, cards);
  const kind = strength ? kindName(strength).replace(/[A-Z]/, " $&").toLowerCase() : "cards";
  return [kind, ...cardsOf(cards).map(cardName)].join(" ");
}

/** One way to understand a START: the deal as a Java client with these habits would follow it. */
export class Reading {
  deal: Deal;
  readonly #dealt: Card[][];

  /** Most clients keep a hand `sorted`; the rest keep it as it was dealt. */
  constructor(deck: readonly Card[], readonly order: DealOrder, readonly sorted = true) {
    this.#dealt = dealOut(deck, order);
    if (sorted) { for (const hand of this.#dealt) hand.sort((a, b) => a - b); }
    this.deal = startDeal(PRESETS.course, this.#dealt.map(setOf));
  }

  /** Whether someone has gone out. */
  get over(): boolean {
    return this.deal.position.next === OVER;
  }

  /** A seat's cards, in the order that its indices count. */
  hand(seat: number): Card[] {
    return this.#dealt[seat].filter((card) => has(this.deal.hands[seat], card));
  }

  /** The cards that a MOVE names, or why it names none. */
  cards(seat: number, indices: Indices): CardSet | IndexFault {
    const [hand, positions] = [this.hand(seat), chosen(indices)];
    if (positions.some((at) => at < 0 || at >= hand.length)) return "not_your_cards";
    if (new Set(positions).size < positions.length) return "duplicate_card";
    return setOf(positions.map((at) => hand[at]));
  }

  /** Where some cards stand in a seat's hand, ascending. */
  indices(seat: number, cards: CardSet): number[] {
    return this.hand(seat).flatMap((card, at) => has(cards, card) ? [at] : []);
  }

  /** Why a MOVE is illegal, if it is. */
  fault(seat: number, indices: Indices): IndexFault | undefined {
    const { position, hands } = this.deal;
    if (position.next !== seat) return this.over ? "no_deal" : "not_your_turn";
    const cards = this.cards(seat, indices);
    return typeof cards === "string" ? cards : moveFault(position, seat, hands[seat], cards);
  }

  /** Plays a MOVE, or changes nothing and says why it is illegal. */
  play(seat: number, indices: Indices): IndexFault | undefined {
    const fault = this.fault(seat, indices);
    if (!fault) this.deal = playMove(this.deal, this.cards(seat, indices) as CardSet);
    return fault;
  }

  /** Plays a MOVE as most Java clients do: once the deal has opened, whoever's turn it is. */
  playAnyTurn(seat: number, indices: Indices): void {
    const before = this.deal;
    if (!before.position.opening && !this.over) {
      this.deal = { ...before, position: { ...before.position, next: seat } };
    }
    if (this.play(seat, indices)) this.deal = before;
  }
}

/** The deal orders that give a seat these cards: as its highest if any does, or else among others. */
export function ordersDealing(deck: readonly Card[], seat: number, cards: CardSet): DealOrder[] {
  const hand = (order: DealOrder) => setOf(dealOut(deck, order)[seat]);
  const orders = DEAL_ORDERS.filter((order) => contains(hand(order), cards));
  const exact = orders.filter((order) =>
    setOf(cardsOf(hand(order)).slice(-sizeOf(cards))) === cards
  );
  return exact.length > 0 ? exact : orders;
}

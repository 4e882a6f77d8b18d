import type { Card } from "../game/cards.ts";

/** The ways in which Java clients share out the deck that START sends, commonest first. */
export const DEAL_ORDERS = [
  "round-robin",
  "blocks",
  "blocks-from-end",
  "round-robin-from-end",
] as const;

/** A card to each seat in turn or thirteen to each, from the front of the deck or from its end. */
export type DealOrder = typeof DEAL_ORDERS[number];

/** How a Java client writes a pass: `null`, or an empty array. */
export const PASS_FORMS = ["null", "empty"] as const;

/** One of {@link PASS_FORMS}. */
export type PassForm = typeof PASS_FORMS[number];

/** Whether an order takes cards from the end of the deck, as few clients do. */
export const isFromEnd = (order: DealOrder): boolean => order.endsWith("from-end");

/** The likeliest deal order other than this one. */
export const otherOrder = (order: DealOrder): DealOrder =>
  order === "round-robin" ? "blocks" : "round-robin";

/** Reads a deal order as a person might type it. */
export function parseDealOrder(text: string): DealOrder | undefined {
  const letters = (words: string) => words.toLowerCase().replace(/[^a-z]|s|the/g, "");
  return DEAL_ORDERS.find((order) => letters(order) === letters(text));
}

/** The four hands that a deck gives, each in the order dealt. */
export function dealOut(deck: readonly Card[], order: DealOrder): Card[][] {
  const cards = isFromEnd(order) ? deck.toReversed() : deck;
  const seatAt = (at: number) => order.startsWith("blocks") ? Math.floor(at / 13) : at % 4;
  return [0, 1, 2, 3].map((seat) => cards.filter((_, at) => seatAt(at) === seat));
}

/** The deck from which {@link dealOut} gives these hands. */
export function layOut(hands: readonly (readonly Card[])[], order: DealOrder): Card[] {
  const cards = order.startsWith("blocks")
    ? hands.flat()
    : hands[0].flatMap((_, index) => hands.map((hand) => hand[index]));
  return isFromEnd(order) ? cards.reverse() : cards;
}

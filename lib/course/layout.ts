import type { Card } from "../game/cards.ts";

/** The two ways in which Java clients share out the deck that START sends. */
export const DEAL_ORDERS = ["round-robin", "blocks"] as const;

/** A card to each seat in turn, or thirteen cards to each. */
export type DealOrder = typeof DEAL_ORDERS[number];

/** How a Java client writes a pass: `null`, or an empty array. */
export const PASS_FORMS = ["null", "empty"] as const;

/** One of {@link PASS_FORMS}. */
export type PassForm = typeof PASS_FORMS[number];

/** The deal order that this one is not. */
export const otherOrder = (order: DealOrder): DealOrder =>
  order === "blocks" ? "round-robin" : "blocks";

/** Reads a deal order as a person might type it. */
export function parseDealOrder(text: string): DealOrder | undefined {
  const letters = text.toLowerCase().replace(/[^a-z]/g, "");
  return /^blocks?$/.test(letters)
    ? "blocks"
    : letters === "roundrobin"
    ? "round-robin"
    : undefined;
}

/** The four hands that a deck gives, each in the order dealt. */
export function dealOut(deck: readonly Card[], order: DealOrder): Card[][] {
  const seatAt = (position: number) =>
    order === "blocks" ? Math.floor(position / 13) : position % 4;
  return [0, 1, 2, 3].map((seat) => deck.filter((_, position) => seatAt(position) === seat));
}

/** The deck from which {@link dealOut} gives these hands. */
export function layOut(hands: readonly (readonly Card[])[], order: DealOrder): Card[] {
  if (order === "blocks") return hands.flat();
  return hands[0].flatMap((_, index) => hands.map((hand) => hand[index]));
}

import { type CardSet, intersect } from "../game/cards.ts";
import { type Deal, dealHands } from "../game/deal.ts";
import { cardNames, parseCards } from "../game/notation.ts";
import { canPass, legalPlays, type MoveFault, moveFault, OVER } from "../game/position.ts";
import { MOVE_FAULTS } from "../game/record.ts";
import { newGameId } from "../protocol/codes.ts";
import type { Draft } from "./events.ts";
import type { Env } from "./config.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import type { TableRequest } from "./requests.ts";
import { isPresent, type Occupant, type Table } from "./state.ts";
import { printable } from "../protocol/text.ts";

/** The refusal of a move, which names the cards at fault where there are some. */
function moveRefusal(fault: MoveFault, deal: Deal, seat: number, cards: CardSet): Refusal {
  const { rules, last } = deal.position;
  const naming = (label: string, set: CardSet): Refusal =>
    refuse(fault, `${MOVE_FAULTS[fault]} ${label}: ${cardNames(rules, set).join(" ")}.`);
  if (fault === "not_your_cards") {
    return naming("Not in your hand", cards - intersect(cards, deal.hands[seat]));
  }
  return ["wrong_size", "wrong_kind", "too_low"].includes(fault)
    ? naming("To beat", last)
    : refuse(fault);
}

/** Referees one move. */
export function move(
  draft: Draft,
  seat: number,
  request: TableRequest & { type: "move" },
  now: number,
): Refusal | undefined {
  const { deal, turn } = draft.table;
  if (request.turn !== undefined && request.turn !== turn) return refuse("stale_move");
  const cards = parseCards(request.cards);
  if (typeof cards !== "number") {
    const { code, message } = refuse(cards.code);
    return refuse(code, `"${printable(cards.word)}": ${message}`);
  }
  if (!deal) return refuse("no_deal");
  const fault = moveFault(deal.position, seat, deal.hands[seat], cards);
  if (fault) return moveRefusal(fault, deal, seat, cards);
  draft.emit({ type: "moved", cards, at: now });
}

/** The move made when a turn's time runs out: a pass if allowed, or else the weakest play. */
export function leastMove({ position, hands }: Deal): CardSet {
  const hand = hands[position.next];
  return canPass(position, hand) ? 0 : legalPlays(position, hand)[0].cards;
}

/** Deals. Four Java clients with no profile of their own are left to referee for themselves. */
export function deal(draft: Draft, { random, now }: Env): void {
  const { settings, seats } = draft.table;
  const relay = seats.every((seat) => seat?.kind === "java" && !seat.profiled);
  draft.emit({ type: "dealt", hands: dealHands(settings.rules, random), relay, at: now });
}

/** Whether the next deal should begin. Once a match is under way, it does not wait for the absent. */
export function allReady({ deal, seats, sheet }: Table): boolean {
  const isReady = (seat: Occupant | null): boolean => {
    if (seat?.presence === "stand_in") return seat.ready || sheet.deals > 0;
    return seat?.presence === "here" && seat.ready;
  };
  return !deal && seats.some(isPresent) && seats.every(isReady);
}

/** Scores the deal if it has just ended. */
export function finishIfOver(draft: Draft, { random }: Env): void {
  if (draft.table.deal?.position.next === OVER) {
    draft.emit({ type: "ended", game: newGameId(random) });
  }
}

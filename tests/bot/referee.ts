import { winningMoves } from "../../lib/bot/forced_win.ts";
import { cardsOf, setOf } from "../../lib/game/cards.ts";
import { type Deal, playMove } from "../../lib/game/deal.ts";
import { canPass, legalPlays } from "../../lib/game/position.ts";
import { type Random, shuffle } from "../../lib/game/random.ts";
import { turnView } from "./support.ts";

/** Every legal move of the player to move. */
export function movesAt({ position, hands }: Deal) {
  const plays = legalPlays(position, hands[position.next]).map(({ cards }) => cards);
  return canPass(position, hands[position.next]) ? [...plays, 0] : plays;
}

/**
 * Whether a seat that follows its proof, seeing only its own cards, is the next to go out against
 * every sequence of moves that the rivals' real hands allow.
 */
export function beatsEveryReply(deal: Deal, seat: number): boolean {
  const { next, out } = deal.position;
  if (out.includes(seat)) return true;
  if (next === seat) {
    const [win] = winningMoves(turnView(deal));
    return win !== undefined && beatsEveryReply(playMove(deal, win), seat);
  }
  return movesAt(deal).every((cards) =>
    cards !== deal.hands[next] && beatsEveryReply(playMove(deal, cards), seat)
  );
}

/** The same deal with the cards of all but the player to move shuffled among their holders. */
export function reshuffled(deal: Deal, random: Random): Deal {
  const { next, counts } = deal.position;
  const hidden = shuffle(
    deal.hands.flatMap((hand, seat) => seat === next ? [] : cardsOf(hand)),
    random,
  );
  return {
    ...deal,
    hands: deal.hands.map((hand, seat) =>
      seat === next ? hand : setOf(hidden.splice(0, counts[seat]))
    ),
  };
}

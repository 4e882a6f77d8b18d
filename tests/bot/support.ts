import { chooseMove, type Level } from "../../lib/bot/players.ts";
import { type Deal, dealHands, playMove, seatView, startDeal } from "../../lib/game/deal.ts";
import { cardsOf, DECK, setOf } from "../../lib/game/cards.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { moveFault, OVER } from "../../lib/game/position.ts";
import { type Random, seededRandom } from "../../lib/game/random.ts";
import type { Rules } from "../../lib/game/rules.ts";
import { rulesOf } from "../game/support.ts";

/** A whole game among bots, refereed: the deal before the first move and after each. */
export function botGame(rules: Rules, levels: Level[], random: Random) {
  const lastWinner = random(2) ? random(rules.players) : null;
  const steps = [startDeal(rules, dealHands(rules, random), lastWinner)];
  for (let deal = steps[0]; deal.position.next !== OVER; steps.push(deal)) {
    const seat = deal.position.next;
    const cards = chooseMove(levels[seat % levels.length], seatView(deal, seat), random);
    const fault = moveFault(deal.position, seat, deal.hands[seat], cards);
    if (fault) throw new Error(`${fault} under ${JSON.stringify(rules)}`);
    deal = playMove(deal, cards);
  }
  return steps;
}

/** The view of the player to move. */
export const turnView = (deal: Deal) => seatView(deal, deal.position.next);

/**
 * A legal two-player game that has come down to the given hands, with seat 0 to lead. All other
 * cards have been played, singly and unanswered, so each seat can tell the other's hand.
 */
export function ending(mine: string, theirs: string, changes = "") {
  const rules = rulesOf(`course,players=2,maxHand=26,laterLead=winner,${changes}`);
  const kept = [cardSet(mine), cardSet(theirs)];
  const spare = cardsOf(DECK - kept[0] - kept[1]);
  const shed = [spare.splice(cardsOf(kept[0]).length - 26), spare];
  let deal = startDeal(rules, kept.map((hand, seat) => hand + setOf(shed[seat])), 1);
  for (const card of [...shed[1], ...shed[0]]) {
    if (deal.position.next === 0 && shed[1].includes(card)) deal = playMove(deal, 0);
    deal = playMove(deal, setOf([card]));
    if (shed[0].includes(card)) deal = playMove(deal, 0);
  }
  return deal;
}

/** What a level plays on the turn of a deal. */
export const moveOf = (level: Level, deal: Deal) =>
  chooseMove(level, turnView(deal), seededRandom(1));

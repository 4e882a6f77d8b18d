import { signal } from "@preact/signals";
import { explainMove } from "../../bot/coach/explain.ts";
import type { Hint } from "../../bot/reasons.ts";
import { type CardSet, cardsOf, contains, DECK, only, sizeOf, SUITS } from "../../game/cards.ts";
import { type Deal, playMove, seatView, startDeal } from "../../game/deal.ts";
import { cardSet } from "../../game/notation.ts";
import { handSize, type Rules } from "../../game/rules.ts";
import type { Exercise } from "./table.ts";

/**
 * The guided deal. A step is the player's move, and then each rival's next play, if it makes one.
 * Suits are written as the course ranks them, and stand for the suits of the same rank elsewhere.
 */
const SCRIPT = [
  { name: "open", plays: ["3D", "6D", "8C", "JC"] },
  { name: "single", plays: ["JS", "2S", "", ""] },
  { name: "pass", plays: ["", "4D 4C", "7D 7H", ""] },
  { name: "pair", plays: ["QC QH", "", "", ""] },
  { name: "five", plays: ["5C 6H 7S 8D 9C", "", "", ""] },
  { name: "plan", plays: ["TC TS", "", "KD KC", ""] },
  { name: "out", plays: ["AD AS", "", "", ""] },
] as const;

/** One thing that the guided deal teaches, and the move of each seat in it. */
export interface GuideStep {
  readonly name: typeof SCRIPT[number]["name"];
  readonly plays: readonly CardSet[];
}

/** A first deal that the player wins, one lesson a move, under any preset. */
export class GuideExercise implements Exercise {
  readonly start: Deal;
  readonly steps: readonly GuideStep[];
  readonly teachesPassing = true;
  /** Whether the player's latest move was taken back for not being the lesson's. */
  readonly strayed = signal(false);

  constructor(rules: Rules) {
    const inSuits = (cards: string): CardSet =>
      cardSet(cards.replace(/[DCHS]/g, (suit) => rules.suits[SUITS.indexOf(suit)]));
    this.steps = SCRIPT.map(({ name, plays }) => ({ name, plays: plays.map(inSuits) }));
    const hands = [0, 1, 2, 3].map((seat) =>
      this.steps.reduce((hand, { plays }) => hand + plays[seat], 0)
    );
    for (const card of cardsOf(hands.reduce((rest, hand) => rest - hand, DECK))) {
      const open = [...hands.keys()].filter((seat) => sizeOf(hands[seat]) < handSize(rules));
      hands[open[card % open.length]] += only(card);
    }
    this.start = startDeal(rules, hands);
  }

  /** The number of steps that the player has taken. */
  taken({ moves }: Deal): number {
    return moves.filter(({ seat }) => seat === 0).length;
  }

  accept(deal: Deal, cards: CardSet): boolean {
    this.strayed.value = cards !== this.steps[this.taken(deal)].plays[0];
    return !this.strayed.value;
  }

  reply(deal: Deal): Deal {
    const { next } = deal.position;
    const cards = this.steps[this.taken(deal) - 1].plays[next];
    return playMove(deal, contains(deal.hands[next], cards) ? cards : 0);
  }

  hint(deal: Deal): Hint {
    return explainMove(seatView(deal, 0), this.steps[this.taken(deal)].plays[0]);
  }

  settled({ hands }: Deal): boolean {
    return hands[0] === 0;
  }
}

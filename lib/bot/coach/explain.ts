import {
  type CardSet,
  cardsOf,
  contains,
  intersect,
  only,
  rankOf,
  RANKS,
  sizeOf,
} from "../../game/cards.ts";
import type { SeatView } from "../../game/deal.ts";
import { beats, classify, type Strength } from "../../game/play.ts";
import { highestCard, lowestCard } from "../../game/ranking.ts";
import type { Rules } from "../../game/rules.ts";
import { winningLine, winningMoves } from "../forced_win.ts";
import { Hand } from "../hand.ts";
import { possibleCards, rivalCounts, unbeatable } from "../knowledge.ts";
import type { FaultReason, Hint, HintReason } from "../reasons.ts";
import { legalMoves } from "./refutation.ts";

/** Cards up to this rank are called low, and cards from that one high. */
const LOW = RANKS.indexOf("T"), HIGH = RANKS.indexOf("K");

/** Some cards as singles, pairs and triples. */
function groupsOf(rules: Rules, cards: CardSet): CardSet[] {
  return [...RANKS].flatMap((_, rank) => {
    const group = intersect(cards, 15 * only(rank * 4));
    if (sizeOf(group) < (rules.triples ? 4 : 3)) return group || [];
    const [first, second] = cardsOf(group).map(only);
    return [first + second, group - first - second];
  });
}

/** Some cards as the fewest plays. */
function fewestPlays(rules: Rules, cards: CardSet): CardSet[] {
  const split = (left: CardSet, large: CardSet[]): CardSet[] =>
    large.reduce((best, play, i) => {
      const rest = left - play;
      const plays = [play, ...split(rest, large.slice(i + 1).filter((it) => contains(rest, it)))];
      return plays.length < best.length ? plays : best;
    }, groupsOf(rules, left));
  const plays = Hand.of(rules, cards).options.map((option) => option.cards);
  return split(cards, plays.filter((play) => sizeOf(play) > 3));
}

/** What is wrong with a move, and the plays that show it: a winning line, or what was broken. */
export interface Fault {
  readonly reason: FaultReason;
  readonly plays?: readonly CardSet[];
}

/** Finds the most telling thing that is true of the moves in one position. */
export class Explainer {
  /** The moves that win by force. */
  readonly wins: readonly CardSet[];
  readonly #rules: Rules;
  readonly #moves: CardSet[];
  readonly #plays: CardSet[];
  readonly #unseen: Strength[];
  readonly #safe: (strength: Strength) => boolean;

  constructor(private readonly view: SeatView) {
    this.#rules = view.position.rules;
    this.wins = winningMoves(view);
    this.#moves = legalMoves(view);
    this.#plays = fewestPlays(this.#rules, view.hand);
    this.#unseen = cardsOf(possibleCards(view)).map((card) => this.#strength(only(card)));
    this.#safe = unbeatable(view);
  }

  /** A legal move with the reason to make it. */
  hint(cards: CardSet): Hint {
    const reason = this.#reason(cards);
    return reason === "sure_win"
      ? { cards, reason, line: winningLine(this.view, cards)?.slice(1) }
      : { cards, reason };
  }

  /** What is wrong with `played`, given that `best` is worth more. */
  fault(played: CardSet, best: CardSet): Fault {
    const { wins } = this;
    if (best === this.view.hand) return { reason: "missed_out" };
    if (wins.includes(best)) {
      if (wins.includes(played)) return { reason: "smaller_win" };
      return { reason: "missed_win", plays: winningLine(this.view, best) };
    }
    const risk = this.#lastCardRisk(played) - this.#lastCardRisk(best);
    if (risk > 0) return { reason: "last_card" };
    if (risk < 0 && sizeOf(played) === 1 && this.#onlyDelays(played)) {
      return { reason: "early_block" };
    }
    if (this.#holds(best) && !this.#holds(played)) return { reason: "gives_lead" };
    if (played === 0) {
      return {
        reason: this.#intact(best) && this.#topRank(best) <= LOW ? "free_discard" : "passive",
      };
    }

    const broken = !this.#intact(played) &&
      this.#plays.find((play) =>
        intersect(play, played) && !contains(played, play) &&
        (play === best || !intersect(play, best))
      );
    if (broken) return { reason: "breaks", plays: [broken] };
    const top = this.#topRank(played);
    if (top >= HIGH && (best === 0 || top > this.#topRank(best))) return { reason: "spends_high" };
    if (sizeOf(best) > sizeOf(played)) return { reason: "sheds_few" };
    const lowest = (cards: CardSet): number => rankOf(lowestCard(this.#rules, cards));
    if (best !== 0 && lowest(best) < lowest(played)) return { reason: "keeps_low" };
    const stronger = best !== 0 && beats(this.#rules, this.#strength(best), this.#strength(played));
    return { reason: stronger ? "too_low" : "worse_odds" };
  }

  #reason(cards: CardSet): HintReason {
    const { position, hand, seat } = this.view;
    if (cards === hand) return "goes_out";
    if (this.#moves.length === 1) return cards === 0 ? "cannot_beat" : "only_move";
    if (this.wins.includes(cards)) return "sure_win";
    const lastCard = this.#lastCardReason(cards);
    if (lastCard) return lastCard;
    if (cards === 0) {
      const fits = this.#moves.some((play) => play !== 0 && this.#intact(play));
      return fits ? "saves_strength" : "keeps_combinations";
    }
    if (this.#holds(cards)) return "takes_lead";
    const size = sizeOf(cards);
    const fewest = Math.min(...rivalCounts(position, seat));
    const higher = this.#moves.filter((play) =>
      sizeOf(play) === size && beats(this.#rules, this.#strength(play), this.#strength(cards))
    );
    if (fewest <= 2 && (higher.length === 0 || size > fewest)) return "blocks";
    if (size === 5) return "sheds_many";
    if (
      position.last === 0 && higher.some((play) => !intersect(play, cards) && this.#holds(play))
    ) {
      return "wins_back";
    }
    if (position.last !== 0 && this.#topRank(cards) >= HIGH) return "contests";
    if (!this.#intact(cards)) return position.last === 0 ? "best_odds" : "worth_breaking";
    return this.#topRank(cards) <= LOW ? "sheds_weak" : "fits_hand";
  }

  #lastCardReason(cards: CardSet): HintReason | undefined {
    const risk = (move: CardSet): number => this.#lastCardRisk(move);
    if (!this.#moves.some(risk)) return;
    if (sizeOf(cards) > 1) {
      return sizeOf(this.view.position.last) > 1 ? "last_card_lead" : "last_card_many";
    }
    const block = this.#moves.find((move) => sizeOf(move) === 1);
    if (cards !== 0 && block && risk(cards) <= risk(block)) return "last_card_high";
    if (!this.#moves.some((move) => risk(move) < risk(cards))) return;
    return cards !== 0 && block && this.#onlyDelays(block) ? "last_card_later" : "last_card_risk";
  }

  /** How many of the unseen cards would take a rival with one card out, after a move. */
  #lastCardRisk(cards: CardSet): number {
    const { position: { counts, passed, last, lastSeat }, seat } = this.view;
    if (cards === 0 && counts[lastSeat] === 1) return this.#unseen.length;
    const barred = cards === 0 || this.#rules.passLock ? passed : 0;
    const waits = counts.some((n, other) => n === 1 && other !== seat && !(barred >> other & 1));
    return waits ? this.#beatenBy(cards || last) : 0;
  }

  /** Whether a single leaves two more that can be beaten: only one of them can be played last. */
  #onlyDelays(single: CardSet): boolean {
    return fewestPlays(this.#rules, this.view.hand - single)
      .filter((play) => this.#beatenBy(play) > 0).length >= 2;
  }

  /** The number of unseen cards that beat a play by themselves. */
  #beatenBy(cards: CardSet): number {
    const table = this.#strength(cards);
    return this.#unseen.filter((single) => beats(this.#rules, single, table)).length;
  }

  /** Whether a play brings the hand one play nearer to going out. */
  #intact(cards: CardSet): boolean {
    return fewestPlays(this.#rules, this.view.hand - cards).length < this.#plays.length;
  }

  #holds(cards: CardSet): boolean {
    return cards !== 0 && this.#safe(this.#strength(cards));
  }

  #strength(cards: CardSet): Strength {
    return classify(this.#rules, cards);
  }

  #topRank(cards: CardSet): number {
    return rankOf(highestCard(this.#rules, cards));
  }
}

/** A legal move with the reason to make it. */
export const explainMove = (view: SeatView, cards: CardSet): Hint =>
  new Explainer(view).hint(cards);

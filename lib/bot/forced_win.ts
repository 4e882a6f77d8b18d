/**
 * Short forced wins: ways to go out before any rival, without ever passing, however the unseen
 * cards lie and whatever the rivals do. The search credits them with more than they could do, so it
 * may overlook a win but never claims a false one.
 *
 * @module
 */
import { type CardSet, contains, has, intersect, only, sizeOf } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { forEachPlay, type Play, playsIn } from "../game/generate.ts";
import { beats, classify, isBomb, Kind, kindOf, playSize, type Strength } from "../game/play.ts";
import { legalPlays } from "../game/position.ts";
import { highestCard, sortedCards } from "../game/ranking.ts";
import type { Rules } from "../game/rules.ts";
import { possibleCards } from "./knowledge.ts";

/** The most cards that a hand may have for its win to be short. */
const MOST_CARDS = 13;

/** The most turns that are examined for one move. */
const MOST_TURNS = 3000;

/** What the rivals may have. */
interface Rivals {
  /** The unseen cards, less any singles that they have answered with. */
  readonly cards: CardSet;
  /** A bit for each number of cards that one of them may hold. */
  readonly counts: number;
  /** The same, of those who are not shut out of the trick. */
  readonly active: number;
}

class Search {
  readonly rivals: Rivals;
  readonly #rules: Rules;
  /** By hand: the turns that have been decided. */
  readonly #known = new Map<CardSet, { table: Strength; rivals: Rivals; wins: boolean }[]>();
  readonly #answers = new Map<Strength, Play[]>();
  #plays: Play[] | undefined;
  #turns = 0;

  /** With `unanswered`, only wins count in which no rival can play another card. */
  constructor(private readonly view: SeatView, private readonly unanswered: boolean) {
    const { rules, counts, passed } = view.position;
    let all = 0, active = 0;
    counts.forEach((count, seat) => {
      if (seat === view.seat || count === 0) return;
      all |= 1 << count;
      if (!rules.passLock || !(passed >> seat & 1)) active |= 1 << count;
    });
    this.#rules = rules;
    this.rivals = { cards: possibleCards(view), counts: all, active };
  }

  /** Whether making a play from a hand wins. */
  wins(hand: CardSet, { cards, strength }: Play, rivals: Rivals): boolean {
    const rest = hand - cards;
    if (rest === 0) return true;
    const leadsOn = (): boolean =>
      this.#canWin(rest, 0, { cards: rivals.cards, counts: rivals.counts, active: rivals.counts });
    // Answers to large plays are slow to list, so those are left until they matter.
    if (playSize(strength) > 3 && !leadsOn()) return false;
    for (const answer of this.#answersTo(strength)) {
      const size = playSize(answer.strength);
      if (rivals.active >> size === 0) continue;
      if (size === 1 && !contains(rivals.cards, answer.cards)) continue;
      if (this.unanswered || rivals.active >> size & 1) return false;
      // Others may have played before the one whose answer is left on the table.
      const fewer = (rivals.active >> size | rivals.active >> playSize(strength)) & ~1;
      const after = {
        cards: size === 1 ? rivals.cards - answer.cards : rivals.cards,
        counts: rivals.counts | fewer,
        active: rivals.active | fewer,
      };
      if (!this.#canWin(rest, answer.strength, after)) return false;
    }
    return leadsOn();
  }

  /** A play that wins against the table (0 on lead), if there is one. */
  winningPlay(hand: CardSet, table: Strength, rivals: Rivals): Play | undefined {
    const rules = this.#rules;
    this.#plays ??= playsIn(rules, this.view.hand).reverse();
    const forced = rules.lastCard && rivals.counts & 2 ? only(highestCard(rules, hand)) : 0;
    return this.#plays.find((play) =>
      contains(hand, play.cards) && beats(rules, play.strength, table) &&
      (!forced || kindOf(play.strength) !== Kind.single || play.cards === forced) &&
      this.wins(hand, play, rivals)
    );
  }

  #canWin(hand: CardSet, table: Strength, rivals: Rivals): boolean {
    const turns = this.#known.get(hand) ?? [];
    const known = turns.find(({ rivals: { cards, counts, active }, table: other }) =>
      other === table && cards === rivals.cards && counts === rivals.counts &&
      active === rivals.active
    );
    if (known || this.#turns++ >= MOST_TURNS) return known?.wins ?? false;
    const wins = this.winningPlay(hand, table, rivals) !== undefined;
    this.#known.set(hand, [...turns, { table, rivals, wins }]);
    return wins;
  }

  /** One play of each strength among the unseen cards that beats the table, strongest first. */
  #answersTo(table: Strength): Play[] {
    let answers = this.#answers.get(table);
    if (answers) return answers;
    const found = new Map<Strength, CardSet>();
    if (this.rivals.counts >> playSize(table)) {
      forEachPlay(this.#rules, this.rivals.cards, table, (cards, to) => found.set(to, cards));
    }
    answers = Array.from(found, ([strength, cards]) => ({ cards, strength })).reverse();
    this.#answers.set(table, answers);
    return answers;
  }
}

/**
 * Whether a hand has too many cards that can only go alone. Each but the last needs a higher card
 * to take the lead back, and each such answer can use up only one of the rivals' high cards.
 */
function tooManySingles({ position: { rules }, hand }: SeatView, unseen: CardSet): boolean {
  let alone = hand, bombs = false;
  forEachPlay(rules, hand, 0, (cards, strength) => {
    if (kindOf(strength) !== Kind.single) alone -= intersect(alone, cards);
    bombs ||= rules.bombs && isBomb(kindOf(strength));
  });
  const cards = sortedCards(rules, hand + unseen);
  let high = 0;
  for (let ahead = 0, card; ahead >= 0 && (card = cards.pop()) !== undefined;) {
    ahead += has(hand, card) ? 1 : -1;
    high += +has(hand, card);
    alone -= intersect(alone, only(card));
  }
  return !bombs && sizeOf(alone) > high + 1;
}

/** The moves of the player to move that begin a short forced win. */
export function winningMoves(view: SeatView): CardSet[] {
  if (sizeOf(view.hand) > MOST_CARDS) return [];
  const search = new Search(view, false), { rivals } = search;
  if (rivals.active && tooManySingles(view, rivals.cards)) return [];
  return legalPlays(view.position, view.hand).filter((play) => search.wins(view.hand, play, rivals))
    .map(({ cards }) => cards);
}

/**
 * Those of {@link winningMoves} that leave the rivals most cards: going out at once, or else the
 * ones after which no rival can play again, or else all.
 */
export function bestWinningMoves(view: SeatView): CardSet[] {
  const moves = winningMoves(view);
  if (moves.length < 2) return moves;
  if (moves.includes(view.hand)) return [view.hand];
  const search = new Search(view, true);
  const unanswered = moves.filter((cards) =>
    search.wins(view.hand, { cards, strength: classify(view.position.rules, cards) }, search.rivals)
  );
  return unanswered.length > 0 ? unanswered : moves;
}

/** The seat's plays, from `cards` on, by which a short forced win goes out if the rivals pass. */
export function winningLine(view: SeatView, cards: CardSet): CardSet[] | undefined {
  const first = legalPlays(view.position, view.hand).find((play) => play.cards === cards);
  for (const unanswered of [true, false]) {
    const search = new Search(view, unanswered);
    if (!first || !search.wins(view.hand, first, search.rivals)) continue;
    const line = [cards], rivals = { ...search.rivals, active: search.rivals.counts };
    for (
      let hand = view.hand - cards, play;
      hand && (play = search.winningPlay(hand, 0, rivals));
    ) {
      line.push(play.cards);
      hand -= play.cards;
    }
    return line;
  }
}

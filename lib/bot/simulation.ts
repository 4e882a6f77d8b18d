import { type CardSet, DECK, highHalf } from "../game/cards.ts";
import type { SeatView } from "../game/deal.ts";
import { classify, playSize, type Strength } from "../game/play.ts";
import { advance, copyPosition, firstPosition, OVER, type Position } from "../game/position.ts";
import { easyMove } from "./easy.ts";
import { gains } from "./gains.ts";
import { choicesFor, type Hand, PASS } from "./hand.ts";

/** What is remembered of each seat: where in {@link PublicState.history} each fact begins. */
export const Fact = {
  /** By number of cards less one: the weakest play passed since the seat made one of that size. */
  declined: 0,
  /** Likewise, its latest play of that size. */
  latest: 5,
  /** Likewise, how many plays of that size it has made. */
  plays: 10,
  /** Its latest lead. */
  lead: 15,
  /** The single that its latest single beat. */
  covered: 16,
  passes: 17,
  /** The aces and twos that it has played, as eight bits. */
  topCards: 18,
} as const;

/** The places in {@link PublicState.history} that each seat has. */
export const FACTS = 19;

/** A position, with what everyone may remember of the moves that led to it. */
export class PublicState {
  constructor(
    readonly position: Position,
    /** The cards that have not been played. */
    public unplayed: CardSet = DECK,
    /** At `seat * FACTS`, each {@link Fact} of that seat; 0 for none. */
    readonly history: number[] = Array(position.rules.players * FACTS).fill(0),
  ) {}

  /** A copy that can be played on without changing the original. */
  copy(): PublicState {
    return new PublicState(copyPosition(this.position), this.unplayed, this.history.slice());
  }

  /** Makes a legal move in place. */
  play(cards: CardSet, strength: Strength): void {
    const { position, history } = this;
    const table = position.strength, size = playSize(strength || table);
    const at = position.next * FACTS, sized = at + size - 1;
    if (strength === 0) {
      const declined = history[sized + Fact.declined];
      if (declined === 0 || table < declined) history[sized + Fact.declined] = table;
      history[at + Fact.passes]++;
    } else {
      history[sized + Fact.declined] = 0;
      history[sized + Fact.latest] = strength;
      history[sized + Fact.plays]++;
      history[at + Fact.topCards] |= highHalf(cards) >> 16;
      if (table === 0) history[at + Fact.lead] = strength;
      if (size === 1) history[at + Fact.covered] = table;
      this.unplayed -= cards;
    }
    advance(position, cards, strength);
  }
}

/** The state before each move that a seat has seen, and last the present one. */
export function statesOf(view: SeatView): PublicState[] {
  const { rules, next } = view.position;
  const states = [
    new PublicState(firstPosition(rules, view.moves[0]?.seat ?? next, view.openedLowest)),
  ];
  for (const { cards } of view.moves) {
    const state = states[states.length - 1].copy();
    state.play(cards, classify(rules, cards));
    states.push(state);
  }
  return states;
}

/** A deal with every hand filled in, truly or by guess, that can be played on in place. */
export class Simulation {
  constructor(
    readonly state: PublicState,
    readonly hands: Hand[],
    /** A bit for each seat that plays greedily. */
    readonly greedySeats: number,
  ) {}

  /** A copy that can be played on without changing the original. */
  copy(): Simulation {
    return new Simulation(this.state.copy(), this.hands.slice(), this.greedySeats);
  }

  /** The hand of the player to move. */
  get hand(): Hand {
    return this.hands[this.state.position.next];
  }

  /** Makes one of the choices of the player to move. */
  choose(choice: number): void {
    if (choice === PASS) return this.state.play(0, 0);
    const { hand, state } = this;
    this.hands[state.position.next] = hand.after(choice);
    state.play(hand.options[choice].cards, hand.options[choice].strength);
  }

  /** Makes any legal move. */
  play(cards: number): void {
    if (cards === 0) return this.choose(PASS);
    const { hand, state } = this;
    const choice = hand.options.findIndex((option) => option.cards === cards);
    if (choice >= 0) return this.choose(choice);
    this.hands[state.position.next] = hand.without(cards);
    state.play(cards, classify(hand.rules, cards));
  }

  /** Plays forced and greedy moves. Returns the next real choices, or none if the deal is over. */
  nextChoices(): number[] | undefined {
    const { position } = this.state;
    while (position.next !== OVER) {
      const choices = choicesFor(position, this.hand);
      if (choices.length === 1) this.choose(choices[0]);
      else if (this.greedySeats >> position.next & 1) {
        this.play(easyMove(position, this.hand.cards));
      } else return choices;
    }
  }

  /** What each seat has gained, once the deal is over. */
  gains(): number[] {
    return gains(this.state.position, this.hands.map((hand) => hand.cards));
  }
}

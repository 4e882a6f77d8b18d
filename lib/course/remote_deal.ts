import type { Card, CardSet } from "../game/cards.ts";
import { cardNames } from "../game/notation.ts";
import { PRESETS } from "../game/rules.ts";
import { scoreDeal } from "../game/score.ts";
import type { End, ServerMessage, Start, State } from "../protocol/messages.ts";
import { type Assumption, Follower } from "./follower.ts";
import type { Indices, Reading } from "./reading.ts";

const names = (cards: CardSet) => cardNames(PRESETS.course, cards);

/** Referees one deal at a Java server, and tells of it as our own server would tell one seat. */
export class RemoteDeal {
  /** The reading that the player has been told of. */
  reading: Reading;
  readonly #follower: Follower;
  readonly #seat: number;
  readonly #firstTurn: number;
  /** The seats whose moves follow a guess at the deal order, and so are no evidence of it. */
  readonly #guessers: Set<number>;

  /** `turn` numbers the turn to come, and also moves on whenever the reading changes. */
  constructor(deck: readonly Card[], assumption: Assumption, seat: number, public turn: number) {
    this.#follower = new Follower(deck, assumption);
    this.#seat = seat;
    this.#firstTurn = turn;
    this.#guessers = new Set([seat]);
    this.reading = this.#follower.best;
  }

  /** Whether the player seems to open, though under a plausible reading someone else does. */
  get opensInDoubt(): boolean {
    const opens = this.#follower.plausible.map(({ deal }) => deal.position.next === this.#seat);
    return opens[0] && opens.includes(false);
  }

  /** The message that begins the deal, under the present reading. */
  start(): Start {
    const { dealt, moves, position } = this.reading.deal;
    const [hand, next] = [names(dealt[this.#seat]), moves[0]?.seat ?? position.next];
    return { type: "start", hand, next, opening: true, turn: this.#firstTurn, openDeck: true };
  }

  /** Takes a MOVE, and gives what the player is to be told of it: nothing, if it is illegal. */
  observe(seat: number, indices: Indices): ServerMessage[] {
    const before = this.reading.deal;
    this.#follower.observe(seat, indices, !this.#guessers.has(seat));
    if (this.#follower.best !== this.reading) return this.#reread();
    const { position, moves } = this.reading.deal;
    if (moves === before.moves) return [];
    return [{
      type: "move",
      seat,
      cards: names(moves.at(-1)!.cards),
      next: this.reading.over ? null : position.next,
      lead: position.last === 0,
      turn: ++this.turn,
    }];
  }

  /** Notes that a seat has said that it is only guessing the deal order. */
  discount(seat: number): void {
    this.#guessers.add(seat);
  }

  /** Takes a new assumption, and gives what the player is to be told. */
  assume(assumption: Assumption): State[] {
    this.#follower.assumption = assumption;
    return this.#follower.best === this.reading ? [] : this.#reread();
  }

  /** The message that ends the deal. */
  end(players: readonly string[]): End {
    const { position, hands } = this.reading.deal;
    return {
      type: "end",
      game: null,
      ...scoreDeal(position, hands),
      hands: hands.map(names),
      players,
      out: position.out,
      dragon: false,
      matchOver: false,
    };
  }

  #reread(): State[] {
    this.reading = this.#follower.best;
    const { position: { counts, next, last }, hands, moves } = this.reading.deal;
    return [{
      type: "state",
      hand: names(hands[this.#seat]),
      counts,
      next,
      lead: last === 0,
      last: names(last),
      opening: true,
      moves: moves.map(({ seat, cards }) => ({ seat, cards: names(cards) })),
      turn: ++this.turn,
      clock: null,
    }];
  }
}

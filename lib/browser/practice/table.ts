import { type ReadonlySignal, type Signal, signal } from "@preact/signals";
import { easyMove } from "../../bot/easy.ts";
import type { Hint } from "../../bot/reasons.ts";
import type { CardSet } from "../../game/cards.ts";
import { type Deal, playMove } from "../../game/deal.ts";
import { cardNames, cardSet } from "../../game/notation.ts";
import { legalPlays, moveFault, OVER } from "../../game/position.ts";
import { scoreDeal } from "../../game/score.ts";
import type { Connect } from "../../net/transport.ts";
import { blankSheet, type ServerMessage, sheetAfter } from "../../protocol/messages.ts";
import type { ClientMessage } from "../../protocol/schema.ts";
import { DEFAULT_SETTINGS } from "../../protocol/settings.ts";

/** The pause before a rival plays, before a pass, and once nothing is left to decide. */
const PACE_MS = { play: 900, pass: 550, settled: 90 };

/** What makes a practice table a puzzle, a guided deal or a second try. */
export interface Exercise {
  /** The player is whoever is to move. */
  readonly start: Deal;
  /** Whether the player must pass for themselves even when they can do nothing else. */
  readonly teachesPassing?: boolean;
  /** The deal after the move of the rival whose turn it is. */
  reply(deal: Deal): Deal;
  hint(deal: Deal): Hint;
  /** Is told of the player's legal move. False takes the move back. */
  accept?(deal: Deal, cards: CardSet): boolean;
  /** Whether the player has nothing more to decide, though the deal goes on for places. */
  settled?(deal: Deal): boolean;
}

/** A table inside the page. It speaks the protocol to one player, so the real screen can show it. */
export class PracticeTable {
  /** The player's seat. */
  readonly seat: number;
  readonly #deal: Signal<Deal>;
  #send?: (message: ServerMessage) => void;
  #turn = 0;
  #timer?: ReturnType<typeof setTimeout>;

  /** `names` is by seat. */
  constructor(private readonly exercise: Exercise, private readonly names: readonly string[]) {
    this.seat = exercise.start.position.next;
    this.#deal = signal(exercise.start);
  }

  /** The deal as it stands. */
  get deal(): ReadonlySignal<Deal> {
    return this.#deal;
  }

  /** The way to this table. */
  readonly connect: Connect = (events) => {
    this.#send = events.message;
    return Promise.resolve({
      // As over a network, nothing is answered before the sender has finished.
      send: (message) => queueMicrotask(() => this.#receive(message)),
      close: () => {
        if (this.#send !== events.message) return;
        this.#send = undefined;
        clearTimeout(this.#timer);
      },
    });
  };

  /** Goes back to the exercise's first position. */
  restart(): void {
    this.#deal.value = this.exercise.start;
    this.#sendState();
    this.#sendDetails();
    this.#schedule();
  }

  #cards(cards: CardSet): string[] {
    return cardNames(this.exercise.start.position.rules, cards);
  }

  #receive(message: ClientMessage): void {
    const { seat, names } = this, deal = this.#deal.value;
    if (message.type === "ping") this.#send?.({ type: "pong" });
    if (message.type === "join") {
      const { rules } = deal.position, ready = names.map(() => false);
      const table = { table: "practice", token: null, openDeck: false };
      this.#send?.({ type: "player_list", ...table, seat, players: names, ready, rules });
      this.restart();
    }
    if (deal.position.next !== seat) return;
    if (message.type === "hint") this.#sendHint();
    if (message.type !== "move" || message.turn !== this.#turn) return;
    const cards = cardSet(message.cards);
    const legal = !moveFault(deal.position, seat, deal.hands[seat], cards);
    if (legal && this.exercise.accept?.(deal, cards) !== false) {
      return this.#show(playMove(deal, cards));
    }
    this.#sendState();
    this.#sendHint();
  }

  /** Sets the time of the next move, unless that is the player's to make. */
  #schedule(): void {
    clearTimeout(this.#timer);
    const { exercise, seat } = this, deal = this.#deal.value;
    const { position, hands } = deal;
    if (position.next === OVER) return;
    const settled = exercise.settled?.(deal);
    const own = position.next === seat;
    if (own && !settled && (exercise.teachesPassing || legalPlays(position, hands[seat]).length)) {
      return;
    }
    // A rival thinks after the screen has drawn the last move.
    this.#timer = setTimeout(() => {
      const after = own || settled
        ? playMove(deal, easyMove(position, hands[position.next]))
        : exercise.reply(deal);
      const plays = after.moves[deal.moves.length].cards !== 0;
      const pause = settled || hands[seat] === 0 ? 0 : plays ? PACE_MS.play : PACE_MS.pass;
      this.#timer = setTimeout(() => this.#show(after), pause);
    }, PACE_MS.settled);
  }

  #show(deal: Deal): void {
    const { position, moves, hands } = this.#deal.value = deal;
    const { seat, cards } = moves[moves.length - 1];
    const next = position.next === OVER ? null : position.next;
    const turn = ++this.#turn;
    this.#send?.({
      type: "move",
      seat,
      cards: this.#cards(cards),
      next,
      lead: !position.last,
      turn,
    });
    this.#schedule();
    if (next !== null) return;
    this.#send?.({
      type: "end",
      game: null,
      ...scoreDeal(position, hands),
      hands: hands.map((hand) => this.#cards(hand)),
      players: this.names,
      out: position.out,
      dragon: false,
      matchOver: false,
    });
    this.#sendDetails();
  }

  #sendState(): void {
    const { position: { counts, next, last }, hands, moves, leader } = this.#deal.value;
    this.#send?.({
      type: "state",
      hand: this.#cards(hands[this.seat]),
      counts,
      next,
      lead: last === 0,
      last: this.#cards(last),
      opening: leader === null,
      moves: moves.map(({ seat, cards }) => ({ seat, cards: this.#cards(cards) })),
      turn: ++this.#turn,
      clock: null,
    });
  }

  #sendHint(): void {
    const { cards, reason, line } = this.exercise.hint(this.#deal.value);
    const named = { cards: this.#cards(cards), line: line?.map((play) => this.#cards(play)) };
    this.#send?.({ type: "hint", ...named, reason, turn: this.#turn });
  }

  #sendDetails(): void {
    const { position, hands } = this.#deal.value;
    const { rules } = position;
    const sheet = blankSheet(rules.players);
    this.#send?.({
      type: "table",
      seats: this.names.map((name, seat) => ({
        name,
        kind: seat === this.seat ? "person" : "bot",
        ready: false,
        presence: "here",
      })),
      host: null,
      settings: { ...DEFAULT_SETTINGS, rules },
      course: false,
      openDeck: false,
      sheet: position.next === OVER ? sheetAfter(sheet, scoreDeal(position, hands)) : sheet,
      watchers: 0,
    });
  }
}

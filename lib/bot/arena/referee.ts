import type { CardSet } from "../../game/cards.ts";
import {
  type Deal,
  dealHands,
  playMove,
  type SeatView,
  seatView,
  startDeal,
} from "../../game/deal.ts";
import { moveFault, OVER } from "../../game/position.ts";
import { type Random, seededRandom } from "../../game/random.ts";
import type { Rules } from "../../game/rules.ts";
import { BOT_LEVELS } from "../../protocol/settings.ts";
import { chooseMove } from "../players.ts";
import { gains } from "../gains.ts";
import { Program } from "./program.ts";

/** One player against a table of another. Each is a level or a program's command line. */
export interface Contest {
  readonly one: string;
  readonly others: string;
  readonly rules: Rules;
  readonly games: number;
  readonly seed: number;
  /** The seconds that a program may take over a move. */
  readonly timeout: number;
}

/** How one game went for the lone player. */
export interface Outcome {
  /** At one point a card, paid to the first player out. */
  readonly points: number;
  /** By the rules' own scoring, less the table's average. */
  readonly gain: number;
  readonly won: boolean;
  readonly moves: number;
  /** The time that passed while it thought. */
  readonly ms: number;
}

interface Player {
  move(view: SeatView, game: number, random: Random): CardSet | Promise<CardSet>;
  end?(deal: Deal, seat: number, game: number): void;
  close?(): Promise<void>;
}

function playerFor(name: string, timeout: number): Player {
  const level = BOT_LEVELS.find((level) => level === name.toLowerCase());
  if (!level) return new Program(name, timeout);
  return { move: (view, _game, random) => chooseMove(level, view, random) };
}

/** A generator of its own for each `index`, unrelated to those of nearby seeds. */
function stream(seed: number, index: number): Random {
  return seededRandom(seededRandom(seed)(2 ** 32) + index);
}

/** Plays any games of a contest. Games share a deal until the lone player has had every seat. */
export class Referee {
  /** The lone player, then the others in turn order. */
  readonly #players: Player[] = [];

  constructor(private readonly contest: Contest) {}

  /** Plays the game with a given number, from 0. */
  async play(game: number): Promise<Outcome> {
    const { one, others, rules, seed, timeout } = this.contest;
    const players = this.#players, seats = rules.players;
    while (players.length < seats) players.push(playerFor(players.length ? others : one, timeout));
    const lone = game % seats;
    const playerAt = (seat: number): Player => players[(seat - lone + seats) % seats];
    const random = stream(seed, -1 - game);

    let deal = startDeal(rules, dealHands(rules, stream(seed, Math.floor(game / seats))));
    let left = deal.position.counts, moves = 0, ms = 0;
    while (deal.position.next !== OVER) {
      const { next, out } = deal.position;
      const started = performance.now();
      const cards = await playerAt(next).move(seatView(deal, next), game, random);
      if (next === lone) {
        moves++;
        ms += performance.now() - started;
      }
      const fault = moveFault(deal.position, next, deal.hands[next], cards);
      if (fault) throw new Error(`Seat ${next} broke the rules in game ${game}: ${fault}`);
      deal = playMove(deal, cards);
      if (out.length === 0) left = deal.position.counts;
    }
    for (let seat = 0; seat < seats; seat++) playerAt(seat).end?.(deal, seat, game);

    const won = deal.position.out[0] === lone;
    const points = (won ? left.reduce((sum, count) => sum + count) : 0) - left[lone];
    return { points, gain: gains(deal.position, deal.hands)[lone], won, moves, ms };
  }

  /** Ends any outside programs. */
  async close(): Promise<void> {
    await Promise.all(this.#players.splice(0).map((player) => player.close?.()));
  }
}

import { type CardSet, cardsOf, only } from "../../game/cards.ts";
import type { Move } from "../../game/deal.ts";
import { OVER } from "../../game/position.ts";
import type { Random } from "../../game/random.ts";
import { rankingOf } from "../../game/ranking.ts";
import { easyMove } from "../easy.ts";
import { cardsFor, choicesFor } from "../hand.ts";
import type { Network } from "../model/network.ts";
import { MoveScores } from "../model/policy.ts";
import {
  GREEDY_OUTPUT,
  logistic,
  logLikelihood,
  READER_SHAPE,
  Reading,
  Style,
  traitsOf,
} from "../model/reader.ts";
import { normalMove } from "../normal.ts";
import type { PublicState, Simulation } from "../simulation.ts";
import { Learner, type Trainer } from "./learner.ts";
import { drawChoice, drawDeal } from "./selfplay.ts";

/** The false deals that each true one is told from. */
const SWAPS = 48;

const traits = new Int32Array(32);
const scores = new MoveScores();

/**
 * Trains the reader on games among a policy, `normal` and `easy`: a mixture, so that it does not
 * count on everyone playing as `hard` would.
 */
export class ReaderTrainer implements Trainer {
  readonly networks: { readonly reader: Learner };

  constructor(private readonly random: Random, private readonly policy: Network) {
    this.networks = { reader: new Learner(READER_SHAPE, random) };
  }

  learn(games: number, share: number): void {
    for (let game = 0; game < games; game++) this.#play();
    this.networks.reader.step(0.005 * share);
  }

  #play(): void {
    const { random, policy } = this;
    const deal = drawDeal(random, 3);
    const { position } = deal.state;
    const normal = random(16) & random(16), openedLowest = position.opening;
    const states = [deal.state.copy()], moves: Move[] = [];
    while (position.next !== OVER) {
      if (random(8) === 0) this.#study(deal, states, moves);
      const seat = position.next, { hand } = deal;
      const choices = choicesFor(position, hand);
      let cards = cardsFor(hand, choices[0]);
      if (deal.greedySeats >> seat & 1) cards = easyMove(position, hand.cards);
      else if (choices.length > 1 && normal >> seat & 1) {
        cards = normalMove({ position, seat, hand: hand.cards, openedLowest, moves });
      } else if (choices.length > 1) {
        policy.rewind();
        const best = scores.weigh(policy, deal.state, hand, choices, 0);
        cards = cardsFor(hand, choices[drawChoice(scores.scores, choices.length, best, random)]);
      }
      deal.play(cards);
      moves.push({ seat, cards });
      states.push(deal.state.copy());
    }
  }

  /** Teaches the reader to tell who is greedy, and the true hands from ones with a card swapped. */
  #study(deal: Simulation, states: PublicState[], moves: Move[]): void {
    const { random, networks: { reader } } = this;
    const ranking = rankingOf(deal.state.position.rules);
    const learn = ({ trace, shared }: Reading): void => {
      reader.learn(trace, true);
      reader.learnShared(shared);
    };
    reader.rewind();
    const rivals = deal.hands.flatMap(({ cards }, seat) => {
      if (cards === 0) return [];
      const reading = new Reading(reader, states, moves, seat),
        greedy = deal.greedySeats >> seat & 1;
      const guess = logistic(reading.as(Style.unknown)[GREEDY_OUTPUT]);
      reader.push.fill(0)[GREEDY_OUTPUT] = 4 * (greedy - guess);
      learn(reading);
      return { cards, reading, outputs: reading.as(greedy ? Style.greedy : Style.careful) };
    });

    // Cards that were never dealt are a pile like the hands, of which nothing is known.
    const undealt = rivals.reduce((rest, { cards }) => rest - cards, deal.state.unplayed);
    const nothing = { cards: undealt, outputs: new Float32Array(READER_SHAPE.outputs) };
    const piles = [...rivals, ...undealt ? [nothing] : []].map(({ cards, outputs }) => ({
      cards,
      outputs,
      list: cardsOf(cards),
      fit: logLikelihood(ranking, outputs, cards),
      push: new Float32Array(outputs.length),
      errors: 0,
    }));
    const credit = (push: Float32Array, hand: CardSet, amount: number): void => {
      for (let i = traitsOf(ranking, hand, traits); i-- > 0;) push[traits[i]] += amount;
    };
    for (let swap = 0; swap < SWAPS; swap++) {
      const first = random(piles.length);
      const a = piles[first], b = piles[(first + 1 + random(piles.length - 1)) % piles.length];
      const change = only(b.list[random(b.list.length)]) - only(a.list[random(a.list.length)]);
      const error = logistic(
        logLikelihood(ranking, a.outputs, a.cards + change) - a.fit +
          logLikelihood(ranking, b.outputs, b.cards - change) - b.fit,
      );
      a.errors += error;
      b.errors += error;
      credit(a.push, a.cards + change, -error);
      credit(b.push, b.cards - change, -error);
    }
    rivals.forEach(({ reading }, i) => {
      credit(piles[i].push, piles[i].cards, piles[i].errors);
      reader.push.set(piles[i].push);
      learn(reading);
    });
  }
}

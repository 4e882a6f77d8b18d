import { type CardSet, cardsOf, only } from "../../game/cards.ts";
import type { Move } from "../../game/deal.ts";
import { OVER } from "../../game/position.ts";
import type { Random } from "../../game/random.ts";
import { rankingOf } from "../../game/ranking.ts";
import { cardsFor, choicesFor } from "../hand.ts";
import { easyMove } from "../easy.ts";
import { Network, Trace, unpack } from "../model/network.ts";
import play from "../model/play.json" with { type: "json" };
import { MoveScores, POLICY_SHAPE } from "../model/policy.ts";
import {
  addHistory,
  GREEDY_OUTPUT,
  logistic,
  logLikelihood,
  READER_SHAPE,
  Style,
  styleFeature,
  traitsOf,
} from "../model/reader.ts";
import { normalMove } from "../normal.ts";
import { type PublicState, type Simulation } from "../simulation.ts";
import { Learner, type Progress } from "./learner.ts";
import { drawDeal } from "./selfplay.ts";

/** The false deals that each true one is told from. */
const SWAPS = 48;

const traces = Array.from({ length: 4 }, () => new Trace(READER_SHAPE));
const pushes = traces.map(() => new Float64Array(READER_SHAPE.outputs));
const traits = new Int32Array(32);
const scores = new MoveScores();

/** Teaches the reader to tell who is greedy, and the true hands from ones with a card swapped. */
function study(
  reader: Learner,
  deal: Simulation,
  states: PublicState[],
  moves: Move[],
  random: Random,
): void {
  const ranking = rankingOf(deal.state.position.rules);
  const hands = deal.hands.map((hand) => hand.cards);
  const seats = [...hands.keys()].filter((seat) => hands[seat] !== 0);
  for (const seat of seats) {
    const trace = traces[seat], { inputs } = trace, greedy = deal.greedySeats >> seat & 1;
    inputs.length = 0;
    addHistory(inputs, states, moves, seat);
    inputs.add(styleFeature(Style.unknown));
    reader.network.evaluate(trace);
    pushes[seat].fill(0)[GREEDY_OUTPUT] = 4 * (greedy - logistic(trace.outputs[GREEDY_OUTPUT]));
    reader.learn(trace, pushes[seat]);
    pushes[seat].fill(0);
    inputs.index[inputs.length - 1] = styleFeature(greedy ? Style.greedy : Style.careful);
    reader.network.evaluate(trace);
  }

  // Cards that were never dealt are a pile like the hands, of which nothing is known.
  const undealt = hands.reduce((rest, hand) => rest - hand, deal.state.unplayed);
  const holders = undealt ? [...seats, hands.push(undealt) - 1] : seats;
  const cards = hands.map(cardsOf);
  const fit = (holder: number, hand: CardSet): number =>
    holder < deal.hands.length ? logLikelihood(ranking, traces[holder].outputs, hand) : 0;
  const credit = (holder: number, hand: CardSet, amount: number): void => {
    if (holder >= deal.hands.length) return;
    for (let i = traitsOf(ranking, hand, traits); i-- > 0;) pushes[holder][traits[i]] += amount;
  };
  const fits = hands.map((hand, holder) => fit(holder, hand));
  for (let swap = 0; swap < SWAPS; swap++) {
    const first = random(holders.length);
    const a = holders[first],
      b = holders[(first + 1 + random(holders.length - 1)) % holders.length];
    const change = only(cards[b][random(cards[b].length)]) -
      only(cards[a][random(cards[a].length)]);
    const error = logistic(
      fit(a, hands[a] + change) + fit(b, hands[b] - change) - fits[a] - fits[b],
    );
    credit(a, hands[a], error);
    credit(b, hands[b], error);
    credit(a, hands[a] + change, -error);
    credit(b, hands[b] - change, -error);
  }
  for (const seat of seats) reader.learn(traces[seat], pushes[seat]);
}

/**
 * Trains the reader on games among the shipped policy, `normal` and `easy`: a mixture, so that it
 * does not count on everyone playing as `hard` would. Yields after each step.
 */
export function* trainReading(games: number, random: Random): Generator<Progress> {
  const policy = unpack(new Network(POLICY_SHAPE), play.policy);
  const reader = new Learner(READER_SHAPE, random);
  for (let played = 1; played <= games; played++) {
    const deal = drawDeal(random, 2);
    const { position } = deal.state;
    const normal = random(16) & random(16), openedLowest = position.opening;
    const states = [deal.state.copy()], moves: Move[] = [];
    while (position.next !== OVER) {
      if (random(12) === 0) study(reader, deal, states, moves, random);
      const seat = position.next, { hand } = deal;
      const choices = choicesFor(position, hand);
      let cards = cardsFor(hand, choices[0]);
      if (deal.greedySeats >> seat & 1) cards = easyMove(position, hand.cards);
      else if (choices.length > 1 && normal >> seat & 1) {
        cards = normalMove({ position, seat, hand: hand.cards, openedLowest, moves });
      } else if (choices.length > 1) {
        scores.weigh(policy, deal.state, hand, choices, 0);
        cards = cardsFor(hand, choices[scores.draw(choices.length, random)]);
      }
      deal.play(cards);
      moves.push({ seat, cards });
      states.push(deal.state.copy());
    }
    if (played % 32 !== 0 && played < games) continue;
    reader.step(0.003 * (1 - (played - 1) / games));
    yield { played, networks: { reader: reader.network } };
  }
}

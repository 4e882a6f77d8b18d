import type { CardSet } from "../game/cards.ts";
import { forecast, outputFor } from "./model/critic.ts";
import { Trace } from "./model/network.ts";
import { MoveScores } from "./model/policy.ts";
import { networks } from "./model/weights.ts";
import { gainScale } from "./gains.ts";
import { sum } from "./statistics.ts";
import type { Simulation } from "./simulation.ts";

/** The most real decisions that a play-out makes. */
const DEPTH = 6;
/** The share of a play-out's value that each forecast leaves to later ones. */
const TRUST = 0.8;

/** With no more cards than this in all hands, a play-out goes to the end without forecasts. */
const ENDING = 12;

const scores = new MoveScores();
const trace = new Trace();

/** Plays guessed deals forward, and counts the work so that effort need not depend on a clock. */
export class Playouts {
  /** About one for each evaluation by a network. */
  work = 0;

  /**
   * What the player to move gains by a move, in points. Everyone follows the policy for a while,
   * and the critic's forecasts along the way are blended; an ending is scored exactly.
   */
  value(start: Simulation, cards: CardSet): number {
    const { policy, critic } = networks();
    const deal = start.copy();
    const { position } = deal.state;
    const { next: seat, rules } = position;
    const scale = gainScale(rules);
    deal.play(cards);
    this.work += 8;

    let value = 0, share = 1;
    for (let depth = 0, choices; (choices = deal.nextChoices()); depth++) {
      policy.rewind();
      critic.rewind();
      if (sum(position.counts) > ENDING) {
        forecast(critic, deal, trace);
        const foreseen = scale * critic.outputs[outputFor(seat, position.next, rules.players)];
        if (depth === DEPTH) return value + share * foreseen;
        value += share * (1 - TRUST) * foreseen;
        share *= TRUST;
      }
      deal.choose(choices[scores.weigh(policy, deal.state, deal.hand, choices, deal.greedySeats)]);
      this.work += 4 + choices.length;
    }
    return value + share * deal.gains()[seat];
  }
}

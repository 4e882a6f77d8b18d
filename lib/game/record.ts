import { intersect, sizeOf } from "./cards.ts";
import { type Deal, playMove, startDeal } from "./deal.ts";
import { cardNames, cardSet } from "./notation.ts";
import { type MoveFault, moveFault, OVER } from "./position.ts";
import { formatRules, handSize, type Rules } from "./rules.ts";
import { scoreDeal } from "./score.ts";
import type { Shuffle } from "./shuffle.ts";

/** A move with its cards named. */
export interface NamedMove {
  /** Who moved, from 0. */
  readonly seat: number;
  /** Empty for a pass. */
  readonly cards: readonly string[];
}

/** What made a move for a person. */
export type AutoMove = "clock" | "stand_in";

/** A move as it is recorded. */
export interface RecordedMove extends NamedMove {
  /** Set when the move was not its player's own. */
  readonly auto?: AutoMove;
}

/** A finished game, as it is stored and downloaded. */
export interface GameRecord {
  /** Rises only if the meaning of a field changes. */
  readonly format: 1;
  /** Names the game in links. */
  readonly id: string;
  /** When it ended, in ISO 8601. */
  readonly ended: string;
  /** The rules that it was played by. */
  readonly rules: Rules;
  /** The names of those who were dealt in, by seat. */
  readonly players: readonly string[];
  /** The hands as dealt. */
  readonly hands: readonly (readonly string[])[];
  /** The seat that opened freely as the last winner, or null if the lowest card opened. */
  readonly leader: number | null;
  /** Every move, in order. */
  readonly moves: readonly RecordedMove[];
  /** Set when a move was taken back. */
  readonly undone?: boolean;
  /** The seat that went out first. */
  readonly winner: number;
  /** By seat. Higher is better. */
  readonly scores: readonly number[];
  /** What the hands were dealt from, where that can be shown. */
  readonly shuffle?: Shuffle;
  /** The kind of table, such as `friendly` or `quick`. */
  readonly kind?: string;
  /** The level of each seat that a bot was dealt into. */
  readonly bots?: readonly (string | null)[];
  /** The ID of the game before it in its match. */
  readonly previous?: string;
  /** For a fixed deal: the series that it is from, its place there from 0, and that series' length. */
  readonly series?: { readonly key: string; readonly deal: number; readonly length: number };
}

/** Each move fault in plain English. */
export const MOVE_FAULTS: Readonly<Record<MoveFault, string>> = {
  no_deal: "No deal is running.",
  not_your_turn: "It is not your turn.",
  not_your_cards: "You do not hold those cards.",
  not_a_play: "Those cards are not a play under this table's rules.",
  must_lead: "You lead, so you cannot pass.",
  must_open_lowest: "The opening play must contain your lowest card.",
  wrong_size: "Play the same number of cards as the play to beat.",
  wrong_kind: "At this table a five-card play is answered only by its own type.",
  too_low: "That does not beat the play on the table.",
  must_play_highest: "The next player has one card, so you must play your highest single.",
};

/** A record that breaks the rules, with the hand or move at fault. */
export class RecordError extends Error {
  constructor(message: string, readonly at: { readonly hand?: number; readonly move?: number }) {
    super(message);
  }
}

/** The record of a deal that is over. */
export function recordOf(deal: Deal, id: string, ended: Date, players: string[]): GameRecord {
  const { rules } = deal.position;
  const { winner, scores } = scoreDeal(deal.position, deal.hands);
  return {
    format: 1,
    id,
    ended: ended.toISOString(),
    rules,
    players,
    hands: deal.dealt.map((hand) => cardNames(rules, hand)),
    leader: deal.leader,
    moves: deal.moves.map(({ seat, cards }) => ({ seat, cards: cardNames(rules, cards) })),
    winner,
    scores,
  };
}

/**
 * Referees a record again. Returns the deal before the first move and after each one, or throws
 * a {@link RecordError}.
 */
export function replay(record: Pick<GameRecord, "rules" | "hands" | "leader" | "moves">): Deal[] {
  const { rules } = record;
  if (record.hands.length !== rules.players) {
    throw new RecordError(`Expected ${rules.players} hands, found ${record.hands.length}.`, {});
  }
  let seen = 0;
  const hands = record.hands.map((names, seat) => {
    const hand = cardSet(names);
    const twice = cardNames(rules, intersect(hand, seen));
    if (twice.length) throw new RecordError(`${twice[0]} is dealt twice.`, { hand: seat });
    if (sizeOf(hand) !== handSize(rules)) {
      const message = `Expected ${handSize(rules)} cards, found ${sizeOf(hand)}.`;
      throw new RecordError(message, { hand: seat });
    }
    seen += hand;
    return hand;
  });

  const steps = [startDeal(rules, hands, record.leader)];
  record.moves.forEach(({ seat, cards: names }, move) => {
    const deal = steps[move];
    const cards = cardSet(names);
    const fault = moveFault(deal.position, seat, deal.hands[seat], cards);
    if (fault === "no_deal") throw new RecordError("The game is already over.", { move });
    if (fault === "not_your_turn") {
      const turn = `Under the rules "${formatRules(rules)}", it is seat ${
        deal.position.next + 1
      }'s turn.`;
      throw new RecordError(turn, { move });
    }
    if (fault) throw new RecordError(MOVE_FAULTS[fault], { move });
    steps.push(playMove(deal, cards));
  });
  if (steps.at(-1)!.position.next !== OVER) {
    throw new RecordError("The moves stop before the game ends.", { move: steps.length - 2 });
  }
  return steps;
}

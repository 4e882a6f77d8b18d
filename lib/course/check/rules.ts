/**
 * The rules exam. A client reports nothing when it refuses a MOVE, but it sends READY once a game
 * has ended. So each question is a scripted game that ends only if the client judges one play rightly.
 *
 * @module
 */
import { type Card, type CardSet, cardsOf, DECK, only, setOf } from "../../game/cards.ts";
import { cardSet } from "../../game/notation.ts";
import { beats, classify } from "../../game/play.ts";
import { PRESETS } from "../../game/rules.ts";
import { layOut } from "../layout.ts";
import { describePlay, Reading } from "../reading.ts";

/** A game that the server plays for all four seats. A pass has no indices. */
export interface Script {
  readonly hands: readonly Card[][];
  readonly moves: readonly { readonly seat: number; readonly indices: number[] }[];
}

/** One question. */
export interface RuleCase {
  readonly id: string;
  /** The rule in words. */
  readonly requirement: string;
  /** The play in question, as in `the pair 9D 9S on the pair 9C 9H`, and whether it is legal. */
  readonly subject: string;
  readonly legal: boolean;
  readonly script: Script;
  /** The same game without what is in question. */
  readonly control: Script;
}

/** The seat that goes out, and the one before it, which opens. */
const [WINNER, RIVAL] = [0, 3];
const [LOWEST, NEXT_LOWEST, MIDDLING] = ["3D", "3C", "7S"].map((name) => cardSet(name));

/** A seat's next attempt. Everyone passes until it is that seat's turn. No cards is a pass. */
type Step = readonly [seat: number, cards: CardSet];

/**
 * Gives the winner its named cards and the lowest of the rest, the rival its own and the highest,
 * and plays the steps that `plan` makes of the winner's spare cards and the rival's best spare one.
 */
function script(
  winner: CardSet,
  rival: CardSet,
  plan: (spare: CardSet[], best: CardSet) => Step[],
): Script {
  const rest = cardsOf(DECK - winner - rival - LOWEST);
  const low = rest.splice(0, 13 - cardsOf(winner).length);
  const high = rest.splice(26);
  const hands = [
    cardsOf(winner + setOf(low)),
    rest.slice(0, 13),
    rest.slice(13),
    cardsOf(rival + LOWEST + setOf(high)),
  ];
  const game = new Reading(layOut(hands, "blocks"), "blocks");
  const moves: Script["moves"][number][] = [];
  const make = (seat: number, cards: CardSet) => {
    moves.push({ seat, indices: game.indices(seat, cards) });
    return game.play(seat, game.indices(seat, cards));
  };
  for (const [seat, cards] of plan(low.map(only), only(high[high.length - 1]))) {
    while (game.deal.position.next !== seat) {
      if (make(game.deal.position.next, 0)) throw new Error("a script passes where it must lead");
    }
    make(seat, cards);
  }
  return { hands, moves };
}

/** The rival opens, and the winner takes the lead and sheds these cards one by one. */
const shed = (cards: CardSet[]): Step[] => [
  [RIVAL, LOWEST],
  ...cards.map((card): Step => [WINNER, card]),
];

/** A game that asks nothing hard. It would not end if the client dealt the deck in another order. */
export const PLAIN: Script = answer(cardSet("AD AC AH"), cardSet("KC KH KS"));

/** The winner's last cards are `play`, which it puts on the rival's lead, or else leads. */
function answer(play: CardSet, table: CardSet, led = false): Script {
  return script(play, table, (spare, best) => [
    ...shed(spare),
    ...led ? [] : [[RIVAL, best], [RIVAL, table]] as const,
    [WINNER, play],
  ]);
}

/** The rival tries `play` on the winner's lead. If that stood, the winner's last card would not. */
function misplay(play: CardSet, table: CardSet, tried: boolean): Script {
  return script(table, play, ([last, ...spare]) => [
    ...shed(spare),
    [WINNER, table],
    ...tried ? [[RIVAL, play]] as const : [],
    [WINNER, last],
  ]);
}

/** The rival tries to lead `play`, then leads its lowest card, which is high if `play` has gone. */
function mislead(play: CardSet, tried: boolean): Script {
  return script(MIDDLING, play, (spare, best) => [
    ...shed(spare),
    [RIVAL, best],
    ...tried ? [[RIVAL, play]] as const : [],
    [RIVAL, only(cardsOf(play)[0])],
    [WINNER, MIDDLING],
  ]);
}

/** The rival tries to open with 3C, and then opens with a pair that needs it. */
function misopen(tried: boolean): Script {
  const pair = cardSet("4D 4C");
  return script(pair, NEXT_LOWEST, (spare) => [
    ...tried ? [[RIVAL, NEXT_LOWEST]] as const : [],
    [RIVAL, LOWEST + NEXT_LOWEST],
    [WINNER, pair],
    ...spare.map((card): Step => [WINNER, card]),
  ]);
}

/** A play on a table, or as a lead. The rules say whether it is legal. */
function question([id, requirement, cards, on = ""]: readonly string[]): RuleCase {
  const [play, table] = [cardSet(cards), cardSet(on)];
  const subject = `the ${describePlay(play)} ${on ? `on the ${describePlay(table)}` : "as a lead"}`;
  const strength = (cards: CardSet) => classify(PRESETS.course, cards);
  const legal = strength(play) > 0 && beats(PRESETS.course, strength(play), strength(table));
  const [script, control] = [true, false].map((asked) =>
    legal ? answer(play, table, !asked) : on ? misplay(play, table, asked) : mislead(play, asked)
  );
  return { id, requirement, subject, legal, script, control };
}

/** The marking scheme's illegal move. */
export const LOWER_SINGLE: RuleCase = question(["illegal_move", "", "9D", "KS"]);

/** A game whose last card is too low. It is the one way to catch a client that accepts anything. */
export const ILLEGAL_ENDING: Script = answer(cardSet("9D"), cardSet("KS"));

/** A client that fails this cannot be asked about other illegal plays: its games end regardless. */
export const WRONG_SIZE: RuleCase = question(
  ["single_on_pair", "A play has as many cards as the one that it answers", "2S", "5C 5H"],
);

/** The questions, legal plays first: a client is likelier to die of the others. */
export const RULE_CASES: readonly RuleCase[] = [
  ...[
    ["single_suit", "Of two cards of one rank, the higher suit wins", "9S", "9H"],
    ["single_ace", "An ace is above a king", "AD", "KS"],
    ["single_two", "A two is above an ace", "2D", "AS"],
    ["pair_suit", "Of two pairs of one rank, the one with the spade wins", "9D 9S", "9C 9H"],
    ["triple", "The triple of higher rank wins", "AD AC AH", "KC KH KS"],
    ["straight_suit", "A straight's highest card decides", "4D 5H 6C 7D 8S", "4C 5D 6H 7C 8H"],
    ["straight_ace", "T J Q K A is a straight", "TD JD QD KD AC", "9C TH JC QH KS"],
    ["straight_two", "J Q K A 2 is the highest straight", "JD QD KD AD 2C", "TH JC QH KS AS"],
    ["flush_on_straight", "A flush beats any straight", "4C 6C 8C TC QC", "TD JH QH KS AS"],
    ["flush_suit", "Between flushes, suit comes first", "4C 6C 8C TC KC", "5D TD JD KD AD"],
    ["flush_rank", "In one suit, the highest card decides", "5D 7D KD AD 2D", "4D 6D TD JD QD"],
    ["house_on_flush", "A full house beats any flush", "4D 4C 4H 5D 5C", "6S 8S TS QS AS"],
    ["house_rank", "A full house's triple decides", "4D 4C 6D 6C 6H", "5D 5C 5H KD KC"],
    ["quad_on_house", "A quad beats any full house", "4D 4C 4H 4S 5D", "9D 9C KD KC KH"],
    ["quad_rank", "A quad's four cards decide", "5D 5C 5H 5S 6D", "4D 4C 4H 4S AH"],
    [
      "straight_flush_on_quad",
      "A straight flush beats any quad",
      "6C 7C 8C 9C TC",
      "4D KD KC KH KS",
    ],
    [
      "straight_flush_rank",
      "Between straight flushes, rank comes first",
      "TD JD QD KD AD",
      "4S 5S 6S 7S 8S",
    ],
  ].map(question),
  WRONG_SIZE,
  ...[
    ["quad_on_single", "Five cards never answer one", "5D 2D 2C 2H 2S", "9S"],
    ["lower_straight", "A lower straight loses", "6H 7H 8D 9C TC", "TD JC QH KS AC"],
    ["lower_flush", "A lower flush loses", "4D 6D 7D 9D TD", "5D 8D JD QD 2D"],
    ["lower_quad", "A quad's fifth card does not count", "4D 4C 4H 4S AH", "5D 5C 5H 5S 6H"],
    ["lower_straight_flush", "A lower straight flush loses", "4D 5D 6D 7D 8D", "4C 5C 6C 7C 8C"],
    ["straight_on_flush", "No straight beats a flush", "8C 9H TH JC QD", "4D 6D 8D TD JD"],
    ["straight_on_quad", "No straight beats a quad", "TH JD QC KD AH", "9D 9C 9H 9S TD"],
    ["flush_on_house", "A flush with a gap is only a flush", "3C 4C 5C 7C 9C", "6D 6C 6H 8D 8H"],
  ].map(question),
  {
    id: "opening",
    requirement: "The first play includes 3D",
    subject: "the single 3C as the first play",
    legal: false,
    script: misopen(true),
    control: misopen(false),
  },
  ...[
    ["wrapped_straight", "A straight does not wrap round from 2 to 3", "3C 4D 5D 6D 2C"],
    ["triple_and_two", "Three of a rank and two odd cards are no hand", "3C 3H 3S 4D 5D"],
    ["two_pairs", "Two pairs and a fifth card are no hand", "3C 3H 4D 4C 5D"],
    ["four_cards", "Four cards are no hand", "4D 4C 4H 4S"],
    ["odd_pair", "Two cards of different ranks are no hand", "4C 6H"],
  ].map(question),
];

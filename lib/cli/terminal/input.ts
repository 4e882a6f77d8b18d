import { type CardSet, cardsOf, rankOf } from "../../game/cards.ts";
import type { SeatView } from "../../game/deal.ts";
import { playsIn } from "../../game/generate.ts";
import { cardNames, isPass, namesCard, parseCards, parseRanks } from "../../game/notation.ts";
import { classify } from "../../game/play.ts";
import { moveFault } from "../../game/position.ts";
import { MOVE_FAULTS } from "../../game/record.ts";
import { plainText } from "../../game/spelling.ts";
import type { ClientMessage } from "../../protocol/schema.ts";
import type { TableView } from "../../protocol/view.ts";
import { readCommand } from "./commands.ts";

/** What a typed line asks for. */
export type Input =
  | { kind: "move"; cards: CardSet }
  | { kind: "send"; message: ClientMessage }
  /** Something that is done only if the next line is a yes. */
  | { kind: "confirm"; question: string; then: Input }
  | { kind: "link"; code?: string }
  | { kind: "mistake"; text: string }
  | { kind: "enter" | "ready" | "moves" | "table" | "help" | "detach" | "quit" };

/** A seat's token, or a code that links a device. */
const SECRET =
  /#(seat|link)=|--(token|link)\b|^\w+-[a-z\d]{26}$|^(?=.*\d)(\w{3}(-\w{3}){2}|\w{4}(-\w{4}){5})$/;

/**
 * Lines that spell a move and are also said in chat: OK, tears, laughter, thanks, praise, goodbye,
 * "don't", and any run of letters that are all ranks.
 */
const SMALL_TALK =
  /^(?:[kqa]|(?!j+$|tjqka$)[tjqka]{2,}|(?:(?:ha|ah|da|sa|hk|dk|dj|kk)[ ,]*)+|(?:3q|88+|66+|555+|233+)|不要|唔要)[.。~]*$/;

const SAY_INSTEAD = "To chat, begin with say.";

const mistake = (text: string): Input => ({ kind: "mistake", text });

/** The weakest legal play with just these ranks. */
function byRank(ranks: number[], deal: SeatView | null): Input {
  if (!deal) return mistake(`${MOVE_FAULTS.no_deal} ${SAY_INSTEAD}`);
  const { position, seat, hand } = deal;
  const key = String(ranks.toSorted((a, b) => a - b));
  const plays = playsIn(position.rules, hand, 0).map(({ cards }) => cards)
    .filter((cards) => String(cardsOf(cards).map(rankOf)) === key);
  const cards = plays.find((cards) => !moveFault(position, seat, hand, cards)) ?? plays.at(-1);
  return cards
    ? { kind: "move", cards }
    : mistake(`You hold no play of those ranks. ${SAY_INSTEAD}`);
}

/** The move that some text spells, or why it fails to; nothing if it does not look like one. */
function readMove(text: string, deal: SeatView | null): Input | undefined {
  if (isPass(text)) return { kind: "move", cards: 0 };
  const ranks = parseRanks(text);
  if (ranks) return byRank(ranks, deal);
  const cards = parseCards(text);
  if (typeof cards === "number") return cards ? { kind: "move", cards } : undefined;
  if (cards.code === "duplicate_card") {
    return mistake(`${cards.word.toUpperCase()} is named twice.`);
  }
  const words = text.split(/\b[\s,:'’]+\b/);
  const isCard = (word: string): boolean => typeof parseCards(word) === "number";
  const mistyped = words.every((word) => /^[\da-z]{1,3}$/.test(word)) &&
    !/^\d+ ?(min|sec|hr|st|nd|rd|th)$/.test(text) &&
    (words.some((word) => /^[dchs]?\d/.test(word)) || words.filter(isCard).length > 1);
  if (!mistyped && !namesCard(text) && !/^(10|\d)[dchs](?!ec|ay|rs?\b|our|eal)/.test(text)) {
    return undefined;
  }
  return mistake(`"${cards.word}" is not a card. Write 3d or 10s. ${SAY_INSTEAD}`);
}

/** Whether small talk could be a play of anyone's, so that sending it as chat might show a hand. */
function couldBePlay(text: string, { position: { rules } }: SeatView): boolean {
  const ranks = parseRanks(text);
  if (ranks) return ranks.length <= 5 && (ranks.length > 3 || new Set(ranks).size === 1);
  const cards = parseCards(text);
  return isPass(text) || typeof cards === "number" && classify(rules, cards) > 0;
}

/**
 * Reads a line. One that looks like cards is never chat, which would show them to all, and small talk
 * is never a move. From a `script`, as in capitals, `ah` is the ace of hearts.
 */
export function parseInput(line: string, view: TableView, script = false): Input {
  const typed = line.trim();
  const text = plainText(typed).replace(/^\//, "");
  if (text === "") return { kind: "enter" };
  const command = readCommand(typed, view);
  if (command) return command;
  if (SECRET.test(text)) return mistake("That is a secret of yours, so it was not sent.");

  const deal = view.result ? null : view.deal;
  const chat: Input = { kind: "send", message: { type: "msg", text: typed } };
  const ordered = /^(?:play\s+|[出打]\s*)(.+)/.exec(text)?.[1];
  const move = readMove(ordered ?? text, deal);
  if (!move || ordered) return move ?? chat;
  const isName = text === "ah" && (script || typed === "AH");
  const ranksInWords = parseRanks(text) && !/^[\dtjqka\s,、]+$/.test(text);
  if (isName || !SMALL_TALK.test(text) && !ranksInWords) return move;
  if (!deal || !couldBePlay(text, deal)) return chat;
  const instead = `To chat, type: say ${typed}`;
  if (move.kind !== "move" || moveFault(deal.position, deal.seat, deal.hand, move.cards)) {
    return mistake(`That may be a move, so it was not sent. ${instead}`);
  }
  const action = move.cards ? `play ${cardNames(view.rules, move.cards).join(" ")}` : "pass";
  return { kind: "confirm", question: `Type y to ${action}. ${instead}`, then: move };
}

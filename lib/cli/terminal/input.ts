import { type CardSet, cardsOf, rankOf } from "../../game/cards.ts";
import type { SeatView } from "../../game/deal.ts";
import { playsIn } from "../../game/generate.ts";
import { isPass, namesCard, parseCards, parseRanks } from "../../game/notation.ts";
import { classify } from "../../game/play.ts";
import { moveFault } from "../../game/position.ts";
import { MOVE_FAULTS } from "../../game/record.ts";
import { choose, plainText } from "../../game/spelling.ts";
import { BOT_LEVELS, type BotLevel } from "../../protocol/settings.ts";

/** What a typed line asks for. */
export type Input =
  | { kind: "move"; cards: CardSet }
  /** A move that may as well be small talk, and so needs a yes. */
  | { kind: "unsure"; cards: CardSet; text: string }
  | { kind: "say"; text: string }
  | { kind: "bots"; level: BotLevel }
  | { kind: "mistake"; text: string }
  | { kind: "enter" | "ready" | "hint" | "moves" | "table" | "help" | "detach" | "quit" };

/** The commands, for `help`. */
export const HELP: readonly (readonly [string, string])[] = [
  ["3d 3s", "play cards: rank and suit d, c, h or s (ten is 10 or t)"],
  ["3 3", "play by rank alone, in the weakest suits that will do"],
  ["pass, p", "pass, as Enter does when you have nothing to play"],
  ["hint, h", "suggest a move"],
  ["moves, m", "list your legal plays"],
  ["ready, r", "be ready for the next deal, as Enter also says"],
  ["bots [LEVEL]", `fill the free seats with bots: ${BOT_LEVELS.join(", ")}`],
  ["table", "show the players, the score and your cards"],
  ["say TEXT", "chat, as does any line that is neither cards nor a command"],
  ["detach", "leave but keep the seat, to come back with --token"],
  ["quit", "give up the seat"],
];

const WORDS: ReadonlyMap<string, Input> = new Map(
  Object.entries<Input>({
    "": { kind: "enter" },
    "ready r": { kind: "ready" },
    "hint h": { kind: "hint" },
    "moves m": { kind: "moves" },
    "table hand cards who score": { kind: "table" },
    "help ?": { kind: "help" },
    "detach": { kind: "detach" },
    "quit exit": { kind: "quit" },
  }).flatMap(([words, input]) => words.split(" ").map((word) => [word, input])),
);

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
  const words = text.split(/[\s,]+/);
  const isCard = (word: string): boolean => typeof parseCards(word) === "number";
  const mistyped = words.every((word) => /^[\da-z]{1,3}$/.test(word)) &&
    !/^\d+ ?(min|sec|hr)$/.test(text) &&
    (words.some((word) => /^[dchs]?\d/.test(word)) || words.filter(isCard).length > 1);
  if (!mistyped && !namesCard(text) && !/^(10|\d)[dchs](?![a-z]{2})/.test(text)) return undefined;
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
export function parseInput(line: string, deal: SeatView | null, script = false): Input {
  const typed = line.trim();
  const text = plainText(typed).replace(/^\//, "");
  const command = WORDS.get(text);
  if (command) return command;
  const said = /^\/?(?:say|chat|msg)[\s:：]+(.*)$/is.exec(typed)?.[1];
  if (said) return { kind: "say", text: said };
  const bots = /^bots?(?:\s+(\S+))?$/.exec(text);
  const level = bots && choose(BOT_LEVELS, bots[1] ?? "normal");
  if (level) return { kind: "bots", level };
  if (/#seat=|--token\b/.test(text)) {
    return mistake("That would give your seat away, so it was not sent.");
  }

  const chat: Input = { kind: "say", text: typed };
  const ordered = /^(?:play\s+|[出打]\s*)(.+)/.exec(text)?.[1];
  const move = readMove(ordered ?? text, deal);
  if (!move || ordered) return move ?? chat;
  const isName = text === "ah" && (script || typed === "AH");
  const ranksInWords = parseRanks(text) && !/^[\dtjqka\s,、]+$/.test(text);
  if (isName || !SMALL_TALK.test(text) && !ranksInWords) return move;
  if (!deal || !couldBePlay(text, deal)) return chat;
  return move.kind === "move" && !moveFault(deal.position, deal.seat, deal.hand, move.cards)
    ? { kind: "unsure", cards: move.cards, text: typed }
    : mistake(`That may be a move, so it was not sent. To chat, type: say ${typed}`);
}

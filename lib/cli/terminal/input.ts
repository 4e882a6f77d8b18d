import { type CardSet, cardsOf, rankOf, RANKS } from "../../game/cards.ts";
import type { SeatView } from "../../game/deal.ts";
import { playsIn } from "../../game/generate.ts";
import { parseCards } from "../../game/notation.ts";
import { moveFault } from "../../game/position.ts";
import { MOVE_FAULTS } from "../../game/record.ts";
import { BOT_LEVELS, type BotLevel } from "../../protocol/settings.ts";

/** What a typed line asks for. */
export type Input =
  | { kind: "move"; cards: CardSet }
  | { kind: "say"; text: string }
  | { kind: "bots"; level: BotLevel }
  | { kind: "mistake"; text: string }
  | { kind: "enter" | "ready" | "hint" | "moves" | "table" | "help" | "detach" | "quit" };

/** The commands, for `help`. */
export const HELP: readonly (readonly [string, string])[] = [
  ["3d 3s", "play cards: rank, then suit d, c, h or s (ten is 10 or t)"],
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
    "pass p": { kind: "move", cards: 0 },
    "ready r": { kind: "ready" },
    "hint h": { kind: "hint" },
    "moves m": { kind: "moves" },
    "table hand cards who score": { kind: "table" },
    "help ?": { kind: "help" },
    "detach": { kind: "detach" },
    "quit exit": { kind: "quit" },
  }).flatMap(([words, input]) => words.split(" ").map((word) => [word, input])),
);

const CARD = /[♦♣♥♠♢♧♡♤](?:10|[2-9tjqka])(?![♦♣♥♠♢♧♡♤dchs])|(?:10|[2-9tjqka])[dchs♦♣♥♠♢♧♡♤]/gu;
const RANK = /10|[2-9tjqka]/g;
const SEPARATORS = /[\s,、\p{Variation_Selector}]/gu;

const mistake = (text: string): Input => ({ kind: "mistake", text });

/** The weakest legal play with just these ranks. */
function byRank(ranks: string[], deal: SeatView | null): Input {
  if (!deal) return mistake(MOVE_FAULTS.no_deal);
  const { position, seat, hand } = deal;
  const wanted = ranks.map((rank) => RANKS.indexOf(rank.replace("10", "t").toUpperCase()));
  const key = String(wanted.sort((a, b) => a - b));
  const plays = playsIn(position.rules, hand, 0).map(({ cards }) => cards)
    .filter((cards) => String(cardsOf(cards).map(rankOf)) === key);
  const cards = plays.find((cards) => !moveFault(position, seat, hand, cards)) ?? plays.at(-1);
  return cards ? { kind: "move", cards } : mistake("You hold no play of those ranks.");
}

/** Reads a line. One that looks like mistyped cards is never chat, which would show them to all. */
export function parseInput(line: string, deal: SeatView | null): Input {
  const typed = line.trim();
  const text = typed.normalize("NFKC").toLowerCase().replace(/^\//, "");
  const command = WORDS.get(text);
  if (command) return command;
  const said = /^\/?(?:say|chat|msg)\s+(.*)$/is.exec(typed)?.[1];
  if (said) return { kind: "say", text: said };
  const bots = /^bots?(?:\s+(\w+))?$/.exec(text);
  const level = bots && BOT_LEVELS.find((level) => level === (bots[1] ?? "normal"));
  if (level) return { kind: "bots", level };

  const play = text.replace(/^play\s+/, "");
  const packed = play.replace(SEPARATORS, "");
  const [cards, ranks] = [packed.match(CARD), packed.match(RANK)];
  if (ranks?.join("") === packed) return byRank(ranks, deal);
  const set = parseCards(cards?.join("") === packed ? cards : play);
  if (typeof set === "number") return set ? { kind: "move", cards: set } : { kind: "enter" };
  if (set.code === "duplicate_card") return mistake(`${set.word.toUpperCase()} is named twice.`);
  const words = play.split(/[\s,]+/);
  const cardLike = words.every((word) => word.length <= 3) &&
    words.some((word) => /^\d|^[jqk][dchs]$/.test(word));
  if (!cardLike && !/^(10|\d)[dchs]/.test(play)) return { kind: "say", text: typed };
  return mistake(`"${set.word}" is not a card. Write 3d or 10s; to chat, begin with say.`);
}

import { choose, plainText, unquote } from "../../game/spelling.ts";
import { type Phrase, PHRASES } from "../../protocol/phrases.ts";
import type { ClientMessage } from "../../protocol/schema.ts";
import { BOT_LEVELS, PACES } from "../../protocol/settings.ts";
import { isIdle, type TableView } from "../../protocol/view.ts";
import type { Input } from "./input.ts";

/** A command of the terminal. */
interface Command {
  /** The words that call it. The first is its name. */
  readonly words: readonly string[];
  /** What follows the word, for `help`. In brackets if it may be left out. */
  readonly argument?: string;
  readonly about: string;
  /** What it asks for; a string says what is wrong, and nothing that the line is chat after all. */
  read(argument: string, view: TableView): Input | string | undefined;
}

const send = (message: ClientMessage): Input => ({ kind: "send", message });

/** The position of the one name that is, or else begins with or has, the typed word. */
function findName(typed: string, names: readonly (string | null)[]): number | undefined {
  const wanted = plainText(unquote(typed));
  const plain = names.map((name) => plainText(name ?? ""));
  const tests = [
    (name: string) => name === wanted,
    (name: string) => ` ${name}`.includes(` ${wanted}`),
  ];
  const found = tests.map((test) => [...plain.keys()].filter((index) => test(plain[index])))
    .find((indices) => indices.length > 0);
  return wanted && found?.length === 1 ? found[0] : undefined;
}

/** The seat that is meant by its number or by its player's name. */
function findSeat(typed: string, { players }: TableView): number | undefined {
  const number = Number(/^(?:seat\s*)?(\d)$/.exec(plainText(typed))?.[1]);
  return number >= 1 && number <= players.length ? number - 1 : findName(typed, players);
}

const noSeat = (typed: string): string => `"${typed}" is not one player's name or a seat's number.`;

function swap(argument: string, view: TableView): Input | string {
  const seat = findSeat(argument, view);
  if (seat !== undefined) {
    const isPerson = view.details?.seats[seat] && view.details.seats[seat].kind !== "bot";
    return send({ type: "swap", seat, with: isPerson ? view.seat : undefined });
  }
  for (const { index, 0: gap } of argument.matchAll(/\s+(?:with|and)\s+|[\s,]+/g)) {
    const [seat, other] = [argument.slice(0, index), argument.slice(index + gap.length)]
      .map((part) => findSeat(part, view));
    if (seat !== undefined && other !== undefined) return send({ type: "swap", seat, with: other });
  }
  return noSeat(argument);
}

function react(argument: string): Input | string {
  const codes = Object.keys(PHRASES) as Phrase[];
  const phrase = choose(codes, argument) ?? codes.find((code) => PHRASES[code] === argument);
  return phrase ? send({ type: "react", phrase }) : `React with one of ${codes.join(", ")}.`;
}

const COMMANDS: readonly Command[] = [
  { words: ["hint", "h"], about: "suggest a move", read: () => send({ type: "hint" }) },
  { words: ["moves", "m"], about: "list your legal plays", read: () => ({ kind: "moves" }) },
  {
    words: ["undo"],
    about: "take back your last move, when you play bots alone",
    read: () => send({ type: "undo" }),
  },
  {
    words: ["ready", "r"],
    about: "be ready for the next deal, as Enter also says",
    read: () => ({ kind: "ready" }),
  },
  {
    words: ["unready"],
    about: "take that back",
    read: () => send({ type: "ready", ready: false }),
  },
  {
    words: ["back"],
    about: "take over from your stand-in, as Enter also does",
    read: (_, view) => isIdle(view) ? send({ type: "back" }) : undefined,
  },
  {
    words: ["table", "hand", "cards", "who", "score"],
    about: "show the players, the score and your cards",
    read: () => ({ kind: "table" }),
  },
  {
    words: ["say", "chat", "msg"],
    argument: "TEXT",
    about: "chat, as does any line that is neither cards nor a command",
    read: (text) => send({ type: "msg", text }),
  },
  {
    words: ["react"],
    argument: "[PHRASE]",
    about: "send a phrase that each page shows in its own language",
    read: react,
  },
  {
    words: ["rename", "nick"],
    argument: "NAME",
    about: "change your name",
    read: (name) => send({ type: "rename", name: unquote(name) }),
  },
  {
    words: ["bots", "bot"],
    argument: "[LEVEL]",
    about: `fill the free seats with bots: ${BOT_LEVELS.join(", ")}`,
    read(argument) {
      const level = choose(BOT_LEVELS, argument || "normal");
      return level && send({ type: "add_bot", level });
    },
  },
  {
    words: ["pace"],
    argument: "PACE",
    about: `set how quickly bots move: ${PACES.join(", ")}`,
    read(argument) {
      const pace = choose(PACES, argument);
      return pace ? send({ type: "settings", pace }) : `The pace is one of ${PACES.join(", ")}.`;
    },
  },
  {
    words: ["swap"],
    argument: "WHO [WHO]",
    about: "move to a seat, by number or name; the host may swap any two",
    read: swap,
  },
  { words: ["shuffle"], about: "shuffle the seats", read: () => send({ type: "shuffle" }) },
  {
    words: ["free", "vote", "kick"],
    argument: "WHO",
    about: "free a seat or, if you are not the host, vote to",
    read(argument, view) {
      const seat = findSeat(argument, view);
      return seat === undefined ? noSeat(argument) : send({ type: "remove", seat, ban: false });
    },
  },
  {
    words: ["ban"],
    argument: "WHO",
    about: "remove someone and keep them out",
    read(argument, view) {
      const seat = findSeat(argument, view);
      if (seat === undefined || view.players[seat] === null) return noSeat(argument);
      const question = `Type y to remove ${view.players[seat]} and keep them out.`;
      return { kind: "confirm", question, then: send({ type: "remove", seat, ban: true }) };
    },
  },
  {
    words: ["unban"],
    argument: "NAME",
    about: "let them in again",
    read(argument, { details }) {
      const banned = details?.banned ?? [];
      const index = findName(argument, banned.map(({ name }) => name));
      if (index !== undefined) return send({ type: "unban", id: banned[index].id });
      return `Banned here: ${banned.map(({ name }) => name).join(", ") || "nobody"}.`;
    },
  },
  {
    words: ["link"],
    argument: "[CODE]",
    about: "show a code for another device of yours, or enter that device's",
    read: (code) =>
      code === "" ? { kind: "link" } : {
        kind: "confirm",
        question: "Whoever made that code gets your games and seats. Type y if that was you.",
        then: { kind: "link", code },
      },
  },
  { words: ["detach"], about: "leave but keep the seat", read: () => ({ kind: "detach" }) },
  { words: ["quit", "exit"], about: "give up the seat", read: () => ({ kind: "quit" }) },
  { words: ["help", "?"], about: "show this list", read: () => ({ kind: "help" }) },
];

/** What can be typed, and what it does. */
export const HELP: readonly (readonly [string, string])[] = [
  ["3d 3s", "play cards: rank and suit d, c, h or s (ten is 10 or t)"],
  ["3 3", "play by rank alone, in the weakest suits that will do"],
  ["pass, p", "pass, as Enter does when you have nothing to play"],
  ...COMMANDS.map(({ words: [name, short], argument, about }) =>
    [
      argument ? `${name} ${argument}` : short?.length === 1 ? `${name}, ${short}` : name,
      about,
    ] as const
  ),
];

/** Reads a line that begins with a command, with or without a slash. */
export function readCommand(line: string, view: TableView): Input | undefined {
  const [, word = "", argument = ""] = /^[/／]?([^\s:：]+)(?:[:：]?\s+|[:：]|$)(.*)$/s.exec(line) ??
    [];
  const command = COMMANDS.find(({ words }) => words.includes(plainText(word)));
  if (!command || argument && !command.argument) return undefined;
  const missing = argument === "" && /^[A-Z]/.test(command.argument ?? "");
  const input = missing
    ? `Type ${command.words[0]} ${command.argument} to ${command.about}.`
    : command.read(argument, view);
  return typeof input === "string" ? { kind: "mistake", text: input } : input;
}

import type { CardSet } from "../game/cards.ts";
import { parseCards } from "../game/notation.ts";
import { BOT_LEVELS, type BotLevel } from "../protocol/settings.ts";
import { DEAL_ORDERS, type DealOrder, otherOrder, parseDealOrder, PASS_FORMS } from "./layout.ts";
import { CARD_UIDS, type Profile } from "./profile.ts";

/** What a chat command asks for. */
export type ChatCommand =
  | { kind: "reply"; lines: readonly string[] }
  | { kind: "set"; change: Partial<Profile> }
  | { kind: "bots"; level: BotLevel }
  | { kind: "profile" | "forget" | "cards" | "redeal" };

const USAGE = {
  bots: "/bots [easy|normal|hard] fills the free seats with bots.",
  cards: "/cards lists the cards that you should be showing.",
  redeal: "/redeal deals again, for when your client has lost track of the game.",
  deal: `/deal ${DEAL_ORDERS.join(", /deal ")}: how your client deals.`,
  uid: "/uid eclipse, /uid javac or /uid N sets the serialVersionUID of your BigTwoCard. " +
    "/uid deck N sets BigTwoDeck's. Or just paste the line of an InvalidClassException.",
  pass: "/pass null or /pass empty says how your client expects a pass.",
  profile: "/profile shows these settings, and /forget clears them.",
};

/** Reads a UID as `serialver` or an exception prints it, or in hexadecimal. */
function parseUid(text: string): bigint | undefined {
  const digits = text.replace(/^\u2212/, "-").replace(/l?[;.]?$/, "");
  if (/^0x[\da-f]{1,16}$/.test(digits)) return BigInt.asIntN(64, BigInt(digits));
  if (!/^[-+]?\d{1,19}$/.test(digits)) return undefined;
  const uid = BigInt(digits);
  return uid === BigInt.asIntN(64, uid) ? uid : undefined;
}

function uidChange(argument: string): Partial<Profile> | undefined {
  const value = argument.replace(/^(card|deck) /, "");
  const uid = parseUid(value);
  if (argument.startsWith("deck ")) return uid === undefined ? undefined : { deckUid: uid };
  if (value === "javac" || value === "eclipse") return { cardUid: CARD_UIDS[value] };
  if (uid !== undefined) return { cardUid: uid };
}

/**
 * The UID that an `InvalidClassException` asks for, from its text or as much of that as says which
 * class it means: by name, or by the UID that was `sent`.
 */
export function parseException(line: string, sent: Profile): Partial<Profile> | undefined {
  const numberAfter = (words: string) =>
    parseUid(
      new RegExp(`${words} serialVersionUID ?= ?([-\u2212]?\\d+)`, "i").exec(line)?.[1] ?? "",
    );
  const uid = numberAfter("local class");
  if (uid === undefined) return;
  const named = /BigTwo(Card|Deck);/i.exec(line)?.[1].toLowerCase();
  const isDeck = named ? named === "deck" : numberAfter("classdesc") === sent.deckUid;
  return isDeck ? { deckUid: uid } : { cardUid: uid };
}

/** The cards in a line that names three or more and says nothing else. */
export function parseSeenCards(line: string): CardSet | undefined {
  const words = line.split(/[\s,，、]+/).filter(Boolean);
  const cards = parseCards(words);
  return words.length >= 3 && typeof cards === "number" ? cards : undefined;
}

/** Reads a line of chat as a command. Anything else, such as `/shrug`, is just chat. */
export function parseCommand(line: string): ChatCommand | undefined {
  const [word, ...rest] = line.normalize("NFKC").toLowerCase().trim().split(/\s+/);
  const argument = rest.join(" ");
  const set = (change: Partial<Profile> | undefined, usage: string): ChatCommand =>
    change ? { kind: "set", change } : { kind: "reply", lines: [usage] };
  switch (word) {
    case "/help":
      return { kind: "reply", lines: Object.values(USAGE) };
    case "/deal": {
      const order = parseDealOrder(argument);
      return set(order && { order }, USAGE.deal);
    }
    case "/pass": {
      const pass = PASS_FORMS.find((form) => form === argument);
      return set(pass && { pass }, USAGE.pass);
    }
    case "/uid":
      return set(uidChange(argument), USAGE.uid);
    case "/bots": {
      const level = BOT_LEVELS.find((level) => level === (argument || "normal"));
      return level ? { kind: "bots", level } : { kind: "reply", lines: [USAGE.bots] };
    }
    case "/profile":
      return { kind: "profile" };
    case "/forget":
      return { kind: "forget" };
    case "/redeal":
      return { kind: "redeal" };
    case "/cards":
      return { kind: "cards" };
  }
}

/** What one of our clients says at a Java server when it has only guessed the deal order. */
export const guessLine = (order: DealOrder): string =>
  `I guess that you deal ${order}. If you do not, say /deal ${otherOrder(order)}`;

/** Whether a line of chat is a {@link guessLine}. */
export const isGuess = (line: string): boolean =>
  DEAL_ORDERS.some((order) => line === guessLine(order));

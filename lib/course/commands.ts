import { BOT_LEVELS, type BotLevel } from "../protocol/settings.ts";
import { DEAL_ORDERS, type DealOrder, otherOrder, parseDealOrder, PASS_FORMS } from "./layout.ts";
import { CARD_UIDS, type Profile } from "./profile.ts";

/** What a chat command asks for. */
export type Command =
  | { kind: "reply"; lines: readonly string[] }
  | { kind: "set"; change: Partial<Profile> }
  | { kind: "bots"; level: BotLevel }
  | { kind: "profile" | "forget" | "cards" | "redeal" };

const USAGE = {
  bots: "/bots [easy|normal|hard] fills the free seats with bots.",
  cards: "/cards lists the cards that you should be showing.",
  redeal: "/redeal deals again, for when your client has lost track of the game.",
  deal: "/deal round-robin or /deal blocks says how your client deals.",
  uid: "/uid eclipse, /uid javac or /uid N sets the serialVersionUID of your BigTwoCard. " +
    "/uid deck N sets BigTwoDeck's.",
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
  const [, which, value] = /^(?:(card|deck) )?(.*)$/.exec(argument)!;
  const uid = parseUid(value) ?? (which === "deck" ? undefined : CARD_UIDS.get(value));
  if (uid !== undefined) return which === "deck" ? { deckUid: uid } : { cardUid: uid };
}

/** Reads a line of chat as a command. Anything else, such as `/shrug`, is just chat. */
export function parseCommand(line: string): Command | undefined {
  const [word, ...rest] = line.normalize("NFKC").toLowerCase().trim().split(/\s+/);
  const argument = rest.join(" ");
  const set = (change: Partial<Profile> | undefined, usage: string): Command =>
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

/** A profile in words. */
export function describeProfile({ order, cardUid, deckUid, pass }: Profile): string {
  const [compiler] = [...CARD_UIDS].find(([, uid]) => uid === cardUid) ?? [];
  const card = compiler ? `${cardUid} (${compiler})` : cardUid;
  return `deal ${order}, pass ${pass}, BigTwoCard UID ${card}, BigTwoDeck UID ${deckUid}`;
}

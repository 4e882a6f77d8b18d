import { type Card, type CardSet, has, only, RANKS, SUITS } from "./cards.ts";
import { sortedCards } from "./ranking.ts";
import type { Rules } from "./rules.ts";
import { plainText } from "./spelling.ts";

const NAMES = [...RANKS].flatMap((rank) => [...SUITS].map((suit) => rank + suit));
const BY_NAME = new Map(NAMES.map((name, card) => [name, card]));

/** Other ways to write each suit and rank. */
const CARD_WORDS: Readonly<Record<string, string>> = {
  "♦":
    "♢ ◆ ◇ 🔶 🔷 🔸 🔹 💎 diamond diamonds 方塊 方块 方片 階磚 阶砖 磚塊 砖块 鑽石 钻石 wajik diamante",
  "♣": "♧ ☘ 🍀 club clubs 梅花 草花 keriting bulaklak",
  "♥": "♡ ❤ 🧡 💛 💚 💙 💜 💖 💗 heart hearts 紅心 红心 紅桃 红桃 愛心 爱心 hati puso",
  "♠": "♤ spade spades 黑桃 葵扇 sekop espada",
  "2": "two deuce dos 二 老二",
  "3": "three 三",
  "4": "four 四",
  "5": "five 五",
  "6": "six 六",
  "7": "seven 七",
  "8": "eight 八",
  "9": "nine 九",
  "t": "10 🔟 ten 十",
  "j": "jack",
  "q": "queen reyna",
  "k": "king hari",
  "a": "ace alas 尖 🅰",
};
const SYMBOL_OF = new Map(
  Object.entries(CARD_WORDS).flatMap(([symbol, words]) =>
    words.split(" ").map((word) => [word, symbol])
  ),
);
const CARD_WORD = new RegExp(
  [...SYMBOL_OF.keys()].map((word) => /^[a-z]/.test(word) ? `(?<![a-z])${word}(?![a-z])` : word)
    .join("|"),
  "g",
);

/** A pair or a triple, in words, and its rank. */
const SEVERAL =
  /^(?:a )?(?:(pair(?: of)? |two (?=.*s$)|一?[對对啤])|triple |three (?=.*s$)|三[條条張张]) ?(\S+?)(?:['’]?s|(?<=x)es)?$/;

/** What lies between white space and the punctuation of a list. */
const WORD = /[^\s,，、;；.。·+&_/|\-[\]()（）"'“”‘’]+/g;

/** Why some text is not a set of cards, with the word at fault. */
export interface CardError {
  /** What is wrong with it. */
  readonly code: "bad_card" | "duplicate_card";
  /** The text at fault. */
  readonly word: string;
}

/** A card's name, such as `3D` or `TS`. */
export const cardName = (card: Card): string => NAMES[card];

/** The names of a set's cards, ascending under the rules. */
export function cardNames(rules: Rules, set: CardSet): string[] {
  return sortedCards(rules, set).map(cardName);
}

/** Typed text, with each word or emoji for a suit as its symbol and for a rank as its letter. */
function symbolsOf(typed: string): string {
  return plainText(typed)
    // "3's" are threes, not the three of spades.
    .replace(/(?<=\w)['’](?=s)/g, "?")
    .replace(/[\u{1f0a1}-\u{1f0de}]/gu, (face) => {
      const point = face.codePointAt(0) ?? 0;
      return ` ${"?a23456789tj?qk?"[point & 15]}${"♠♥♦♣"[(point >> 4) - 0x1f0a]} `;
    })
    .replace(CARD_WORD, (word) => SYMBOL_OF.get(word) ?? word)
    .replace(/\s(?:of|ng)\s+(?=[♦♣♥♠])/g, "")
    // "As" is the ace of spades, but before a suit it is Indonesian for an ace.
    .replace(/\bas\s+(?=[♦♣♥♠](?![2-9tjqka]))/g, "a");
}

/**
 * The cards in symbols without spaces: all with the rank first, or all with the suit first. A suit
 * symbol may stand before several ranks.
 */
function cardsIn(symbols: string): Card[] | undefined {
  const card = (rank: string, suit: string): Card =>
    RANKS.indexOf(rank.toUpperCase()) * 4 + "dchs♦♣♥♠".indexOf(suit) % 4;
  if (/^([2-9tjqka][dchs♦♣♥♠])+$/.test(symbols)) {
    return [...symbols.matchAll(/(.)(.)/g)].map(([, rank, suit]) => card(rank, suit));
  }
  if (!/^([dchs][2-9tjqka]|[♦♣♥♠][2-9tjqka]+)+$/.test(symbols)) return undefined;
  return [...symbols.matchAll(/(.)([2-9tjqka]+)/g)]
    .flatMap(([, suit, ranks]) => [...ranks].map((rank) => card(rank, suit)));
}

const packed = (typed: string): string => symbolsOf(typed).match(WORD)?.join("") ?? "";

/**
 * Reads a card in any letter case and width, with `10` or `T`, and on either side of that its suit as
 * a letter, a symbol, an emoji or a word of one of the site's languages.
 */
export function parseCard(word: string): Card | undefined {
  const exact = BY_NAME.get(word);
  if (exact !== undefined) return exact;
  const cards = cardsIn(packed(word));
  return cards?.length === 1 ? cards[0] : undefined;
}

/** Reads a list of cards, or text in which they stand apart or together. */
export function parseCards(input: string | readonly string[]): CardSet | CardError {
  const isText = typeof input === "string";
  let set = 0;
  // Punctuation alone is a word, so that it is not taken for a pass.
  for (const word of isText ? input.match(WORD) ?? input.match(/[^\s,，、]+/g) ?? [] : input) {
    const card = parseCard(word);
    if (card === undefined) return isText ? parseLooseCards(input) : { code: "bad_card", word };
    if (has(set, card)) return { code: "duplicate_card", word };
    set += only(card);
  }
  return set;
}

/** Reads text whose words are not one card each, such as `3d3s` or `ace of spades`. */
function parseLooseCards(text: string): CardSet | CardError {
  const words = symbolsOf(text).match(WORD) ?? [];
  const byWord = words.map(cardsIn);
  const cards = byWord.every((some) => some !== undefined)
    ? byWord.flat()
    : cardsIn(words.join(""));
  if (cards?.length) return parseCards(cards.map(cardName));
  const word = text.match(WORD)?.find((word) => !cardsIn(packed(word))) ?? text;
  return { code: "bad_card", word };
}

/** Reads ranks without suits, such as `7 7`, `10 J Q K A` or `pair of 7s`, as indices into `RANKS`. */
export function parseRanks(text: string): number[] | undefined {
  const [, pair, rank] = SEVERAL.exec(plainText(text)) ?? [];
  const symbols = (rank ? packed(rank).repeat(pair ? 2 : 3) : packed(text)).toUpperCase();
  const ranks = [...symbols].map((rank) => RANKS.indexOf(rank));
  return symbols && !ranks.includes(-1) ? ranks : undefined;
}

/** Whether some text says "pass", in one of the site's languages. */
export const isPass = (text: string): boolean =>
  /^(p|pas|pass(e[sd])?|lewat|[過过]牌?|不出|不要|唔要|要不起)[.。!]*$/.test(plainText(text));

/** Whether a card is named anywhere in some text, other than by a word such as "as" or "ha". */
export function namesCard(text: string): boolean {
  const spelled = /(?<![a-z])[2-9tjqka]+\s*[♦♣♥♠]|[♦♣♥♠]\s*[2-9tjqka]+(?![a-z])/;
  const lettered =
    /(?<![a-z\d'’])(?:([2-9]|10|[tjqk])[dchs]|[dchs]([2-9]|10|[jq])|[cs]k)(?![a-z])|(\d[dchs]){2}|([dchs]\d){2}/;
  return spelled.test(symbolsOf(text)) || lettered.test(plainText(text));
}

/** Like {@link parseCards}, but throws: for cards that come from a trusted source. */
export function cardSet(input: string | readonly string[]): CardSet {
  const set = parseCards(input);
  if (typeof set === "number") return set;
  const fault = set.code === "bad_card" ? "is not a card" : "appears twice";
  throw new RangeError(`"${set.word}" ${fault}`);
}

/** A score with its sign, as in `+3`. */
export const signed = (score: number): string => score > 0 ? `+${score}` : String(score);

import { SUIT_SYMBOLS, SUITS } from "./cards.ts";
import { choose, plainText } from "./spelling.ts";

/** Room to change every house rule, twice over. */
const MAX_LENGTH = 1000;

/** Takes from the front of `words` the longest run that is one of the options. */
function take<T>(words: string[], options: readonly T[]): T | undefined {
  for (let count = Math.min(words.length, 4); count > 0; count--) {
    const option = choose(options, words.slice(0, count).join(""));
    if (option === undefined) continue;
    words.splice(0, count);
    return option;
  }
}

/**
 * Splits a typed rule set, such as `Hong Kong, 3 players, no dragon`, into a `preset` and a value for
 * each house rule named, which are still to be checked. A string is the reason why it cannot be.
 */
export function ruleFields(
  text: string,
  presets: readonly string[],
  options: Readonly<Record<string, readonly unknown[]>>,
): Record<string, unknown> | string {
  if (text.length > MAX_LENGTH) return `rules are written in at most ${MAX_LENGTH} characters`;
  const names = Object.keys(options);
  const words = plainText(text)
    .replace(/[♦♣♥♠]/g, (symbol) => SUITS[SUIT_SYMBOLS.indexOf(symbol)])
    .replace(/(?<=\b[dchs])\s*<\s*(?=[dchs]\b)/gi, "")
    .replace(/\b(?:rules|style)\b|規則|规则|玩法|["'`“”‘’「」]|[.。]$/g, " ")
    .replace(/(\d)\s*(?:-?\s*players?\b|p\b|人)(?!\s*[=:])/g, " players=$1 ")
    .replace(/\bno-(?!wrap)/g, "no ")
    .match(/[=:]|[,;、()\n]|[^\s,;、()=:]+/g) ?? [];
  const endsClause = (index: number): boolean => /^[,;、()\n]?$/.test(words[index] ?? "");
  const skipBreaks = (): number => {
    while (words.length > 0 && endsClause(0)) words.shift();
    return words.length;
  };
  skipBreaks();
  const fields: Record<string, unknown> = { preset: take(words, presets) ?? "" };
  while (fields.preset && skipBreaks() > 0) {
    const negated = take(words, ["no", "without"]);
    const name = take(words, names);
    if (!name) return `"${words[0] ?? negated}" is not a house rule; those are ${names.join(", ")}`;
    if (negated) fields[name] = "no";
    else if (take(words, ["=", ":"])) {
      fields[name] = take(words, options[name]) ?? words.shift() ?? "";
    } // In "bombs no dragon" the "no" is the dragon's.
    else if (words[0] === "no" && !endsClause(1)) fields[name] = true;
    else fields[name] = take(words, options[name]) ?? true;
  }
  return fields;
}

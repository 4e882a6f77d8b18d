/** The most characters in a name. */
export const NAME_LENGTH = 24;

/** What stands for the name of someone who has deleted their data. */
export const ANONYMOUS = "Anonymous";

/** The most characters in a line of chat. */
export const CHAT_LENGTH = 500;

/** Controls, direction overrides, line breaks and halves of surrogate pairs. */
const HARMFUL = /[\p{Cc}\p{Cs}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;

/** Characters with no shape, except the joiners and selectors that scripts and emoji need. */
const INVISIBLE = /(?!\p{Join_Control}|\p{Variation_Selector})[\p{DI}\p{Cf}\u2800]/gu;

/** More combining marks on one letter than any script needs. */
const PILED_MARKS = /(\p{M}{4})\p{M}+/gu;

/** Letters that look like the Latin letter that they are listed under. */
const LOOKALIKES: Readonly<Record<string, string>> = {
  a: "аαɑ",
  b: "вβьЬ",
  c: "сϲ",
  d: "ԁ",
  e: "еε",
  h: "нηһ",
  j: "ј",
  k: "кκ",
  l: "1i|іιıӏ",
  m: "мμ",
  n: "ν",
  o: "0оοօ",
  p: "рρ",
  s: "ѕ",
  t: "тτ",
  x: "хχ",
  y: "уυү",
  z: "ζ",
};
const LATIN = new Map(
  Object.entries(LOOKALIKES).flatMap(([latin, others]) =>
    [...others].map((other) => [other, latin])
  ),
);

/** Makes any text safe for one line of a terminal or a log, by spelling out what is harmful. */
export function printable(text: string): string {
  return text.replace(HARMFUL, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A line of chat without anything that could act on a screen. May be empty. */
export function cleanChat(text: string): string {
  return text.replace(/[\t\n\v\f\r\u0085\p{Zl}\p{Zp}]+/gu, " ").replace(HARMFUL, "")
    .normalize("NFC").replace(PILED_MARKS, "$1").trim();
}

/** What a name looks like: names with the same skeleton are too alike to share a table. */
function skeleton(name: string): string {
  const bare = name.normalize("NFKD").toLowerCase().replace(/[\p{DI}\s]/gu, "");
  return [...bare].map((char) => LATIN.get(char) ?? char).join("");
}

const RESERVED = new Set(["server", "bigtwo", "system"].map(skeleton));

/** A name in its normal form, or undefined if it is blank, too long or the server's own. */
export function cleanName(text: string): string | undefined {
  const name = cleanChat(text.replace(INVISIBLE, "")).replace(/\s+/gu, " ");
  const letters = skeleton(name.replace(/\p{P}/gu, ""));
  const fits = [...name].length <= NAME_LENGTH && skeleton(name) !== "";
  return fits && !RESERVED.has(letters) ? name : undefined;
}

/** The name itself, or with a number after it if it looks like one that is taken. */
export function distinctName(name: string, taken: readonly string[]): string {
  const shapes = new Set(taken.map(skeleton));
  let candidate = name;
  for (let number = 2; shapes.has(skeleton(candidate)); number++) {
    candidate = `${[...name].slice(0, NAME_LENGTH - 2).join("")} ${number}`;
  }
  return candidate;
}

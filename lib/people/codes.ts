/**
 * The codes that make another device a person's. They are shown in groups, and stored hashed.
 *
 * @module
 */
import { secureRandom } from "../game/random.ts";
import { newSecret } from "../protocol/codes.ts";

/** How long a link code lasts. */
export const LINK_MS = 10 * 60_000;

/** A link code is good once, for ten minutes. A recovery code is good until it is replaced. */
export type CodeKind = "link" | "recovery";

/** Of 30 symbols, 9 make 44 bits and 24 make 117. */
const SHAPES = { link: { length: 9, group: 3 }, recovery: { length: 24, group: 4 } };

/** The most characters of a typed or pasted code that are read. */
const MAX_TYPED = 500;

function grouped(symbols: string, kind: CodeKind): string {
  return symbols.replace(new RegExp(`.{${SHAPES[kind].group}}(?!$)`, "g"), "$&-");
}

/** A new code, such as `K7M-Q4X-9TD`. */
export const newCode = (kind: CodeKind): string =>
  grouped(newSecret(secureRandom).slice(0, SHAPES[kind].length).toUpperCase(), kind);

/** A code in its normal form, whatever its case, width and spacing, alone or in its link. */
export function readCode(typed: string): string | undefined {
  const text = typed.slice(0, MAX_TYPED).normalize("NFKC").toUpperCase();
  const symbols = (/#LINK=([\w-]+)/.exec(text)?.[1] ?? text).replace(/[^A-Z0-9]/g, "");
  const kind = (["link", "recovery"] as const).find((it) => SHAPES[it].length === symbols.length);
  return kind && grouped(symbols, kind);
}

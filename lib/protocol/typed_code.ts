import { normalizeCode } from "./codes.ts";

/** The most characters of a typed code or pasted invitation that are read. */
export const MAX_TYPED = 500;

/** The table that someone means, and the `#` part of their link, which may carry a seat. */
export interface TypedCode {
  readonly code: string;
  readonly hash: string;
}

/** A link to a table's page. */
export interface TableLink extends TypedCode {
  /** All that stands before `/t/`: as much of the site's scheme, host and path as was given. */
  readonly site: string;
  /** The query, with its `?`, or nothing. */
  readonly search: string;
}

const LINK =
  /((?:https?:\/\/)?(?:\[[\da-f:.]+\])?[\w.:~%/-]*)\/t\/([a-z\d]+)\/?(\?[\w=&%,.:+-]*[\w%])?(#[\w=-]+)?/i;
/** Among other words, a code stands out by its capitals or a digit. */
const CODE_IN_SENTENCE = /(?<![\w./])(?:[A-Z]{6}|(?=[A-Za-z]{0,5}\d)[A-Za-z\d]{6})(?!\w|\.\w)/g;
const LABEL = /^\W*(?:(?:table|room|code|join|kode|meja|mesa)\b\W*)+/i;

const normalized = (typed: string): string =>
  typed.slice(0, MAX_TYPED).normalize("NFKC").replace(/\p{DI}/gu, "").trim();

/** Finds a link to a table anywhere in a message, even inside a mail scanner's link. */
export function readTableLink(typed: string): TableLink | undefined {
  const text = normalized(typed);
  const unwrapped = text.replace(
    /=https?%3a[^&\s]*/i,
    (inner) => ` ${new URLSearchParams(inner).get("")} `,
  );
  const [, site, code, search = "", hash = ""] = LINK.exec(text) ?? LINK.exec(unwrapped) ?? [];
  return code ? { site, code: normalizeCode(code), search, hash } : undefined;
}

/** The normal form of whatever names a table: its code, with or without a label, or its link. */
export function tableCodeIn(typed: string): string {
  const text = normalized(typed);
  const whole = normalizeCode(text);
  if (hasCodeShape(whole) && !text.includes("/")) return whole;
  const [inSentence, another] = text.match(CODE_IN_SENTENCE) ?? [];
  const lone = another ? undefined : inSentence;
  return readTableLink(text)?.code ?? normalizeCode(lone ?? text.replace(LABEL, ""));
}

const hasCodeShape = (code: string): boolean => /^([A-Z0-9]{6}|main\d{0,4})$/.test(code);

/** Reads a code in any case, width and spacing, or a link to a table anywhere in a message. */
export function readTypedCode(typed: string): TypedCode | "empty" | "shape" {
  if (normalized(typed) === "") return "empty";
  const code = tableCodeIn(typed);
  return hasCodeShape(code) ? { code, hash: readTableLink(typed)?.hash ?? "" } : "shape";
}

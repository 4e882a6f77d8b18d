import { normalizeCode } from "../protocol/codes.ts";

/** The most characters of a typed code or pasted invitation that are read. */
export const MAX_TYPED = 500;

/** The table that someone means, and the `#` part of their link, which may carry a seat. */
export interface TypedCode {
  readonly code: string;
  readonly hash: string;
}

/** Reads a code in any case, width and spacing, or a link to a table anywhere in a message. */
export function readTypedCode(typed: string): TypedCode | "empty" | "shape" {
  const text = typed.slice(0, MAX_TYPED).normalize("NFKC").trim();
  if (text === "") return "empty";
  const [, linked, hash = ""] = /\/t\/([a-z0-9]+)[^\s#]*(#[\w=-]+)?/i.exec(text) ?? [];
  const code = normalizeCode(linked ?? text);
  return /^([A-Z0-9]{6}|main\d{0,4})$/.test(code) ? { code, hash } : "shape";
}

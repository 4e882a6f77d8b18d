import { printable } from "../protocol/text.ts";

const LONGEST_TEXT = 2000;

/** From the client, to the client, a remark on what was sent, and any other event. */
export type TraceMark = "->" | "<-" | "!!" | "--";

/** One line of `--trace`, with the time, and safe to print. */
export function traceLine(label: string, mark: TraceMark, text: string): string {
  const now = new Date();
  const time = `${now.toTimeString().slice(0, 8)}.${now.toISOString().slice(20, 23)}`;
  const cut = text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
  return printable(`${time} ${label} ${mark} ${cut}`);
}

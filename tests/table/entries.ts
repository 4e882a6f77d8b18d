import { DEFAULT_SETTINGS } from "../../lib/protocol/settings.ts";
import { type Entry, restore } from "../../lib/table/journal.ts";
import { emptyTable } from "../../lib/table/state.ts";

/** A whole table, as a journal is given it. */
export const wholeTable = (code: string, turn = 0): Entry => ({
  ...emptyTable(code, DEFAULT_SETTINGS, false),
  turn,
});

/** A line of chat that may follow {@link wholeTable}. */
export const said = (text: string): Entry => [
  { type: "said", line: { type: "msg", seat: 0, name: "Ada", text } },
];

/** The chat of the table that some entries lead to. */
export const chatIn = (entries: Entry[]) => restore(entries).chat.map(({ text }) => text);

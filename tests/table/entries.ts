import { apply } from "../../lib/table/events.ts";
import { type Entry, restore } from "../../lib/table/journal.ts";
import { emptyTable, USUAL_SETTINGS } from "../../lib/table/state.ts";
import { storeTable } from "../../lib/table/stored.ts";

/** A whole table with one player, as a journal is given it and gives it back. */
export function wholeTable(code: string, turn = 0): Entry {
  const empty = { ...emptyTable(code, "friendly", USUAL_SETTINGS), turn };
  const table = apply(empty, { type: "joined", player: 0, place: 0, name: "Ada" });
  return JSON.parse(JSON.stringify(storeTable(table)));
}

/** A line of chat that may follow {@link wholeTable}. */
export const said = (text: string): Entry => [{ type: "said", player: 0, text }];

/** The chat of the table that some entries lead to. */
export const chatIn = (entries: Entry[]) => restore(entries).chat.map(({ text }) => text);

import { refuse } from "../protocol/refusal.ts";
import type { TableKind } from "./kind.ts";
import { allReady, nextShuffle } from "./playing.ts";
import { isAutomatic, isPresent, isSeated, type Seated, type Table } from "./state.ts";

/** How long after the hold an absent guest keeps a seat at a table that has yet to start. */
const KEEP_MS = 10 * 60_000;

const seatedPeople = ({ players }: Table): Seated[] =>
  players.filter(isSeated).filter(({ bot }) => !bot);

/** The longest-standing person who can act. The opener is so host whenever they are there. */
function host(table: Table): Seated | undefined {
  const people = seatedPeople(table);
  return people.find((person) => !isAutomatic(person)) ?? people[0];
}

/** A table that someone opens for their friends, and runs as its host. */
export const FRIENDLY: TableKind = {
  name: "friendly",
  standing: [],
  hasLine: true,
  stopsDeal: false,
  host,
  isListed: ({ settings, players }) => settings.public && players.some(isPresent),
  forbids: (table, player, power) =>
    power === "undo" || host(table) === player ? undefined : refuse("not_host"),
  yields: ({ deal }, { bot }) => !deal && bot !== undefined,
  starts: allReady,
  cards: nextShuffle,
  holdMs: (_table, _player, _recovered, { holdMs }) => holdMs,
  keepMs(table, player) {
    // A match under way goes on with a stand-in; only a table that has yet to start needs the seat.
    const needed = !table.deal && table.match.deals === 0 && table.players.some(isPresent);
    return needed && player !== seatedPeople(table)[0] ? KEEP_MS : undefined;
  },
};

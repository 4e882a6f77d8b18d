import { type PresetName, PRESETS } from "../game/rules.ts";
import { refuse } from "../protocol/refusal.ts";
import type { Draft } from "./events.ts";
import type { Env, TableKind } from "./kind.ts";
import { allReady, nextShuffle } from "./playing.ts";
import { addBots } from "./seating.ts";
import { emptyTable, freeSeats, isConnected, type Table, USUAL_SETTINGS } from "./state.ts";

/** How long a table waits for people before bots fill it. */
export const FILL_MS = 15_000;
/** How long a seat is held before the first deal: enough for a page to reload. */
const BRIEF_HOLD_MS = 3000;
/** The pause between deals, as a multiple of a bot's. Before the first it is one, for entropy. */
const PAUSES = 8;

/** Whether a table still gathers people. */
export const isGathering = ({ turn }: Table): boolean => turn === 0;

/** When the table next acts unasked: to fill its seats or, once they are full, to deal. */
function deadline({ deal, match, traits, players }: Table): number | undefined {
  return deal || match.over || !players.some(isConnected) ? undefined : Number(traits?.at);
}

function settle(draft: Draft, { now, config }: Env): void {
  if (!draft.table.players.some(isConnected) || draft.table.deal || draft.table.match.over) return;
  const waitFor = (stage: string, ms: number): void => {
    const { traits } = draft.table;
    // A time that another clock set may be far off.
    if (traits?.stage === stage && Number(traits.at) <= now + ms) return;
    draft.emit({ type: "noted", traits: { stage, at: now + ms } });
  };
  const gathering = isGathering(draft.table);
  if (gathering && freeSeats(draft.table).length > 0 && draft.table.traits?.stage !== "0") {
    waitFor("people", FILL_MS);
    if (now < Number(draft.table.traits?.at)) return;
  }
  addBots(draft, "normal");
  waitFor(String(draft.table.turn), config.botDelayMs * (gathering ? 1 : PAUSES));
}

/** Four rated deals among whoever is waiting, with a clock and no host. Bots fill in. */
export const QUICK: TableKind = {
  name: "quick",
  standing: [],
  arranged: true,
  hasLine: false,
  stopsDeal: false,
  deadline,
  settle,
  isListed: () => false,
  host: () => undefined,
  forbids: () => refuse("no_host"),
  yields: () => false,
  starts: (table, { now }) => allReady(table) || now >= (deadline(table) ?? Infinity),
  cards: nextShuffle,
  holdMs: (table, _player, recovered, { holdMs }) =>
    isGathering(table) && !recovered ? Math.min(holdMs, BRIEF_HOLD_MS) : holdMs,
  keepMs: (table) => isGathering(table) || table.match.over ? 0 : undefined,
};

/** A quick table that nobody is at yet. */
export function quickTable(code: string, preset: PresetName): Table {
  const terms = { rules: PRESETS[preset], deals: 4, clock: 20, hints: false };
  return emptyTable(code, QUICK.name, { ...USUAL_SETTINGS, ...terms });
}

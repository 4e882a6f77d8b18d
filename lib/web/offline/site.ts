import { BotPool } from "../../bot/pool.ts";
import { DeviceJournal } from "../../browser/offline/journal.ts";
import { type DeviceStore, result } from "../../browser/offline/store.ts";
import { sitePath } from "../../browser/site_path.ts";
import type { GameRecord } from "../../game/record.ts";
import type { Archive } from "../../people/archive.ts";
import { readNotes, writeNotes } from "../../people/notes.ts";
import type { People } from "../../people/people.ts";
import { Transaction } from "../../people/transactions.ts";
import { DEFAULT_CONFIG } from "../../table/config.ts";
import { FRIENDLY } from "../../table/friendly.ts";
import { restore } from "../../table/journal.ts";
import type { TableSummary } from "../../table/ports.ts";
import { isPlaying } from "../../table/state.ts";
import { summary } from "../../table/views.ts";
import type { Site } from "../site.ts";
import { EXPORTED } from "./address.ts";

/** The most open tables on a device. Beyond that, the one left longest goes. */
const MAX_TABLES = 5;

/** The seat of a game that was the player's. */
export const ownSeat = ({ bots }: GameRecord): number => Math.max(0, bots?.indexOf(null) ?? 0);

/** The player's tables, latest first. It closes those that were quit, or left a day between deals. */
async function openTables(store: DeviceStore): Promise<TableSummary[]> {
  const journal = new DeviceJournal(store);
  const stored = await Promise.all((await journal.codes()).map(async (code) => {
    const { entries, revision } = await journal.load(code);
    return entries.length > 0 ? [{ table: restore(entries), revision }] : [];
  }));
  const open: TableSummary[] = [];
  for (const { table, revision } of stored.flat().sort((a, b) => b.table.since - a.table.since)) {
    const seated = table.players.some(({ person, place }) => person && place !== null);
    const stale = !isPlaying(table) && Date.now() - table.since > DEFAULT_CONFIG.idleMs;
    if (seated && !stale && open.length < MAX_TABLES) open.push(summary(table, FRIENDLY));
    else await journal.remove(table.code, revision).catch(() => {});
  }
  return open;
}

function devicePeople(store: DeviceStore): Partial<People> {
  const archive: Partial<Archive> = {
    async seatsAt(id) {
      const game = await store.game(id);
      return game ? [ownSeat(game.record)] : [];
    },
    async history(_person, query) {
      const games = (await store.games()).reverse().map(({ record }) => {
        const seat = ownSeat(record), { rules: { preset }, scores, winner } = record;
        return { ...record, preset, seat, score: scores[seat], won: seat === winner };
      });
      return { games: games.filter(({ preset }) => preset === (query?.preset ?? preset)) };
    },
  };
  const reader = (notes: IDBObjectStore) => ({ get: (key: string) => result(notes.get(key)) });
  return {
    archive: archive as Archive,
    notes: (id) => store.transact("readonly", ({ notes }) => readNotes(reader(notes), id)),
    setNotes: (id, changes) =>
      store.transact("readwrite", async ({ notes }) => {
        const tx = new Transaction(reader(notes));
        await writeNotes(tx, id, changes);
        for (const [key, value] of tx.changes) notes.put(value, key);
      }),
  };
}

/** This device in the server's place: as much of a site as the routes that run offline ask for. */
export function deviceSite(store: DeviceStore, files: URL): Site {
  const spawn = () => new Worker(new URL("bot/worker.js", files), { type: "module" });
  const site: Partial<Site> = {
    origin: () => location.origin + sitePath(EXPORTED ? "/?" : ""),
    upstreams: [],
    bots: new BotPool({ workers: 1, spawn }),
    people: devicePeople(store) as People,
    standings: { isPublic: false } as Site["standings"],
    addressOf: () => "",
    mayChange: () => true,
    table: () => Promise.resolve(undefined),
    tablesOf: () => openTables(store),
    game: async (id) => (await store.game(id))?.record,
  };
  return site as Site;
}

import { SqliteStore } from "../store/sqlite.ts";
import type { Store } from "../store/store.ts";
import { Lobby } from "../table/lobby.ts";
import { DEFAULT_POLICY } from "../table/policy.ts";
import type { Tables, Thinker } from "../table/ports.ts";
import { defaultDataFolder, type ServeOptions } from "./serve_options.ts";

/** Where a server's tables run and are kept. */
export interface Backend {
  readonly tables: Tables;
  /** The tables that run in this process. */
  readonly lobby: Lobby;
  readonly store: Store;
  /** Where the data is, for the banner. */
  readonly storage: string;
  close(): Promise<void>;
}

/** Opens the journal and brings back its tables. */
export async function openBackend(options: ServeOptions, thinker: Thinker): Promise<Backend> {
  const { courseTables, maxTables } = options;
  const policy = {
    ...DEFAULT_POLICY,
    botDelayMs: options.botDelay,
    holdMs: options.seatHold * 1000,
    idleMs: options.tableIdle * 3_600_000,
    houseBots: options.bots,
    houseLevel: options.botLevel,
  };
  const storage = options.data ?? defaultDataFolder();
  const store = new SqliteStore(storage, options.keepGames);
  const lobby = new Lobby({ journal: store, thinker, policy, courseTables, maxTables });
  const close = (): Promise<void> => {
    lobby.close();
    return store.close();
  };
  await lobby.recover().catch(async (error) => {
    await close();
    throw error;
  });
  return { tables: lobby, lobby, store, storage, close };
}

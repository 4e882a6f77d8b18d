import type { NodeOptions } from "../cluster/node.ts";
import { FatalError } from "../net/sockets.ts";
import { DailyDeals } from "../people/daily.ts";
import { withMatchmaker } from "../people/matchmaker.ts";
import { People } from "../people/people.ts";
import { Standings } from "../people/standings.ts";
import { defaultDataFolder } from "../store/database.ts";
import type { Store } from "../store/store.ts";
import { Lobby } from "../table/lobby.ts";
import type { Tables, Thinker } from "../table/ports.ts";
import { trimMemoryAtRest } from "./memory.ts";
import type { Platform } from "./platform.ts";
import type { ServeOptions } from "./serve_options.ts";
import { tableOptions } from "./tables.ts";

/** Where a server's tables run and are kept. */
export interface Backend {
  readonly tables: Tables;
  /** The tables that run in this process. */
  readonly lobby: Pick<Lobby, "counts" | "size">;
  readonly people: People;
  readonly standings: Standings;
  readonly store: Pick<Store, "healthy" | "failure">;
  /** Where the data is, for the banner. */
  readonly storage: string;
  close(): Promise<void>;
}

type Storage = Omit<Backend, "standings">;

async function joinCluster(options: NodeOptions): Promise<Storage> {
  const { ClusterNode } = await import("../cluster/node.ts");
  const node = await ClusterNode.start(options);
  const people = new People(node.store.people);
  return {
    tables: node,
    lobby: node,
    people,
    store: node,
    storage: `${node.store.nats.shown} (node ${node.name})`,
    close() {
      people.close();
      return node.close();
    },
  };
}

async function openStorage(
  options: ServeOptions,
  thinker: Thinker,
  platform: Platform,
): Promise<Storage> {
  const shared = tableOptions(options, thinker);
  if (options.cluster !== undefined) {
    return joinCluster({ ...shared, url: options.cluster, keepDays: options.keepGames });
  }
  const storage = options.data ?? defaultDataFolder();
  const store = platform.openStore(storage, options.keepGames, !options.unsynced);
  const lobby = new Lobby({ ...shared, journal: store });
  const people = new People(store.people);
  const close = (): Promise<void> => {
    people.close();
    lobby.close();
    return store.close();
  };
  await lobby.recover().catch(async (error) => {
    await close();
    throw error;
  });
  return { tables: lobby, lobby, people, store, storage, close };
}

/** Opens the journal and brings back its tables, or joins a cluster. */
export async function openBackend(
  options: ServeOptions,
  thinker: Thinker,
  platform: Platform,
): Promise<Backend> {
  const storage = await openStorage(options, thinker, platform);
  const { tables, people, store } = storage;
  store.failure.then(({ message }) => Promise.reject(new FatalError(message)));
  const isPublic = !options.private;
  const daily = new DailyDeals(people, thinker);
  const trimming = trimMemoryAtRest(() => storage.lobby.counts.moves);
  return {
    ...storage,
    close() {
      trimming[Symbol.dispose]();
      return storage.close();
    },
    tables: withMatchmaker({ tables, people, daily, isPublic }),
    standings: new Standings(people, daily, isPublic),
  };
}

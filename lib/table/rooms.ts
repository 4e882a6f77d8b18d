import type { TableSummary } from "./ports.ts";
import type { PersonChange } from "./requests.ts";
import type { Room } from "./room.ts";

/** The most public tables that are listed. */
const LISTED = 50;

/** A question for all of a process's tables. A cluster puts it to every node. */
export type Query =
  | { readonly type: "code"; readonly code: string }
  | { readonly type: "public" }
  | { readonly type: "held"; readonly person: string }
  | { readonly type: "evict"; readonly codes: readonly string[] }
  | { readonly type: "update"; readonly change: PersonChange };

/** The tables to show of those that are listed: `main`, then those with room. */
export function shortlist(tables: TableSummary[]): TableSummary[] {
  const rank = ({ code, vacancies }: TableSummary): number =>
    code === "main" ? 0 : vacancies ? 1 : 2;
  return tables.sort((a, b) => rank(a) - rank(b)).slice(0, LISTED + 1);
}

/** The rooms that run in one process, by their tables' codes. */
export class Rooms extends Map<string, Room> {
  /** Closes whichever of some rooms has been deserted longest, and returns it, if any has. */
  evict(among: Iterable<Room> = this.values()): Room | undefined {
    let oldest: Room | undefined, since = Infinity;
    for (const room of among) {
      const { desertedSince = Infinity } = room;
      if (desertedSince < since) [oldest, since] = [room, desertedSince];
    }
    oldest?.evict();
    return oldest;
  }

  /** The tables that answer a query. An update gives none, once all have saved it. */
  async query(query: Query): Promise<TableSummary[]> {
    const where = (test: (room: Room) => boolean): Room[] => this.values().filter(test).toArray();
    switch (query.type) {
      case "code":
        return [this.get(query.code)?.summary ?? []].flat();
      case "public":
        return shortlist(where(({ table, kind }) => kind.isListed(table)).map((it) => it.summary));
      case "held":
        return where(({ table }) =>
          table.players.some(({ person, place }) => person === query.person && place !== null)
        ).sort((a, b) => b.table.since - a.table.since).map((room) => room.summary);
      case "evict":
        return [this.evict(query.codes.flatMap((code) => this.get(code) ?? []))?.summary ?? []]
          .flat();
      case "update": {
        const { change } = query;
        const rooms = where(({ table }) => table.players.some((it) => it.person === change.person));
        await Promise.all(rooms.map((room) => room.update(change)));
        return [];
      }
    }
  }
}

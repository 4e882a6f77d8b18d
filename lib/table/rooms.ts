import type { Census, TableSummary } from "./ports.ts";
import { isGathering, QUICK } from "./quick.ts";
import type { PersonChange } from "./requests.ts";
import type { Room } from "./room.ts";
import { freeSeats, isConnected, isPlaying } from "./state.ts";

/** The most public tables that are listed. */
const LISTED = 50;

/** A question for all of a process's tables. A cluster puts it to every node. */
export type Query =
  | { readonly type: "code"; readonly code: string }
  | { readonly type: "public" | "gathering" }
  | { readonly type: "held"; readonly person: string }
  | { readonly type: "evict"; readonly codes: readonly string[] }
  | { readonly type: "update"; readonly change: PersonChange };

/** The tables to show of those that are listed: `main`, then those with room. */
export function shortlist(tables: TableSummary[]): TableSummary[] {
  const rank = ({ code, vacancies }: TableSummary): number =>
    code === "main" ? 0 : vacancies ? 1 : 2;
  return tables.sort((a, b) => rank(a) - rank(b)).slice(0, LISTED + 1);
}

/** The first few of some quick tables, by how long they have waited. */
export const longestWaiting = (tables: TableSummary[]): TableSummary[] =>
  tables.sort((a, b) => (a.deadline ?? 0) - (b.deadline ?? 0)).slice(0, LISTED);

/** The rooms that run in one process, by their tables' codes. */
export class Rooms extends Map<string, Room> {
  /** Counts the people at these tables. */
  census(): Census {
    let waiting = 0, playing = 0;
    for (const { table, kind } of this.values()) {
      const people = table.players.reduce((count, it) => count + Number(isConnected(it)), 0);
      if (kind === QUICK && isGathering(table)) waiting += people;
      else if (isPlaying(table) || (table.match.deals > 0 && !table.match.over)) playing += people;
    }
    return { waiting, playing };
  }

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
      case "gathering":
        return longestWaiting(
          where(({ table, kind }) =>
            kind === QUICK && isGathering(table) && freeSeats(table).length > 0
          )
            .map((room) => room.summary).filter(({ deserted }) => !deserted),
        );
      case "held":
        return where(({ table }) =>
          table.players.some(({ person, place }) =>
            person === query.person && (place !== null || (table.series && table.deal))
          )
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

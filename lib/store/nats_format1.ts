import { JetStreamApiCodes } from "@nats-io/jetstream";
import type { GameRecord } from "../game/record.ts";
import { Format1Player } from "../people/format1.ts";
import type { Totals } from "../people/history.ts";
import { ensurePerson, findDevice } from "../people/person.ts";
import { Transactions } from "../people/transactions.ts";
import { playersIn, upgrade } from "./table_format1.ts";
import type { Entry, FinishedGame } from "../table/journal.ts";
import { apiCode, type Nats } from "./nats_connection.ts";
import { PARALLEL } from "./nats_documents.ts";
import type { NatsPeople } from "./nats_people.ts";
import { KeyedStream, type Stored } from "./nats_stream.ts";

const OLD_STREAM = "BIGTWO_PLAYERS";

/** What format 1 kept under a secret's hash: totals, and the latest 50 games. */
interface Totals1 extends Totals {
  readonly recent: readonly (readonly [game: string, seat: number])[];
}

/** A game of format 1, and who sat where. */
interface Game1 extends Stored<GameRecord> {
  readonly seats: Map<number, string>;
}

function unlessGone(error: unknown): undefined {
  if (apiCode(error) !== JetStreamApiCodes.StreamNotFound) throw error;
}

async function inBatches<T>(items: readonly T[], each: (item: T) => Promise<void>): Promise<void> {
  for (let from = 0; from < items.length; from += PARALLEL) {
    await Promise.all(items.slice(from, from + PARALLEL).map(each));
  }
}

/**
 * Makes people and results of what format 1 left, if it left anything. Nothing old is touched until
 * all is done, and every step bears repeating, after a failure or by several nodes at once.
 */
export async function migrateFormat1(nats: Nats, people: NatsPeople): Promise<void> {
  const { streams } = nats.manager;
  if (!await streams.info(OLD_STREAM).catch(unlessGone)) return;
  const old = KeyedStream.existing<Totals1>(nats, "players");
  const transactions = new Transactions(people);
  const games = new Map<string, Game1>();
  const ids = new Map<string, string>();

  async function importPlayer(hash: string): Promise<void> {
    const totals = (await old.last(hash))?.value;
    const plays = await Promise.all(
      (totals?.recent ?? []).map(async ([id, seat]) => {
        const found = games.get(id) ?? await people.games.last(id);
        if (!found) return [];
        const game = games.get(id) ?? { ...found, seats: new Map() };
        games.set(id, game);
        game.seats.set(seat, hash);
        return [{ record: game.value, seat }];
      }),
    );
    const id = await transactions.run(async (tx) => {
      const player = new Format1Player(hash, totals, await findDevice(tx, hash));
      for (const { record, seat } of plays.flat().reverse()) player.played(record, seat);
      player.save(tx);
      return player.person.id;
    });
    ids.set(hash, id);
  }

  try {
    await inBatches(await old.keys(), importPlayer);
  } catch (error) {
    // Another node has finished first.
    return unlessGone(error);
  }
  for (
    const { value: record, seats } of [...games.values()].sort((a, b) => a.revision - b.revision)
  ) {
    const players = record.players.map((_, seat) => ids.get(seats.get(seat) ?? "") ?? null);
    await people.addResult({ record, players });
  }
  await streams.delete(OLD_STREAM).catch(unlessGone);
}

/**
 * An open table of format 1 as one whole table, which its next owner will write in its place. `game`
 * is the one that its last entry finished: it is filed, unless that was done before the upgrade.
 */
export async function upgradeTable(
  people: NatsPeople,
  entries: readonly unknown[],
  game?: FinishedGame,
): Promise<Entry> {
  const hashes = [...playersIn(entries), ...game?.players ?? []].filter((hash) => hash !== null);
  const identities = await new Transactions(people).run(async (tx) => {
    const found: Record<string, { id: string; device: string }> = {};
    for (const hash of hashes) {
      const { person, device } = await ensurePerson(tx, hash, "", Date.now());
      found[hash] = { id: person.id, device: device.id };
    }
    return found;
  });
  if (game && !await people.game(game.record.id)) {
    await people.add({ ...game, players: game.players.map((hash) => hash && identities[hash].id) });
  }
  return upgrade(entries, (hash) => identities[hash]);
}

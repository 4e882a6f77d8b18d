import assert from "node:assert/strict";
import { seededRandom } from "../../lib/game/random.ts";
import { recordOf } from "../../lib/game/record.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { SqliteStore } from "../../lib/store/sqlite.ts";
import type { Store } from "../../lib/store/store.ts";
import { hashSecret } from "../../lib/protocol/codes.ts";
import { Fenced, RECENT_GAMES, summarize } from "../../lib/table/journal.ts";
import { chatIn, said, wholeTable } from "../table/entries.ts";
import { randomGame } from "../game/support.ts";
import { startNats } from "../support/nats.ts";
import { eventually, tempFolder, test } from "../support/test.ts";

/** A store, and a way to close it and open its data again. */
type Promised = (store: Store, reopen: (keepDays?: number) => Promise<Store>) => Promise<void>;

const finished = (seed: number) =>
  recordOf(randomGame(PRESETS.course, seededRandom(seed)).at(-1)!, `g${seed}`, new Date(), [
    ..."ABCD",
  ]);
const NOTHING = { entries: [], revision: 0 };

const CONTRACT: Record<string, Promised> = {
  async "an empty store has no table, game or history"(store) {
    assert.deepEqual(await store.codes(), []);
    assert.deepEqual(await store.load("A"), NOTHING);
    assert.equal(await store.game("g1"), undefined);
    assert.deepEqual(await store.history("me"), { games: 0, wins: 0, score: 0, recent: [] });
  },

  async "entries come back in order, by table, after reopening"(store, reopen) {
    const lines = ["再嚟一鋪 🃏", "'); DROP TABLE log; --", "\r\nPUB x 0\r\n"];
    let a = await store.append("A", 0, wholeTable("A"));
    let b = await store.append("B", 0, wholeTable("B"));
    for (const line of lines) {
      [a, b] = await Promise.all([
        store.append("A", a, said(line)),
        store.append("B", b, said("b")),
      ]);
    }
    store = await reopen();
    assert.deepEqual((await store.codes()).sort(), ["A", "B"]);
    const loaded = await store.load("A");
    assert.deepEqual(loaded, { entries: [wholeTable("A"), ...lines.map(said)], revision: a });
    assert.deepEqual(chatIn(loaded.entries), lines);
    assert.ok(await store.append("B", b, said("more")) > b);
  },

  async "a whole table replaces the entries before it"(store, reopen) {
    let revision = await store.append("A", 0, wholeTable("A"));
    revision = await store.append("A", revision, said("old"));
    const later = wholeTable("A", 7);
    revision = await store.append("A", revision, later);
    revision = await store.append("A", revision, said("new"));
    assert.deepEqual(await (await reopen()).load("A"), { entries: [later, said("new")], revision });
  },

  async "a write at any revision but the last is fenced, and leaves nothing"(store) {
    const first = await store.append("A", 0, wholeTable("A"));
    const last = await store.append("A", first, said("kept"));
    const game = { record: finished(1), players: ["me"] };
    for (const wrong of [0, first, last + 1]) {
      await assert.rejects(store.append("A", wrong, said("kept")), Fenced);
      await assert.rejects(store.append("A", wrong, wholeTable("A"), game), Fenced);
      await assert.rejects(store.remove("A", wrong), Fenced);
    }
    await assert.rejects(store.append("B", last, wholeTable("B")), Fenced);
    assert.deepEqual(await store.load("A"), {
      entries: [wholeTable("A"), said("kept")],
      revision: last,
    });
    assert.deepEqual([await store.game("g1"), (await store.history("me")).games], [undefined, 0]);
  },

  async "of writes that race at one revision, one wins"(store) {
    let revision = await store.append("A", 0, wholeTable("A"));
    const winners = [];
    for (let round = 0; round < 20; round++) {
      const rivals = [..."abcd"].map((name) => said(`${name}${round}`));
      const results = await Promise.allSettled(rivals.map((it) => store.append("A", revision, it)));
      const won = results.flatMap((it, at) => it.status === "fulfilled" ? [[at, it.value]] : []);
      assert.equal(won.length, 1);
      assert.ok(results.every((it) => it.status === "fulfilled" || it.reason instanceof Fenced));
      winners.push(rivals[won[0][0]]);
      revision = won[0][1];
    }
    assert.deepEqual(await store.load("A"), { entries: [wholeTable("A"), ...winners], revision });
  },

  async "a removed table is gone, its games stay, and its code is free"(store, reopen) {
    const record = finished(1);
    const revision = await store.append("A", 0, wholeTable("A"), { record, players: [] });
    await store.remove("A", revision);
    await assert.rejects(store.append("A", revision, said("late")), Fenced);
    store = await reopen();
    assert.deepEqual([await store.codes(), await store.load("A")], [[], NOTHING]);
    assert.deepEqual(await store.game(record.id), record);
    await store.append("A", 0, wholeTable("A"));
  },

  async "a history has every game's totals and the latest games, newest first"(store, reopen) {
    const me = await hashSecret("me");
    const records = Array.from({ length: RECENT_GAMES + 3 }, (_, seed) => finished(seed));
    let revision = 0;
    for (const record of records) {
      revision = await store.append("A", revision, wholeTable("A"), {
        record,
        players: [null, me],
      });
    }
    store = await reopen();
    await store.load("A");
    assert.deepEqual(await store.history(me), {
      games: records.length,
      wins: records.filter(({ winner }) => winner === 1).length,
      score: records.reduce((sum, { scores }) => sum + scores[1], 0),
      recent: records.toReversed().slice(0, RECENT_GAMES).map((record) => summarize(record, 1)),
    });
  },

  async "games that end together all count, as do two seats at one game"(store) {
    await Promise.all(
      [1, 2, 3, 4, 5].map((seed) =>
        store.append(`T${seed}`, 0, wholeTable("T"), {
          record: finished(seed),
          players: ["me", "me"],
        })
      ),
    );
    const { games, recent } = await store.history("me");
    assert.deepEqual([games, new Set(recent.map(({ id, seat }) => id + seat)).size], [10, 10]);
  },

  async "an ID is only ever itself"(store) {
    await store.append("A", 0, wholeTable("A"), { record: finished(1), players: ["me"] });
    for (const id of ["*", ">", "%", "", " ", "g1.", "g1 g1", "g".repeat(10_000)]) {
      assert.equal(await store.game(id), undefined);
      assert.equal((await store.history(id)).games, 0);
      assert.deepEqual(await store.load(id), NOTHING);
    }
  },

  async "old games are deleted if the operator asks, and totals and tables stay"(store, reopen) {
    const record = { ...finished(1), ended: new Date(Date.now() - 1000).toISOString() };
    await store.append("A", 0, wholeTable("A"), { record, players: ["me"] });
    assert.deepEqual(await (await reopen(30)).game("g1"), record);
    store = await reopen(0.2 / 86_400);
    await eventually("the game to go", async () => !await store.game("g1"));
    const { games, recent } = await store.history("me");
    assert.deepEqual([games, recent, await store.codes()], [1, [], ["A"]]);
  },

  async "a closed store takes no write"(store) {
    assert.equal(store.healthy, true);
    await store.close();
    await assert.rejects(
      store.append("A", 0, wholeTable("A")),
      (error) => !(error instanceof Fenced),
    );
  },
};

async function check(promised: Promised, open: (keepDays?: number) => Store | Promise<Store>) {
  let store = await open();
  try {
    await promised(store, async (keepDays) => {
      await store.close();
      return store = await open(keepDays);
    });
  } finally {
    await store.close();
  }
}

for (const [name, promised] of Object.entries(CONTRACT)) {
  test(`SQLite: ${name}`, [], async () => {
    await using data = await tempFolder();
    await check(promised, (keepDays) => new SqliteStore(data.path, keepDays));
  });

  test(`NATS: ${name}`, ["nats-server"], async () => {
    const { NatsStore } = await import("../../lib/store/nats.ts");
    await using nats = await startNats();
    await check(promised, (keepDays) => NatsStore.open(nats.url, keepDays));
  });
}

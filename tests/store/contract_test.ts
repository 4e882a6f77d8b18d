import assert from "node:assert/strict";
import { Fenced } from "../../lib/table/journal.ts";
import { onDevice } from "../offline/journal.ts";
import { chatIn, said, wholeTable } from "../table/entries.ts";
import { type Check, finished, onBothStores } from "./support.ts";

const NOTHING = { entries: [], revision: 0 };

const CHECKS: Record<string, Check> = {
  async "an empty store has no table, game or result"(store) {
    assert.deepEqual(await store.codes(), []);
    assert.deepEqual(await store.load("A"), NOTHING);
    assert.equal(await store.people.game("g1"), undefined);
    assert.equal(await store.people.lastResult(), 0);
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
    assert.deepEqual([await store.people.game("g1"), await store.people.lastResult()], [
      undefined,
      0,
    ]);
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
    assert.deepEqual(await store.people.game(record.id), record);
    await store.append("A", 0, wholeTable("A"));
  },

  async "games that end together are each logged once, if a person played"(store) {
    await Promise.all(
      [1, 2, 3, 4, 5].map((seed) => {
        const game = { record: finished(seed), players: [seed === 3 ? null : "me"] };
        return store.append(`T${seed}`, 0, wholeTable("T"), game);
      }),
    );
    await store.load("T1");
    const results = await store.people.resultsAfter(0, 10);
    assert.deepEqual(results.map(({ id }) => id).sort(), ["g1", "g2", "g4", "g5"]);
    assert.deepEqual(await store.people.resultsAfter(results[0].number, 2), results.slice(1, 3));
    assert.equal(await store.people.lastResult(), results[3].number);
  },

  async "an ID is only ever itself"(store) {
    await store.append("A", 0, wholeTable("A"), { record: finished(1), players: ["me"] });
    for (const id of ["*", ">", "%", "", " ", "g1.", "g1 g1", "g".repeat(10_000)]) {
      assert.equal(await store.people.game(id), undefined);
      assert.equal(await store.people.result(id), undefined);
      assert.deepEqual(await store.load(id), NOTHING);
    }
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

onBothStores(CHECKS);
// A device has no log of results, and is never closed.
onDevice(Object.entries(CHECKS).filter(([name]) => !/logged|closed/.test(name)));

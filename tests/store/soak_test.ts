import assert from "node:assert/strict";
import { Ledger } from "../../bench/soak/ledger.ts";
import { cardSet } from "../../lib/game/notation.ts";
import { SqliteStore } from "../../lib/store/sqlite.ts";
import { tempFolder, test } from "../support/test.ts";
import { wholeTable } from "../table/entries.ts";
import { finished } from "./support.ts";

test("a short soak, with one fault of each kind, loses no move", ["prlimit"], async () => {
  const { soak } = await import("../../bench/soak/soak.ts");
  const { counts, faults } = await soak({ seconds: 5, tables: 4, seed: 2396 });
  assert.deepEqual(faults, []);
  assert.ok(counts.moves > 20);
});

test("the soak's ledger notices a move, or a deal, that the store lacks", [], async () => {
  await using data = await tempFolder();
  const store = SqliteStore.open(data.path);
  const record = finished(1);
  const cut = { ...record, moves: record.moves.slice(0, -1) };
  await store.append("A", 0, wholeTable("A"), { record: cut, players: [] });
  await store.close();

  const ledger = new Ledger(`${data.path}/bigtwo.db`);
  const moves = record.moves.map(({ seat, cards }) => ({ seat, cards: cardSet(cards) }));
  const faultsAfter = (hand: readonly string[], told: typeof moves) => {
    ledger.tell(cardSet(hand), told);
    ledger.audit();
    return ledger.faults.splice(0).join();
  };
  assert.equal(faultsAfter(record.hands[0], moves.slice(0, -1)), "");
  assert.match(faultsAfter(record.hands[0], moves), /the store has \d+$/);
  assert.match(faultsAfter(record.hands[0], moves.slice(0, 3)), /gone back/);
  assert.match(faultsAfter(finished(2).hands[0], []), /no deal/);
});

import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { backUp } from "../../lib/store/backup.ts";
import { SqliteStore } from "../../lib/store/sqlite.ts";
import { deal, Player, runBigtwo, seatPlayers, testServer } from "../support/server.ts";
import { tempFolder, test } from "../support/test.ts";
import { said, wholeTable } from "../table/entries.ts";
import { AS_PACKAGED, canMount, finished, onSmallDisk } from "./support.ts";

const namesIn = (folder: string) => [...Deno.readDirSync(folder)].map(({ name }) => name);

async function withGames(count: number) {
  const data = await tempFolder();
  const store = SqliteStore.open(data.path);
  await Promise.all(Array.from({ length: count }, (_, seed) => {
    const game = { record: finished(seed), players: [] };
    return store.append(`T${seed}`, 0, wholeTable(`T${seed}`), game);
  }));
  await store.close();
  return data;
}

test("a backup of a running server restores its games and its open deals", [], async () => {
  await using server = await testServer();
  await using out = await tempFolder();
  const players = await seatPlayers(server);
  await deal(players);
  const [{ game }] = await Promise.all(players.map((player) => player.finish()));
  const [{ hand }] = await deal(players);

  const file = `${out.path}/bigtwo.db`;
  const { code, stdout } = await runBigtwo(["backup", "--data", server.data, file], {
    within: AS_PACKAGED,
  });
  assert.match(stdout, /\(1 game, 0\.\d MiB\), and checked the copy/);
  assert.deepEqual([code, namesIn(out.path)], [0, ["bigtwo.db"]]);
  assert.equal(Deno.statSync(file).mode! & 0o077, 0);

  await using restored = await testServer("--data", out.path);
  const back = await Player.join(restored, { token: players[0].view.token });
  assert.deepEqual((await back.next("state")).hand, hand);
  assert.equal((await (await fetch(`${restored.url}/api/games/${game}`)).json()).id, game);
});

test("a backup finishes while writes never stop, and holds all that came before", [], async () => {
  await using data = await withGames(100);
  await using out = await tempFolder();
  const store = SqliteStore.open(data.path);
  let revision = await store.append("A", 0, wholeTable("A"));
  const before = revision = await store.append("A", revision, said("before"));
  let code: number | undefined;
  runBigtwo(["backup", `${out.path}/bigtwo.db`], { env: { BIGTWO_DATA: `${data.path}\r` } })
    .then((result) => code = result.code);
  while (code === undefined) revision = await store.append("A", revision, said("meanwhile"));
  await store.close();
  assert.equal(code, 0);
  const copy = SqliteStore.open(out.path);
  assert.ok((await copy.load("A")).revision > before);
  assert.ok(await copy.people.game("g99"));
  await copy.close();
});

test("a backup that cannot be made says why, and leaves nothing", [], async () => {
  await using data = await withGames(3);
  await using out = await tempFolder();
  const cases = [
    [out.path, `${out.path}/copy.db`, /holds no bigtwo data/],
    [data.path, out.path, /names a folder/],
    [data.path, `${out.path}/none/`, /names a folder/],
    [data.path, `${out.path}/none/copy.db`, /there is no folder/],
    [data.path, `${data.path}/bigtwo.db`, /never replaces/],
    [data.path, `${data.path}/bigtwo.db-journal`, /SQLite needs that name/],
  ] as const;
  for (const [folder, file, message] of cases) await assert.rejects(backUp(folder, file), message);

  const db = new DatabaseSync(`${data.path}/bigtwo.db`);
  db.exec("UPDATE games SET record = substr(record, 1, 99) WHERE id = 'g1'");
  db.close();
  await assert.rejects(backUp(data.path, `${out.path}/copy.db`), /damaged.*"games" has 1 unread/);
  assert.deepEqual(namesIn(out.path), []);
});

test("a backup to a full disk fails, and says so", ["unshare", canMount], async () => {
  await using data = await withGames(100);
  await using out = await tempFolder();
  const within = onSmallDisk(out.path, "size=64k");
  const result = await runBigtwo(["backup", "--data", data.path, `${out.path}/a.db`], { within });
  assert.deepEqual([result.code, result.stdout], [1, ""]);
  assert.match(result.stderr, /cannot back up to .*: the disk is full/);
});

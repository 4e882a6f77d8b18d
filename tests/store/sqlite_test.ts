import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { seededRandom } from "../../lib/game/random.ts";
import { recordOf, replay } from "../../lib/game/record.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { MIGRATIONS, openDatabase } from "../../lib/store/database.ts";
import { SqliteStore } from "../../lib/store/sqlite.ts";
import { hashSecret } from "../../lib/protocol/codes.ts";
import { said, wholeTable } from "../table/entries.ts";
import v1 from "../fixtures/store/v1.json" with { type: "json" };
import { randomGame } from "../game/support.ts";
import { deal, Player, seatPlayers, spawnServer, testServer } from "../support/server.ts";
import { eventually, tempFolder, test } from "../support/test.ts";

/** A folder that holds a copy of the stored format-1 database. */
async function withFixture() {
  const folder = await tempFolder();
  const file = `${folder.path}/bigtwo.db`;
  Deno.writeFileSync(file, Deno.readFileSync(new URL("../fixtures/store/v1.db", import.meta.url)));
  return { ...folder, file };
}

function edit(file: string, sql: string) {
  const db = new DatabaseSync(file);
  db.exec(sql);
  db.close();
}

test(
  "a format-1 database opens whole: its deal goes on, and its game and history are there",
  [],
  async () => {
    await using data = await withFixture();
    const store = new SqliteStore(data.path);
    const history = await store.history(await hashSecret(v1.player));
    assert.deepEqual([history.games, history.recent[0].id, history.score], [
      1,
      v1.game,
      v1.scores[0],
    ]);
    const record = (await store.game(v1.game))!;
    assert.deepEqual(record.scores, v1.scores);
    replay(record);
    await store.close();

    await using server = await testServer("--data", data.path);
    const players: Player[] = [];
    for (const [seat, token] of v1.tokens.entries()) {
      players.push(await Player.join(server, { token, details: true }));
      const { hand, moves } = await players[seat].next("state");
      assert.deepEqual([hand, moves.length], [v1.hands[seat], v1.moves]);
      assert.equal((await players[seat].next("msg")).text, "再嚟一鋪");
      assert.deepEqual((await players[seat].next("table")).sheet.totals, v1.scores);
    }
    await Promise.all(players.map((player) => player.finish()));
  },
);

test("a later schema is reached by migration, and a failed one changes nothing", [], async () => {
  await using data = await withFixture();
  const next = "ALTER TABLE games ADD COLUMN note TEXT;";
  assert.throws(() => openDatabase(data.path, [...MIGRATIONS, next, "NONSENSE;"]), /cannot write/);
  const { db, close } = openDatabase(data.path, [...MIGRATIONS, next]);
  assert.deepEqual({ ...db.prepare("SELECT id, note FROM games").get() }, {
    id: v1.game,
    note: null,
  });
  assert.equal(db.prepare("PRAGMA user_version").get()!.user_version, MIGRATIONS.length + 1);
  close();
});

test("a damaged, foreign or newer database is named as such, and left as it is", [], async () => {
  const overwrite = (from: number, to: number) => (file: string) =>
    Deno.writeFileSync(file, Deno.readFileSync(file).fill(0x5a, from, to));
  const cases: [(file: string) => void, RegExp][] = [
    [overwrite(0, 100), /damaged/],
    [overwrite(8192, 16384), /damaged/],
    [(file) => Deno.truncateSync(file, 10_000), /damaged/],
    [(file) => edit(file, "UPDATE log SET entry = '{\"co'"), /damaged/],
    [(file) => edit(file, "UPDATE log SET entry = '[]'"), /damaged/],
    [(file) => edit(file, "PRAGMA application_id = 7"), /not a bigtwo database/],
    [(file) => edit(file, "PRAGMA user_version = 99"), /newer bigtwo \(format 99/],
  ];
  for (const [harm, message] of cases) {
    await using data = await withFixture();
    harm(data.file);
    const before = Deno.readFileSync(data.file);
    await assert.rejects(testServer("--data", data.path), message);
    assert.ok(before.join() === Deno.readFileSync(data.file).join(), `changed after ${message}`);
  }
});

test("a folder that is in use, or is no folder, gets a clear message", [], async () => {
  await using data = await withFixture();
  await using _first = await spawnServer(["--data", data.path]);
  assert.throws(() => new SqliteStore(data.path), /another bigtwo is using/);
  assert.throws(() => new SqliteStore(`${data.file}/below`), /cannot keep data in .*not a folder/);
});

test("old games are deleted if the operator asks, and totals stay", [], async () => {
  await using data = await tempFolder();
  const deal = randomGame(PRESETS.course, seededRandom(1)).at(-1)!;
  const store = new SqliteStore(data.path);
  for (const [id, days] of [["old", 31], ["new", 29]] as const) {
    const record = recordOf(deal, id, new Date(Date.now() - days * 86_400_000), [..."ABCD"]);
    await store.append(id, 0, wholeTable(id), { record, players: ["me"] });
  }
  await store.close();
  const pruned = new SqliteStore(data.path, 30);
  const { games, recent } = await pruned.history("me");
  assert.deepEqual([games, recent.map(({ id }) => id), await pruned.game("old")], [
    2,
    ["new"],
    undefined,
  ]);
  await pruned.close();
});

function canMount() {
  const args = ["-rm", "mount", "-t", "tmpfs", "none", "/tmp"];
  return new Deno.Command("unshare", { args }).outputSync().success
    ? undefined
    : "needs mount namespaces";
}

/** Runs a command with a small disk of its own on a folder. */
const onSmallDisk = (folder: string, options: string) => [
  "unshare",
  "-rm",
  "sh",
  "-c",
  `mount -t tmpfs -o ${options} none "$0" && exec "$@"`,
  folder,
];

test("a folder that cannot be written to gets a clear message", ["unshare", canMount], async () => {
  await using data = await tempFolder();
  const started = spawnServer(["--data", data.path], { within: onSmallDisk(data.path, "ro") });
  await assert.rejects(started, /bigtwo: cannot keep data in .*: it is not writable\n$/);
});

test("on a full disk nothing is acknowledged, and play resumes when there is room", [
  "unshare",
  canMount,
], async () => {
  await using data = await tempFolder();
  await using server = await spawnServer(["--data", data.path], {
    within: onSmallDisk(data.path, "size=2m"),
  });
  const players = await seatPlayers(server);
  const mover = players[(await deal(players))[0].next!];
  const health = async () => {
    const response = await fetch(`${server.url}/healthz`);
    await response.body?.cancel();
    return response.status;
  };

  const filler = `/proc/${server.child.pid}/root${data.path}/filler`;
  assert.throws(() => Deno.writeFileSync(filler, new Uint8Array(3 << 20)), /No space/);
  mover.send({ type: "move", cards: ["3D"] });
  assert.equal((await mover.next("error")).code, "unavailable");
  assert.deepEqual([players.flatMap((player) => player.all("move")), await health()], [[], 503]);
  await eventually(
    "the log line",
    () => /error store: Cannot save .* the disk is full/.test(server.output.stderr),
  );

  Deno.removeSync(filler);
  await Promise.all(players.map((player) => player.finish()));
  assert.equal(await health(), 200);
});

test("dead rows are swept, and no table comes back wrong from any point of it", [], async () => {
  await using data = await tempFolder();
  const ready = said("hi");
  const store = new SqliteStore(data.path);
  await store.append("OLD", 0, wholeTable("OLD"));
  await Promise.all(Array.from({ length: 100 }, async (_, index) => {
    const code = `T${index}`;
    let revision = await store.append(code, 0, wholeTable(code));
    for (let n = 0; n < 50; n++) revision = await store.append(code, revision, ready);
    await (index === 0
      ? store.append(code, revision, wholeTable(code))
      : store.remove(code, revision));
  }));
  await store.close();

  // Each opening sweeps for a moment, and is closed part-way.
  let rows = Infinity, openings = 0;
  for (; rows > 2; openings++) {
    assert.ok(openings < 500, `${rows} rows are left`);
    const reopened = new SqliteStore(data.path);
    assert.deepEqual((await reopened.codes()).sort(), ["OLD", "T0"]);
    assert.deepEqual((await reopened.load("T0")).entries, [wholeTable("T0")]);
    await new Promise((resolve) => setTimeout(resolve, openings));
    await reopened.close();
    const db = new DatabaseSync(`${data.path}/bigtwo.db`);
    rows = db.prepare("SELECT count(*) AS n FROM log").get()!.n as number;
    db.close();
  }
  assert.ok(openings > 1);
});

import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { replay } from "../../lib/game/record.ts";
import { backUp } from "../../lib/store/backup.ts";
import { MIGRATIONS, openDatabase } from "../../lib/store/database.ts";
import { SqliteStore } from "../../lib/store/sqlite.ts";
import { People } from "../../lib/people/people.ts";
import { said, wholeTable } from "../table/entries.ts";
import v1 from "../fixtures/store/v1.json" with { type: "json" };
import { deal, Player, seatPlayers, spawnServer, testServer } from "../support/server.ts";
import { eventually, tempFolder, test } from "../support/test.ts";
import { AS_PACKAGED, canMount, finished, onSmallDisk } from "./support.ts";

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
    const store = SqliteStore.open(data.path);
    const people = new People(store.people);
    const { id } = await people.identify(v1.player);
    const { games } = await people.archive.history(id);
    assert.deepEqual(games.map(({ id, score }) => [id, score]), [[v1.game, v1.scores[0]]]);
    const record = (await people.archive.game(v1.game))!;
    people.close();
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

test(
  "an upgrade wipes what format 1 deleted, with a packaged program's permissions",
  [],
  async () => {
    await using data = await withFixture();
    edit(
      data.file,
      `PRAGMA secure_delete = OFF; CREATE TABLE gone (text);
     INSERT INTO gone VALUES (replace(hex(zeroblob(9000)), '00', 'Zebedee')); DROP TABLE gone`,
    );
    const hasTrace = () =>
      new TextDecoder("latin1").decode(Deno.readFileSync(data.file)).includes("Zebedee");
    assert.ok(hasTrace());
    await using server = await spawnServer(["--data", data.path], { within: AS_PACKAGED });
    assert.doesNotMatch(server.output.stderr, /warning/);
    assert.ok(!hasTrace());
  },
);

test("a later schema is reached by migration, and a failed one changes nothing", [], async () => {
  await using data = await withFixture();
  const next = "ALTER TABLE games ADD COLUMN note TEXT;";
  assert.throws(
    () => openDatabase(data.path, [...MIGRATIONS, next, "NONSENSE;"]),
    /cannot upgrade/,
  );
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
  assert.throws(() => SqliteStore.open(data.path), /another bigtwo is using/);
  assert.throws(() => SqliteStore.open(`${data.file}/below`), /cannot keep data in .*not a folder/);
});

test("a log beside a database that is not its own stops the start, and is kept", [], async () => {
  await using data = await tempFolder();
  const file = `${data.path}/bigtwo.db`;
  const store = SqliteStore.open(data.path);
  await store.append("A", 0, wholeTable("A"));
  const wal = Deno.readFileSync(`${file}-wal`);
  await backUp(data.path, `${data.path}/backup.db`);
  await store.close();
  Deno.writeFileSync(`${file}-wal`, wal);
  const cases = [
    [() => Deno.truncateSync(file), /is empty, but .*-wal holds changes/],
    [() => Deno.removeSync(file), /is missing, but .*-wal holds changes/],
    [() => Deno.renameSync(`${data.path}/backup.db`, file), /is a backup, and .*-wal belongs/],
  ] as const;
  for (const [harm, message] of cases) {
    harm();
    assert.throws(() => SqliteStore.open(data.path), message);
    assert.deepEqual(Deno.readFileSync(`${file}-wal`), wal);
  }
});

test("a move waits for another program's lock, and the server does not", [], async () => {
  await using server = await testServer();
  const players = await seatPlayers(server);
  const mover = players[(await deal(players))[0].next!];
  const other = new DatabaseSync(`${server.data}/bigtwo.db`);
  other.exec("PRAGMA busy_timeout = 5000; BEGIN IMMEDIATE");
  mover.play();
  await new Promise((resolve) => setTimeout(resolve, 500));
  mover.send({ type: "ping" });
  await mover.next("pong");
  assert.deepEqual(mover.all("move"), []);
  other.close();
  await mover.next("move");
  assert.deepEqual(mover.all("error"), []);
});

test("scrubbing waits for a reader, and writes do not", [], async () => {
  await using data = await tempFolder();
  const store = SqliteStore.open(data.path);
  let revision = await store.append("A", 0, wholeTable("A"));
  const reader = new DatabaseSync(`${data.path}/bigtwo.db`);
  reader.exec("BEGIN; SELECT * FROM log");
  let done = false;
  store.people.scrub().then(() => done = true);
  for (let n = 0; n < 5; n++) revision = await store.append("A", revision, said("hi"));
  assert.deepEqual([done, store.healthy], [false, true]);
  reader.close();
  await eventually("the scrub", () => done);
  assert.equal(Deno.statSync(`${data.path}/bigtwo.db-wal`).size, 0);
  await store.close();
});

test("a writer that dies fails its writes, and gives the cause", [], async () => {
  await using data = await tempFolder();
  const { Worker } = globalThis;
  globalThis.Worker = class extends Worker {
    constructor() {
      super("data:text/javascript,onmessage = () => { throw Error('boom') }", { type: "module" });
    }
  };
  const store = await Promise.try(() => SqliteStore.open(data.path))
    .finally(() => globalThis.Worker = Worker);
  await assert.rejects(store.append("A", 0, wholeTable("A")), /has stopped/);
  assert.match((await store.failure).message, /thread that writes to .* has stopped: .*boom/);
  assert.equal(store.healthy, false);
  await store.close();
});

test("a server whose database is deleted exits with the cause", [], async () => {
  await using data = await tempFolder();
  await using server = await spawnServer(["--data", data.path]);
  Deno.removeSync(`${data.path}/bigtwo.db`);
  await server.prints(/bigtwo\.db was deleted or replaced while in use/);
  assert.equal((await server.finish()).code, 1);
});

test("games expire in order despite a wrong date, and no number is used twice", [], async () => {
  await using data = await tempFolder();
  const ages = [40, -3650, 31, 29, 20_000, 1];
  let store = SqliteStore.open(data.path);
  const end = (seed: number, days: number) => {
    const record = {
      ...finished(seed),
      ended: new Date(Date.now() - days * 86_400_000).toISOString(),
    };
    return store.append(`T${seed}`, 0, wholeTable(`T${seed}`), { record, players: [`p${seed}`] });
  };
  const keep = async (days: number, last: string) => {
    await store.close();
    store = SqliteStore.open(data.path, days);
    await eventually("games to go", async () => !await store.people.game(last));
    const found = await Promise.all(ages.map((_, seed) => store.people.game(`g${seed}`)));
    return ages.filter((_, seed) => found[seed]);
  };
  for (const [seed, days] of ages.entries()) await end(seed, days);
  assert.deepEqual(await keep(30, "g0"), [29, 20_000, 1]);
  assert.deepEqual(await keep(0.5, "g5"), []);
  await end(6, 0);
  const results = await store.people.resultsAfter(0, 10);
  assert.deepEqual(results.map(({ number, id }) => `${number} ${id}`).slice(-2), ["6 g5", "7 g6"]);
  await store.close();
});

test("a deleted person's name and secret leave the files at once", [], async () => {
  await using data = await tempFolder();
  const store = SqliteStore.open(data.path);
  const people = new People(store.people);
  const { id } = await people.identify("secret", "Zebedee");
  const [{ hash }] = (await people.find(id))!.devices;
  await Promise.all(Array.from({ length: 200 }, async (_, seed) => {
    const game = { record: finished(seed, ["Zebedee", "B", "C", "D"]), players: [id] };
    let revision = await store.append(`T${seed}`, 0, wholeTable(`T${seed}`), game);
    revision = await store.append(`T${seed}`, revision, said("I am Zebedee"));
    await people.identify(`other ${seed}`, "Other");
    await store.remove(`T${seed}`, revision);
  }));
  const traces = () => {
    const bytes = ["", "-wal"].map((end) => Deno.readFileSync(`${data.path}/bigtwo.db${end}`));
    const text = bytes.map((part) => new TextDecoder("latin1").decode(part)).join();
    return ["Zebedee", hash].filter((trace) => text.includes(trace));
  };
  assert.equal(traces().length, 2);
  await people.delete(id);
  await people.erase();
  assert.deepEqual(traces(), []);
  people.close();
  await store.close();
});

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
  await eventually("health to return unasked", async () => await health() === 200);
  await Promise.all(players.map((player) => player.finish()));
});

test("dead rows are swept, and no table comes back wrong from any point of it", [], async () => {
  await using data = await tempFolder();
  const ready = said("hi");
  const store = SqliteStore.open(data.path);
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
    const reopened = SqliteStore.open(data.path);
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

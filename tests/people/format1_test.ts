import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { gunzipSync } from "node:zlib";
import { SqliteStore } from "../../lib/store/sqlite.ts";
import sqliteFacts from "../fixtures/store/v1-people.json" with { type: "json" };
import { startNats } from "../support/nats.ts";
import { Player, type Ports, testServer } from "../support/server.ts";
import { tempFolder, test } from "../support/test.ts";
import { device } from "./support.ts";

type Facts = typeof sqliteFacts;
type Who = keyof Facts["secrets"];

const unpack = (name: string) =>
  gunzipSync(Deno.readFileSync(new URL(`../fixtures/store/${name}.gz`, import.meta.url)));

async function oldFolder() {
  const folder = await tempFolder();
  const file = `${folder.path}/bigtwo.db`;
  Deno.writeFileSync(file, unpack("v1-people.db"));
  return { ...folder, file };
}

/** A NATS server that holds just the streams that the first release left. */
async function oldStreams() {
  const { Nats } = await import("../../lib/store/nats_connection.ts");
  const { streams, ...facts } = JSON.parse(unpack("nats-v1-people.json").toString());
  await using stack = new AsyncDisposableStack();
  const { url } = stack.use(await startNats());
  const nats = stack.adopt(await Nats.connect(url), (open) => open.close());
  for (const { config, messages } of streams) {
    await nats.manager.streams.add(config);
    for (const { subject, data } of messages) await nats.js.publish(subject, data);
  }
  return Object.assign(stack.move(), { url, nats, facts: facts as Facts, streams });
}

/** `listed` is how many of one person's games format 1 could still list. */
async function opensWhole(
  server: Ports,
  { cookies, secrets, names, games, table }: Facts,
  listed: number,
) {
  const as = (who: string) =>
    who === "dee"
      ? device(server, { authorization: `Bearer ${secrets.dee}` })
      : device(server, { cookie: cookies[who as keyof typeof cookies] });
  for (const who of Object.keys(secrets)) {
    const theirs = games.filter((game) => game.who.includes(who));
    const seatAt = (game: typeof games[number]) =>
      game.who[game.winner] === who ? game.winner : game.who.indexOf(who);
    const { json } = await as(who)("/api/me/export");
    assert.equal(json.name, names[who as Who]);
    assert.deepEqual(json.totals, {
      games: theirs.length,
      wins: theirs.filter((game) => game.who[game.winner] === who).length,
      score: theirs.reduce((sum, game) => sum + game.scores[seatAt(game)], 0),
    }, who);
    const ids = json.games.map(({ record }: { record: { id: string } }) => record.id);
    assert.deepEqual(ids, theirs.slice(-listed).map(({ id }) => id), who);
  }
  const history = (await as("ann")("/history")).text;
  assert.ok(history.includes(`/games/${games.at(-1)!.id}`) && history.includes(names.dee));
  assert.deepEqual((await as("cy")(`/api/games/${games[0].id}`)).json.scores, games[0].scores);

  const players: Player[] = [];
  for (const [seat, token] of table.tokens.entries()) {
    players.push(await Player.join(server, { token, details: true }));
    const { hand, moves } = await players[seat].next("state");
    assert.deepEqual([hand.join(" "), moves.length], [table.hands[seat], table.moves]);
    assert.equal((await players[seat].next("msg")).text, "再嚟一鋪");
    assert.deepEqual((await players[seat].next("table")).sheet.totals, table.totals);
  }
  const [end] = await Promise.all(players.map((player) => player.finish()));
  assert.ok((await as("ann")("/history")).text.includes(`/games/${end.game}`));

  players[2].send({ type: "quit" });
  await players[0].next("quit");
  const banned = await Player.connect(server);
  banned.send({
    type: "join",
    table: table.code,
    name: "Back",
    player: secrets[table.banned as Who],
  });
  assert.equal((await banned.next("error")).code, "removed");
}

test("a folder from the first release opens whole", [], async () => {
  await using data = await oldFolder();
  await using server = await testServer("--data", data.path);
  await opensWhole(server, sqliteFacts, Infinity);
});

test("a folder that cannot be upgraded is left as it was", [], async () => {
  await using data = await oldFolder();
  const db = new DatabaseSync(data.file);
  db.exec("UPDATE games SET record = '{' WHERE number = 40");
  db.close();
  const before = Deno.readFileSync(data.file);
  assert.throws(() => SqliteStore.open(data.path), /left as it is/);
  assert.deepEqual(Deno.readFileSync(data.file), before);
});

test("the first release's streams open whole, on two nodes at once", ["nats-server"], async () => {
  await using old = await oldStreams();
  const nodes = await Promise.all([1, 2].map(() => testServer("--cluster", old.url)));
  await using _first = nodes[0], second = nodes[1];
  await opensWhole(second, old.facts, 50);
});

test(
  "streams that cannot be upgraded are left as they were, for another try",
  ["nats-server"],
  async () => {
    await using old = await oldStreams();
    const { streams } = old.nats.manager;
    const full = {
      name: "BIGTWO_RESULTS",
      subjects: ["bigtwo.results.*"],
      discard: "new",
    } as const;
    await streams.add({ ...full, subjects: [...full.subjects], max_msgs: 10 });
    await assert.rejects(testServer("--cluster", old.url), /cannot upgrade/);
    for (const { config, messages } of old.streams) {
      const { state } = await streams.info(config.name);
      assert.deepEqual([state.messages, state.last_seq], [messages.length, messages.length]);
    }
    await streams.update(full.name, { max_msgs: -1 });
    await using server = await testServer("--cluster", old.url);
    await opensWhole(server, old.facts, 50);
  },
);

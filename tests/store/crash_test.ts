import assert from "node:assert/strict";
import { easyMove } from "../../lib/bot/easy.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { Client, isMyTurn, overTcp, overWebSocket } from "../../lib/net/mod.ts";
import type { NamedMove } from "../../lib/game/record.ts";
import { deal, Player, seatPlayers, spawnServer } from "../support/server.ts";
import { eventually, tempFolder, test } from "../support/test.ts";

const KILLS = 20;

test(`${KILLS} kills during play lose no table, seat or acknowledged move`, [], async () => {
  await using data = await tempFolder();
  const start = () => spawnServer(["--data", data.path, "--seat-hold", "600"]);
  let server = await start();
  const clients: Client[] = [];
  const faults: string[] = [];
  /** By table and turn: each move that any client was told of, and each hand that it was dealt. */
  const told = new Map<string, string>();
  const note = (key: string, value: unknown) => {
    const [before, now] = [told.get(key), JSON.stringify(value)];
    if (before !== undefined && before !== now) {
      faults.push(`${key} was ${before}, and is now ${now}`);
    }
    told.set(key, now);
  };
  const games = new Map<string, readonly NamedMove[]>();
  let moves = 0;

  function seat(table: string, index: number) {
    let turnSeen = 0;
    const client = new Client({
      connect: (events) =>
        index % 2
          ? overWebSocket(`${server.url.replace("http", "ws")}/ws`)(events)
          : overTcp({ hostname: "127.0.0.1", port: server.tcpPort })(events),
      join: { name: `P${index}`, table },
      onMessage(message, client) {
        const { view } = client;
        const key = (turn: number) => `${view.table} turn ${turn}`;
        if (message.type === "error") faults.push(message.code);
        if (message.type === "move") note(key(message.turn - 1), [message.seat, message.cards]);
        if (message.type === "move") moves++;
        if (message.type === "end" && !message.past) {
          games.set(message.game!, view.deal!.moves as never);
        }
        if (message.type === "state") {
          const first = message.turn - message.moves.length;
          message.moves.forEach(({ seat, cards }, i) => note(key(first + i), [seat, cards]));
        }
        if (message.type === "state" || message.type === "start" || message.type === "move") {
          if (message.turn < turnSeen) faults.push(`${key(turnSeen)} went back to ${message.turn}`);
          turnSeen = message.turn;
          note(`${key(view.turn)} hand ${view.seat}`, view.deal!.hand);
        }
        if (
          message.type === "table" && !view.deal?.position.counts.every(Boolean) &&
          !view.ready[view.seat!]
        ) {
          if (readied !== `${turnSeen} ${kills}`) client.send({ type: "ready" });
          readied = `${turnSeen} ${kills}`;
        }
        if (client.status === "live" && isMyTurn(view) && moved !== view.turn) {
          moved = view.turn;
          client.move(easyMove(view.deal.position, view.deal.hand));
        }
      },
    });
    let moved = -1, readied = "";
    clients.push(client);
    return eventually("a seat", () => client.status === "live" && client.view.table);
  }

  let kills = 0;
  try {
    for (const wanted of ["main", "new", "new"]) {
      const table = await seat(wanted, 0) as string;
      for (const index of [1, 2, 3]) await seat(table, index);
    }
    const seats = clients.map(({ view }) => [view.table, view.seat, view.token]);
    const random = seededRandom(9);
    while (kills < KILLS) {
      const goal = moves + 100 + random(300);
      await eventually(
        "play to go on",
        () => moves > goal && clients.every(({ status }) => status === "live"),
      );
      await server.kill("SIGKILL");
      await eventually("the drop", () => clients.every(({ status }) => status === "reconnecting"));
      kills++;
      server = await start();
      for (const client of clients) client.wake();
    }
    const turns = clients.map(({ view }) => view.turn);
    await eventually(
      "every table to move",
      () => clients.every(({ view }, i) => view.turn > turns[i] + 2),
    );
    assert.deepEqual(clients.map(({ view }) => [view.table, view.seat, view.token]), seats);
    for (const client of clients) client.close();
    assert.deepEqual(faults, []);
    assert.ok(games.size >= 5);
    for (const [id, seen] of games) {
      const record = await (await fetch(`${server.url}/api/games/${id}`)).json();
      assert.equal(record.moves.length, seen.length);
    }
  } finally {
    for (const client of clients) client.close();
    await server.kill();
  }
});

test("SIGTERM and Ctrl-C stop cleanly, and no token or hand is stored or logged", [], async () => {
  await using data = await tempFolder();
  const flags = ["--data", data.path, "--log-level", "debug", "--log-json"];
  await using first = await spawnServer(flags);
  const players = await seatPlayers(first, 4, { player: "a-secret-of-the-first-player" });
  const starts = await deal(players);
  assert.equal((await first.kill("SIGTERM")).code, 0);
  assert.deepEqual([...Deno.readDirSync(data.path)].map(({ name }) => name).sort(), [
    "bigtwo.db",
    "bigtwo.lock",
  ]);

  await using second = await spawnServer(flags);
  const back = await Player.join(second, { token: players[2].view.token });
  assert.deepEqual((await back.next("state")).hand, starts[2].hand);
  assert.equal((await second.kill("SIGINT")).code, 0);

  const logs = first.output.stderr + second.output.stderr;
  for (const line of logs.trim().split("\n")) assert.ok(JSON.parse(line).level);
  const kept = new TextDecoder("latin1").decode(Deno.readFileSync(`${data.path}/bigtwo.db`)) + logs;
  assert.ok(kept.includes("North"));
  for (const secret of [...players.map(({ view }) => view.token!.slice(7)), "a-secret-of"]) {
    assert.ok(!kept.includes(secret));
  }
  assert.doesNotMatch(logs, /\b3D\b/);
});

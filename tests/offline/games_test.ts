import assert from "node:assert/strict";
import { PRESET_NAMES } from "../../lib/game/rules.ts";
import { startNats } from "../support/nats.ts";
import { fetchWhole, testServer } from "../support/server.ts";
import { test } from "../support/test.ts";
import { deviceGame } from "./support.ts";

function caller(url: string, secret: string) {
  const headers = { authorization: `Bearer ${secret.repeat(16)}` };
  return {
    get: (path: string) => fetchWhole(url + path, { headers }),
    async send(game: unknown) {
      const body = typeof game === "string" ? game : JSON.stringify(game);
      const response = await fetch(`${url}/api/games`, { method: "POST", headers, body });
      return { status: response.status, ...await response.json() };
    },
    games: async () => (await (await fetch(`${url}/api/me/export`, { headers })).json()).games,
  };
}

async function joinsHistory({ url }: { url: string }) {
  const [ada, bo] = [caller(url, "a"), caller(url, "b")];
  const game = { ...deviceGame(1), kind: "quick", series: { key: "daily/x/hongkong", deal: 0 } };
  const answers = await Promise.all([1, 2, 3, 4].map(() => ada.send(game)));
  assert.deepEqual(answers, Array(4).fill({ status: 200, id: game.id }));
  assert.equal((await bo.send(game)).status, 200);
  assert.deepEqual([(await ada.games()).length, (await bo.games()).length], [1, 0]);

  const stored = await (await ada.get(`/api/games/${game.id}`)).json();
  assert.deepEqual([stored.kind, stored.series, stored.moves], ["offline", undefined, game.moves]);
  assert.match(await (await ada.get("/history")).text(), / · Offline/);
  assert.equal((await ada.send({ ...deviceGame(2), id: game.id })).code, "id_taken");

  for (const [who, seed, kept] of [[ada, 3, game.id], [bo, 4, undefined]] as const) {
    const { id } = await who.send({
      ...deviceGame(seed),
      previous: game.id,
      ended: "2999-01-01T00:00:00.000Z",
    });
    const { previous, ended } = await (await who.get(`/api/games/${id}`)).json();
    assert.equal(previous, kept);
    assert.ok(Date.parse(ended) <= Date.now());
  }
}

Deno.test("SQLite: an offline game joins one history once, and only as offline", async () => {
  await using server = await testServer();
  await joinsHistory(server);
});

test(
  "NATS: an offline game joins one history once, and only as offline",
  ["nats-server"],
  async () => {
    await using nats = await startNats();
    await using server = await testServer("--cluster", nats.url);
    await joinsHistory(server);
  },
);

Deno.test("a forged or oversize game is refused with the cause, and a flood is slowed", async () => {
  await using server = await testServer();
  const ada = caller(server.url, "a"), game = deviceGame(1);
  const forgeries = [
    [{ scores: [99, 0, 0, -99] }, /The scores are/],
    [{ winner: (game.winner + 1) % 4 }, /The winner is/],
    [{ moves: game.moves.slice(0, -1) }, /stop before the game ends/],
    [{ moves: game.moves.slice(1) }, /turn/],
    [{ hands: Array(4).fill(game.hands[0]) }, /dealt twice/],
    [{ hands: [["ZZ"], [], [], []] }, /ZZ/],
    [{ bots: [null, null, "easy", "easy"] }, /one person/],
    [{ rules: { preset: "mine" } }, /In the rules/],
    [{ players: ["", "B", "C", "D"] }, /players/],
    [{ id: "../x" }, /an ID is/],
    [{ padding: "x".repeat(12_288) }, /at most 12288 bytes/],
  ] as const;
  for (const [change, cause] of forgeries) {
    const { status, message } = await ada.send({ ...game, ...change });
    assert.equal(status, "padding" in change ? 413 : 400);
    assert.match(message, cause);
  }
  for (const body of ["", "null", "[", "7"]) assert.equal((await ada.send(body)).code, "bad_game");
  assert.equal((await ada.get(`/api/games/${game.id}`)).status, 404);

  for (const [seed, preset] of PRESET_NAMES.entries()) {
    assert.equal((await ada.send(deviceGame(seed + 10, preset))).status, 200, preset);
  }
  const flood = await Promise.all(Array.from({ length: 120 }, () => ada.send(game)));
  assert.ok(flood.some(({ status }) => status === 429));
});

import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { startNats } from "../support/nats.ts";
import { deal, Player, type Ports, testServer } from "../support/server.ts";
import { eventually, test } from "../support/test.ts";
import { bearer, device, secretOf } from "./support.ts";

/** Seats people, each named after their secret's word, at a new table for just them. */
async function sit(server: Ports, ...words: string[]) {
  const players: Player[] = [];
  for (const word of words) {
    const table = players[0]?.view.table ?? "new";
    const rules = players[0] ? undefined : `course,players=${words.length}`;
    const join = { name: word.toUpperCase(), player: secretOf(word), details: true, table, rules };
    players.push(await Player.join(server, join));
  }
  return players;
}

async function play(players: Player[]) {
  await deal(players);
  return (await Promise.all(players.map((player) => player.finish())))[0].game!;
}

const form = (fields: Record<string, string>) => new URLSearchParams(fields);

/** A person's whole life, through one server or two nodes of a cluster. */
async function life(t: Deno.TestContext, one: Ports, other: Ports) {
  const [ann, ben, phone] = [bearer(one, "ann"), bearer(other, "ben"), bearer(other, "phone")];
  const { id } = (await ann("/api/me")).json;
  const players = await sit(one, "phone", "ben");
  const code = players[0].view.table;
  const first = await play(players);
  const former = (await phone("/api/me")).json.id;

  await t.step("a new secret is a person with nothing yet", async () => {
    const { json, headers } = await ann("/api/me");
    assert.deepEqual(json, { id, name: "", tables: [], ratings: [], listed: true });
    assert.deepEqual([headers.getSetCookie(), headers.get("cache-control")], [[], "no-store"]);
    assert.equal(
      (await device(other, { cookie: `player=${secretOf("ann")}` })("/api/me")).json.id,
      id,
    );
  });

  await t.step("a code links a device once, and its games and seat come along", async () => {
    await deal(players);
    const link = (await ann("POST /api/me/link")).json;
    assert.ok(link.url.endsWith(`/me#link=${link.code}`));
    const { json } = await phone("/api/me/redeem", form({ code: link.code.toLowerCase() }));
    assert.deepEqual([json.id, json.name], [id, "PHONE"]);
    assert.equal((await ben("/api/me/redeem", { code: link.code })).json.code, "unknown_code");
    assert.equal((await ben(`/p/${former}`)).headers.get("location"), `/p/${id}`);

    assert.deepEqual((await ann("/api/me")).json.tables.map((it: { code: string }) => it.code), [
      code,
    ]);
    for (const path of ["/", "/history"]) {
      assert.ok((await ann(path)).text.includes(`href="/t/${code}"`));
    }
    const [{ game }] = await Promise.all(players.map((player) => player.finish()));
    const { games } = (await ann("/api/me/export")).json;
    assert.deepEqual(games.map((it: { id: string }) => it.id), [first, game]);
  });

  await t.step("a new name reaches the table and the public page, as text", async () => {
    assert.equal((await ann("PATCH /api/me", { name: " <i>Zed " })).json.name, "<i>Zed");
    await eventually("the new name", () => players[1].view.players[0] === "<i>Zed");
    await play(players);
    const { text } = await ben(`/p/${id}`);
    assert.ok(text.includes("&lt;i>Zed") && !text.includes("<i>Zed") && !text.includes(first));
    assert.match(text, /Your record against them/);
    assert.ok((await ben("/history")).text.includes(`href="/p/${id}"`));
  });

  await t.step("a dropped device loses its seat and its person", async () => {
    const { devices } = (await ann("/api/me/devices")).json;
    assert.deepEqual(devices.map((it: { current: boolean }) => it.current), [true, false]);
    assert.equal((await ben(`DELETE /api/me/devices/${devices[1].id}`)).status, 404);
    assert.equal((await ann(`DELETE /api/me/devices/${devices[1].id}`)).status, 204);
    await eventually("its socket to close", () => players[0].closed);
    assert.notEqual((await phone("/api/me")).json.id, id);
    assert.equal((await ann(`DELETE /api/me/devices/${devices[0].id}`)).json.code, "last_device");
  });

  await t.step("a recovery code brings back a browser that has no cookie", async () => {
    const { code } = (await ann("POST /api/me/recovery")).json;
    const { headers } = await device(other)("/api/me/redeem", { code });
    const cookie = headers.getSetCookie()[0].split(";")[0];
    assert.equal((await device(one, { cookie })("/api/me")).json.id, id);
  });

  await t.step("once deleted they are anonymous, in each reader's language", async () => {
    assert.equal((await ann("DELETE /api/me")).status, 204);
    const chinese = { "accept-language": "zh-HK" };
    assert.deepEqual((await ben(`/api/games/${first}`)).json.players, ["Anonymous", "BEN"]);
    for (
      const path of [
        "/history",
        `/games/${first}`,
        `/api/games/${first}?format=text`,
        "/api/me/export",
      ]
    ) {
      const { text } = await ben(path, undefined, chinese);
      assert.ok(text.includes("匿名玩家") && !/Zed|PHONE/.test(text), path);
    }
    for (const gone of [id, former]) assert.equal((await ben(`/p/${gone}`)).status, 404);
    assert.notEqual((await ann("/api/me")).json.id, id);
  });
  players[1].close();
}

Deno.test("a person's life on one server", async (t) => {
  await using server = await testServer();
  await life(t, server, server);
});

test("a person's life across a cluster", ["nats-server"], async (t) => {
  await using nats = await startNats();
  await using one = await testServer("--cluster", nats.url);
  await using other = await testServer("--cluster", nats.url);
  await life(t, one, other);

  await t.step("without NATS, pages and the API give 503, and the rules still show", async () => {
    const ben = bearer(one, "ben");
    const { id } = (await ben("/api/me")).json;
    await nats.kill();
    for (
      const path of [
        "/",
        "/history",
        "/me",
        `/p/${id}`,
        "/games/x",
        "/t/ABCDEF",
        "/api/me",
        "POST /api/me/link",
      ]
    ) {
      const { status, headers, text } = await ben(path);
      assert.deepEqual([status, headers.get("retry-after")], [503, "5"], path);
      assert.match(text, /cannot reach its data/);
    }
    assert.equal((await ben("/rules")).status, 200);
  });
});

const browserOfAnn = (server: Ports) =>
  device(server, { cookie: `bigtwo_player=${secretOf("ann")}` });

test("browsing stores nothing", [], async () => {
  await using server = await testServer("--trust-proxy");
  const ann = browserOfAnn(server);
  using db = new DatabaseSync(`${server.data}/bigtwo.db`, { readOnly: true });
  const size = () =>
    db.prepare("SELECT key FROM documents WHERE key NOT LIKE 'cursor/%'").all().length;
  for (const path of ["/", "/me", "/history", "/new", "/t/new", "/t/main", "/p/nobody"]) {
    await Promise.all([device(server)(path), ann(path)]);
  }
  assert.equal(size(), 0);
  await ann("/api/me");
  assert.ok(size() > 0);
});

Deno.test("another site's page changes nothing, and is given no cookie", async () => {
  await using server = await testServer("--trust-proxy");
  const ann = browserOfAnn(server);
  const { id } = (await ann("PATCH /api/me", { name: "Ann" })).json;
  const others: Record<string, string>[] = [
    { origin: "https://example.org" },
    { origin: "null" },
    { origin: "http://127.0.0.1:1" },
    { "sec-fetch-site": "same-site" },
  ];
  const changes = [
    "POST /api/me/link",
    "POST /api/me/redeem",
    "POST /api/me/recovery",
    "PATCH /api/me",
    "DELETE /api/me",
    "DELETE /api/me/devices/x",
    "POST /me",
    "POST /",
  ];
  for (const from of others) {
    for (const request of changes) {
      const { status, headers } = await ann(
        request,
        form({ do: "delete", sure: "on", name: "X" }),
        from,
      );
      assert.deepEqual([status, headers.getSetCookie()], [403, []], request);
    }
  }
  const { json } = await ann("PATCH /api/me", { name: "Anne" }, { origin: server.url });
  assert.deepEqual([json.id, json.name], [id, "Anne"]);
});

Deno.test("bad input is refused by name", async () => {
  await using server = await testServer("--trust-proxy");
  const ann = browserOfAnn(server);
  const multipart = new FormData();
  multipart.set("code", "222-222-222");
  const cases: [string, object | string, string, Record<string, string>?][] = [
    ["/api/me/redeem", {}, "bad_code"],
    ["/api/me/redeem", { code: 222222222 }, "bad_code"],
    ["/api/me/redeem", '{"code":"222222222"}', "unknown_code"],
    ["/api/me/redeem", multipart, "unknown_code"],
    ["/api/me/redeem", '{"code":', "bad_body"],
    ["/api/me/redeem", "null", "bad_body", { "content-type": "application/json" }],
    ["/api/me/redeem", { code: "2".repeat(5000) }, "too_long"],
    ["PATCH /api/me", { name: "Server" }, "bad_name"],
    ["PATCH /api/me", { name: ["Ann"] }, "bad_name"],
  ];
  for (const [request, body, code, headers] of cases) {
    assert.equal((await ann(request, body, headers)).json.code, code);
  }
  assert.equal((await device(server, { authorization: "Bearer short" })("/api/me")).status, 401);
});

Deno.test("guesses run out for an address, whoever it claims to be", async () => {
  await using server = await testServer("--trust-proxy");
  const ann = browserOfAnn(server);
  const { code } = (await ann("POST /api/me/link")).json;
  const from = (address: string) => ({ "x-forwarded-for": address });
  const answers = await Promise.all(Array.from({ length: 950 }, async (_, n) => {
    const guess = { code: `${222_000_000 + n}` };
    return (await bearer(server, `new${n}`)("/api/me/redeem", guess, from("192.0.2.1"))).status;
  }));
  assert.deepEqual(new Set(answers), new Set([404, 429]));
  assert.equal(
    (await bearer(server, "late")("/api/me/redeem", { code }, from("192.0.2.1"))).status,
    429,
  );
  assert.equal(
    (await bearer(server, "late")("/api/me/redeem", { code }, from("192.0.2.2"))).status,
    200,
  );
});

Deno.test("old cookies are read if valid, and another program's are left alone", async () => {
  await using server = await testServer("--trust-proxy");
  const cookie = `player=${secretOf("ann")}; theme=solarized; lang=id; bots=easy; bigtwo_bots=hard`;
  const set = (await device(server, { cookie })("/")).headers.getSetCookie();
  assert.deepEqual(set.map((it) => it.split(";")[0]), [
    `bigtwo_player=${secretOf("ann")}`,
    "bigtwo_lang=id",
    "bigtwo_bots=hard",
  ]);
});

Deno.test("the home page's box keeps a pasted secret in the fragment", async () => {
  await using server = await testServer("--trust-proxy");
  const ann = browserOfAnn(server);
  const lead = async (code: string) => (await ann("/", form({ code }))).headers.get("location");
  assert.equal(await lead("https://example.org/t/main#seat=main-abc"), "/t/main#seat=main-abc");
  assert.equal(await lead("k7m q4x 9td"), "/me#link=K7M-Q4X-9TD");
});

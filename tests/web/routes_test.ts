import assert from "node:assert/strict";
import { replay } from "../../lib/game/record.ts";
import { parseRecord } from "../../lib/game/record_text.ts";
import { Player, type Ports, testServer } from "../support/server.ts";
import { test } from "../support/test.ts";
import { playGames, SECRET } from "./support.ts";

const getter =
  (server: Ports) => async (path: string, headers: HeadersInit = {}, method = "GET") => {
    const response = await fetch(server.url + path, { method, headers, redirect: "manual" });
    return { status: response.status, headers: response.headers, body: await response.text() };
  };

Deno.test("a first visit gets a secret that scripts cannot read, and keeps it", async () => {
  await using server = await testServer();
  const get = getter(server);
  const [first] = (await get("/")).headers.getSetCookie();
  assert.match(
    first,
    /^bigtwo_player=[a-z0-9]{26}; Max-Age=\d+; Path=\/; HttpOnly; SameSite=Lax$/,
  );
  assert.deepEqual((await get("/", { cookie: first.split(";")[0] })).headers.getSetCookie(), [
    first,
  ]);
  assert.match(
    (await get("/", { cookie: "player=short" })).headers.getSetCookie()[0],
    /^bigtwo_player=\w{26};/,
  );
  assert.match(
    (await get("/", { "x-forwarded-proto": "https" })).headers.getSetCookie()[0],
    /; Secure;/,
  );
  assert.deepEqual((await get("/healthz")).headers.getSetCookie(), []);
});

Deno.test("the first paint has the browser's language, unless a cookie says otherwise", async () => {
  await using server = await testServer();
  const get = getter(server);
  const accept = { "accept-language": "zh-MO,en;q=0.5" };
  assert.match(
    (await get("/", accept)).body,
    /<html lang="zh-HK" data-theme="auto">.*<title>鋤大弟</,
  );
  const { body } = await get("/nowhere", { ...accept, cookie: "lang=fil; theme=dark" });
  assert.match(body, /<html lang="fil" data-theme="dark">/);
});

Deno.test("a choice of language returns to the same page of this site", async () => {
  await using server = await testServer();
  const get = getter(server);
  const { status, headers } = await get("/rules?rules=taiwan&lang=zh-TW");
  assert.deepEqual([status, headers.get("location")], [303, "/rules?rules=taiwan"]);
  assert.match(headers.getSetCookie().join(), /^bigtwo_lang=zh-TW;/);
  assert.equal((await get("//elsewhere?theme=dark")).headers.get("location"), "/elsewhere");
});

Deno.test("a typed code leads to its table, which is listed only if public", async () => {
  await using server = await testServer();
  const get = getter(server);
  const hidden = await Player.join(server, { name: "North", table: "new" });
  const listed = await Player.join(server, { name: "East", table: "new", public: true });
  const code = hidden.view.table!;
  const typed = encodeURIComponent(` ${code.slice(0, 3)} ${code.slice(3)} `.toLowerCase());
  assert.equal((await get(`/?code=${typed}`)).headers.get("location"), `/t/${code}`);
  assert.match((await get("/?code=000000")).body, /No open table has the code 000000/);
  const { body } = await get("/");
  assert.ok(body.includes(`href="/t/${listed.view.table}"`) && !body.includes(code));
  assert.ok(body.includes(`TCP port <b>${server.tcpPort}</b>`));
  for (const player of [hidden, listed]) player.close();
});

Deno.test("both downloads are the game that was played", async () => {
  await using server = await testServer();
  const get = getter(server);
  const [end] = await playGames(server, 1);
  const record = JSON.parse((await get(`/api/games/${end.game}`)).body);
  assert.deepEqual(record.scores, end.scores);
  assert.equal(replay(record).length, record.moves.length + 1);
  const text = await get(`/api/games/${end.game}?format=text`);
  assert.match(text.headers.get("content-type")!, /^text\/plain; ?charset=utf-8$/i);
  assert.deepEqual(parseRecord(text.body).moves, record.moves);
});

Deno.test("a history is its own player's alone, and names in it stay text", async () => {
  await using server = await testServer();
  const get = getter(server);
  const [end] = await playGames(server, 1);
  assert.ok((await get("/history", { cookie: `player=${SECRET}` })).body.includes(end.game!));
  assert.match((await get("/history")).body, /No games yet/);
  const { body } = await get(`/games/${end.game}?review=0`);
  assert.match(body, /<title>Review of &lt;b>\$&amp;\{play\}&lt;\/b>/);
  assert.doesNotMatch(body, /<b>\$/);
});

Deno.test("each wrong request gets its status, the cause, and the security policy", async () => {
  await using server = await testServer();
  const get = getter(server);
  const [end] = await playGames(server, 1);
  const cases: [string, number, RegExp, string?][] = [
    ["/nowhere", 404, /no page at this address/],
    ["/rules", 405, /cannot be used in that way/, "POST"],
    ["/games/nosuchgame", 404, /No such game/],
    ["/api/games/nosuchgame", 404, /"unknown_game"/],
    [`/api/games/${end.game}?format=xml`, 400, /json or text/],
    [`/api/games/${end.game}/review?seat=4`, 400, /from 0 to 3/],
    [`/api/games/${end.game}/review`, 400, /from 0 to 3/],
    ["/new?deals=1000", 400, /deals must be/],
    ["/rules?rules=taiwan,<i>", 400, /&lt;i>&quot; is not a house rule/],
    ["/ws", 426, /WebSocket/],
  ];
  for (const [path, status, cause, method] of cases) {
    const response = await get(path, {}, method);
    assert.equal(response.status, status, path);
    assert.match(response.body, cause, path);
    assert.match(response.headers.get("content-security-policy")!, /default-src 'self'/, path);
  }
});

test("the manifest names icons of the sizes that it claims", [], async () => {
  await using server = await testServer();
  const get = getter(server);
  const manifest = JSON.parse(
    (await get("/manifest.webmanifest", { "accept-language": "id" })).body,
  );
  assert.deepEqual([manifest.name, manifest.display], ["Capsa Banting", "standalone"]);
  const apple = { src: "/icons/apple-touch-icon.png", sizes: "180x180", type: "image/png" };
  for (const { src, sizes, type } of [...manifest.icons, apple]) {
    const response = await fetch(server.url + src);
    const bytes = new DataView(await response.arrayBuffer());
    assert.ok(response.headers.get("content-type")!.startsWith(type), src);
    if (type === "image/png") {
      assert.equal(`${bytes.getUint32(16)}x${bytes.getUint32(20)}`, sizes);
    }
  }
});

Deno.test("health and metrics answer in plain text", async () => {
  await using server = await testServer();
  const get = getter(server);
  assert.equal((await get("/healthz")).body, "ok\n");
  assert.match((await get("/metrics")).body, /^# TYPE bigtwo_/m);
});

import assert from "node:assert/strict";
import { testServer } from "../support/server.ts";
import { bearer, device, playAt } from "./support.ts";

Deno.test("a daily deal is kept from those who have not played it", async (t) => {
  await using server = await testServer();
  const [ann, ben] = [bearer(server, "ann"), bearer(server, "ben")];
  const [first, second] = await playAt(server, "ann", { table: "daily" }, 2);
  await playAt(server, "ben", { table: "daily" }, 1);

  await t.step("every way to its record is refused, however often it is tried", async () => {
    const ways = (id: string) => [
      `/api/games/${id}`,
      `/api/games/${id}?format=text`,
      `/api/games/${id}/review?seat=0`,
      `/games/${id}`,
      `/games/${id}?review=0`,
    ];
    for (const path of ways(second.game!)) {
      for (const reader of [ben, device(server)]) {
        const { status, text } = await reader(path);
        assert.equal(status, 403, path);
        assert.match(text, /daily_unplayed|Play it first/);
      }
    }
    assert.equal((await ben(`/api/games/${first.game}`)).status, 200);
    const own = (await ann(`/api/games/${second.game}`)).json;
    assert.deepEqual([own.scores, own.shuffle], [second.scores, undefined]);
  });

  await t.step("the standings give the par of only the deals played", async () => {
    const { json } = await ben("/api/daily");
    assert.deepEqual([json.rules, json.pars.length, json.me.deals.length], ["course", 1, 1]);
    assert.deepEqual((await device(server)("/api/daily?rules=Course")).json.pars, []);
    const wrong = {
      "rules=nonsense": "bad_rules",
      "rules=course,players=3": "bad_rules",
      "day=2999-01-01": "bad_day",
      "day=2020-02-30": "bad_day",
      "day=yesterday": "bad_day",
    };
    for (const [query, code] of Object.entries(wrong)) {
      assert.equal((await ben(`/api/daily?${query}`)).json.code, code, query);
    }
    assert.deepEqual((await ben("/api/daily?day=2020-02-29")).json.standings, []);
  });

  await t.step("someone unlisted has no name on their page, except to themselves", async () => {
    const { id, listed } = (await ann("PATCH /api/me", { listed: false })).json;
    assert.equal(listed, false);
    const shown = async (reader: typeof ann) => (await reader(`/p/${id}`)).text.includes("ANN");
    assert.deepEqual([await shown(ann), await shown(ben)], [true, false]);
    assert.equal((await ann("PATCH /api/me", { listed: "perhaps" })).status, 400);
    await ann("PATCH /api/me", new URLSearchParams({ listed: "true" }));
    assert.equal(await shown(ben), true);
  });
});

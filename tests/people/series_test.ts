import assert from "node:assert/strict";
import { cardSet } from "../../lib/game/notation.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { shuffleFault } from "../../lib/game/shuffle.ts";
import { DAILY_DEALS, DailyDeals } from "../../lib/people/daily.ts";
import { withMatchmaker } from "../../lib/people/matchmaker.ts";
import { People } from "../../lib/people/people.ts";
import { Standings, UNLISTED } from "../../lib/people/standings.ts";
import { isRefusal } from "../../lib/protocol/refusal.ts";
import type { Store } from "../../lib/store/store.ts";
import type { JoinRequest } from "../../lib/table/requests.ts";
import { onBothStores } from "../store/support.ts";
import { Player } from "../support/server.ts";
import { eventually } from "../support/test.ts";
import { quickThinker, testLobby } from "../table/lobby.ts";
import { secretOf } from "./support.ts";

const DAY = 86_400_000;

async function setUp(store: Store, clock = { now: Date.parse("2030-01-01T23:59:00Z") }) {
  const people = new People(store.people);
  const lobby = testLobby({ journal: store, thinker: quickThinker });
  await lobby.recover();
  const daily = new DailyDeals(people, quickThinker, () => clock.now);
  const tables = withMatchmaker({ tables: lobby, people, daily, isPublic: true });
  const idOf = async (name: string) => (await people.identify(secretOf(name), name)).id;

  async function ask(name: string, request: Partial<JoinRequest>) {
    const player = new Player();
    const person = { id: await idOf(name), device: "device" };
    const member = await tables.join({ table: "daily", name, person, details: true, ...request }, {
      send: (_, json) => player.receive(JSON.parse(json)),
      part: () => player.closed = true,
    });
    if (isRefusal(member)) return member.code;
    player.transport = { send: (it) => member.request(it as never), close: () => member.drop() };
    return player;
  }
  const join = async (name: string, request: Partial<JoinRequest> = {}) =>
    await ask(name, request) as Player;
  const standings = new Standings(people, daily, true);
  return {
    people,
    lobby,
    daily,
    tables,
    standings,
    clock,
    idOf,
    ask,
    join,
    day: async (name: string, day = daily.today) => standings.day(day, "course", await idOf(name)),
    [Symbol.dispose]: () => (people.close(), lobby.close()),
  };
}

async function play(player: Player, deals: number) {
  const ends = [];
  while (ends.length < deals) {
    player.send({ type: "ready" });
    await player.next("start");
    ends.push(await player.finish());
  }
  return ends;
}

const dealt = (player: Player) => player.all("start").map(({ hand }) => hand);
const total = (ends: { scores: readonly number[] }[]) =>
  ends.reduce((sum, it) => sum + it.scores[0], 0);

onBothStores({
  async "everyone gets the day's deals, once, and they are kept secret until it ends"(store) {
    using t = await setUp(store);
    const [a, b] = await Promise.all([t.join("A"), t.join("B")]);
    const ends = await play(a, DAILY_DEALS);
    await play(b, 1);
    assert.deepEqual(dealt(b), dealt(a).slice(0, 1));
    assert.equal(new Set(dealt(a).map(String)).size, DAILY_DEALS);
    a.send({ type: "ready" });
    assert.equal((await a.next("error")).code, "match_over");
    assert.equal(await t.ask("C", { table: b.view.table! }), "full");
    assert.equal(await t.ask("C", { table: b.view.table!, watch: true }), "too_many_watchers");

    const seen = async (deal: number, name?: string) =>
      t.daily.disclose(
        (await t.people.archive.game(ends[deal].game!))!,
        name && await t.idOf(name),
      );
    const shown = await Promise.all([
      seen(0, "B"),
      seen(1, "A"),
      seen(1, "B"),
      seen(0, "C"),
      seen(0),
    ]);
    assert.deepEqual(shown.map(Boolean), [true, true, false, false, false]);
    const today = await t.day("B");
    assert.deepEqual([today.players, today.pars.length, today.me!.rank], [1, 1, null]);
    // Here every bot is greedy, as the test's players are, so they make exactly par.
    assert.deepEqual(today.standings, [{
      rank: 1,
      id: await t.idOf("A"),
      name: "A",
      total: total(ends),
      score: 0,
    }]);

    t.clock.now += DAY;
    const { shuffle, rules, hands } = (await seen(0))!;
    assert.equal(shuffleFault(rules, shuffle!, hands.map((hand) => cardSet(hand))), undefined);
    assert.equal(shuffle!.commit, a.all("player_list")[0].commit);
    assert.ok(!JSON.stringify([a.messages, shown, today]).includes(shuffle!.seed));
  },

  async "a run goes on from where it was left: after a quit, a restart and midnight"(
    store,
    reopen,
  ) {
    const clock = { now: Date.parse("2030-01-01T23:59:00Z") };
    {
      using t = await setUp(store, clock);
      const first = await t.join("A");
      await play(first, 2);
      first.send({ type: "quit" });
      await eventually("the table to close", () => t.lobby.size === 1);
      const second = await t.join("A");
      assert.equal(second.view.details!.sheet.deals, 2);
      second.send({ type: "ready" });
      const { hand } = await second.next("start");
      second.send({ type: "quit" });
      await eventually("the quit", () => second.closed);
      assert.deepEqual((await (await t.join("A")).next("state")).hand, hand);
    }
    using t = await setUp(await reopen(), clock);
    const player = await t.join("A");
    clock.now += DAY;
    await player.finish();
    assert.ok((await play(player, DAILY_DEALS - 3)).at(-1)!.matchOver);
    const { me, streak, days } = await t.day("A", "2030-01-01");
    assert.deepEqual([me!.total, streak, days.length], [
      player.view.details!.sheet.totals[0],
      1,
      1,
    ]);

    const next = await t.join("A");
    await play(next, DAILY_DEALS);
    assert.notDeepEqual(dealt(next).at(-1), dealt(player).at(-1));
    assert.equal((await t.day("A")).streak, 2);
    clock.now += 2 * DAY;
    assert.equal((await t.day("A")).streak, 0);
  },

  async "standings follow merges, hiding and deletion, and a rebuild gives the same"(store) {
    using t = await setUp(store);
    await Promise.all([..."ABCD"].map(async (name) => play(await t.join(name), DAILY_DEALS)));
    await t.people.redeem(secretOf("B"), (await t.people.issueCode(await t.idOf("A"), "link"))!);
    await t.people.setNotes(await t.idOf("C"), { [UNLISTED]: true });
    await t.people.delete(await t.idOf("D"));
    await t.people.erase();
    const live = await t.day("A");
    assert.deepEqual([live.players, live.standings.map(({ name }) => name)], [2, ["A"]]);
    await t.people.archive.rebuild();
    assert.deepEqual(await t.day("A"), live);
  },

  async "two part runs that are merged keep the longer, and a deleted run leaves no trace"(store) {
    using t = await setUp(store);
    await play(await t.join("A"), 1);
    await play(await t.join("B"), 3);
    await play(await t.join("C"), DAILY_DEALS);
    await t.people.redeem(secretOf("B"), (await t.people.issueCode(await t.idOf("A"), "link"))!);
    await t.people.delete(await t.idOf("C"));
    await t.people.erase();
    assert.deepEqual((await t.day("A")).me!.deals.map(({ others }) => others), [{}, {}, {}]);
  },

  async "a run in mid-deal follows its person through a merge, and through a quit"(store) {
    using t = await setUp(store);
    const [person, into] = [await t.idOf("A"), await t.idOf("B")];
    const first = await t.join("A");
    await play(first, 1);
    first.send({ type: "quit" });
    const second = await t.join("A");
    second.send({ type: "ready" });
    const { hand } = await second.next("start");
    second.send({ type: "quit" });
    await t.people.redeem(secretOf("A"), (await t.people.issueCode(into, "link"))!);
    await t.tables.update({ type: "merged", person, into, name: "B" });
    assert.deepEqual((await (await t.join("B")).next("state")).hand, hand);
  },

  async "a challenge has only the deals of whoever played its last"(store) {
    using t = await setUp(store);
    const a = await t.join("A", { table: "new", bots: "easy" });
    await play(a, 1);
    const b = await t.join("B", { table: a.view.table! });
    a.send({ type: "quit" });
    await b.next("quit");
    b.send({ type: "swap", seat: 0 });
    b.send({ type: "add_bot", level: "easy" });
    const [{ game }] = await play(b, 1);
    const friend = await t.join("C", { table: "challenge", game: game! });
    assert.equal(friend.view.details!.settings.deals, 1);
  },

  async "looking up a known device writes nothing"(store) {
    using t = await setUp(store);
    await t.idOf("A");
    await t.people.archive.catchUp();
    const version = await store.people.version();
    await t.people.recognize(secretOf("A"));
    assert.equal(await t.people.transact(() => store.people.version()), version);
    assert.equal(await store.people.version(), version);
  },

  async "a friend plays a match's deals from the same seat, with the same openers"(store) {
    using t = await setUp(store);
    const a = await t.join("A", {
      table: "new",
      bots: "hard",
      settings: { rules: PRESETS.hongkong, deals: 3 },
    });
    a.send({ type: "swap", seat: 2 });
    const ends = await play(a, 3);
    const game = ends[2].game!;
    const b = await t.join("B", { table: "challenge", game });
    const again = await play(b, 3);
    assert.deepEqual([b.view.seat, dealt(b), again.map((it) => it.scores)], [
      2,
      dealt(a),
      ends.map((it) => it.scores),
    ]);
    assert.deepEqual(
      b.all("start").map(({ next }) => next),
      a.all("start").map(({ next }) => next),
    );
    const { standings } = await t.standings.series(`challenge/${game}`, await t.idOf("A"));
    assert.deepEqual(standings.map(({ name, total }) => [name, total]), [[
      "B",
      a.view.details!.sheet.totals[2],
    ]]);

    await t.people.setNotes(await t.idOf("B"), { [UNLISTED]: true });
    assert.deepEqual(
      (await t.standings.series(`challenge/${game}`)).standings.map(({ name }) => name),
      [""],
    );

    const [daily] = await play(await t.join("A"), 1);
    for (const wrong of [daily.game!, "nothing", undefined]) {
      assert.equal(await t.ask("B", { table: "challenge", game: wrong }), "unknown_game");
    }
  },

  async "a crowd that presses Play people twice, all at once, is seated once each"(store) {
    using t = await setUp(store);
    const names = Array.from({ length: 42 }, (_, n) => `P${n}-`);
    const players = await Promise.all(
      [...names, ...names].map((name) => t.join(name, { table: "quick" })),
    );
    const seats = players.filter(({ closed }) => !closed).map(({ view }) =>
      `${view.table} ${view.seat}`
    );
    assert.deepEqual([seats.length, new Set(seats).size, t.lobby.size], [42, 42, 12]);
    await eventually("the deals", async () => (await t.tables.census()).playing === 40);
    assert.equal((await t.tables.census()).waiting, 2);
    const [other, late] = [
      await t.join("T", { table: "quick", settings: { rules: PRESETS.taiwan } }),
      await t.join("L", { table: "quick" }),
    ];
    assert.deepEqual([other.view.seat, late.view.seat], [0, 2]);
    const custom = { rules: { ...PRESETS.course, bombs: true } };
    assert.equal(await t.ask("X", { table: "quick", settings: custom }), "bad_rules");
    assert.equal(await t.ask("X", { table: "quick", person: undefined }), "bad_message");
  },
});

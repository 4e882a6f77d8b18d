import assert from "node:assert/strict";
import { seededRandom } from "../../lib/game/random.ts";
import type { GameRecord } from "../../lib/game/record.ts";
import { DailyDeals } from "../../lib/people/daily.ts";
import { People } from "../../lib/people/people.ts";
import { afterDeal, outcomeOf, UNRATED } from "../../lib/people/rating.ts";
import { ESTABLISHED_DEALS } from "../../lib/people/ratings.ts";
import { Standings, UNLISTED } from "../../lib/people/standings.ts";
import type { Store } from "../../lib/store/store.ts";
import { finished, onBothStores } from "../store/support.ts";
import { wholeTable } from "../table/entries.ts";
import { quickThinker } from "../table/lobby.ts";
import { secretOf } from "./support.ts";

const WIN = [30, -10, -10, -10], LOSS = [-10, 30, -10, -10];
const RECORD = finished(1);

async function setUp(store: Store) {
  const people = new People(store.people);
  const standings = new Standings(people, new DailyDeals(people, quickThinker), true);
  const [a, b, c] = await Promise.all(
    [..."ABC"].map(async (name) => (await people.identify(secretOf(name), name)).id),
  );
  let games = 0, revision = 0;
  /** Finishes a deal of a quick match. Seats with nobody are bots'. */
  async function play(ids: (string | null)[], scores: number[], more: Partial<GameRecord> = {}) {
    const players = scores.map((_, seat) => ids[seat] ?? null);
    const bots = players.map((id) => id ? null : "normal");
    const record = { ...RECORD, id: `q${games++}`, kind: "quick", scores, bots, ...more };
    revision = await store.append("T", revision, wholeTable("T"), { record, players });
  }
  const rating = async (id: string) => (await standings.ratings(id)).at(0);
  return { people, standings, a, b, c, play, rating, [Symbol.dispose]: () => people.close() };
}

Deno.test("a wider margin moves a rating further, up to a limit, and each deal makes it surer", () => {
  const after = (own: number) =>
    afterDeal(UNRATED, [UNRATED], outcomeOf("course", [own, -own, 0, 0], 0));
  const ratings = [-900, -300, -9, 0, 3, 9].map((own) => after(own).rating);
  assert.deepEqual([ratings[0], ratings[3]], [ratings[1], UNRATED.rating]);
  assert.ok(ratings.slice(2).every((rating, at) => rating > ratings[at + 1]));
  assert.ok(after(0).deviation < UNRATED.deviation);
});

onBothStores({
  async "only quick matches are rated, so farming easy bots gains nothing"(store) {
    using t = await setUp(store);
    for (const kind of ["friendly", "course", "daily", "challenge", undefined]) {
      await t.play([t.a], WIN, { kind, bots: [null, "easy", "easy", "easy"] });
    }
    assert.equal(await t.rating(t.a), undefined);
    await t.play([t.a, t.b], WIN);
    const [winner, loser] = [(await t.rating(t.a))!, (await t.rating(t.b))!];
    assert.ok(winner.rating > UNRATED.rating && loser.rating < UNRATED.rating);
    assert.deepEqual([winner.deals, winner.provisional, winner.rules], [1, true, "course"]);
  },

  async "a stand-in's loss counts in full, and its win not at all"(store) {
    using t = await setUp(store);
    const moves = RECORD.moves.map((move) =>
      move.seat === 0 ? { ...move, auto: "stand_in" as const } : move
    );
    await t.play([t.a], WIN, { moves });
    assert.equal(await t.rating(t.a), undefined);
    await t.play([t.a], LOSS, { moves });
    await t.play([t.b], LOSS);
    assert.equal((await t.rating(t.a))!.rating, (await t.rating(t.b))!.rating);
  },

  async "a deal with one person in two seats is not rated"(store) {
    using t = await setUp(store);
    await t.play([t.a, t.a, t.b], WIN);
    assert.deepEqual([await t.rating(t.a), await t.rating(t.b)], [undefined, undefined]);
  },

  async "the leaderboard has nobody provisional, unlisted or deleted"(store) {
    using t = await setUp(store);
    const names = async () => (await t.standings.leaders("course")).map(({ name }) => name);
    for (let deal = 1; deal < ESTABLISHED_DEALS; deal++) {
      await t.play([t.a, t.b, t.c], [-1, 6, -2, -3]);
    }
    assert.deepEqual(await names(), []);
    await t.play([t.a, t.b, t.c], [-1, 6, -2, -3]);
    assert.deepEqual(await names(), ["B", "A", "C"]);
    assert.deepEqual(await new Standings(t.people, t.standings.daily, false).leaders("course"), []);
    await t.people.setNotes(t.b, { [UNLISTED]: true });
    await t.people.delete(t.c);
    assert.deepEqual(await names(), ["A"]);
  },

  async "a rebuild gives the same figures, through a merge and a deletion"(store) {
    using t = await setUp(store);
    const random = seededRandom(5);
    const deals = async (count: number, ids: string[]) => {
      for (let deal = 0; deal < count; deal++) await t.play(ids, random(3) ? LOSS : WIN);
    };
    await deals(70, [t.b, t.c]);
    await deals(3, [t.a, t.c]);
    const before = (await t.rating(t.b))!;
    await t.people.redeem(secretOf("B"), (await t.people.issueCode(t.a, "link"))!);
    assert.deepEqual(await t.rating(t.a), before, "the rating of more deals comes along");
    await deals(5, [t.c, t.a]);
    await t.people.delete(t.c);
    await t.people.erase();
    const figures = async () => [await t.rating(t.a), await t.standings.leaders("course")] as const;
    const live = await figures();
    assert.deepEqual([live[0]!.deals, live[0]!.chart.at(-1)![0], live[1].length], [75, 75, 1]);
    assert.ok(live[0]!.chart.length <= 65);
    await t.people.archive.rebuild();
    assert.deepEqual(await figures(), live);
  },
});

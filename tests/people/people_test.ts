import assert from "node:assert/strict";
import { seededRandom } from "../../lib/game/random.ts";
import type { PresetName } from "../../lib/game/rules.ts";
import { PAGE_GAMES } from "../../lib/people/archive.ts";
import { LINK_MS, readCode } from "../../lib/people/codes.ts";
import { People } from "../../lib/people/people.ts";
import { MAX_DEVICES } from "../../lib/people/person.ts";
import type { Store } from "../../lib/store/store.ts";
import { finished, onBothStores } from "../store/support.ts";
import { eventually } from "../support/test.ts";
import { wholeTable } from "../table/entries.ts";

const NAMES = ["Ann", "Ben", "Cy", "Dee"];

/** People on a store, a clock to move, and a way to end games. Use `using`. */
function peopleOn(store: Store) {
  const clock = { now: Date.now() };
  const people = new People(store.people, () => clock.now);
  return {
    people,
    archive: people.archive,
    clock,
    id: async (secret: string) => (await people.identify(secret)).id,
    async end(seed: number, players: (string | null)[], preset?: PresetName) {
      const record = finished(seed, NAMES, preset);
      const seated = NAMES.map((_, seat) => players[seat] ?? null);
      await store.append(`T${seed}`, 0, wholeTable(`T${seed}`), { record, players: seated });
      return record;
    },
    async link(secret: string, into: string) {
      return people.redeem(secret, (await people.issueCode(into, "link"))!);
    },
    /** The IDs in every page of a history. */
    async pages(person: string, preset?: PresetName) {
      const pages = [];
      let from: number | undefined;
      while (pages.length === 0 || from !== undefined) {
        const page = await people.archive.history(person, { preset, from });
        pages.push(page.games.map(({ id }) => id));
        from = page.older;
      }
      return pages;
    },
    [Symbol.dispose]: () => people.close(),
  };
}

Deno.test("a code is read in any case, width and spacing, or from its link", () => {
  const typed = [
    "k7m-q4x-9td",
    " K7MQ4X9TD\n",
    "Ｋ７Ｍ Ｑ４Ｘ—９ＴＤ",
    "http://a:1/b/me#link=K7M-Q4X-9TD ok?",
  ];
  for (const text of typed) assert.equal(readCode(text), "K7M-Q4X-9TD", text);
  for (const text of ["", "K7MQ4X", "K7M-Q4X-9TD2"]) assert.equal(readCode(text), undefined, text);
});

onBothStores({
  async "a new secret is one new person, however many ask at once, and lasts"(store, reopen) {
    using one = peopleOn(store), other = peopleOn(store);
    assert.equal(await one.people.recognize("ann"), undefined);
    const asked = [one, other, one, other].map(({ people }) => people.identify("ann"));
    const [ann, ...again] = await Promise.all(asked);
    assert.deepEqual(again, [ann, ann, ann]);
    assert.notEqual(await one.id("ben"), ann.id);
    await one.people.identify("ann", "Ann");
    using later = peopleOn(await reopen());
    assert.deepEqual(await later.people.identify("ann"), { ...ann, name: "Ann" });
    for (const id of ["*", ">", "%", "", `${ann.id} `, "p".repeat(10_000)]) {
      assert.equal(await later.people.find(id), undefined);
    }
  },

  async "a link code is good once, for ten minutes; a recovery code until replaced"(store) {
    using it = peopleOn(store), other = peopleOn(store);
    const { people, clock } = it;
    const ann = await it.id("ann");
    const code = (await people.issueCode(ann, "link"))!;
    assert.equal((await people.ownerOf(code))?.id, ann);
    const raced = await Promise.all([people.redeem("a", code), other.people.redeem("b", code)]);
    assert.deepEqual(raced.map((done) => done?.person.id).sort(), [ann, undefined]);

    const [timely, late] = [
      await people.issueCode(ann, "link"),
      await people.issueCode(ann, "link"),
    ];
    const recovery = (await people.issueCode(ann, "recovery"))!;
    clock.now += LINK_MS - 1;
    assert.ok(await people.redeem("c", timely!));
    clock.now += 2;
    assert.equal(await people.redeem("d", late!), undefined);
    assert.equal(await people.recognize("d"), undefined);
    for (const secret of ["e", "f"]) await people.redeem(secret, recovery);
    assert.deepEqual([await it.id("e"), await it.id("f")], [ann, ann]);
    await people.issueCode(ann, "recovery");
    assert.equal(await people.redeem("g", recovery), undefined);
  },

  async "a dropped device is a stranger, with its link codes; so is one too many"(store) {
    using it = peopleOn(store);
    const { people } = it;
    const ann = await it.id("laptop");
    await it.link("phone", ann);
    const code = (await people.issueCode(ann, "link"))!;
    await people.dropDevice(ann, (await people.identify("phone")).device);
    assert.deepEqual([await people.recognize("phone"), await people.ownerOf(code)], [
      undefined,
      undefined,
    ]);
    assert.notEqual(await it.id("phone"), ann);

    const recovery = (await people.issueCode(ann, "recovery"))!;
    it.clock.now++;
    await Promise.all(
      Array.from({ length: MAX_DEVICES }, (_, n) => people.redeem(`${n}`, recovery)),
    );
    assert.equal((await people.find(ann))!.devices.length, MAX_DEVICES);
    assert.equal(await people.recognize("laptop"), undefined);
  },

  async "history pages back, filters by rules and counts two seats once"(store) {
    using it = peopleOn(store);
    const [ann, ben] = [await it.id("ann"), await it.id("ben")];
    const records: ReturnType<typeof finished>[] = [];
    for (let seed = 0; seed < 2 * PAGE_GAMES + 3; seed++) {
      records.unshift(await it.end(seed, [ann, ben, ben], seed % 2 ? "capsa" : "course"));
    }
    const ids = records.map(({ id }) => id);
    assert.deepEqual(await it.pages(ben), [ids.slice(0, 50), ids.slice(50, 100), ids.slice(100)]);
    const capsa = records.filter(({ rules }) => rules.preset === "capsa").map(({ id }) => id);
    assert.deepEqual(await it.pages(ann, "capsa"), [capsa.slice(0, 50), capsa.slice(50)]);
    assert.deepEqual(await it.pages(ann, "taiwan"), [[]]);

    const sum = (of: (record: typeof records[number]) => number | boolean) =>
      records.reduce((total, record) => total + Number(of(record)), 0);
    const wins = sum(({ winner }) => winner === 1 || winner === 2);
    const score = sum(({ winner, scores }) => scores[winner === 2 ? 2 : 1]);
    assert.deepEqual((await it.archive.standing(ben)).totals, { games: 103, wins, score });
    assert.deepEqual(await it.archive.opponents(ann), [{
      id: ben,
      name: (await it.archive.opponents(ann))[0].name.match(/^(Ben|Cy)$/)![0],
      games: 103,
      wins: sum(({ winner }) => winner === 0),
      losses: wins,
      lead: sum(({ scores }) => scores[0]) - score,
    }]);
  },

  async "a merge brings games, devices and notes, and a game that ends afterwards"(store) {
    using it = peopleOn(store);
    const { people, archive } = it;
    const [ann, phone, ben] = [await it.id("ann"), await it.id("phone"), await it.id("ben")];
    await it.link("tablet", phone);
    await people.rename(phone, "Annie");
    await people.setNotes(ann, { a: 1, both: "ann's" });
    await people.setNotes(phone, { b: 2, both: "phone's" });
    await it.end(1, [phone, ben]);
    await it.end(2, [ann, ben]);
    await it.end(3, [ann, ben, phone]);
    await archive.catchUp();
    assert.equal((await it.link("phone", ann))?.former, phone);
    await it.end(4, [phone, ben]);

    assert.deepEqual([await it.id("tablet"), (await people.find(phone))?.id], [ann, ann]);
    assert.deepEqual(await it.pages(ann), [["g4", "g3", "g2", "g1"]]);
    assert.deepEqual(await archive.seatsAt("g3", ann), [0, 2]);
    assert.deepEqual(await people.notes(ann), { a: 1, b: 2, both: "ann's" });
    const opponents = await archive.opponents(ben);
    assert.deepEqual(opponents.map(({ id, name, games }) => [id, name, games]), [[
      ann,
      "Annie",
      4,
    ]]);
  },

  async "a deleted person is anonymous, in a game that ends afterwards too"(store, reopen) {
    using it = peopleOn(store);
    const { people } = it;
    const [ann, phone, ben] = [await it.id("ann"), await it.id("phone"), await it.id("ben")];
    for (const seed of [1, 2, 3]) await it.end(seed, [phone, ben]);
    await it.link("phone", ann);
    const recovery = (await people.issueCode(ann, "recovery"))!;
    await people.delete(ann);
    await it.end(4, [phone, ben]);
    assert.deepEqual((await it.archive.game("g4"))!.players, ["", "Ben", "Cy", "Dee"]);

    // As after a crash, before the names were erased.
    it.people.close();
    store = await reopen();
    using later = peopleOn(store);
    await eventually("erasure", async () => await store.people.get(`history/${ann}`) === undefined);
    await later.archive.catchUp();
    for (const id of ["g1", "g2", "g3", "g4"]) {
      await eventually(
        "a blank name",
        async () => (await store.people.game(id))!.players[0] === "",
      );
    }
    const lookUps = [
      later.people.find(phone),
      later.people.recognize("ann"),
      later.people.ownerOf(recovery),
    ];
    assert.deepEqual(await Promise.all(lookUps), [undefined, undefined, undefined]);
    assert.deepEqual(await later.pages(ben), [["g4", "g3", "g2", "g1"]]);
    assert.deepEqual(await later.archive.opponents(ben), []);
    assert.deepEqual(await later.pages(await later.id("ann")), [[]]);
  },

  async "after any games, merges and deletions on two nodes, a rebuild changes nothing"(store) {
    using one = peopleOn(store), other = peopleOn(store);
    const random = seededRandom(7);
    const secrets = [..."abcdefgh"];
    const ids = await Promise.all(secrets.map(one.id));
    for (let seed = 0; seed < 90; seed++) {
      const node = random(2) ? one : other;
      const players = NAMES.map(() => random(4) ? ids[random(ids.length)] : null);
      await node.end(seed, players, random(3) ? "course" : "pusoy");
      if (random(6) === 0) await Promise.all([one.archive.catchUp(), other.archive.catchUp()]);
      if (seed % 20 === 19) await node.link(secrets[random(7)], ids[random(7)]);
      if (seed === 50) await node.people.delete(ids[7]).then(() => node.people.erase());
    }
    const everything = () =>
      Promise.all(ids.map(async (id) => [
        await one.archive.standing(id),
        await one.pages(id),
        await one.pages(id, "pusoy"),
        await one.archive.opponents(id),
      ]));
    const before = await everything();
    assert.ok(before.some(([, pages]) => (pages as string[][]).length > 1));
    await store.people.commit(await store.people.version(), new Map([[`history/${ids[0]}`, null]]));
    await one.archive.rebuild();
    assert.deepEqual(await everything(), before);
  },

  async "a commit of any size is whole, and one from a stale version is refused"(store, reopen) {
    const keys = Array.from({ length: 300 }, (_, n) => `big/${n}`);
    const value = "鋪".repeat(3000);
    const version = await store.people.version();
    assert.ok(await store.people.commit(version, new Map(keys.map((key) => [key, value]))));
    assert.equal(
      await store.people.commit(version, new Map(keys.map((key) => [key, null]))),
      false,
    );
    const { people } = await reopen();
    await people.version();
    assert.deepEqual(
      new Set(await Promise.all(keys.map((key) => people.get(key)))),
      new Set([value]),
    );
  },

  async "old records are deleted if the operator asks, and totals and tables stay"(store, reopen) {
    using it = peopleOn(store);
    const ann = await it.id("ann");
    const record = { ...finished(1), ended: new Date(Date.now() - 1000).toISOString() };
    await store.append("A", 0, wholeTable("A"), { record, players: [ann] });
    assert.deepEqual(await (await reopen(30)).people.game("g1"), record);
    store = await reopen(0.2 / 86_400);
    await eventually("the game to go", async () => !await store.people.game("g1"));
    using later = peopleOn(store);
    await later.archive.rebuild();
    const { totals } = await later.archive.standing(ann);
    assert.deepEqual([totals.games, await later.pages(ann), await store.codes()], [1, [[]], ["A"]]);
  },
});

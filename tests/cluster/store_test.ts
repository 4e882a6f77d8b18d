import assert from "node:assert/strict";
import { seededRandom } from "../../lib/game/random.ts";
import { recordOf } from "../../lib/game/record.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { Fenced } from "../../lib/table/journal.ts";
import { said, wholeTable } from "../table/entries.ts";
import v1 from "../fixtures/store/nats-v1.json" with { type: "json" };
import { randomGame } from "../game/support.ts";
import { startNats } from "../support/nats.ts";
import { flakyProxy } from "../support/proxy.ts";
import { Player, testServer } from "../support/server.ts";
import { eventually, test } from "../support/test.ts";
import { get } from "./support.ts";

const NEEDS = ["nats-server"];
const TABLE = wholeTable("A");
const ready = (seat: number) => said(`${seat}`);

/** One store that reaches NATS directly, and one that does so through a proxy. */
async function twoStores() {
  const { NatsStore } = await import("../../lib/store/nats.ts");
  await using stack = new AsyncDisposableStack();
  const nats = stack.use(await startNats());
  const proxy = stack.use(flakyProxy(nats.port));
  const open = async (port: number) =>
    stack.adopt(await NatsStore.open(`nats://127.0.0.1:${port}`), (store) => store.close());
  const [direct, flaky] = [await open(nats.port), await open(proxy.port)];
  const stored = async () =>
    (await direct.nats.manager.streams.info("BIGTWO_TABLES")).state.messages;
  return Object.assign(stack.move(), { direct, flaky, proxy, stored });
}

test("an unanswered write counts once if it was stored, and is fenced if not", NEEDS, async () => {
  await using stores = await twoStores();
  const { direct, flaky, proxy, stored } = stores;
  const first = await flaky.append("A", 0, TABLE);
  const other = await flaky.append("B", 0, TABLE);

  proxy.swallow("down");
  const unanswered = flaky.append("A", first, ready(0));
  await eventually("the write to be stored", async () => await stored() === 3);
  proxy.swallow("up");
  const lost = assert.rejects(flaky.append("B", other, ready(1)), Fenced);
  await direct.append("B", other, ready(1));
  await eventually("the store to know that it is unwell", () => !flaky.healthy);
  proxy.cut();

  assert.deepEqual(
    { revision: await unanswered, entries: [TABLE, ready(0)] },
    await direct.load("A"),
  );
  await lost;
  assert.deepEqual([await stored(), flaky.healthy], [4, true]);
});

test("a game whose filing a crash cut short is filed once by the next reader", NEEDS, async () => {
  await using stores = await twoStores();
  const { direct, flaky, proxy, stored } = stores;
  const deal = randomGame(PRESETS.course, seededRandom(1)).at(-1)!;
  const record = recordOf(deal, "g", new Date(), [..."ABCD"]);
  proxy.swallow("down");
  flaky.append("A", 0, TABLE, { record, players: ["me"] }).catch(() => {});
  await eventually("the table's entry", async () => await stored() === 1);
  await flaky.nats.core.close();
  assert.equal(await direct.people.game("g"), undefined);

  await Promise.all([direct.load("A"), direct.load("A")]);
  assert.deepEqual(await direct.people.game("g"), record);
  assert.equal(await direct.people.lastResult(), 1);
});

test("a commit that a crash cut short is finished by whoever reads next", NEEDS, async () => {
  await using stores = await twoStores();
  const { direct, flaky, proxy } = stores;
  proxy.swallow("down");
  flaky.people.commit(0, new Map([["a", 1], ["b", 2]])).catch(() => {});
  const { streams } = direct.nats.manager;
  await eventually("the commit", async () => (await streams.info("BIGTWO_PEOPLE")).state.messages);
  await flaky.nats.core.close();
  assert.equal(await direct.people.get("a"), undefined);
  await direct.people.version();
  assert.deepEqual([await direct.people.get("a"), await direct.people.get("b")], [1, 2]);
});

test("the stream keeps nothing before a whole table, or of a removed one", NEEDS, async () => {
  await using stores = await twoStores();
  const { direct, flaky, proxy, stored } = stores;
  let revision = 0;
  for (const entry of [TABLE, ready(0), ready(1), TABLE, ready(2)]) {
    revision = await direct.append("A", revision, entry);
  }
  assert.equal(await stored(), 2);

  proxy.swallow("down");
  flaky.remove("A", revision).catch(() => {});
  await eventually("the mark of removal", async () => await stored() === 1);
  await flaky.nats.core.close();
  assert.deepEqual(await direct.load("A"), { entries: [], revision: 0 });
  assert.equal(await stored(), 0);
});

test(
  "a write that NATS refuses changes nothing, and shows in the store's health",
  NEEDS,
  async () => {
    await using stores = await twoStores();
    const { direct } = stores;
    const revision = await direct.append("A", 0, TABLE);
    const { streams } = direct.nats.manager;
    await streams.update("BIGTWO_TABLES", { max_msgs: 1, discard: "new" });
    await assert.rejects(direct.append("A", revision, ready(0)), /maximum/);
    assert.equal(direct.healthy, false);

    await streams.update("BIGTWO_TABLES", { max_msgs: -1 });
    await direct.append("A", revision, ready(1));
    assert.deepEqual([direct.healthy, (await direct.load("A")).entries], [true, [TABLE, ready(1)]]);
  },
);

test("format-1 streams open whole: the deal goes on, and the game is there", NEEDS, async () => {
  await using stores = await twoStores();
  const { nats } = stores.direct;
  await nats.manager.streams.add({ name: "BIGTWO_PLAYERS", subjects: ["bigtwo.players.*"] });
  for (const { subject, data } of v1.messages) await nats.js.publish(subject, data);

  await using node = await testServer("--cluster", nats.shown);
  assert.deepEqual(JSON.parse((await get(node, `/api/games/${v1.game}`)).text).scores, v1.scores);
  const history = await get(node, "/history", { headers: { cookie: `player=${v1.player}` } });
  assert.ok(history.text.includes(`/games/${v1.game}`));
  const players: Player[] = [];
  for (const [seat, token] of v1.tokens.entries()) {
    players.push(await Player.join(node, { token }));
    const { hand, moves } = await players[seat].next("state");
    assert.deepEqual([hand.join(" "), moves.length], [v1.hands[seat], v1.moves]);
  }
  await Promise.all(players.map((player) => player.finish()));
});

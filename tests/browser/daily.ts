import { easyMove } from "../../lib/bot/easy.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { PRESETS } from "../../lib/game/rules.ts";
import { newSeed } from "../../lib/game/shuffle.ts";
import { DAILY_DEALS, dailyKey, dayOf, playOut } from "../../lib/people/daily.ts";
import { People } from "../../lib/people/people.ts";
import { SqliteStore } from "../../lib/store/sqlite.ts";
import type { Thinker } from "../../lib/table/ports.ts";
import { testServer } from "../support/server.ts";
import { tempFolder } from "../support/test.ts";

const GREEDY: Thinker = {
  move: (_, { position, hand }) => Promise.resolve(easyMove(position, hand)),
  hint: () => Promise.reject(new Error("No hint is asked for")),
};

/** A test server that has today's deals and a par for them, which take the bots seconds to find. */
export async function serverWithDailyDeals() {
  await using stack = new AsyncDisposableStack();
  const { path } = stack.use(await tempFolder());
  const store = SqliteStore.open(path), people = new People(store.people);
  try {
    const random = seededRandom(1);
    const seeds = Array.from({ length: DAILY_DEALS }, () => newSeed(random));
    for (const preset of ["course", "hongkong"] as const) {
      const pars = await Promise.all(
        seeds.map((seed) => playOut(GREEDY, PRESETS[preset], seed, "easy", "easy")),
      );
      const key = dailyKey(dayOf(Date.now()), preset);
      await people.transact((tx) => Promise.resolve(tx.set(key, { seeds, pars })));
    }
  } finally {
    people.close();
    await store.close();
  }
  const { url, tcpPort } = stack.use(await testServer("--data", path));
  const running = stack.move();
  return { url, tcpPort, [Symbol.asyncDispose]: () => running.disposeAsync() };
}

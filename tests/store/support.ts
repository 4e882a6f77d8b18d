import { seededRandom } from "../../lib/game/random.ts";
import { recordOf } from "../../lib/game/record.ts";
import { type PresetName, PRESETS } from "../../lib/game/rules.ts";
import type { Store } from "../../lib/store/store.ts";
import { randomGame } from "../game/support.ts";
import { startNats } from "../support/nats.ts";
import { platform } from "../support/server.ts";
import { tempFolder, test } from "../support/test.ts";

/** A check of a store, which is given a way to close it and open its data again. */
export type Check = (store: Store, reopen: (keepDays?: number) => Promise<Store>) => Promise<void>;

/** The record of a random game, whose ID is `g` and the seed. */
export function finished(seed: number, names = [..."ABCD"], preset: PresetName = "course") {
  const deal = randomGame(PRESETS[preset], seededRandom(seed)).at(-1)!;
  return recordOf(deal, `g${seed}`, new Date(), names);
}

async function run(check: Check, open: (keepDays?: number) => Store | Promise<Store>) {
  let store = await open();
  try {
    await check(store, async (keepDays) => {
      await store.close();
      return store = await open(keepDays);
    });
  } finally {
    await store.close();
  }
}

/** Registers each check once for SQLite and once for NATS. */
export function onBothStores(checks: Record<string, Check>) {
  for (const [name, check] of Object.entries(checks)) {
    Deno.test(`SQLite: ${name}`, async () => {
      await using data = await tempFolder();
      const { openStore } = await platform();
      await run(check, (keepDays) => openStore(data.path, keepDays));
    });

    test(`NATS: ${name}`, ["nats-server"], async () => {
      const { NatsStore } = await import("../../lib/store/nats.ts");
      await using nats = await startNats();
      await run(check, (keepDays) => NatsStore.open(nats.url, keepDays));
    });
  }
}

/** What is missing, if {@link onSmallDisk} cannot work. */
export function canMount() {
  const args = ["-rm", "mount", "-t", "tmpfs", "none", "/tmp"];
  return new Deno.Command("unshare", { args }).outputSync().success
    ? undefined
    : "needs mount namespaces";
}

/** Runs a command with a small disk of its own on a folder. */
export const onSmallDisk = (folder: string, options: string) => [
  "unshare",
  "-rm",
  "sh",
  "-c",
  `mount -t tmpfs -o ${options} none "$0" && exec "$@"`,
  folder,
];

/** Runs a `deno run -A` command with just the permissions of the binary and the npm package. */
export const AS_PACKAGED = [
  "sh",
  "-c",
  'deno=$1; shift 3; exec "$deno" run --permission-set=packaged "$@"',
  "sh",
];

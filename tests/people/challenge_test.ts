import assert from "node:assert/strict";
import { seededRandom } from "../../lib/game/random.ts";
import { type GameRecord, recordOf } from "../../lib/game/record.ts";
import { type PresetName, PRESETS } from "../../lib/game/rules.ts";
import type { Archive } from "../../lib/people/archive.ts";
import { findChallenge } from "../../lib/people/challenge.ts";
import { randomGame } from "../game/support.ts";

Deno.test("a challenge stops short of an offline game that had other rules", async () => {
  const presets: PresetName[] = ["taiwan", "hongkong", "hongkong"];
  const games = presets.map((preset, at): GameRecord => {
    const deal = randomGame(PRESETS[preset], seededRandom(at)).at(-1)!;
    const record = recordOf(deal, String(at), new Date(0), ["A", "B", "C", "D"]);
    const bots = [null, "easy", "easy", "easy"];
    return { ...record, kind: "offline", bots, previous: String(at - 1) };
  });
  const archive: Partial<Archive> = {
    game: (id) => Promise.resolve(games[Number(id)]),
    personAt: () => Promise.resolve("a"),
  };
  const challenge = await findChallenge(archive as Archive, "2");
  assert.deepEqual(challenge?.games.map(({ id }) => id), ["1", "2"]);
});

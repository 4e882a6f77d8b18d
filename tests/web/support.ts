import { Player, type Ports } from "../support/server.ts";

/** The secret of the player whose games `playGames` plays. */
export const SECRET = "abcdefghjkmnpqrstvwxyz2345";

/** A name that would be markup, a placeholder and a replacement pattern if it were not text. */
export const AWKWARD_NAME = "<b>$&{play}</b>";

/** Plays whole games against bots in seat 0, and returns how each ended. No dragon cuts one short. */
export async function playGames(server: Ports, count: number, rules = "hongkong") {
  const player = await Player.join(server, {
    name: AWKWARD_NAME,
    table: "new",
    rules: `${rules},dragon=false`,
    player: SECRET,
    bots: "easy",
  });
  const ends = [];
  while (ends.length < count) {
    player.send({ type: "ready" });
    await player.next("start");
    ends.push(await player.finish());
  }
  player.close();
  return ends;
}

import { easyMove } from "../../lib/bot/easy.ts";
import { courseKind } from "../../lib/course/kind.ts";
import { DEFAULT_CONFIG } from "../../lib/table/config.ts";
import { FRIENDLY } from "../../lib/table/friendly.ts";
import { Lobby, type LobbyOptions } from "../../lib/table/lobby.ts";
import { QUICK } from "../../lib/table/quick.ts";
import { CHALLENGE, DAILY } from "../../lib/table/series.ts";

/** A lobby whose bots do not pause, with `bots` waiting at each of `tables` course tables. */
export function testLobby(
  parts: Pick<LobbyOptions, "journal" | "thinker" | "random">,
  { bots = 0, tables = 1 } = {},
) {
  const config = { ...DEFAULT_CONFIG, botDelayMs: 0 };
  const kinds = [
    FRIENDLY,
    QUICK,
    DAILY,
    CHALLENGE,
    courseKind({ tables, bots, level: "normal", clustered: false }),
  ];
  return new Lobby({ ...parts, config, kinds, maxTables: 100 });
}

/** Bots that all make the greedy move at once. */
export const quickThinker: LobbyOptions["thinker"] = {
  move: (_level, { position, hand }) => Promise.resolve(easyMove(position, hand)),
  hint: () => Promise.reject(new Error("no hint is asked for")),
};

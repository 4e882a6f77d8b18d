import { DEFAULT_CONFIG } from "../../lib/table/config.ts";
import { Lobby, type LobbyOptions } from "../../lib/table/lobby.ts";

/** A lobby whose bots do not pause, with `bots` waiting at each of `tables` course tables. */
export function testLobby(
  parts: Pick<LobbyOptions, "journal" | "thinker" | "random">,
  { bots = 0, tables = 1 } = {},
) {
  const policy = { ...DEFAULT_CONFIG, botDelayMs: 0, houseBots: bots };
  return new Lobby({ ...parts, policy, courseTables: tables, maxTables: 100 });
}

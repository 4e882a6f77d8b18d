import { DEFAULT_CONFIG } from "../table/config.ts";
import type { LobbyOptions } from "../table/lobby.ts";
import type { Thinker } from "../table/ports.ts";
import type { ServeOptions } from "./serve_options.ts";

/** How the flags say that tables are run, on a single server or a cluster's node. */
export function tableOptions(flags: ServeOptions, thinker: Thinker): Omit<LobbyOptions, "journal"> {
  const { courseTables, maxTables } = flags;
  const policy = {
    ...DEFAULT_CONFIG,
    botDelayMs: flags.botDelay,
    holdMs: flags.seatHold * 1000,
    idleMs: flags.tableIdle * 3_600_000,
    houseBots: flags.bots,
    houseLevel: flags.botLevel,
  };
  return { thinker, policy, courseTables, maxTables };
}

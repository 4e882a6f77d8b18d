import { courseKind } from "../course/kind.ts";
import { FRIENDLY } from "../table/friendly.ts";
import type { LobbyOptions } from "../table/lobby.ts";
import type { Thinker } from "../table/ports.ts";
import { QUICK } from "../table/quick.ts";
import { CHALLENGE, DAILY } from "../table/series.ts";
import type { ServeOptions } from "./serve_options.ts";

/** How the flags say that tables are run, on a single server or a cluster's node. */
export function tableOptions(flags: ServeOptions, thinker: Thinker): Omit<LobbyOptions, "journal"> {
  const config = {
    botDelayMs: flags.botDelay,
    holdMs: flags.seatHold * 1000,
    idleMs: flags.tableIdle * 3_600_000,
  };
  const course = courseKind({
    ...flags,
    tables: flags.courseTables,
    bots: flags.bots,
    level: flags.botLevel,
    clustered: flags.cluster !== undefined,
  });
  return {
    thinker,
    config,
    kinds: [FRIENDLY, course, QUICK, DAILY, CHALLENGE],
    maxTables: flags.maxTables,
  };
}

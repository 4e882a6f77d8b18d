/**
 * The steps of a join, which a single server and a cluster share.
 *
 * @module
 */
import { secureRandom } from "../game/random.ts";
import { hashSecret, newToken } from "../protocol/codes.ts";
import { isRefusal, type Refusal, refuse } from "../protocol/refusal.ts";
import type { Entrance } from "./decide.ts";
import { FRIENDLY } from "./friendly.ts";
import type { TableKind } from "./kind.ts";
import type { Admission } from "./ports.ts";
import type { JoinRequest } from "./requests.ts";
import { emptyTable, type Table, USUAL_SETTINGS } from "./state.ts";

/** A join with its token hashed: all that a table needs to know of it. */
export interface Arrival {
  /** The hash of the token. Null for a spectator, who has no `command` either. */
  readonly hash: string | null;
  readonly command?: Entrance;
  readonly details: boolean;
}

/** The ways to a table. */
export interface Router {
  /** Opens a table, which is made once it has a code. */
  open(make: (code: string) => Table): Promise<Admission>;
  /** Enters the table with a code or, if there is none, `fresh`. */
  enter(code: string, fresh?: Table): Promise<Admission>;
}

/** The table with a code that always stands, as it is before anyone has been at it. */
export function standingTable(code: string, kinds: readonly TableKind[]): Table | undefined {
  const kind = kinds.find(({ standing }) => standing.includes(code));
  return kind && emptyTable(code, kind.name, USUAL_SETTINGS);
}

/** Takes a join to its table. */
export async function route(
  { table, token, watch, settings, invitation }: JoinRequest,
  kinds: readonly TableKind[],
  router: Router,
): Promise<Admission> {
  if (table === "new") {
    return router.open((code) =>
      emptyTable(code, FRIENDLY.name, { ...USUAL_SETTINGS, ...settings })
    );
  }
  const kind = kinds.find(({ standing }) => standing[0] === table);
  if (!kind || token || watch) return router.enter(table, invitation);
  for (const code of kind.standing) {
    const admission = await router.enter(code, standingTable(code, kinds));
    if (!isRefusal(admission) || admission.code !== "full") return admission;
  }
  return refuse("full");
}

/** Gives a newcomer to table `code` a token, and hashes it. */
export async function arrive(
  request: JoinRequest,
  code: string,
): Promise<{ arrival: Arrival; token: string | null }> {
  const { name, person, traits, takeover, wait, details = false } = request;
  if (request.watch) return { arrival: { hash: null, details }, token: null };

  const token = request.token ?? newToken(code, secureRandom);
  const hash = await hashSecret(token);
  const command: Entrance = request.token ? { type: "return", token: hash } : {
    type: "sit",
    applicant: {
      token: { hash, device: person?.device },
      name,
      person: person?.id,
      traits,
      takeover,
      wait,
      invited: request.invitation && true,
    },
    bots: request.table === "new" ? request.bots : undefined,
  };
  return { arrival: { hash, command, details }, token };
}

/** The answer when a table does not exist. A token's holder is not told even that much. */
export const noSuchTable = (byToken: boolean): Refusal =>
  refuse(byToken ? "bad_token" : "unknown_table");

/** The answer when a process has no room for a new table. */
export const noMoreTables = (maxTables: number): Refusal =>
  refuse("too_many_tables", `This server holds at most ${maxTables} tables.`);

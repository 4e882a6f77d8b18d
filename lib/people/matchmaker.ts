/**
 * Chooses the table for a join that asks for `quick`, `daily` or `challenge`.
 *
 * @module
 */
import { secureRandom } from "../game/random.ts";
import { changedRules, type PresetName, PRESETS } from "../game/rules.ts";
import { arrangedCode, newSecret } from "../protocol/codes.ts";
import { isRefusal, type OrRefusal, refuse } from "../protocol/refusal.ts";
import type { Admission, Peer, Tables } from "../table/ports.ts";
import { FILL_MS, QUICK, quickTable } from "../table/quick.ts";
import type { JoinRequest } from "../table/requests.ts";
import { CHALLENGE, DAILY, type Series, seriesTable } from "../table/series.ts";
import type { Table } from "../table/state.ts";
import { findChallenge } from "./challenge.ts";
import type { DailyDeals } from "./daily.ts";
import type { People } from "./people.ts";
import { readRun } from "./runs.ts";

/** The tables that one join may find full before it is told to try again. */
const MAX_TRIES = 8;

/** The quick table that is being filled, and the number of people who have been sent to it. */
interface Queue {
  readonly code: string;
  readonly sent: number;
  readonly opened: number;
}

/** What a matchmaker works with. */
export interface MatchmakerParts {
  readonly tables: Tables;
  readonly people: People;
  readonly daily: DailyDeals;
  /** Whether strangers may play each other here, and find each other's tables. */
  readonly isPublic: boolean;
}

/** Enters a table, opening it if need be. */
type Enter = (table: Table) => Promise<Admission>;

/** The code of the quick table for one more person. All nodes count in one document. */
function nextTicket(people: People, preset: PresetName): Promise<string> {
  return people.transact(async (tx) => {
    const [key, now] = [`queue/${preset}`, Date.now()];
    const last = await tx.get(key) as Queue | undefined;
    const open = last && last.sent < PRESETS[preset].players &&
      Math.abs(now - last.opened) < FILL_MS;
    const queue = open
      ? { ...last, sent: last.sent + 1 }
      : { code: arrangedCode(newSecret(secureRandom)), sent: 1, opened: now };
    tx.set(key, queue satisfies Queue);
    return queue.code;
  });
}

async function joinQuick(
  { tables, people }: MatchmakerParts,
  person: string,
  preset: PresetName,
  enter: Enter,
): Promise<Admission> {
  const [held, gathering] = await Promise.all([tables.heldBy(person), tables.gathering()]);
  const known = [...held.filter(({ kind, over }) => kind === QUICK.name && !over), ...gathering]
    .filter(({ settings }) => settings.rules.preset === preset).slice(0, MAX_TRIES / 2);
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const code = known[tries]?.code ?? await nextTicket(people, preset);
    const admission = await enter(quickTable(code, preset));
    if (!isRefusal(admission) || admission.code !== "full") return admission;
  }
  return refuse("unavailable");
}

async function joinSeries(
  { tables, people }: MatchmakerParts,
  person: string,
  series: Series,
  enter: Enter,
): Promise<Admission> {
  // A run that was begun under an ID that has since been merged has that ID's code.
  const open = (await tables.heldBy(person)).filter((table) => table.series === series.key);
  const code = (open.find(({ playing }) => playing) ?? open.at(0))?.code;
  await people.archive.catchUp();
  const { deals = [] } = await readRun(people.documents, person, series.key) ?? {};
  return enter(seriesTable(code ?? arrangedCode(`${person} ${series.key}`), series, person, deals));
}

function presetOf({ settings }: JoinRequest): OrRefusal<PresetName> {
  const rules = settings?.rules ?? PRESETS.course;
  return changedRules(rules).length === 0
    ? rules.preset
    : refuse("bad_rules", "This kind of table plays a preset, with no changes.");
}

async function arrange(
  parts: MatchmakerParts,
  request: JoinRequest,
  person: string,
  peer: Peer,
): Promise<Admission> {
  const { tables, people, daily, isPublic } = parts;
  const enter: Enter = (invitation) =>
    tables.join({ ...request, table: invitation.code, invitation }, peer);
  if (request.table === CHALLENGE.name) {
    const challenge = await findChallenge(people.archive, request.game?.toLowerCase() ?? "");
    return challenge ? joinSeries(parts, person, challenge, enter) : refuse("unknown_game");
  }
  const preset = presetOf(request);
  if (isRefusal(preset)) return preset;
  if (request.table === DAILY.name) {
    return joinSeries(parts, person, await daily.series(preset), enter);
  }
  return isPublic ? joinQuick(parts, person, preset, enter) : refuse("not_offered");
}

/** The same tables, with those that the server arranges. */
export function withMatchmaker(parts: MatchmakerParts): Tables {
  const { tables, isPublic } = parts;
  /** Each person's latest join, which their next waits for: a second tap then finds the first's seat. */
  const joining = new Map<string, Promise<Admission>>();
  return {
    join(request, peer) {
      if (![QUICK, DAILY, CHALLENGE].some(({ name }) => name === request.table)) {
        return tables.join(request, peer);
      }
      const person = request.person?.id;
      if (!person) {
        return Promise.resolve(
          refuse("bad_message", `"table":"${request.table}" needs a "player" secret.`),
        );
      }
      const next = (): Promise<Admission> => arrange(parts, request, person, peer);
      const join = (joining.get(person)?.then(next, next) ?? next())
        .finally(() => joining.get(person) === join && joining.delete(person));
      joining.set(person, join);
      return join;
    },
    listPublic: async () =>
      (await tables.listPublic()).filter(({ kind }) => isPublic || kind !== "friendly"),
    summary: (code) => tables.summary(code),
    heldBy: (person) => tables.heldBy(person),
    gathering: () => tables.gathering(),
    census: () => tables.census(),
    evict: (codes) => tables.evict(codes),
    update: (change) => tables.update(change),
  };
}

/**
 * What a person can do about themselves, for both the API and the `/me` page.
 *
 * @module
 */
import { secureRandom } from "../game/random.ts";
import { named } from "../i18n/people/mod.ts";
import { type CodeKind, readCode } from "../people/codes.ts";
import type { Person } from "../people/person.ts";
import { UNLISTED } from "../people/standings.ts";
import { newSecret } from "../protocol/codes.ts";
import { cleanName, NAME_LENGTH } from "../protocol/text.ts";
import { HttpRefusal, identifyCaller, knownCaller, spendChange } from "./api.ts";
import { deviceLabel } from "./device_label.ts";
import type { Context } from "./route.ts";

/** A device, as its owner is shown it. */
export interface DeviceView {
  readonly id: string;
  readonly label: string;
  readonly added: string;
  readonly seen: string;
  /** Whether it is the one that is asking. */
  readonly current: boolean;
}

const iso = (time: number): string => new Date(time).toISOString();

/** The caller's whole document, if they are anyone yet. */
export async function findMe(ctx: Context): Promise<Person | undefined> {
  const caller = await knownCaller(ctx);
  return caller && ctx.state.site.people.find(caller.id);
}

/** A person's devices: the caller's, and then the latest added first. */
export function devicesOf({ state }: Context, person: Person | undefined): DeviceView[] {
  const isCurrent = (id: string): boolean => id === state.person?.device;
  return (person?.devices ?? [])
    .toSorted((a, b) => Number(isCurrent(b.id)) - Number(isCurrent(a.id)) || b.added - a.added)
    .map(({ id, label, added, seen }) => (
      { id, label, added: iso(added), seen: iso(seen), current: isCurrent(id) }
    ));
}

/** When a person's latest recovery code was made, or null if they have none. */
export function recoveryMade(person: Person | undefined): string | null {
  const made = person?.codes.filter(({ kind }) => kind === "recovery").map((code) => code.made);
  return made?.length ? iso(Math.max(...made)) : null;
}

/** What `/api/me` answers. */
export async function describeMe(ctx: Context): Promise<object> {
  const { id, name } = await identifyCaller(ctx);
  const { site } = ctx.state;
  const [tables, ratings, listed] = await Promise.all([
    site.tablesOf(id),
    site.standings.ratings(id),
    site.standings.isListed(id),
  ]);
  return { id, name, tables, ratings, listed };
}

/** Reads a form's or JSON's yes or no to being on public lists. */
export function readListed(given: unknown): boolean {
  if (/^(true|false|1|0)$/.test(String(given))) return /^(true|1)$/.test(String(given));
  throw new HttpRefusal(400, "bad_body", '"listed" must be true or false.');
}

/** Puts the caller's name and rating on public lists, or keeps them off. */
export async function setListed(ctx: Context, listed: boolean): Promise<void> {
  const { id } = await identifyCaller(ctx);
  spendChange(ctx);
  await ctx.state.site.people.setNotes(id, { [UNLISTED]: listed ? null : true });
}

/** Changes the caller's name, at their open tables too. */
export async function rename(ctx: Context, given: unknown): Promise<void> {
  const name = typeof given === "string" ? cleanName(given) : undefined;
  if (name === undefined) {
    const message = `"name" must have 1 to ${NAME_LENGTH} characters, and not be the server's.`;
    throw new HttpRefusal(400, "bad_name", message);
  }
  const { state } = ctx;
  const me = await identifyCaller(ctx);
  spendChange(ctx);
  await state.site.people.rename(me.id, name);
  await state.site.tellTables({ type: "renamed", person: me.id, name });
  state.person = { ...me, name };
}

/** Makes a code that another device can redeem. Its link keeps it in the fragment, out of logs. */
export async function issueCode(
  ctx: Context,
  kind: CodeKind,
): Promise<{ code: string; url: string }> {
  const { site } = ctx.state;
  const { id } = await identifyCaller(ctx);
  spendChange(ctx);
  const code = await site.people.issueCode(id, kind);
  if (!code) throw new HttpRefusal(409, "deleted", "This person has just been deleted.");
  return { code, url: `${site.origin(ctx)}/me#link=${code}` };
}

/** Tries a code as one of the guesses of the caller's address, which new people do not renew. */
async function tryCode<T>(
  ctx: Context,
  given: unknown,
  use: (code: string) => Promise<T | undefined>,
): Promise<T> {
  const code = typeof given === "string" ? readCode(given) : undefined;
  if (!code) {
    const message = '"code" must be a link code of 9 letters and digits, or a recovery code of 24.';
    throw new HttpRefusal(400, "bad_code", message);
  }
  const found = await ctx.state.site.guess(ctx, code, () => use(code));
  if (found === "throttled") {
    throw new HttpRefusal(429, "too_many_guesses", "Too many wrong codes. Wait a minute.");
  }
  if (found !== undefined) return found;
  throw new HttpRefusal(404, "unknown_code", "That code is wrong, used or over ten minutes old.");
}

/** Whose a code is. Nothing changes, and the code stays good. */
export function ownerOf(ctx: Context, code: unknown): Promise<Person> {
  return tryCode(ctx, code, (code) => ctx.state.site.people.ownerOf(code));
}

/** Makes the calling device the code's owner's, and brings along what it had played. */
export async function redeem(ctx: Context, code: unknown): Promise<void> {
  const { state, req } = ctx;
  const { people } = state.site;
  spendChange(ctx);
  const { person, former } = await tryCode(
    ctx,
    code,
    (code) => people.redeem(state.player, code, deviceLabel(req)),
  );
  if (former) {
    const { id: into, name } = person;
    await state.site.tellTables({ type: "merged", person: former, into, name });
  }
  state.person = await people.recognize(state.player);
}

/** A browser that is nobody any more gets a secret that has never been anybody's. */
function startAfresh({ state }: Context): void {
  Object.assign(state, { player: newSecret(secureRandom), person: undefined, isNew: true });
}

/** Drops one of the caller's devices, which also loses its seats. */
export async function dropDevice(ctx: Context, device: unknown): Promise<void> {
  const { site, person: caller } = ctx.state;
  const me = await findMe(ctx);
  const found = me?.devices.find(({ id }) => id === device);
  if (!me || !found) throw new HttpRefusal(404, "unknown_device", "You have no such device.");
  if (me.devices.length === 1 && !recoveryMade(me)) {
    const message = "That is your only way in. Make a recovery code first, or delete your data.";
    throw new HttpRefusal(409, "last_device", message);
  }
  spendChange(ctx);
  await site.people.dropDevice(me.id, found.id);
  await site.tellTables({ type: "device_dropped", person: me.id, device: found.id });
  if (found.id === caller?.device) startAfresh(ctx);
}

/** Deletes the caller, and takes their name out of every game and table. */
export async function deleteMe(ctx: Context): Promise<void> {
  const { site } = ctx.state;
  const me = await knownCaller(ctx);
  if (!me) return;
  await site.people.delete(me.id);
  await site.tellTables({ type: "deleted", person: me.id });
  await site.people.erase();
  startAfresh(ctx);
}

/** All that is kept of the caller, as JSON. It is sent as it is read, so it may be of any length. */
export async function exportMe(ctx: Context): Promise<Response> {
  const { site, locale } = ctx.state;
  const { people } = site;
  const { id } = await identifyCaller(ctx);
  spendChange(ctx);
  const me = await people.find(id);
  const head = JSON.stringify({
    ...await describeMe(ctx),
    created: me && iso(me.created),
    devices: devicesOf(ctx, me),
    recoveryCodeMade: recoveryMade(me),
    ...await people.archive.standing(id),
    opponents: await people.archive.opponents(id),
    notes: await people.notes(id),
  });
  async function* pieces(): AsyncGenerator<string> {
    yield `${head.slice(0, -1)},"games":[`;
    let comma = "";
    for await (const { record: stored, ...result } of people.archive.games(id)) {
      const record = stored && await site.standings.daily.disclose(stored, id);
      yield `${comma}\n${
        JSON.stringify({ ...result, record: record ? named(record, locale) : null })
      }`;
      comma = ",";
    }
    yield "\n]}\n";
  }
  return new Response(ReadableStream.from(pieces()).pipeThrough(new TextEncoderStream()), {
    headers: {
      "content-type": "application/json",
      "content-disposition": `attachment; filename="bigtwo-${id}.json"`,
    },
  });
}

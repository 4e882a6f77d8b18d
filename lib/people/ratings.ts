/**
 * Each person's rating under each preset, from quick matches alone, and the leaderboards.
 *
 * A rating moves other people's, so it is kept under the ID that was logged, whatever has become of
 * that person since. A rebuild then meets the very same figures.
 *
 * @module
 */
import { PRESET_NAMES, type PresetName } from "../game/rules.ts";
import { BOT_LEVELS } from "../protocol/settings.ts";
import { QUICK } from "../table/quick.ts";
import { cursorOf, type Projection } from "./projection.ts";
import { afterDeal, ANCHORS, outcomeOf, type Skill, UNRATED } from "./rating.ts";
import type { Reader, Transaction } from "./transactions.ts";

/** The rated deals below which a rating is provisional, and on no leaderboard. */
export const ESTABLISHED_DEALS = 40;
/** The most points in a chart. Past it, every other one goes. */
const CHART_POINTS = 64;
/** The people kept on a leaderboard: more than are shown, since some are hidden or deleted. */
const BOARD_SIZE = 200;

/** A person's rating under one preset. */
export interface Rating extends Skill {
  readonly rules: PresetName;
  readonly deals: number;
  readonly provisional: boolean;
  /** How it got here, oldest first, ending with the present. */
  readonly chart: readonly (readonly [deals: number, rating: number, deviation: number])[];
}

interface Rated extends Skill {
  readonly deals: number;
  readonly chart: Rating["chart"];
  /** The number of the last result in it. */
  readonly number: number;
}

/** That a person was merged into another after the result with a number. It outlasts a rebuild. */
interface Merge {
  readonly from: string;
  readonly after: number;
}

type Board = readonly (readonly [person: string, floor: number])[];

const ratedKey = (person: string, preset: PresetName): string => `ratings/${person}/${preset}`;
const boardKey = (preset: PresetName): string => `ratings/${preset}`;
const mergesKey = (person: string): string => `merges/${person}`;

const readMerges = async (reader: Reader, person: string): Promise<Merge[]> =>
  await reader.get(mergesKey(person)) as Merge[] ?? [];

/** The rating that a skill is very likely above. Leaderboards go by it. */
export const floorOf = ({ rating, deviation }: Skill): number => rating - 2 * deviation;

/** A person's rating before a result. Of merged ones it is that of most deals, not the highest. */
async function readRated(
  reader: Reader,
  person: string,
  preset: PresetName,
  before = Infinity,
): Promise<Rated | undefined> {
  let best = await reader.get(ratedKey(person, preset)) as Rated | undefined;
  const since = best?.number ?? 0;
  for (const { from, after } of await readMerges(reader, person)) {
    const other = since <= after && after < before && await readRated(reader, from, preset, before);
    if (other && other.deals > (best?.deals ?? 0)) best = other;
  }
  return best;
}

/** A person's rating under a preset, if they have played a rated deal under it. */
export async function readRating(
  reader: Reader,
  person: string,
  rules: PresetName,
): Promise<Rating | undefined> {
  const rated = await readRated(reader, person, rules);
  if (!rated) return undefined;
  const { deals, chart } = rated;
  const [rating, deviation] = [Math.round(rated.rating), Math.round(rated.deviation)];
  return { rules, rating, deviation, deals, provisional: deals < ESTABLISHED_DEALS, chart };
}

/** All of a person's ratings. */
export async function readRatings(reader: Reader, person: string): Promise<Rating[]> {
  const ratings = await Promise.all(PRESET_NAMES.map((rules) => readRating(reader, person, rules)));
  return ratings.filter((rating) => rating !== undefined);
}

/** The IDs on a preset's leaderboard, best first. Some may since have been merged or deleted. */
export async function readLeaders(reader: Reader, preset: PresetName): Promise<string[]> {
  return (await reader.get(boardKey(preset)) as Board ?? []).map(([person]) => person);
}

function charted(chart: Rating["chart"], deals: number, skill: Skill): Rating["chart"] {
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(deals / CHART_POINTS)));
  const point = [deals, Math.round(skill.rating), Math.round(skill.deviation)] as const;
  return [...chart.filter(([at]) => at % step === 0), point];
}

async function rank(
  tx: Transaction,
  preset: PresetName,
  person: string,
  floor: number,
): Promise<void> {
  const board = await tx.get(boardKey(preset)) as Board ?? [];
  const others = board.filter(([other]) => other !== person);
  if (others.length >= BOARD_SIZE && floor <= others[others.length - 1][1]) return;
  const ranked = [...others, [person, floor] as const].sort((a, b) => b[1] - a[1]);
  tx.set(boardKey(preset), ranked.slice(0, BOARD_SIZE));
}

/** The projection that keeps ratings. */
export const RATINGS: Projection = {
  name: "ratings",
  version: 1,

  async add(tx, { kind, preset, scores, number, bots = [], stoodIn = [] }, logged) {
    if (kind !== QUICK.name) return;
    const before = await Promise.all(
      logged.map((id) => id ? readRated(tx, id, preset, number) : undefined),
    );
    const skills = before.map((rated, seat): Skill => {
      const level = BOT_LEVELS.find((level) => level === bots[seat]);
      return level ? { rating: ANCHORS[level], deviation: 0 } : rated ?? UNRATED;
    });
    // Someone in two seats can throw the deal to whom they like.
    if (logged.some((id, seat) => id && logged.indexOf(id) !== seat)) return;
    for (const [seat, person] of logged.entries()) {
      if (!person) continue;
      const skill = afterDeal(
        skills[seat],
        skills.toSpliced(seat, 1),
        outcomeOf(preset, scores, seat),
      );
      // A stand-in can lose rating for someone, and never win it.
      if (stoodIn.includes(seat) && skill.rating > skills[seat].rating) continue;
      const deals = (before[seat]?.deals ?? 0) + 1;
      const chart = charted(before[seat]?.chart ?? [], deals, skill);
      tx.set(ratedKey(person, preset), { ...skill, deals, chart, number } satisfies Rated);
      if (deals >= ESTABLISHED_DEALS) await rank(tx, preset, person, Math.round(floorOf(skill)));
    }
  },

  async merge(tx, from, into) {
    const merge = { from, after: await cursorOf(tx, this) };
    if ((await readRatings(tx, from)).length === 0) return;
    tx.set(mergesKey(into), [...await readMerges(tx, into), merge]);
  },

  // The figures lead to nobody once the person is gone, and others' ratings rest on them.
  erase: () => Promise.resolve(),
};

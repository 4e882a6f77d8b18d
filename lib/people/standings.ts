/**
 * What the public lists show. Each costs the same however many people and games there are.
 *
 * @module
 */
import type { PresetName } from "../game/rules.ts";
import { DAILY } from "../table/series.ts";
import { type DailyDeals, dailyKey, dayOf } from "./daily.ts";
import { readNotes } from "./notes.ts";
import type { People } from "./people.ts";
import { floorOf, type Rating, readLeaders, readRating, readRatings } from "./ratings.ts";
import {
  countAbove,
  isFinished,
  readBoard,
  readRun,
  readRunIndex,
  type Tally,
  totalOf,
} from "./runs.ts";

/** The most rows in a public list. */
export const LISTED = 50;
/** The note by which a person keeps their name and rating off public lists. */
export const UNLISTED = "unlisted";
/** The latest days that a person's own standing lists. */
const PAST_DAYS = 30;

/** Someone on a public list. */
export interface Listed {
  readonly id: string;
  /** Empty if they have chosen none. */
  readonly name: string;
}

/** A finished run. Equal totals share a `rank`, which counts the unlisted too. */
export interface RunRow extends Listed {
  readonly rank: number;
  readonly total: number;
}

/** How the runs of a series compare. */
export interface SeriesStandings {
  /** The number of finished runs. */
  readonly players: number;
  readonly standings: readonly RunRow[];
  /** The asker's own, if they have finished a deal. `others` tallies every finished run's score. */
  readonly me: {
    readonly total: number;
    /** Null until the run is finished. */
    readonly rank: number | null;
    readonly deals: readonly {
      readonly game: string;
      readonly score: number;
      readonly others: Tally;
    }[];
  } | null;
}

/** What `/api/daily` answers. */
export interface DailyStandings extends SeriesStandings {
  readonly day: string;
  readonly rules: PresetName;
  readonly over: boolean;
  /** What `hard` makes in all. Null if nobody has finished a deal. */
  readonly par: number | null;
  /** The par of each deal that the asker has played, or of all once the day is over. */
  readonly pars: readonly number[];
  readonly standings: readonly (RunRow & { readonly score: number })[];
  /** The days in a row, up to today or yesterday, on which the asker has finished a run. */
  readonly streak: number;
  /** The asker's latest finished days under these rules, newest first. */
  readonly days: readonly { readonly day: string; readonly total: number }[];
}

/** Reads standings, leaderboards and ratings. On a server that is not public, lists are empty. */
export class Standings {
  constructor(
    private readonly people: People,
    readonly daily: DailyDeals,
    readonly isPublic: boolean,
  ) {}

  /** Whether a person lets strangers see their name and rating. */
  async isListed(person: string): Promise<boolean> {
    return !(await readNotes(this.people.documents, person))[UNLISTED];
  }

  /** A person's ratings. */
  async ratings(person: string): Promise<Rating[]> {
    await this.people.archive.catchUp();
    return readRatings(this.people.documents, person);
  }

  /** The best established ratings under a preset. */
  async leaders(preset: PresetName): Promise<(Listed & Omit<Rating, "chart">)[]> {
    const { archive, documents } = this.people;
    await archive.catchUp();
    const listed = await this.#listed(this.isPublic ? await readLeaders(documents, preset) : []);
    const rows = await Promise.all([...listed.values()].map(async (person) => {
      const found = await readRating(documents, person.id, preset);
      if (!found) return [];
      const { chart: _, ...rating } = found;
      return [{ ...person, ...rating }];
    }));
    return rows.flat().sort((a, b) => floorOf(b) - floorOf(a));
  }

  /** How the runs of a series compare, as someone sees it. */
  async series(key: string, person?: string): Promise<SeriesStandings> {
    const { archive, documents } = this.people;
    await archive.catchUp();
    const { top, totals, scores } = await readBoard(documents, key);
    const isDaily = key.startsWith(DAILY.name);
    const shown = this.isPublic || !isDaily ? top : [];
    // Whoever set a challenge sees how it was played, even by someone who withholds their name.
    const listed = await this.#listed(shown.map(({ person }) => person), !isDaily);
    const rank = (total: number): number => countAbove(totals, total) + 1;
    const run = person ? await readRun(documents, person, key) : undefined;
    return {
      players: countAbove(totals),
      standings: shown.flatMap(({ person, total }) => {
        const found = listed.get(person);
        return found ? [{ rank: rank(total), ...found, total }] : [];
      }),
      me: !run ? null : {
        total: totalOf(run),
        rank: isFinished(run) ? rank(totalOf(run)) : null,
        deals: run.deals.map(({ game, score }, at) => ({ game, score, others: scores[at] ?? {} })),
      },
    };
  }

  /** A day's standings, as someone sees them. */
  async day(day: string, rules: PresetName, person?: string): Promise<DailyStandings> {
    const series = await this.series(dailyKey(day, rules), person);
    const played = series.players > 0 || series.me !== null;
    const pars = (played ? await this.daily.pars(day, rules) : []).map(({ score }) => score);
    const par = pars.reduce((sum, score) => sum + score, 0);
    const over = day < this.daily.today;
    const finished = await this.#finishedDays(person);
    return {
      day,
      rules,
      over,
      par: played ? par : null,
      pars: over ? pars : pars.slice(0, series.me?.deals.length ?? 0),
      ...series,
      standings: series.standings.map((row) => ({ ...row, score: row.total - par })),
      streak: streakOf(new Set(finished.map(({ day }) => day)), this.daily.today),
      days: finished.filter(({ preset }) => preset === rules).map(({ day, total }) => ({
        day,
        total,
      }))
        .sort((a, b) => b.day.localeCompare(a.day)).slice(0, PAST_DAYS),
    };
  }

  async #finishedDays(person?: string): Promise<{ day: string; preset: string; total: number }[]> {
    const index = person ? await readRunIndex(this.people.documents, person) : {};
    return Object.entries(index).flatMap(([key, total]) => {
      const [kind, day, preset] = key.split("/");
      return kind === DAILY.name && total !== null ? [{ day, preset, total }] : [];
    });
  }

  /** The first of some people who still exist and are listed, by their present IDs. */
  async #listed(ids: readonly string[], anonymously = false): Promise<Map<string, Listed>> {
    const listed = new Map<string, Listed>();
    for (let from = 0; from < ids.length && listed.size < LISTED; from += LISTED) {
      const found = await Promise.all(
        ids.slice(from, from + LISTED).map(async (id) => {
          const person = await this.people.find(id);
          if (!person) return [];
          if (await this.isListed(person.id)) return [{ id: person.id, name: person.name }];
          return anonymously ? [{ id: person.id, name: "" }] : [];
        }),
      );
      for (const person of found.flat()) if (listed.size < LISTED) listed.set(person.id, person);
    }
    return listed;
  }
}

function streakOf(days: ReadonlySet<string>, today: string): number {
  const last = days.has(today) ? today : dayOf(today, -1);
  let streak = 0;
  while (days.has(dayOf(last, -streak))) streak++;
  return streak;
}

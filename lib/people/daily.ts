/**
 * Each day's deals: choosing them, their par, and keeping them secret until the day is over.
 *
 * @module
 */
import type { CardSet } from "../game/cards.ts";
import { type Deal, playMove, seatView, startDeal } from "../game/deal.ts";
import { OVER } from "../game/position.ts";
import { secureRandom } from "../game/random.ts";
import type { GameRecord } from "../game/record.ts";
import { type PresetName, PRESETS, type Rules } from "../game/rules.ts";
import { scoreDeal } from "../game/score.ts";
import { commitOf, newSeed, shuffledHands, shuffleOf } from "../game/shuffle.ts";
import type { BotLevel } from "../protocol/settings.ts";
import type { Thinker } from "../table/ports.ts";
import { DAILY, type Series } from "../table/series.ts";
import type { People } from "./people.ts";
import { readRun } from "./runs.ts";

/** The deals in a day. */
export const DAILY_DEALS = 8;
/** Where everyone sits. */
export const DAILY_SEAT = 0;
/** The shuffles from which each deal is chosen. */
const CANDIDATES = 4;

/** How often a move is asked for while the workers are too busy. */
const MOVE_TRIES = 5;

const DAY_MS = 86_400_000;

/** What `hard` made of a deal in the person's seat. */
export interface Par {
  readonly score: number;
  /** Everyone's moves, in order. */
  readonly moves: readonly CardSet[];
}

/** A day's deals under one preset. It is stored, so neither a restart nor an upgrade changes it. */
interface Plan {
  /** Drawn at random, so that nothing but the store can tell them. */
  readonly seeds: readonly string[];
  readonly pars?: readonly Par[];
}

/** The day, as `2026-12-23` in UTC, that is some days after the one that a time or day is in. */
export const dayOf = (time: number | string, days = 0): string =>
  new Date(new Date(time).getTime() + days * DAY_MS).toISOString().slice(0, 10);

/** The key of a day's series. */
export const dailyKey = (day: string, preset: PresetName): string =>
  `${DAILY.name}/${day}/${preset}`;

const noEntropy = (rules: Rules): string[] => Array<string>(rules.players).fill("");

const handsOf = (rules: Rules, seed: string): CardSet[] =>
  shuffledHands(rules, seed, noEntropy(rules));

const scoreOf = ({ position, hands }: Deal): number =>
  scoreDeal(position, hands).scores[DAILY_SEAT];

/** Plays a seed's deal to its end, with one bot in the person's seat and another in the rest. */
export async function playOut(
  thinker: Thinker,
  rules: Rules,
  seed: string,
  own: BotLevel,
  others: BotLevel,
): Promise<Par> {
  let deal = startDeal(rules, handsOf(rules, seed));
  for (let seat; (seat = deal.position.next) !== OVER;) {
    const level = seat === DAILY_SEAT ? own : others;
    const view = seatView(deal, seat);
    const think = (tries: number): Promise<CardSet> =>
      thinker.move(level, view, true).catch((error) =>
        tries > 1 ? think(tries - 1) : Promise.reject(error)
      );
    deal = playMove(deal, await think(MOVE_TRIES));
  }
  return { score: scoreOf(deal), moves: deal.moves.map(({ cards }) => cards) };
}

/** The seed, of a few, whose deal most rewards `normal`'s play over `easy`'s. */
export async function chooseSeed(
  thinker: Thinker,
  rules: Rules,
  random = secureRandom,
): Promise<string> {
  let best = { seed: "", reward: -Infinity };
  for (let tried = 0; tried < CANDIDATES; tried++) {
    const seed = newSeed(random);
    const good = await playOut(thinker, rules, seed, "normal", "normal");
    const poor = await playOut(thinker, rules, seed, "easy", "normal");
    // A dragon wins before anyone has moved.
    const reward = good.moves.length === 0 ? -Number.MAX_VALUE : good.score - poor.score;
    if (reward > best.reward) best = { seed, reward };
    await new Promise((resolve) => setTimeout(resolve));
  }
  return best.seed;
}

/** The daily deals of a server or a cluster. A day's are drawn when they are first asked for. */
export class DailyDeals {
  /** The plans that this process is drawing, or working out the par of. */
  readonly #working = new Map<string, Promise<Plan>>();

  constructor(
    private readonly people: People,
    private readonly thinker: Thinker,
    private readonly now: () => number = Date.now,
  ) {}

  /** The present day. */
  get today(): string {
    return dayOf(this.now());
  }

  /** Today's series. */
  async series(preset: PresetName): Promise<Series> {
    const key = dailyKey(this.today, preset);
    const rules = PRESETS[preset];
    const { seeds } = await this.#stored(key) ?? await this.#draw(key, rules);
    return {
      key,
      rules,
      bots: noEntropy(rules).map((_, seat) => seat === DAILY_SEAT ? null : "hard"),
      deals: seeds.map((seed) => ({
        hands: handsOf(rules, seed),
        leader: null,
        commit: commitOf(seed),
      })),
    };
  }

  /** The par of each of a day's deals, which takes seconds the first time. None if none were drawn. */
  async pars(day: string, preset: PresetName): Promise<readonly Par[]> {
    const key = dailyKey(day, preset);
    const plan = await this.#stored(key);
    if (!plan || plan.pars) return plan?.pars ?? [];
    const { pars = [] } = await this.#once(`${key}/par`, key, async () => {
      // One at a time, since a move that waits a second for a worker is given up.
      const pars: Par[] = [];
      for (const seed of plan.seeds) {
        pars.push(await playOut(this.thinker, PRESETS[preset], seed, "hard", "hard"));
      }
      return { ...plan, pars };
    });
    return pars;
  }

  /**
   * A record as someone may see it. Until its day ends a daily deal is kept from those who have not
   * played it, and afterwards it shows its shuffle.
   */
  async disclose(record: GameRecord, person?: string): Promise<GameRecord | undefined> {
    const { series, rules } = record;
    if (record.kind !== DAILY.name || !series) return record;
    if (series.key.split("/")[1] < this.today) {
      const seed = (await this.#stored(series.key))?.seeds[series.deal];
      return seed ? { ...record, shuffle: shuffleOf(seed, noEntropy(rules)) } : record;
    }
    await this.people.archive.catchUp();
    const run = person ? await readRun(this.people.documents, person, series.key) : undefined;
    return run?.deals[series.deal] && record;
  }

  async #stored(key: string): Promise<Plan | undefined> {
    return await this.people.documents.get(key) as Plan | undefined;
  }

  #draw(key: string, rules: Rules): Promise<Plan> {
    return this.#once(key, key, async () => {
      const seeds: string[] = [];
      while (seeds.length < DAILY_DEALS) seeds.push(await chooseSeed(this.thinker, rules));
      return { seeds };
    });
  }

  /** Does some work on a plan once in this process, and stores it unless another node was quicker. */
  #once(job: string, key: string, work: () => Promise<Plan>): Promise<Plan> {
    const working = this.#working.get(job) ??
      work().then((made) =>
        this.people.transact(async (tx) => {
          const stored = await tx.get(key) as Plan | undefined;
          if (stored && (stored.pars || !made.pars)) return stored;
          tx.set(key, made);
          return made;
        })
      ).finally(() => this.#working.delete(job));
    this.#working.set(job, working);
    return working;
  }
}

import { type GameRecord, replay } from "../../game/record.ts";
import {
  type JudgeStep,
  type Review,
  type ReviewedMove,
  reviewOf,
  type Turn,
  turnsOf,
  type Valuation,
} from "./review.ts";

/** The most reviews that may wait or run, and the number of finished ones that are kept. */
export const REVIEW_LIMITS = { person: 4, address: 600, all: 1000, kept: 1000 } as const;

/** Who asks for a review. Addresses take turns, and so do the people behind each. */
export interface Requester {
  /** Their IP address. */
  readonly address: string;
  /** Anything that tells them from others. */
  readonly person: string;
}

/** How far a review has come. */
export interface ReviewProgress {
  /** Its place in the line, from 1; or 0 once it has started. */
  readonly place: number;
  /** The turns judged so far, of `turns`. */
  readonly judged: number;
  /** Zero until it starts. */
  readonly turns: number;
  /** The milliseconds to let pass before asking again. They differ by place, so crowds spread out. */
  readonly wait: number;
}

/** A review that is finished, running or waiting. */
export interface PendingReview {
  /** Undefined if the workers failed or were closed. */
  readonly result: Promise<Review | undefined>;
  /** How far it has come by now. */
  progress(): ReviewProgress;
}

/** The limit that refused a review. */
export type ReviewLimit = "person" | "address" | "all";

interface Task extends Requester, PromiseWithResolvers<Review | undefined> {
  readonly key: string;
  readonly record: GameRecord;
  readonly seat: number;
  readonly judged: ReviewedMove[];
  /** Zero until it starts. */
  turns: number;
}

/** Takes one step in judging a turn, or gives undefined if it cannot. */
export type Judge = (job: { turn: Turn; valuation?: Valuation }) => Promise<JudgeStep | undefined>;

/** The first of each list, then the second of each, and so on. */
function inTurns<T>(lists: readonly T[][]): T[] {
  return lists.flatMap((list) => list.map((item, round) => ({ item, round })))
    .sort((a, b) => a.round - b.round).map(({ item }) => item);
}

/** Moves a key to the end of its map's order, or drops it. */
function moveLast<Value>(map: Map<string, Value>, key: string, value: Value | undefined): void {
  map.delete(key);
  if (value !== undefined) map.set(key, value);
}

/** Reviews games a few at a time, in an order that is fair to those who ask, and keeps them. */
export class ReviewQueue {
  /** Waiting or running. */
  readonly #tasks = new Map<string, Task>();
  /** By address, then by person. Whoever was served last is last. */
  readonly #waiting = new Map<string, Map<string, Task[]>>();
  /** As JSON, which takes a third of the memory. The least lately read is first. */
  readonly #kept = new Map<string, string>();
  #running = 0;

  /** `atOnce` reviews are worked on together, each by one call of `judge` at a time. */
  constructor(private readonly judge: Judge, private readonly atOnce: number) {}

  /** Finds a review or queues it. Only one that is neither kept nor queued counts toward a limit. */
  request(record: GameRecord, seat: number, requester: Requester): PendingReview | ReviewLimit {
    const { rules, hands, leader, moves } = record;
    const key = JSON.stringify([seat, rules, hands, leader, moves.map((m) => [m.cards, m.auto])]);
    const json = this.#kept.get(key);
    if (json) {
      moveLast(this.#kept, key, json);
      const review: Review = JSON.parse(json), turns = review.decisions.length;
      return {
        result: Promise.resolve(review),
        progress: () => ({ place: 0, judged: turns, turns, wait: 0 }),
      };
    }
    const task = this.#tasks.get(key) ?? this.#limitOn(requester) ??
      this.#add({
        key,
        record,
        seat,
        ...requester,
        judged: [],
        turns: 0,
        ...Promise.withResolvers(),
      });
    if (typeof task === "string") return task;
    return {
      result: task.promise,
      progress: () => {
        const place = this.#line().indexOf(task) + 1;
        const wait = Math.min(place * 200, 20_000 + place);
        return { place, judged: task.judged.length, turns: task.turns, wait };
      },
    };
  }

  #limitOn({ address, person }: Requester): ReviewLimit | undefined {
    const tasks = [...this.#tasks.values()];
    if (tasks.filter((task) => task.person === person).length >= REVIEW_LIMITS.person) {
      return "person";
    }
    if (tasks.filter((task) => task.address === address).length >= REVIEW_LIMITS.address) {
      return "address";
    }
    if (tasks.length >= REVIEW_LIMITS.all) return "all";
  }

  #add(task: Task): Task {
    const people = this.#waiting.get(task.address) ?? new Map<string, Task[]>();
    this.#waiting.set(
      task.address,
      people.set(task.person, [...people.get(task.person) ?? [], task]),
    );
    this.#tasks.set(task.key, task);
    this.#startNext();
    return task;
  }

  /** The waiting reviews, in the order in which they will start. */
  #line(): Task[] {
    return inTurns([...this.#waiting.values()].map((people) => inTurns([...people.values()])));
  }

  #startNext(): void {
    const [people] = this.#waiting.values();
    if (!people || this.#running >= this.atOnce) return;
    const [[task, ...later]] = people.values();
    moveLast(people, task.person, later.length > 0 ? later : undefined);
    moveLast(this.#waiting, task.address, people.size > 0 ? people : undefined);
    this.#running++;
    this.#review(task).finally(() => {
      this.#tasks.delete(task.key);
      this.#running--;
      this.#startNext();
    }).then(task.resolve, task.reject);
  }

  async #review(task: Task): Promise<Review | undefined> {
    const { key, record, seat, judged } = task;
    const steps = replay(record);
    const turns = turnsOf(record, steps, seat);
    task.turns = turns.length;
    let valuation: Valuation | undefined;
    while (judged.length < turns.length) {
      const job = { turn: turns[judged.length], valuation };
      // A worker that dies takes its job with it, so each gets a second try.
      const step: JudgeStep | undefined = await this.judge(job) ?? await this.judge(job);
      if (!step) return;
      valuation = step.move ? undefined : step.valuation;
      if (step.move) judged.push(step.move);
    }
    const review = reviewOf(steps[steps.length - 1], seat, judged);
    this.#kept.set(key, JSON.stringify(review));
    const [oldest] = this.#kept.keys();
    if (this.#kept.size > REVIEW_LIMITS.kept) this.#kept.delete(oldest);
    return review;
  }
}

import { getLogger } from "@logtape/logtape";
import { seatView } from "../game/deal.ts";
import { cardNames } from "../game/notation.ts";
import { type Random, secureRandom } from "../game/random.ts";
import { recordOf } from "../game/record.ts";
import { Audience, type Guest, MAX_WATCHERS, tell } from "./audience.ts";
import { type Command, decide, type Rejection } from "./decide.ts";
import { type Duty, nextDuty } from "./duties.ts";
import type { Step } from "./events.ts";
import { type Entry, Fenced, type FinishedGame, type Journal } from "./journal.ts";
import type { Policy } from "./config.ts";
import { type Admission, MAX_WAITING, type Member, type Thinker } from "./ports.ts";
import { refuse } from "../protocol/refusal.ts";
import type { TableRequest } from "./requests.ts";
import type { BotLevel } from "../protocol/settings.ts";
import { isPresent, seatOf, type Table } from "./state.ts";

const log = getLogger(["bigtwo", "table"]);

/** The most entries between two whole copies of a table in the journal. */
const SNAPSHOT_EVERY = 200;
/** The pause before a duty is tried again after the journal failed. */
const RETRY_MS = 1000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A command, and what it did. */
export interface Change {
  readonly command: Command;
  readonly steps: readonly Step[];
}

/** The part of a {@link Journal} that a room uses. It is also shown the change behind each entry. */
export interface RoomJournal extends Pick<Journal, "remove"> {
  append(
    code: string,
    revision: number,
    entry: Entry,
    game: FinishedGame | undefined,
    change: Change,
  ): Promise<number>;
}

/** What all of a process's rooms share. */
export interface RoomServices {
  readonly journal: RoomJournal;
  readonly thinker: Thinker;
  readonly policy: Policy;
  /** Counts what happens, for metrics. */
  readonly counts: { moves: number; games: number };
  /** The source of deals, if not the cryptographic one. */
  readonly random?: Random;
  /** The room has stopped, because its table `closed` or because it is no longer ours. */
  onStop(room: Room, closed: boolean): void;
}

type Job = () => Promise<unknown> | undefined;

function finishedGame(steps: readonly Step[]): FinishedGame | undefined {
  for (const { event, before: { deal, seats } } of steps) {
    if (event.type !== "ended") continue;
    const record = recordOf(deal!, event.game, new Date(), seats.map((seat) => seat!.name));
    return { record, players: seats.map((seat) => seat!.player ?? null) };
  }
}

/**
 * Runs one table. It takes one command at a time: decide, write to the journal, and only then tell
 * anyone. Between commands it does the table's duties.
 */
export class Room {
  /** The table as the journal has it. */
  table: Table;

  readonly #services: RoomServices;
  readonly #audience = new Audience();
  readonly #queue: Job[] = [];
  /** The seats that were occupied when the table was loaded, until their people return. */
  #recovered: readonly string[];
  #revision: number;
  #unsnapped = SNAPSHOT_EVERY;
  #busy = false;
  #thinking = false;
  #stopped = false;
  #restUntil = 0;
  #timer?: ReturnType<typeof setTimeout>;

  /** `revision` is 0 for a table that the journal does not have yet. */
  constructor(table: Table, revision: number, services: RoomServices) {
    this.table = table;
    this.#revision = revision;
    this.#services = services;
    this.#recovered = table.seats.flatMap((seat) => isPresent(seat) ? [seat!.id] : []);
    if (table.course || revision !== 0) this.#enqueue(() => this.#run({ type: "restock" }));
  }

  /** The revision up to which every guest has been told. */
  get revision(): number {
    return this.#revision;
  }

  /** Runs an action once all that is waiting has been served. */
  afterQueued(action: () => void): void {
    this.#enqueue(() => void action());
  }

  /** Seats a guest, new or returning. To sit twice with one token is to return. */
  seat(guest: Guest, command: Command & { type: "sit" | "return" }): Promise<Admission> {
    return new Promise((resolve) =>
      this.#enqueue(async () => {
        const again = command.type === "sit" && seatOf(this.table, guest.id!) >= 0;
        const rejection = await this.#run(
          again ? { type: "return", id: guest.id! } : command,
          guest,
        );
        if (!rejection) this.#recovered = this.#recovered.filter((id) => id !== guest.id);
        resolve(rejection ?? this.#member(guest));
      })
    );
  }

  /** Admits a spectator. */
  watch(guest: Guest): Admission {
    if (this.#audience.watchers >= MAX_WATCHERS) return refuse("too_many_watchers");
    this.#audience.admit(guest, this.table);
    this.#audience.publishDetails(this.table);
    return this.#member(guest);
  }

  /** Stops running the table, which stays in the journal unless it has `closed`. */
  stop(closed = false): void {
    if (this.#stopped) return;
    this.#stopped = true;
    clearTimeout(this.#timer);
    this.#services.onStop(this, closed);
    this.#audience.clear(closed);
  }

  #member(guest: Guest): Member {
    let waiting = 0;
    return {
      table: this.table.code,
      request: (request) => {
        if (waiting >= MAX_WAITING) return tell(guest, refuse("rate_limited"));
        waiting++;
        this.#enqueue(() => {
          waiting--;
          return this.#audience.has(guest) ? this.#serve(guest, request) : undefined;
        });
      },
      drop: () => this.#enqueue(() => this.#leave(guest)),
    };
  }

  #leave(guest: Guest, why?: "quit"): undefined {
    this.#audience.remove(guest, why);
    if (guest.id === null) this.#audience.publishDetails(this.table);
  }

  #serve(guest: Guest, request: TableRequest): ReturnType<Job> {
    const { id } = guest;
    if (id === null) {
      if (request.type === "quit") return this.#leave(guest, "quit");
      return void tell(guest, refuse("not_seated"));
    }
    if (request.type === "hint") return void this.#hint(guest, seatOf(this.table, id));
    return this.#run({ type: "request", id, request })
      .then((rejection) => rejection && this.#audience.has(guest) && tell(guest, rejection));
  }

  async #hint(guest: Guest, seat: number): Promise<void> {
    const { deal, settings, turn } = this.table;
    if (!settings.hints) return tell(guest, refuse("hints_off"));
    if (deal?.position.next !== seat) {
      return tell(guest, refuse(deal ? "not_your_turn" : "no_deal"));
    }
    const { cards, reason } = await this.#services.thinker.hint(seatView(deal, seat));
    if (!this.#audience.has(guest)) return;
    tell(guest, { type: "hint", cards: cardNames(settings.rules, cards), reason, turn });
  }

  async #run(command: Command, newcomer?: Guest): Promise<Rejection | undefined> {
    if (this.#stopped) return refuse("unavailable");
    const { journal, policy, counts, random = secureRandom } = this.#services;
    let steps: Step[] | undefined;
    try {
      const outcome = decide(this.table, command, { now: Date.now(), random, policy });
      if (!Array.isArray(outcome)) return outcome;
      if (outcome.length === 0) return;
      steps = outcome;
      const { after } = steps[steps.length - 1];
      const game = finishedGame(steps);
      const whole = game !== undefined || this.#unsnapped >= SNAPSHOT_EVERY;
      const entry = whole ? after : steps.map(({ event }) => event);
      this.#revision = await journal.append(after.code, this.#revision, entry, game, {
        command,
        steps,
      });
      this.#unsnapped = whole ? 0 : this.#unsnapped + 1;
      this.table = after;
      if (game) counts.games++;
      if (steps[0].event.type === "moved") counts.moves++;
    } catch (error) {
      // The journal reports its own failures, but nothing else would report one in deciding.
      if (!steps) log.error("A table met a fault: {error}", { error });
      this.#failed(error);
      return refuse("unavailable");
    }
    if (this.#stopped) return refuse("unavailable");
    this.#audience.publish(steps, newcomer);
  }

  #failed(error: unknown): void {
    log.debug("A table's change was not saved: {error}", { error });
    this.#restUntil = Date.now() + RETRY_MS;
    if (error instanceof Fenced) this.stop();
  }

  #enqueue(job: Job): void {
    this.#queue.push(job);
    if (!this.#busy) this.#work();
  }

  async #work(): Promise<void> {
    this.#busy = true;
    for (let job = this.#nextJob(); job; job = this.#nextJob()) {
      try {
        await job();
      } catch (error) {
        log.error("A table met a fault: {error}", { error });
        this.#failed(error);
      }
    }
    this.#busy = false;
  }

  /** The next request or due duty. If there is none, sets the timer for the next duty. */
  #nextJob(): Job | undefined {
    if (this.#queue.length > 0 || this.#stopped) return this.#queue.shift();
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    const duty = this.#absence() ?? nextDuty(this.table, this.#services.policy);
    if (!duty || (duty.task.type === "think" && this.#thinking)) return undefined;
    const wait = Math.max(duty.at, this.#restUntil) - Date.now();
    if (wait <= 0) return () => this.#perform(duty.task);
    this.#timer = setTimeout(
      () => this.#enqueue(() => undefined),
      Math.min(wait, LONGEST_TIMER_MS),
    );
  }

  /** The duty to mark as absent someone who is down as present but has no connection. */
  #absence(): Duty | undefined {
    const { seats } = this.table;
    const seat = seats.findIndex((seat) => isPresent(seat) && !this.#audience.holder(seat!.id));
    if (seat < 0) return undefined;
    const recovered = this.#recovered.includes(seats[seat]!.id);
    return { at: 0, task: { type: "absent", seat, recovered } };
  }

  #perform(task: Duty["task"]): ReturnType<Job> {
    if (task.type === "think") return void this.#think(task.level);
    if (task.type !== "close") return this.#run(task);
    if (this.#revision === 0) return void this.stop(true);
    return this.#services.journal.remove(this.table.code, this.#revision)
      .then(() => this.stop(true), (error) => this.#failed(error));
  }

  async #think(level: BotLevel): Promise<void> {
    const { deal, turn } = this.table;
    this.#thinking = true;
    const cards = await this.#services.thinker.move(level, seatView(deal!, deal!.position.next))
      .catch((error) => (log.error("A bot failed: {error}", { error }), 0));
    this.#enqueue(() => {
      this.#thinking = false;
      return this.#run({ type: "bot_move", turn, cards });
    });
  }
}

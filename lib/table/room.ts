import { getLogger } from "@logtape/logtape";
import type { CardSet } from "../game/cards.ts";
import { seatView } from "../game/deal.ts";
import { cardNames } from "../game/notation.ts";
import { type Random, secureRandom } from "../game/random.ts";
import { newGameId } from "../protocol/codes.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import { isRefusal, type Refusal, refuse } from "../protocol/refusal.ts";
import type { BotLevel } from "../protocol/settings.ts";
import { Audience, type Guest, MAX_WATCHERS, tell } from "./audience.ts";
import type { TableConfig } from "./config.ts";
import { type Command, decide, type Entrance } from "./decide.ts";
import { desertedSince, type Duty, nextDuty } from "./duties.ts";
import type { Step } from "./events.ts";
import type { Arrival } from "./joining.ts";
import { type Entry, Fenced, type FinishedGame, finishedGame, type Journal } from "./journal.ts";
import type { Env, TableKind } from "./kind.ts";
import {
  type Admission,
  MAX_WAITING,
  type Member,
  type Peer,
  type TableSummary,
  type Thinker,
} from "./ports.ts";
import type { PersonChange, TableRequest } from "./requests.ts";
import { isConnected, mover, playerOf, runningDeal, type Table, tokenHolder } from "./state.ts";
import { storeTable } from "./stored.ts";
import { summary } from "./views.ts";

const log = getLogger(["bigtwo", "table"]);

/** The most entries between two whole copies of a table in the journal. */
const SNAPSHOT_EVERY = 200;
/** The pause before a duty is tried again after the journal failed. */
const RETRY_MS = 1000;
const STARTED = performance.timeOrigin;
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
  readonly config: TableConfig;
  /** The kinds of table that there are. */
  readonly kinds: readonly TableKind[];
  /** Counts what happens, for metrics. */
  readonly counts: { moves: number; games: number };
  /** The source of deals, if not the cryptographic one. */
  readonly random?: Random;
  /** The room has stopped, because its table closed or because it is no longer ours. */
  onStop(room: Room): void;
}

type Job = () => Promise<unknown> | undefined;

/** The time in milliseconds, by a clock that is set when the process starts and never steps. */
export const steadyNow = (): number => Math.round(STARTED + performance.now());

const gameId = (): string => newGameId(secureRandom);

/** A table's kind, of those that there are. */
export function kindOf(table: Table, kinds: readonly TableKind[]): TableKind {
  const kind = kinds.find(({ name }) => name === table.kind);
  if (!kind) throw new Error(`table ${table.code} is of an unknown kind, "${table.kind}"`);
  return kind;
}

/**
 * A stored table, as of now. The time for which nobody ran it is not held against whoever it waits
 * for, and no hold lasts longer because another clock set it.
 */
function resumed(table: Table, { holdMs }: TableConfig): Table {
  const since = steadyNow();
  const players = table.players.map((player) =>
    (player.heldUntil ?? 0) > since + holdMs ? { ...player, heldUntil: since + holdMs } : player
  );
  return { ...table, since, players, votes: [] };
}

/**
 * Runs one table. It takes one command at a time: decide, write to the journal, and only then tell
 * anyone. Between commands it does the table's duties.
 */
export class Room {
  /** The table as the journal has it. */
  table: Table;
  readonly kind: TableKind;
  /** Whether the table has closed for good. */
  closed = false;

  readonly #services: RoomServices;
  readonly #audience: Audience;
  readonly #env: { -readonly [Name in keyof Env]: Env[Name] };
  readonly #queue: Job[] = [];
  /** The players who were connected when the table was loaded, until they return. */
  #recovered: readonly number[];
  #revision: number;
  #unsnapped = SNAPSHOT_EVERY;
  #busy = false;
  #thinking = false;
  #stopped = false;
  #evicted = false;
  /** Set while the journal fails, once everyone has been told so. */
  #stalled = false;
  #restUntil = 0;
  #timer?: ReturnType<typeof setTimeout>;

  /** `revision` is 0 for a table that the journal does not have yet. */
  constructor(table: Table, revision: number, services: RoomServices) {
    const { config, kinds, random = secureRandom } = services;
    const kind = this.kind = kindOf(table, kinds);
    this.table = revision === 0 ? table : resumed(table, config);
    this.#revision = revision;
    this.#services = services;
    this.#env = { now: 0, kind, config, random, gameId };
    this.#audience = new Audience(kind, config, steadyNow);
    this.#recovered = table.players.filter(isConnected).map(({ id }) => id);
    const stands = kind.standing.length > 0;
    if (stands || revision !== 0) this.#enqueue(() => this.#run({ type: "settle" }));
  }

  /** The revision up to which every guest has been told. */
  get revision(): number {
    return this.#revision;
  }

  /** What an invitation shows. */
  get summary(): TableSummary {
    return summary(this.table, this.kind);
  }

  /** When the last connection went, unless someone is there or the table is closing already. */
  get desertedSince(): number | undefined {
    return this.#evicted ? undefined : desertedSince(this.table, this.#env);
  }

  /** Closes a deserted table before its time. Its deal is played out first. */
  evict(): void {
    this.#evicted = true;
    this.#enqueue(() => this.#run({ type: "expire" }).finally(() => this.#evicted = false));
  }

  /** Runs an action once all that is waiting has been served. */
  afterQueued(action: () => void): void {
    this.#enqueue(() => void action());
  }

  /** Lets in a player, new or returning, or a spectator. */
  enter({ hash, command, details }: Arrival, token: string | null, peer: Peer): Promise<Admission> {
    const guest: Guest = { player: null, hash, token, details, peer };
    if (!command) return Promise.resolve(this.#watch(guest));
    return new Promise((resolve) =>
      this.#enqueue(async () => resolve(await this.#place(guest, command) ?? this.#member(guest)))
    );
  }

  /** Tells one connection, by the hash of its token, of some commands that it has missed. */
  retell(commands: readonly Step[][], hash: string | null, peer: Peer): void {
    const player = hash === null ? null : tokenHolder(this.table, hash)?.id ?? null;
    const guest = { player, hash, token: null, details: false, peer };
    const audience = new Audience(this.kind, this.#services.config, steadyNow, [guest]);
    for (const steps of commands) audience.publish(steps);
  }

  /** Takes news of a person. Rejects if it cannot be saved. */
  async update(change: PersonChange): Promise<void> {
    const refusal = await new Promise<Refusal | undefined>((resolve) =>
      this.#enqueue(async () => resolve(await this.#run({ type: "person", change })))
    );
    if (refusal && !this.#stopped) throw new Error(refusal.message);
  }

  /** Stops running the table, which stays in the journal unless it has `closed`. */
  stop(closed = false): void {
    if (this.#stopped) return;
    this.#stopped = true;
    this.closed = closed;
    clearTimeout(this.#timer);
    this.#services.onStop(this);
    this.#audience.clear(closed);
  }

  #watch(guest: Guest): Admission {
    if (this.kind.arranged) return refuse("too_many_watchers", "This table has no spectators.");
    if (this.#audience.watchers >= MAX_WATCHERS) return refuse("too_many_watchers");
    this.#audience.admit(guest, this.table);
    this.#audience.publishDetails(this.table);
    return this.#member(guest);
  }

  async #place(guest: Guest, command: Entrance): Promise<Refusal | undefined> {
    // A person may be back before the table has noted that they went.
    for (let absence; command.type === "sit" && (absence = this.#absence());) {
      const refusal = await this.#run(absence);
      if (refusal) return refusal;
    }
    const refusal = await this.#run(command, guest);
    this.#recovered = this.#recovered.filter((id) => id !== guest.player);
    return refusal;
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
    if (guest.player === null) this.#audience.publishDetails(this.table);
  }

  async #serve(guest: Guest, request: TableRequest): Promise<void> {
    const { player } = guest;
    if (player === null) {
      if (request.type === "quit") return this.#leave(guest, "quit");
      return tell(guest, refuse("not_seated"));
    }
    // Whatever someone idle asks for, and even if it is refused, they are back.
    if (playerOf(this.table, player).presence === "idle" && request.type !== "quit") {
      await this.#run({ type: "request", player, request: { type: "back" } });
    }
    const refusal = request.type === "hint"
      ? this.#hint(guest)
      : await this.#run({ type: "request", player, request });
    if (refusal && this.#audience.has(guest)) tell(guest, refusal);
  }

  #hint(guest: Guest): Refusal | undefined {
    const { deal, settings, turn } = this.table;
    if (!settings.hints) return refuse("hints_off");
    if (!deal) return refuse("no_deal");
    if (mover(this.table)?.id !== guest.player) return refuse("not_your_turn");
    const named = (cards: CardSet): string[] => cardNames(settings.rules, cards);
    this.#services.thinker.hint(seatView(deal, deal.position.next)).then(
      ({ cards, reason, line }): ServerMessage => ({
        type: "hint",
        cards: named(cards),
        reason,
        turn,
        line: line?.map(named),
      }),
      (error) => (log.error("A hint failed: {error}", { error }), refuse("unavailable")),
    ).then((answer) => this.#audience.has(guest) && tell(guest, answer));
  }

  async #run(command: Command, newcomer?: Guest): Promise<Refusal | undefined> {
    if (this.#stopped) return refuse("unavailable");
    const { journal, counts } = this.#services;
    let steps: Step[] | undefined;
    try {
      this.#env.now = steadyNow();
      const decision = decide(this.table, command, this.#env);
      if (isRefusal(decision)) return decision;
      if (decision.length === 0) return;
      steps = decision;
      const { after } = steps[steps.length - 1];
      const game = finishedGame(steps);
      // A whole table leaves earlier entries to be deleted, with what a person has had erased.
      const whole = game !== undefined || this.#unsnapped >= SNAPSHOT_EVERY ||
        command.type === "person";
      const entry = whole ? storeTable(after) : steps.map(({ event }) => event);
      this.#revision = await journal.append(after.code, this.#revision, entry, game, {
        command,
        steps,
      });
      this.#unsnapped = whole ? 0 : this.#unsnapped + 1;
      this.table = after;
      this.#stalled = false;
      if (game) counts.games++;
      if (steps.some(({ event }) => event.type === "moved")) counts.moves++;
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
    this.#restUntil = steadyNow() + RETRY_MS;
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
    const absence = this.#absence();
    const duty = absence ? { at: 0, task: absence } : nextDuty(this.table, this.#env);
    if (!duty || (duty.task.type === "think" && this.#thinking)) return undefined;
    const wait = Math.max(duty.at, this.#restUntil) - steadyNow();
    if (wait <= 0) return () => this.#perform(duty.task);
    this.#timer = setTimeout(
      () => this.#enqueue(() => undefined),
      Math.min(wait, LONGEST_TIMER_MS),
    );
  }

  /** The command to mark as absent someone who is down as connected but is not. */
  #absence(): Command | undefined {
    const player = this.table.players
      .find((player) => isConnected(player) && !this.#audience.guestOf(player.id))?.id;
    if (player === undefined) return undefined;
    return { type: "absent", player, recovered: this.#recovered.includes(player) };
  }

  #perform(task: Duty["task"]): ReturnType<Job> {
    if (task.type === "think") return void this.#think(task.level);
    if (task.type !== "close") return this.#runUnasked(task);
    if (this.#revision === 0) return void this.stop(true);
    return this.#services.journal.remove(this.table.code, this.#revision)
      .then(() => this.stop(true), (error) => this.#failed(error));
  }

  /** Runs a command that nobody sent. If it cannot be saved, all who wait on it are told once. */
  async #runUnasked(command: Command): Promise<void> {
    if (!await this.#run(command) || this.#stalled) return;
    this.#stalled = true;
    this.#audience.tellAll(refuse("delayed"));
  }

  async #think(level: BotLevel): Promise<void> {
    const { turn, series } = this.table;
    const deal = runningDeal(this.table);
    const exact = series !== undefined;
    this.#thinking = true;
    const cards = await this.#services.thinker.move(
      level,
      seatView(deal, deal.position.next),
      exact,
    )
      .catch((error) => void log.error("A bot failed: {error}", { error }));
    this.#enqueue(() => {
      this.#thinking = false;
      if (cards === undefined && exact) return void (this.#restUntil = steadyNow() + RETRY_MS);
      return this.#runUnasked({ type: "bot_move", turn, cards: cards ?? 0 });
    });
  }
}

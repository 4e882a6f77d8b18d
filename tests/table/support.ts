import assert from "node:assert/strict";
import { courseKind } from "../../lib/course/kind.ts";
import { cardNames } from "../../lib/game/notation.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { isRefusal } from "../../lib/protocol/refusal.ts";
import { DEFAULT_CONFIG } from "../../lib/table/config.ts";
import { type Command, decide } from "../../lib/table/decide.ts";
import { nextDuty } from "../../lib/table/duties.ts";
import type { Step } from "../../lib/table/events.ts";
import { FRIENDLY } from "../../lib/table/friendly.ts";
import { finishedGame } from "../../lib/table/journal.ts";
import type { TableKind } from "../../lib/table/kind.ts";
import { leastMove } from "../../lib/table/playing.ts";
import type { Applicant } from "../../lib/table/seating.ts";
import {
  emptyTable,
  isPresent,
  mover,
  seats,
  type Table,
  type TableSettings,
  tokenHolder,
  USUAL_SETTINGS,
} from "../../lib/table/state.ts";
import { details } from "../../lib/table/views.ts";

export const SECOND = 1000, MINUTE = 60_000, HOUR = 3_600_000;
export const READY = { type: "ready" } as const, QUIT = { type: "quit" } as const;

/** The course's kind, with this many bots waiting. */
export const course = (bots = 0) =>
  courseKind({ tables: 1, bots, level: "normal", clustered: false });

/** A table with a clock that the test turns. A person's name is their ID too. */
export class TestTable {
  table: Table;
  now = 0;
  closed = false;
  random = seededRandom(7);
  config = DEFAULT_CONFIG;
  steps: Step[] = [];
  /** Each person's latest token. */
  tokens = new Map<string, string>();
  #made = 0;

  constructor(settings: Partial<TableSettings> = {}, readonly kind: TableKind = FRIENDLY) {
    this.table = emptyTable(kind.standing[0] ?? "TEST", kind.name, {
      ...USUAL_SETTINGS,
      ...settings,
    });
  }

  gameId() {
    return `game${++this.#made}`;
  }

  /** Returns the code of the refusal, if there is one. */
  run(command: Command) {
    const decision = decide(this.table, command, this);
    if (isRefusal(decision)) return decision.code;
    this.steps.push(...decision);
    this.table = decision.at(-1)?.after ?? this.table;
  }

  /** Joins with no token, as from a new device. */
  sit(name: string, more: Partial<Applicant> = {}) {
    const token = { hash: `${name}-${++this.#made}`, device: "device" };
    const refusal = this.run({ type: "sit", applicant: { token, name, person: name, ...more } });
    if (!refusal) this.tokens.set(name, token.hash);
    return refusal;
  }

  /** Joins with the latest token. */
  resume(name: string) {
    return this.run({ type: "return", token: this.tokens.get(name)! });
  }

  player(name: string) {
    return tokenHolder(this.table, this.tokens.get(name)!)!;
  }

  ask(name: string, request: (Command & { type: "request" })["request"]) {
    return this.run({ type: "request", player: this.player(name).id, request });
  }

  /** Asks to remove someone from wherever they sit. */
  remove(by: string, name: string, ban?: boolean) {
    return this.ask(by, { type: "remove", seat: this.names.indexOf(name), ban });
  }

  drop(name: string) {
    this.run({ type: "absent", player: this.player(name).id, recovered: false });
  }

  seat(...names: string[]) {
    for (const name of names) assert.equal(this.sit(name), undefined);
    return this;
  }

  /** Seats these people, fills up with bots and deals. */
  start(...names: string[]) {
    this.seat(...names).ask(names[0], { type: "add_bot", level: "easy" });
    for (const name of names) this.ask(name, READY);
    return this;
  }

  /** Lets time pass, doing each duty as it falls due. Bots make the least move. */
  wait(ms: number) {
    const until = this.now + ms;
    while (!this.closed) {
      const duty = nextDuty(this.table, this);
      if (!duty || duty.at > until) break;
      this.now = Math.max(this.now, duty.at);
      const { task } = duty;
      const { turn, deal } = this.table;
      const before = this.steps.length;
      if (task.type === "close") this.closed = true;
      else if (task.type !== "think") this.run(task);
      else this.run({ type: "bot_move", turn, cards: leastMove(deal!) });
      assert.ok(this.closed || this.steps.length > before, `the duty ${task.type} did nothing`);
    }
    this.now = until;
  }

  /** Has the least move made, by whoever is to move. */
  play() {
    const player = mover(this.table)!;
    if (!isPresent(player)) return this.wait(this.config.botDelayMs);
    const cards = cardNames(this.table.settings.rules, leastMove(this.table.deal!));
    this.run({ type: "request", player: player.id, request: { type: "move", cards } });
  }

  /** Plays until it is someone's turn. */
  playUntil(name: string) {
    while (mover(this.table)!.name !== name) this.play();
  }

  /** Plays the running deal to its end. */
  finish() {
    for (const before = this.games.length; this.games.length === before;) this.play();
    return this;
  }

  get games() {
    return this.steps.flatMap((step) => finishedGame([step]) ?? []);
  }

  get details() {
    return details(this.table, 0, this);
  }

  get host() {
    return this.kind.host(this.table)?.name;
  }

  get names() {
    return seats(this.table).map((player) => player?.name ?? null);
  }
}

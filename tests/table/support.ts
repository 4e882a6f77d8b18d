import assert from "node:assert/strict";
import { cardNames } from "../../lib/game/notation.ts";
import { seededRandom } from "../../lib/game/random.ts";
import { type Command, decide } from "../../lib/table/decide.ts";
import { nextDuty } from "../../lib/table/duties.ts";
import type { Step } from "../../lib/table/events.ts";
import { leastMove } from "../../lib/table/playing.ts";
import { DEFAULT_POLICY, type Policy } from "../../lib/table/config.ts";
import { DEFAULT_SETTINGS, type Settings } from "../../lib/protocol/settings.ts";
import { emptyTable, type Occupant, seatOf, type Table } from "../../lib/table/state.ts";

/** A table with a clock that the test turns. People are known by their names. */
export class Bench {
  table: Table;
  now = 0;
  closed = false;
  random = seededRandom(7);
  policy: Policy;
  steps: Step[] = [];

  constructor(settings: Partial<Settings> = {}, course = false, policy: Partial<Policy> = {}) {
    this.table = emptyTable(course ? "main" : "TEST", { ...DEFAULT_SETTINGS, ...settings }, course);
    this.policy = { ...DEFAULT_POLICY, ...policy };
  }

  /** Returns the code of the rejection, if there is one. */
  run(command: Command) {
    const outcome = decide(this.table, command, this);
    if (!Array.isArray(outcome)) return outcome.type === "error" ? outcome.code : "full";
    this.steps.push(...outcome);
    this.table = outcome.at(-1)?.after ?? this.table;
  }

  sit(name: string, kind: Occupant["kind"] = "person") {
    const occupant: Occupant = {
      id: name,
      name,
      kind,
      ready: false,
      presence: "here",
      player: name,
    };
    return this.run({ type: "sit", occupant });
  }

  ask(id: string, request: (Command & { type: "request" })["request"]) {
    return this.run({ type: "request", id, request });
  }

  drop(id: string) {
    this.run({ type: "absent", seat: seatOf(this.table, id), recovered: false });
  }

  /** Seats these people, fills up with bots and deals. */
  start(...names: string[]) {
    for (const name of names) assert.equal(this.sit(name), undefined);
    this.ask(names[0], { type: "add_bot", level: "easy" });
    for (const name of names) this.ask(name, { type: "ready" });
    return this;
  }

  /** Lets time pass, doing each duty as it falls due. Bots make the least move. */
  wait(ms: number) {
    const until = this.now + ms;
    while (!this.closed) {
      const duty = nextDuty(this.table, this.policy);
      if (!duty || duty.at > until) break;
      this.now = Math.max(this.now, duty.at);
      const { task } = duty;
      const before = this.steps.length;
      if (task.type === "close") this.closed = true;
      else if (task.type !== "think") this.run(task);
      else {this.run({
          type: "bot_move",
          turn: this.table.turn,
          cards: leastMove(this.table.deal!),
        });}
      assert.ok(this.closed || this.steps.length > before, `the duty ${task.type} did nothing`);
    }
    this.now = until;
  }

  /** Plays the running deal to its end. */
  finish() {
    const games = () => this.steps.filter(({ event }) => event.type === "ended").length;
    for (const before = games(); games() === before;) {
      const { deal, seats, settings } = this.table;
      const { id, kind, presence } = seats[deal!.position.next]!;
      if (kind === "bot" || presence !== "here") this.wait(this.policy.botDelayMs);
      else this.ask(id, { type: "move", cards: cardNames(settings.rules, leastMove(deal!)) });
    }
  }

  get names() {
    return this.table.seats.map((seat) => seat?.name ?? null);
  }
}

import type { NatsStore, TableWrite } from "../store/nats.ts";
import type { Stored } from "../store/nats_stream.ts";
import type { Command } from "../table/decide.ts";
import { apply, Draft, type Step, type TableEvent } from "../table/events.ts";
import { type Entry, type FinishedGame, isSnapshot } from "../table/journal.ts";
import type { TableRequest } from "../table/requests.ts";
import type { Change, RoomJournal } from "../table/room.ts";
import type { Table } from "../table/state.ts";
import { readTable, type StoredTable, storeTable } from "../table/stored.ts";
import type { Lease } from "./lease.ts";

/** How many commands a connection may miss and still be told exactly what it missed. */
const REMEMBERED = 40;

/** Who asked for a command: a member's request number `n`, or its join with the token of this `hash`. */
export interface Cause {
  readonly member: string;
  readonly n?: number;
  readonly hash?: string | null;
}

/** What one command did. */
interface Commit {
  readonly revision: number;
  readonly events: readonly TableEvent[];
  readonly cause?: Cause;
}

/** A table as it was at a revision, and every commit since. */
interface Past<Whole = Table> {
  table: Whole;
  revision: number;
  readonly commits: Commit[];
}

const storePast = (past: Past): Past<StoredTable> => ({ ...past, table: storeTable(past.table) });

/** What a cluster writes beside each entry. */
export interface OwnerNote {
  /** The node whose lease covers the table. */
  readonly owner: string;
  readonly cause?: Cause;
  /** Beside a whole table, which replaces all earlier writes: its own events, and the past. */
  readonly events?: readonly TableEvent[];
  readonly past?: Past<StoredTable>;
}

/**
 * One table's journal as its owner keeps it. It remembers the latest commands and who asked for
 * them, and stores both, so that the next owner can tell each connection just what it has missed,
 * and knows which of its requests were carried out.
 */
export class OwnerJournal implements RoomJournal {
  /** The causes of requests and joins that are waiting to be served. */
  readonly causes = new WeakMap<TableRequest | Command, Cause>();

  #past: Past;
  #unsnapped = 0;

  /** `writes` are those in the store, and lead to `table`. */
  constructor(
    private readonly store: NatsStore<OwnerNote>,
    private readonly lease: Lease,
    writes: readonly Stored<TableWrite<OwnerNote>>[],
    table: Table,
  ) {
    // A table that is new, or was written in an earlier format, has no past to tell anyone of.
    const past = writes.at(0)?.value.note?.past;
    const usable = past?.table.format === 2;
    this.#past = usable
      ? { ...past, table: readTable(past.table) }
      : { table, revision: writes.at(-1)?.revision ?? 0, commits: [] };
    if (!usable) return;
    for (const { value: { entry, note }, revision } of writes) {
      const events = isSnapshot(entry) ? note?.events : entry;
      if (events) this.#remember({ revision, events, cause: note?.cause });
    }
  }

  /** Names this node as the owner. From then on the fence stops any earlier one. */
  claim(table: Table, revision: number): Promise<number> {
    const note = { owner: this.lease.node, past: storePast(this.#past) };
    return this.store.write(table.code, revision, { entry: storeTable(table), note });
  }

  async append(
    code: string,
    revision: number,
    entry: Entry,
    game: FinishedGame | undefined,
    { command, steps }: Change,
  ): Promise<number> {
    const { node: owner, late } = this.lease;
    if (late && command.type === "time_out") throw new Error("nobody could have moved in time");
    const cause = this.causes.get(command.type === "request" ? command.request : command);
    // The past would keep what a person has had erased, so it is given up.
    const erases = steps.some(({ event }) => event.type === "erased");
    const past = erases
      ? { table: steps[steps.length - 1].after, revision: revision + 1, commits: [] }
      : this.#past;
    const events = erases ? [] : steps.map(({ event }) => event);
    // Each write costs the next owner a round trip, so there are fewer than a single server keeps.
    const whole = isSnapshot(entry) || this.#unsnapped >= REMEMBERED;
    const write: TableWrite<OwnerNote> = whole
      ? {
        entry: storeTable(steps[steps.length - 1].after),
        game,
        note: { owner, cause, events, past: storePast(past) },
      }
      : { entry, note: { owner, cause } };
    const next = await this.store.write(code, revision, write);
    this.#past = past;
    this.#unsnapped = whole ? 0 : this.#unsnapped + 1;
    this.#remember({ revision: next, events, cause });
    return next;
  }

  remove(code: string, revision: number): Promise<void> {
    return this.store.remove(code, revision);
  }

  /** Whether every command after a revision is remembered. */
  reaches(revision: number): boolean {
    return revision >= this.#past.revision;
  }

  /** The steps of each command after revision `from`, up to and including `to`. */
  steps(from: number, to: number): Step[][] {
    let { table } = this.#past;
    return this.#past.commits.flatMap(({ revision, events }) => {
      const draft = new Draft(table);
      for (const event of events) draft.emit(event);
      table = draft.table;
      return revision > from && revision <= to ? [draft.steps] : [];
    });
  }

  /** Who asked for the commands after a revision. */
  causesSince(revision: number): Cause[] {
    return this.#past.commits.flatMap((it) => it.revision > revision && it.cause ? [it.cause] : []);
  }

  #remember(commit: Commit): void {
    const past = this.#past;
    if (past.commits.push(commit) <= REMEMBERED) return;
    const { events, revision } = past.commits.shift()!;
    past.table = events.reduce(apply, past.table);
    past.revision = revision;
  }
}

import type { NatsStore, Page } from "../store/nats.ts";
import type { Stored } from "../store/nats_stream.ts";
import type { Command } from "../table/decide.ts";
import { apply, Draft, type Step, type TableEvent } from "../table/events.ts";
import { type Entry, type FinishedGame, isSnapshot } from "../table/journal.ts";
import type { TableRequest } from "../table/requests.ts";
import type { Change, RoomJournal } from "../table/room.ts";
import type { Table } from "../table/state.ts";

/** How many commands a connection may miss and still be told exactly what it missed. */
const REMEMBERED = 40;

/** Who asked for a command: a link's request number `n`, or its join for the seat with this `id`. */
export interface Cause {
  readonly link: string;
  readonly n?: number;
  readonly id?: string;
}

/** What one command did. */
interface Commit {
  readonly revision: number;
  readonly events: readonly TableEvent[];
  readonly cause?: Cause;
}

/** A table as it was at a revision, and every commit since. */
interface Past {
  table: Table;
  revision: number;
  readonly commits: Commit[];
}

/** What a cluster writes beside each entry. */
export interface Note {
  /** The node whose lease covers the table. */
  readonly owner: string;
  readonly cause?: Cause;
  /** Beside a whole table, which replaces all earlier pages: its own events, and the past. */
  readonly events?: readonly TableEvent[];
  readonly past?: Past;
}

/**
 * One table's journal as its owner keeps it. It remembers the latest commands and who asked for
 * them, and stores both, so that the next owner can tell each connection just what it has missed,
 * and knows which of its requests were carried out.
 */
export class Ledger implements RoomJournal {
  /** The causes of requests and joins that are waiting to be served. */
  readonly causes = new WeakMap<TableRequest | Command, Cause>();

  readonly #past: Past;
  #unsnapped = 0;

  /** `pages` are those in the store; with none, the table begins as `fresh`. */
  constructor(
    private readonly store: NatsStore<Note>,
    private readonly owner: string,
    pages: readonly Stored<Page<Note>>[],
    fresh?: Table,
  ) {
    this.#past = pages[0]?.value.note?.past ?? { table: fresh!, revision: 0, commits: [] };
    for (const { value: { entry, note }, revision } of pages) {
      const events = isSnapshot(entry) ? note!.events : entry;
      if (events) this.#remember({ revision, events, cause: note!.cause });
    }
  }

  /** Names this node as the owner. From then on the fence stops any earlier one. */
  claim(table: Table, revision: number): Promise<number> {
    const note = { owner: this.owner, past: this.#past };
    return this.store.write(table.code, revision, { entry: table, note });
  }

  async append(
    code: string,
    revision: number,
    entry: Entry,
    game: FinishedGame | undefined,
    { command, steps }: Change,
  ): Promise<number> {
    const { owner } = this;
    const cause = this.causes.get(command.type === "request" ? command.request : command);
    const events = steps.map(({ event }) => event);
    // Each page costs the next owner a round trip, so there are fewer than a single server keeps.
    const whole = isSnapshot(entry) || this.#unsnapped >= REMEMBERED;
    const page: Page<Note> = whole
      ? { entry: steps.at(-1)!.after, game, note: { owner, cause, events, past: this.#past } }
      : { entry, note: { owner, cause } };
    const next = await this.store.write(code, revision, page);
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

import type { Changes } from "../people/store.ts";
import { Fenced } from "../table/journal.ts";
import type { Nats } from "./nats_connection.ts";
import { KeyedStream, type Stored } from "./nats_stream.ts";

/** The key of the latest commit. */
const HEAD = "head";
/** The most characters of changes in one message. Each may take three bytes, and NATS takes 1 MB. */
const PART_LENGTH = 250_000;
/** The most requests to NATS that one call has under way. */
export const PARALLEL = 100;

type Change = readonly [key: string, value: unknown];

/** A document, as of the commit `at`. A deleted one stays as null, so that no late write revives it. */
interface Document {
  readonly at: number;
  readonly value: unknown;
}

/** A commit. If it is large, the rest of its changes are under the keys in `parts`. */
interface Commit {
  readonly changes: readonly Change[];
  readonly parts?: readonly string[];
}

/** Passes over the refusal of a write that came second. */
export function unlessFenced(error: unknown): undefined {
  if (!(error instanceof Fenced)) throw error;
}

function split(changes: Changes): Change[][] {
  const parts: Change[][] = [[]];
  let length = 0;
  for (const change of changes) {
    const size = JSON.stringify(change).length;
    if ((length += size) > PART_LENGTH) {
      parts.push([]);
      length = size;
    }
    parts[parts.length - 1].push(change);
  }
  return parts;
}

/**
 * Documents that change together, in a stream that can only fence one subject at a time. A commit is
 * one fenced write of all its changes to `head`. They are then copied to their own subjects, by the
 * writer or else by whoever next asks for the version.
 */
export class NatsDocuments {
  /** The latest commit that is known to have been copied. */
  #copied = 0;

  private constructor(private readonly stream: KeyedStream<Document | Commit>) {}

  /** Opens the stream, creating it if need be. */
  static async open(nats: Nats): Promise<NatsDocuments> {
    return new NatsDocuments(await KeyedStream.open(nats, "people", { latestOnly: true }));
  }

  /** Whether writes are succeeding. */
  get healthy(): boolean {
    return this.stream.healthy;
  }

  /** A document's value, or undefined. */
  async get(key: string): Promise<unknown> {
    return (await this.#last<Document>(key))?.value.value ?? undefined;
  }

  /** The keys that begin with a prefix, those of deleted documents too. */
  async keys(prefix: string): Promise<string[]> {
    return (await this.stream.keys()).filter((key) => key.startsWith(prefix));
  }

  /** The latest commit's revision, once all of it can be read. */
  async version(): Promise<number> {
    const head = await this.#last<Commit>(HEAD);
    if (head && head.revision !== this.#copied) await this.#copy(head);
    return head?.revision ?? 0;
  }

  /** Commits changes, unless another commit has followed `version`. */
  async commit(version: number, all: Changes): Promise<boolean> {
    const [changes, ...rest] = split(all);
    const parts = rest.map(() => `part/${crypto.randomUUID()}`);
    for (const [index, key] of parts.entries()) {
      await this.stream.append(key, 0, { changes: rest[index] });
    }
    const value = { changes, parts };
    const revision = await this.stream.append(HEAD, version, value).catch(unlessFenced);
    if (revision === undefined) await this.#discard(parts);
    else await this.#copy({ value, revision });
    return revision !== undefined;
  }

  #last<T extends Document | Commit>(key: string): Promise<Stored<T> | undefined> {
    return this.stream.last(key) as Promise<Stored<T> | undefined>;
  }

  async #copy({ value: { changes, parts = [] }, revision }: Stored<Commit>): Promise<void> {
    // A part is discarded only once the whole commit has been copied.
    const all = [...changes];
    for (const key of parts) all.push(...(await this.#last<Commit>(key))?.value.changes ?? []);
    for (let from = 0; from < all.length; from += PARALLEL) {
      await Promise.all(all.slice(from, from + PARALLEL).map((it) => this.#put(it, revision)));
    }
    await this.#discard(parts);
    this.#copied = revision;
  }

  async #put([key, value]: Change, at: number): Promise<void> {
    while (true) {
      const last = await this.#last<Document>(key);
      if (last && last.value.at >= at) return;
      const written = this.stream.append(key, last?.revision ?? 0, { at, value });
      if (await written.catch(unlessFenced)) return;
    }
  }

  async #discard(parts: readonly string[]): Promise<void> {
    for (const key of parts) {
      const last = await this.stream.last(key);
      if (last) await this.stream.purge(key, last.revision);
    }
  }
}

import { JetStreamApiCodes, type StreamConfig } from "@nats-io/jetstream";
import { getLogger } from "@logtape/logtape";
import { headers, nanos } from "@nats-io/transport-node";
import { setTimeout as sleep } from "node:timers/promises";
import { Fenced } from "../table/journal.ts";
import { apiCode, type Nats, RETRY_MS } from "./nats_connection.ts";

const log = getLogger(["bigtwo", "store"]);

/** How long NATS remembers message IDs. It need only outlast one round of replication. */
const DUPLICATES_MS = 30_000;
/** How long a refused write counts against health, unless another succeeds. */
const UNHEALTHY_MS = 5000;

const MOVED_ON: readonly number[] = [
  JetStreamApiCodes.StreamWrongLastSequence,
  JetStreamApiCodes.StreamWrongLastSequenceUnknown,
];
/** Over the account's limits, out of storage, too large, not written to the store. */
const REFUSED: readonly number[] = [10002, 10023, 10054, 10077];

/** The header by which a writer knows its own message. */
const MARK = "Bigtwo-Write";

/** A value in a stream, and its sequence number. */
export interface Stored<T> {
  readonly value: T;
  readonly revision: number;
}

/** What a stream keeps. */
export interface Retention {
  readonly latestOnly?: boolean;
  /** For ever if 0. */
  readonly maxAgeMs?: number;
}

/** Whether a text can be a key. No other can name a wildcard, or overrun NATS's command line. */
const isKey = (text: string): boolean => /^[\w+/=-]{1,64}$/.test(text);

/**
 * A JetStream stream of JSON values with a subject for each key. Every read is answered by the
 * stream's leader, since a direct get may come from a replica that lags.
 */
export class KeyedStream<T> {
  readonly #nats: Nats;
  readonly #name: string;
  readonly #prefix: string;
  readonly #writer = crypto.randomUUID().slice(-12);
  #writes = 0;
  #retrying = 0;
  #refusedAt = -Infinity;

  private constructor(nats: Nats, topic: string) {
    this.#nats = nats;
    this.#name = `BIGTWO_${topic.toUpperCase()}`;
    this.#prefix = `bigtwo.${topic}.`;
  }

  /** Opens the stream for a topic, creating it if need be. */
  static async open<T>(nats: Nats, topic: string, keep: Retention = {}): Promise<KeyedStream<T>> {
    const stream = new KeyedStream<T>(nats, topic);
    await nats.provision((replicas) => stream.#configure(replicas, keep));
    nats.streams.set(stream.#name, 0);
    return stream;
  }

  /** The stream for a topic, which is neither created nor configured. */
  static existing<T>(nats: Nats, topic: string): KeyedStream<T> {
    return new KeyedStream<T>(nats, topic);
  }

  /** Whether writes are succeeding. */
  get healthy(): boolean {
    return this.#retrying === 0 && performance.now() > this.#refusedAt + UNHEALTHY_MS;
  }

  /** The keys that have values. */
  async keys(): Promise<string[]> {
    const subjects = await this.#nats.subjects(this.#name, `${this.#prefix}*`);
    return subjects.map((subject) => subject.slice(this.#prefix.length));
  }

  /** A key's latest value. */
  last(key: string): Promise<Stored<T> | undefined> {
    return isKey(key)
      ? this.#get({ last_by_subj: this.#prefix + key })
      : Promise.resolve(undefined);
  }

  /** A key's first value after a revision. */
  after(key: string, revision: number): Promise<Stored<T> & { mark: string } | undefined> {
    return this.#get({ seq: revision + 1, next_by_subj: this.#prefix + key });
  }

  /** The revision of the latest value under any key, or 0. */
  async lastRevision(): Promise<number> {
    this.#nats.assertConnected();
    return (await this.#nats.manager.streams.info(this.#name)).state.last_seq;
  }

  /** The next values after a revision, under any key: some if there are any, and at most `limit`. */
  async range(revision: number, limit: number): Promise<Stored<T>[]> {
    const last = await this.lastRevision();
    for (let from = revision; from < last; from += limit) {
      const length = Math.min(limit, last - from);
      const reads = Array.from({ length }, (_, index) => this.#get({ seq: from + index + 1 }));
      const found = (await Promise.all(reads)).filter((stored) => stored !== undefined);
      if (found.length > 0) return found;
    }
    return [];
  }

  /** Deletes a key's values up to and including a revision. */
  async purge(key: string, revision: number): Promise<void> {
    const upTo = { filter: this.#prefix + key, seq: revision + 1 };
    await this.#nats.manager.streams.purge(this.#name, upTo);
  }

  /**
   * Adds a value if the key is still at `revision`, or else throws {@link Fenced}. A `rollup`
   * replaces the key's earlier values. An unanswered write may have been stored, so it is repeated,
   * for as long as it takes, until its fate is known.
   */
  async append(key: string, revision: number, value: T, rollup = false): Promise<number> {
    if (!isKey(key)) throw new Error("that cannot be a key in NATS");
    const mark = `${this.#writer}.${++this.#writes}`;
    const data = JSON.stringify(value);
    let unanswered = false;
    try {
      while (true) {
        let stored: number | undefined;
        try {
          stored = await this.#nats.request(() => this.#publish(key, revision, data, mark, rollup));
          if (stored === undefined && unanswered) stored = await this.#find(key, revision, mark);
        } catch (error) {
          if (this.#nats.core.isClosed()) throw error;
          if (!unanswered && this.#isRefusal(error)) throw error;
          if (!unanswered) this.#retrying++;
          unanswered = true;
          await sleep(RETRY_MS);
          continue;
        }
        if (stored === undefined) throw new Fenced(`the table is not at revision ${revision}`);
        this.#refusedAt = -Infinity;
        this.#saw(stored);
        return stored;
      }
    } finally {
      if (unanswered) this.#retrying--;
    }
  }

  /** The revision of the value that follows another, if it has this mark. */
  async #find(key: string, revision: number, mark: string): Promise<number | undefined> {
    // It is nearly always the last, which NATS finds without a search.
    const last = await this.#get({ last_by_subj: this.#prefix + key });
    const next = last?.mark === mark ? last : await this.after(key, revision);
    return next?.mark === mark ? next.revision : undefined;
  }

  /** The new revision, or undefined if some message already follows `revision`. */
  async #publish(
    key: string,
    revision: number,
    data: string,
    mark: string,
    rollup: boolean,
  ): Promise<number | undefined> {
    const extra = headers();
    extra.set(MARK, mark);
    if (rollup) extra.set("Nats-Rollup", "sub");
    try {
      const { seq, duplicate } = await this.#nats.js.publish(this.#prefix + key, data, {
        headers: extra,
        expect: { lastSubjectSequence: revision },
        // Before 2.9.21 a replicated stream checks an expected sequence other than 0 ahead of
        // replication, so two writers can both pass. It checks IDs afterwards, and theirs are equal.
        msgID: revision === 0 ? undefined : `${key}.${revision}`,
      });
      return duplicate ? undefined : seq;
    } catch (error) {
      if (MOVED_ON.includes(apiCode(error) ?? 0)) return undefined;
      throw error;
    }
  }

  /** Whether an error proves that nothing was stored, and that trying again will not help. */
  #isRefusal(error: unknown): boolean {
    const { name, message } = error as Error;
    if (!REFUSED.includes(apiCode(error) ?? 0) && name !== "InvalidArgumentError") return false;
    if (this.healthy) log.error("NATS refuses to save: {message}.", { message });
    this.#refusedAt = performance.now();
    return true;
  }

  async #get(
    query: { last_by_subj: string } | { seq: number; next_by_subj?: string },
  ): Promise<Stored<T> & { mark: string } | undefined> {
    const nats = this.#nats;
    const found = await nats.request(() => nats.manager.streams.getMessage(this.#name, query));
    if (!found) return undefined;
    this.#saw(found.seq);
    return { value: found.json<T>(), revision: found.seq, mark: found.header.get(MARK) };
  }

  #saw(revision: number): void {
    const { streams } = this.#nats;
    if (revision > (streams.get(this.#name) ?? Infinity)) streams.set(this.#name, revision);
  }

  async #configure(replicas: number, { latestOnly, maxAgeMs = 0 }: Retention): Promise<void> {
    const { streams } = this.#nats.manager;
    // NATS takes no age under 100 ms, and remembers IDs no longer than messages.
    const age = maxAgeMs && Math.max(100, Math.round(maxAgeMs));
    const ages: Partial<StreamConfig> = {
      max_age: nanos(age),
      duplicate_window: nanos(Math.min(age || Infinity, DUPLICATES_MS)),
    };
    try {
      const { config } = await streams.info(this.#name);
      if (config.max_age !== ages.max_age) await streams.update(this.#name, ages);
    } catch (error) {
      if (apiCode(error) !== JetStreamApiCodes.StreamNotFound) throw error;
      await streams.add({
        ...ages,
        name: this.#name,
        subjects: [`${this.#prefix}*`],
        num_replicas: replicas,
        max_msgs_per_subject: latestOnly ? 1 : -1,
        allow_rollup_hdrs: true,
      });
    }
  }
}

import { getLogger } from "@logtape/logtape";
import { setTimeout as sleep } from "node:timers/promises";
import { crc32 } from "node:zlib";
import type { NatsStore } from "../store/nats.ts";
import { standingTable } from "../table/joining.ts";
import { restore } from "../table/journal.ts";
import type { Census, TableSummary } from "../table/ports.ts";
import type { PersonChange } from "../table/requests.ts";
import { kindOf } from "../table/room.ts";
import { longestWaiting, type Query, shortlist } from "../table/rooms.ts";
import { summary } from "../table/views.ts";
import type { Ownership } from "./ownership.ts";
import type { Lease } from "./lease.ts";
import type { OwnerNote } from "./journal.ts";

const log = getLogger(["bigtwo", "cluster"]);

/** How long a page waits for another node. */
const ASK_MS = 1000;
/** How often to look for ownerless tables when no node has come or gone. */
const SWEEP_MS = 300_000;
/** How soon to look again after a failure. */
const RETRY_MS = 10_000;
/** For how many leases news of a person is told again. A dead node is replaced within two. */
const UPDATE_LEASES = 4;
const SWEEPERS = 16;

const subjectOf = (node: string): string => `bigtwo.ask.${node}`;

const answer = async ({ rooms }: Ownership, query: Query | "census"): Promise<unknown> =>
  query === "census" ? rooms.census() : await rooms.query(query);

/** The cluster's tables as a whole: what they look like, and that each has an owner. */
export class Directory {
  /** The nodes among which the last sweep divided the tables. */
  #sweptAmong = "";
  #sweepAt = 0;
  #sweeping = false;
  /** The living nodes when every table was last seen to have an owner. */
  #ownedAmong?: { readonly nodes: string; readonly done: Promise<void> };

  constructor(
    private readonly store: NatsStore<OwnerNote>,
    private readonly lease: Lease,
    private readonly ownership: Ownership,
  ) {
    store.nats.core.subscribe(subjectOf(lease.node), {
      callback(error, ask) {
        if (error) return;
        // An asker who hears nothing takes it that this node has failed.
        Promise.try(async () => ask.respond(JSON.stringify(await answer(ownership, ask.json()))))
          .catch((error) => log.debug("A node was not answered: {error}", { error }));
      },
    });
  }

  /** One table, from its owner, or from the journal if the owner does not answer. */
  async summary(code: string): Promise<TableSummary | undefined> {
    const { kinds } = this.ownership.services;
    const fresh = code === "main" ? standingTable(code, kinds) : undefined;
    const found = await this.ownership.find(code, fresh);
    if (typeof found !== "string") return found?.room.summary;
    const [told] = await this.#ask(found, { type: "code", code }).catch(() => []);
    if (told) return told;
    const { entries } = await this.store.load(code);
    if (entries.length === 0) return undefined;
    const table = restore(entries);
    return summary(table, kindOf(table, kinds));
  }

  /** The tables at which a person has a place, of every node that answers. */
  async heldBy(person: string): Promise<TableSummary[]> {
    return [...(await this.#gather({ type: "held", person })).values()];
  }

  /** Closes the longest deserted of some tables on the first node that has any. */
  async evict(codes: readonly string[]): Promise<string | undefined> {
    for (const node of new Set([this.lease.node, ...await this.lease.nodes()])) {
      const [evicted] = await this.#ask(node, { type: "evict", codes }).catch(() => []);
      if (evicted) return evicted.code;
    }
  }

  /** Tells every table of a person, those of a node that has just gone too. Rejects unless saved. */
  async update(change: PersonChange): Promise<void> {
    const deadline = performance.now() + UPDATE_LEASES * this.lease.ttlMs;
    while (true) {
      try {
        return await this.#tellAll(change);
      } catch (error) {
        if (performance.now() > deadline || this.store.nats.core.isClosed()) throw error;
        await sleep(this.lease.beatMs);
      }
    }
  }

  async #tellAll(change: PersonChange): Promise<void> {
    const all = await this.lease.nodes();
    const alive = await Promise.all(all.map((node) => this.lease.isAlive(node)));
    const nodes = all.filter((node, index) => alive[index] || node === this.lease.node);
    await this.#adoptAll(nodes.join());
    await Promise.all(nodes.map((node) => this.#ask(node, { type: "update", change })));
  }

  /** The public tables of every node that answers. */
  async listPublic(): Promise<TableSummary[]> {
    const byCode = await this.#gather({ type: "public" });
    const main = byCode.get("main") ?? await this.summary("main").catch(() => undefined);
    if (main) byCode.set("main", main);
    return shortlist([...byCode.values()]);
  }

  /** Has {@member sweep} look at the tables again, after a wait at the most. */
  sweepSoon(waitMs = 0): void {
    this.#sweepAt = Math.min(this.#sweepAt, performance.now() + waitMs);
  }

  /**
   * Takes over this node's share of the ownerless tables, if nodes have come or gone. A table that
   * nobody rejoins needs an owner too, to close it when it has been idle for long enough.
   */
  async sweep(): Promise<void> {
    if (this.#sweeping || !this.lease.steady) return;
    this.#sweeping = true;
    try {
      const nodes = await this.lease.nodes();
      const now = performance.now();
      if (this.#sweptAmong === nodes.join() && now < this.#sweepAt) return;
      if (this.#sweptAmong !== nodes.join()) {
        log.info("The nodes are {names}.", { names: nodes.join(", ") });
        this.#ownedAmong = undefined;
      }
      this.#sweptAmong = nodes.join();
      this.#sweepAt = now + SWEEP_MS;
      const share = (await this.store.codes())
        .filter((code) => nodes[crc32(code) % nodes.length] === this.lease.node);
      if (!await this.#adopt(share)) this.sweepSoon(RETRY_MS);
    } catch {
      this.sweepSoon(RETRY_MS);
    } finally {
      this.#sweeping = false;
    }
  }

  /** Sees that some tables have owners, and gives whether all do. */
  async #adopt(codes: string[]): Promise<boolean> {
    let failed = false;
    await Promise.all(Array.from({ length: SWEEPERS }, async () => {
      for (let code; this.lease.steady && (code = codes.pop());) {
        await this.ownership.find(code).catch((error) => {
          if (this.store.healthy) log.warn("Cannot take over a table: {error}", { error });
          failed = true;
        });
      }
    }));
    return !failed && codes.length === 0;
  }

  /** Sees that every table has an owner, once for each set of nodes. */
  #adoptAll(nodes: string): Promise<void> {
    if (this.#ownedAmong?.nodes === nodes) return this.#ownedAmong.done;
    const done = this.store.codes().then(async (codes) => {
      if (!await this.#adopt(codes)) throw new Error("some tables are between nodes");
    });
    done.catch(() => this.#ownedAmong = undefined);
    this.#ownedAmong = { nodes, done };
    return done;
  }

  /** The quick tables that have room, of every node that answers. */
  async gathering(): Promise<TableSummary[]> {
    return longestWaiting([...(await this.#gather({ type: "gathering" })).values()]);
  }

  /** Counts the people at every node that answers. */
  async census(): Promise<Census> {
    return (await this.#askAll<Census>("census"))
      .reduce((a, b) => ({ waiting: a.waiting + b.waiting, playing: a.playing + b.playing }));
  }

  async #gather(query: Query): Promise<Map<string, TableSummary>> {
    const tables = (await this.#askAll<TableSummary[]>(query)).flat();
    return new Map(tables.map((table) => [table.code, table]));
  }

  /** The answers of all the nodes that give one. */
  async #askAll<Answer>(query: Query | "census"): Promise<Answer[]> {
    const nodes = new Set([...await this.lease.nodes().catch(() => []), this.lease.node]);
    const answers = await Promise.allSettled([...nodes].map((it) => this.#ask<Answer>(it, query)));
    return answers.flatMap((it) => it.status === "fulfilled" ? [it.value] : []);
  }

  async #ask<Answer = TableSummary[]>(node: string, query: Query | "census"): Promise<Answer> {
    if (node === this.lease.node) return await answer(this.ownership, query) as Answer;
    const { core } = this.store.nats;
    return (await core.request(subjectOf(node), JSON.stringify(query), { timeout: ASK_MS })).json();
  }
}

import { getLogger } from "@logtape/logtape";
import { crc32 } from "node:zlib";
import type { NatsStore } from "../store/nats.ts";
import { courseTable, publicTables, shortlist } from "../table/joining.ts";
import { restore } from "../table/journal.ts";
import type { TableSummary } from "../table/ports.ts";
import { summary } from "../table/views.ts";
import type { Estate } from "./estate.ts";
import type { Lease } from "./lease.ts";
import type { Note } from "./ledger.ts";

const log = getLogger(["bigtwo", "cluster"]);

/** How long a page waits for another node. */
const ASK_MS = 1000;
/** How often to look for ownerless tables when no node has come or gone. */
const SWEEP_MS = 300_000;
/** How soon to look again after a failure. */
const RETRY_MS = 10_000;
const SWEEPERS = 16;

const subjectOf = (node: string): string => `bigtwo.ask.${node}`;

/** The cluster's tables as a whole: what they look like, and that each has an owner. */
export class Directory {
  /** The nodes among which the last sweep divided the tables. */
  #sweptAmong = "";
  #sweepAt = 0;
  #sweeping = false;

  constructor(
    private readonly store: NatsStore<Note>,
    private readonly lease: Lease,
    private readonly estate: Estate,
  ) {
    store.nats.core.subscribe(subjectOf(lease.node), {
      callback: (error, ask) =>
        void (error || ask.respond(JSON.stringify(this.#own(ask.string())))),
    });
  }

  /** One table, from its owner, or from the journal if the owner does not answer. */
  async summary(code: string): Promise<TableSummary | undefined> {
    const found = await this.estate.find(code, code === "main" ? courseTable(code) : undefined);
    if (typeof found !== "string") return found && summary(found.room.table);
    const [answer] = await this.#ask(found, code);
    if (answer) return answer;
    const { entries } = await this.store.load(code);
    return entries.length > 0 ? summary(restore(entries)) : undefined;
  }

  /** The public tables of every node that answers. */
  async listPublic(): Promise<TableSummary[]> {
    const others = (await this.lease.nodes().catch(() => [])).filter((n) => n !== this.lease.node);
    const lists = await Promise.all(others.map((node) => this.#ask(node, "")));
    const byCode = new Map([...lists.flat(), ...this.#own("")].map((it) => [it.code, it]));
    const main = byCode.get("main") ?? await this.summary("main").catch(() => undefined);
    if (main) byCode.set("main", main);
    return shortlist([...byCode.values()]);
  }

  /** Has {@link sweep} look at the tables again, after a wait at the most. */
  distrust(waitMs = 0): void {
    this.#sweepAt = Math.min(this.#sweepAt, performance.now() + waitMs);
  }

  /**
   * Takes over this node's share of the ownerless tables, if nodes have come or gone. A table that
   * nobody rejoins needs an owner too, to close it when it has been idle for long enough.
   */
  async sweep(): Promise<void> {
    if (this.#sweeping || !this.lease.held) return;
    this.#sweeping = true;
    try {
      const nodes = await this.lease.nodes();
      const now = performance.now();
      if (this.#sweptAmong === nodes.join() && now < this.#sweepAt) return;
      if (this.#sweptAmong !== nodes.join()) {
        log.info("The nodes are {names}.", { names: nodes.join(", ") });
      }
      this.#sweptAmong = nodes.join();
      this.#sweepAt = now + SWEEP_MS;
      const share = (await this.store.codes())
        .filter((code) => nodes[crc32(code) % nodes.length] === this.lease.node);
      await Promise.all(Array.from({ length: SWEEPERS }, () => this.#adopt(share)));
    } catch {
      this.distrust(RETRY_MS);
    } finally {
      this.#sweeping = false;
    }
  }

  async #adopt(codes: string[]): Promise<void> {
    for (let code; this.lease.held && (code = codes.pop());) {
      await this.estate.find(code).catch((error) => {
        if (this.store.healthy) log.warn("Cannot take over a table: {error}", { error });
        this.distrust(RETRY_MS);
      });
    }
  }

  /** This node's table with a code or, given none, its public tables. */
  #own(code: string): TableSummary[] {
    const { holdings } = this.estate;
    if (code === "") return publicTables(holdings.values().map(({ room }) => room));
    const holding = holdings.get(code);
    return holding ? [summary(holding.room.table)] : [];
  }

  #ask(node: string, code: string): Promise<TableSummary[]> {
    return this.store.nats.core.request(subjectOf(node), code, { timeout: ASK_MS })
      .then((answer) => answer.json<TableSummary[]>(), () => []);
  }
}

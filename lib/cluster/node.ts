import { getLogger } from "@logtape/logtape";
import { secureRandom } from "../game/random.ts";
import { NatsStore } from "../store/nats.ts";
import { newGameId, newTableCode } from "../protocol/codes.ts";
import { courseTable, identify, noMoreTables, route } from "../table/joining.ts";
import type { LobbyOptions } from "../table/lobby.ts";
import type { Admission, Peer, Tables, TableSummary } from "../table/ports.ts";
import { refuse } from "../protocol/refusal.ts";
import type { JoinRequest } from "../table/requests.ts";
import { emptyTable } from "../table/state.ts";
import { Directory } from "./directory.ts";
import { Estate } from "./estate.ts";
import { Lease } from "./lease.ts";
import type { Note } from "./ledger.ts";
import type { Destination, Letter } from "./letters.ts";
import { Link } from "./link.ts";
import { Mail } from "./mail.ts";
import { Visits } from "./visits.ts";

const log = getLogger(["bigtwo", "cluster"]);

/** The least time for which a Java client's seat waits for its node to find a table's new owner. */
const JAVA_HOLD_MS = 15_000;

/** What a node needs. `maxTables` limits the tables that it opens, not those that it takes over. */
export interface NodeOptions extends Omit<LobbyOptions, "journal"> {
  /** The value of `--cluster`. */
  readonly url: string;
  /** How long finished games are kept, or for ever if 0. */
  readonly keepDays: number;
}

/** One node of a cluster. It runs some tables, and leads its own connections to any. */
export class ClusterNode implements Tables {
  /** Moves made and games finished at this node's tables since it started. */
  readonly counts = { moves: 0, games: 0 };

  readonly #estate: Estate;
  readonly #directory: Directory;
  readonly #mail: Mail;
  readonly #visits: Visits;
  readonly #links = new Map<string, Link>();
  readonly #timer: ReturnType<typeof setInterval>;
  /** The codes of the new tables that are being opened. */
  readonly #opening = new Set<string>();
  #linksMade = 0;
  #wasConnected = true;
  #closing?: Promise<void>;

  private constructor(
    readonly store: NatsStore<Note>,
    private readonly lease: Lease,
    private readonly options: NodeOptions,
  ) {
    const { thinker, random } = options;
    const javaHoldMs = Math.max(options.policy.holdMs, JAVA_HOLD_MS);
    const policy = { ...options.policy, javaHoldMs };
    this.#estate = new Estate(
      store,
      lease,
      { thinker, random, policy, counts: this.counts },
      (code, from) => this.#mail.post(from, { type: "claimed", code }),
    );
    this.#directory = new Directory(store, lease, this.#estate);
    this.#mail = new Mail(store.nats, lease.node, {
      receive: (from, letter) => this.#receive(from, letter),
      broken: (node, silent) => this.#broken(node, silent),
    });
    this.#visits = new Visits(this.#mail, this.#estate);
    lease.onLapse = () => {
      log.warn("This node's lease ran out, so it lets go of {size} tables.", { size: this.size });
      this.#estate.release();
      this.#directory.distrust();
    };
    this.#timer = setInterval(() => this.#beat(), lease.beatMs);
  }

  /** Joins the cluster, or throws an error of one plain line. */
  static async start(options: NodeOptions): Promise<ClusterNode> {
    const store = await NatsStore.open<Note>(options.url, options.keepDays);
    let node: ClusterNode | undefined;
    try {
      const lease = await Lease.take(store.nats, newGameId(secureRandom).slice(0, 12));
      const started = node = new ClusterNode(store, lease, options);
      await store.nats.provision(() => started.summary("main"));
      return node;
    } catch (error) {
      await (node ?? store).close();
      throw error;
    }
  }

  /** This node's name in the cluster, which is new at each start. */
  get name(): string {
    return this.lease.node;
  }

  /** The number of tables that this node owns. */
  get size(): number {
    return this.#estate.holdings.size;
  }

  /** Whether it can reach NATS, holds its lease, and has no write that is failing. */
  get healthy(): boolean {
    return this.store.healthy && this.lease.held;
  }

  join(request: JoinRequest, peer: Peer): Promise<Admission> {
    const { courseTables, maxTables } = this.options;
    const into = (destination: Destination): Promise<Admission> =>
      this.#link(destination, request, peer) as Promise<Admission>;
    return route(request, courseTables, {
      existing: (code) => into({ code }),
      course: (code) => into({ code, fresh: courseTable(code) }),
      open: async (settings) => {
        while (this.size + this.#opening.difference(this.#estate.holdings).size < maxTables) {
          const code = newTableCode(secureRandom);
          const fresh = emptyTable(code, settings, false);
          this.#opening.add(code);
          const answer = await this.#link({ code, fresh }, request, peer)
            .finally(() => this.#opening.delete(code));
          if (answer !== "taken") return answer;
        }
        return noMoreTables(maxTables);
      },
    });
  }

  summary(code: string): Promise<TableSummary | undefined> {
    return this.#directory.summary(code);
  }

  listPublic(): Promise<TableSummary[]> {
    return this.#directory.listPublic();
  }

  /** Hands its tables over, lets its connections go, and leaves the cluster. */
  close(): Promise<void> {
    return this.#closing ??= (async () => {
      clearInterval(this.#timer);
      await this.lease.resign();
      this.#estate.release();
      for (const link of this.#links.values()) link.end("released");
      await Promise.resolve();
      this.#mail.flush();
      await this.store.close();
    })();
  }

  async #link(
    destination: Destination,
    request: JoinRequest,
    peer: Peer,
  ): Promise<Admission | "taken"> {
    const identity = await identify(request, destination.code);
    const { nats } = this.store;
    if (this.#closing || !nats.connected) return refuse("unavailable");
    const id = `${this.name}.${++this.#linksMade}`;
    const { promise, resolve } = Promise.withResolvers<Admission | "taken">();
    const link = new Link({
      ...identity,
      id,
      mail: this.#mail,
      destination,
      peer,
      connected: () => nats.connected,
      onAnswer: resolve,
      onEnd: () => this.#links.delete(id),
    });
    this.#links.set(id, link);
    return promise;
  }

  #receive(from: string, letter: Letter): void {
    if (letter.type === "news") this.#links.get(letter.link)?.receive(letter);
    else if (letter.type === "reset") this.#rejoin(from, from);
    else if (letter.type === "claimed") this.#estate.holdings.get(letter.code)?.room.stop();
    else this.#visits.receive(from, letter);
  }

  #broken(node: string, silent: boolean): void {
    this.#visits.strand(node);
    this.#rejoin(node, silent ? this.name : node);
    if (!silent) this.#mail.post(node, { type: "reset" });
  }

  /** Has every link to one node join again, by way of another or the same. */
  #rejoin(owner: string, via: string): void {
    for (const link of this.#links.values()) if (link.owner === owner) link.rejoin(via);
  }

  #beat(): void {
    const { lease, store: { nats } } = this;
    lease.check();
    lease.renew().catch((error) => log.debug("The lease was not renewed: {error}", { error }));
    this.#mail.beat(lease.ttlMs);
    this.#visits.expire(lease.ttlMs / 2);
    // A change of NATS server is over within a beat, and nobody need hear of it.
    const down = !nats.connected && !this.#wasConnected;
    this.#wasConnected = nats.connected;
    for (const link of this.#links.values()) link.beat(lease.beatMs, down);
    this.#directory.sweep();
  }
}

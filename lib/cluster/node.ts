import { getLogger } from "@logtape/logtape";
import { secureRandom } from "../game/random.ts";
import { NatsStore } from "../store/nats.ts";
import { newGameId, newTableCode } from "../protocol/codes.ts";
import { arrive, noMoreTables, route } from "../table/joining.ts";
import type { LobbyOptions } from "../table/lobby.ts";
import type { Admission, Census, Peer, Tables, TableSummary } from "../table/ports.ts";
import { refuse } from "../protocol/refusal.ts";
import type { JoinRequest, PersonChange } from "../table/requests.ts";
import { Directory } from "./directory.ts";
import { Ownership } from "./ownership.ts";
import { Lease } from "./lease.ts";
import type { OwnerNote } from "./journal.ts";
import type { Destination, Packet } from "./packets.ts";
import { RemoteMember } from "./remote_member.ts";
import { Bus } from "./bus.ts";
import { RemotePeers } from "./remote_peer.ts";

const log = getLogger(["bigtwo", "cluster"]);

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

  readonly #ownership: Ownership;
  readonly #directory: Directory;
  readonly #bus: Bus;
  readonly #peers: RemotePeers;
  readonly #members = new Map<string, RemoteMember>();
  readonly #timer: ReturnType<typeof setInterval>;
  /** The codes of the new tables that are being opened. */
  readonly #opening = new Set<string>();
  #membersMade = 0;
  #wasConnected = true;
  #wasHeld = true;
  /** Set when another node may have taken some of this one's tables unannounced. */
  #doubtful = false;
  #verifying = false;
  #closing?: Promise<void>;

  private constructor(
    readonly store: NatsStore<OwnerNote>,
    private readonly lease: Lease,
    private readonly options: NodeOptions,
  ) {
    this.#ownership = new Ownership(
      store,
      lease,
      { ...options, counts: this.counts },
      (code, from) => this.#bus.post(from, { type: "claimed", code }),
    );
    this.#directory = new Directory(store, lease, this.#ownership);
    this.#bus = new Bus(store.nats, lease.node, {
      receive: (from, packet) => this.#receive(from, packet),
      broken: (node, silent) => this.#broken(node, silent),
    });
    this.#peers = new RemotePeers(this.#bus, this.#ownership);
    lease.onReturn = () => {
      this.#doubtful = true;
      this.#directory.sweepSoon();
      this.#ownership.resume();
    };
    this.#timer = setInterval(() => this.#beat(), lease.beatMs);
  }

  /** Joins the cluster, or throws an error of one plain line. */
  static async start(options: NodeOptions): Promise<ClusterNode> {
    const store = await NatsStore.open<OwnerNote>(options.url, options.keepDays);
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
    return this.#ownership.owned.size;
  }

  /** Whether it can reach NATS, holds its lease, and has no write that is failing. */
  get healthy(): boolean {
    return this.store.healthy && this.lease.held;
  }

  /** Resolves with the cause, if ever the node cannot go on. */
  get failure(): Promise<Error> {
    return this.store.failure;
  }

  join(request: JoinRequest, peer: Peer): Promise<Admission> {
    const { kinds, maxTables } = this.options;
    const { owned, rooms } = this.#ownership;
    const hasRoom = (): boolean =>
      this.size + this.#opening.difference(owned).size < maxTables || rooms.evict() !== undefined;
    return route(request, kinds, {
      enter: async (code, fresh) => {
        const opens = request.invitation && this.size >= maxTables && !await this.summary(code);
        if (opens && !hasRoom()) return noMoreTables(maxTables);
        return await this.#connect({ code, fresh }, request, peer) as Admission;
      },
      open: async (make) => {
        while (hasRoom()) {
          const code = newTableCode(secureRandom);
          const fresh = make(code);
          this.#opening.add(code);
          const answer = await this.#connect({ code, fresh, exclusive: true }, request, peer)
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

  heldBy(person: string): Promise<TableSummary[]> {
    return this.#directory.heldBy(person);
  }

  gathering(): Promise<TableSummary[]> {
    return this.#directory.gathering();
  }

  census(): Promise<Census> {
    return this.#directory.census();
  }

  evict(codes: readonly string[]): Promise<string | undefined> {
    return this.#directory.evict(codes);
  }

  update(change: PersonChange): Promise<void> {
    return this.#directory.update(change);
  }

  /** Hands its tables over, lets its connections go, and leaves the cluster. */
  close(): Promise<void> {
    return this.#closing ??= (async () => {
      clearInterval(this.#timer);
      await this.lease.resign();
      this.#ownership.release();
      for (const member of this.#members.values()) member.end("released");
      await Promise.resolve();
      this.#bus.flush();
      await this.store.close();
    })();
  }

  async #connect(
    destination: Destination,
    request: JoinRequest,
    peer: Peer,
  ): Promise<Admission | "taken"> {
    const identity = await arrive(request, destination.code);
    const { nats } = this.store;
    if (this.#closing || !nats.connected) return refuse("unavailable");
    const id = `${this.name}.${++this.#membersMade}`;
    const { promise, resolve } = Promise.withResolvers<Admission | "taken">();
    const member = new RemoteMember({
      ...identity,
      id,
      bus: this.#bus,
      destination,
      peer,
      connected: () => nats.connected,
      onAnswer: resolve,
      onEnd: () => this.#members.delete(id),
    });
    this.#members.set(id, member);
    return promise;
  }

  #receive(from: string, packet: Packet): void {
    if (packet.type === "delivery") this.#members.get(packet.member)?.receive(packet);
    else if (packet.type === "reset") this.#rejoin(from, from);
    else if (packet.type === "claimed") this.#ownership.owned.get(packet.code)?.room.stop();
    else this.#peers.receive(from, packet);
  }

  #broken(node: string, silent: boolean): void {
    this.#doubtful = true;
    this.#peers.cutOff(node);
    this.#rejoin(node, silent ? this.name : node);
    if (!silent) this.#bus.post(node, { type: "reset" });
  }

  /** Has every member to one node join again, by way of another or the same. */
  #rejoin(owner: string, via: string): void {
    for (const member of this.#members.values()) if (member.owner === owner) member.rejoin(via);
  }

  /** The fence would stop a table that was taken, but not before it had something to write. */
  async #verify(): Promise<void> {
    if (!this.#doubtful || this.#verifying || !this.lease.steady) return;
    [this.#doubtful, this.#verifying] = [false, true];
    await this.#ownership.verify().catch(() => this.#doubtful = true);
    this.#verifying = false;
  }

  #beat(): void {
    const { lease, store: { nats } } = this;
    if (this.#wasHeld && !lease.held) log.warn("This node's lease has run out.");
    this.#wasHeld = lease.held;
    lease.renew().catch((error) => log.debug("The lease was not renewed: {error}", { error }));
    this.#bus.beat(lease.steady ? lease.ttlMs : Infinity);
    if (lease.steady) this.#peers.expire(lease.ttlMs / 2);
    this.#verify();
    // A change of NATS server is over within a beat, and nobody need hear of it.
    const down = !nats.connected && !this.#wasConnected;
    this.#wasConnected = nats.connected;
    for (const member of this.#members.values()) member.beat(lease.beatMs, down);
    this.#directory.sweep();
  }
}

import { type KV, Kvm } from "@nats-io/kv";
import type { Nats } from "../store/nats_connection.ts";

/** The KV bucket in which each node keeps one key, its lease. */
export const LEASE_BUCKET = "bigtwo_leases";
const STREAM = `KV_${LEASE_BUCKET}`;

/** The TTL with which the bucket is created. Every node takes its timing from the bucket's. */
const LEASE_MS = 4000;
const BEATS_A_LEASE = 4;
/** With fewer beats left it is late. Whatever can end another node's lease leaves under one. */
const LATE_BEATS = 1.5;
/** How long the other nodes are given to renew theirs, after this one was late. */
const GRACE_BEATS = 2;

/**
 * A node's claim to be alive. It owns the tables whose journals name it for as long as this lasts,
 * so renewing costs the same however many they are. Safety rests on the journal's fence alone.
 */
export class Lease {
  /** Called when it is renewed after having been late. */
  onReturn?: () => void;

  #until = 0;
  #graceUntil = 0;
  #resigned = false;

  private constructor(
    private readonly nats: Nats,
    private readonly bucket: KV,
    readonly node: string,
    readonly ttlMs: number,
  ) {}

  /** Takes out a lease for a node. */
  static take(nats: Nats, node: string): Promise<Lease> {
    return nats.provision(async (replicas) => {
      const options = { ttl: LEASE_MS, history: 1, replicas, allow_direct: false };
      const bucket = await new Kvm(nats.js).create(LEASE_BUCKET, options);
      const { ttl } = await bucket.status();
      if (!ttl) throw new Error(`the bucket ${LEASE_BUCKET} has no TTL`);
      const lease = new Lease(nats, bucket, node, ttl);
      await lease.renew();
      nats.streams.set(STREAM, 0);
      return lease;
    });
  }

  /** How often to renew it. */
  get beatMs(): number {
    return this.ttlMs / BEATS_A_LEASE;
  }

  /** Whether it is certain to be running still. */
  get held(): boolean {
    return performance.now() < this.#until;
  }

  /** Whether it has run out or is about to: NATS, or this node, has been standing still. */
  get late(): boolean {
    return this.#until - performance.now() < LATE_BEATS * this.beatMs;
  }

  /** Whether it has been on time for so long that another node's silence must be that node's own. */
  get steady(): boolean {
    return !this.late && performance.now() >= this.#graceUntil;
  }

  /** Extends it, from the time of asking, which is no later than the time that NATS counts from. */
  async renew(): Promise<void> {
    this.nats.assertConnected();
    const asked = performance.now();
    await this.bucket.put(this.node, "");
    if (this.#resigned) return;
    const returns = this.late && this.#until !== 0;
    this.#until = Math.max(this.#until, asked + this.ttlMs);
    if (!returns) return;
    this.#graceUntil = performance.now() + GRACE_BEATS * this.beatMs;
    this.onReturn?.();
  }

  /** Gives it up for good, so that other nodes need not wait for it to run out. */
  async resign(): Promise<void> {
    this.#resigned = true;
    this.#until = 0;
    if (this.nats.connected) await this.bucket.delete(this.node).catch(() => {});
  }

  /** Whether another node holds its lease. */
  async isAlive(node: string): Promise<boolean> {
    return (await this.bucket.get(node))?.operation === "PUT";
  }

  /** The nodes that hold a lease or have only just resigned, in order. */
  async nodes(): Promise<string[]> {
    const prefix = `$KV.${LEASE_BUCKET}.`;
    const subjects = await this.nats.subjects(STREAM, `${prefix}*`);
    return subjects.map((subject) => subject.slice(prefix.length)).sort();
  }
}

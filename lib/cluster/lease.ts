import { type KV, Kvm } from "@nats-io/kv";
import type { Nats } from "../store/nats_connection.ts";

/** The KV bucket in which each node keeps one key, its lease. */
export const LEASE_BUCKET = "bigtwo_leases";

/** The TTL with which the bucket is created. Every node takes its timing from the bucket's. */
const LEASE_MS = 4000;
const BEATS_A_LEASE = 4;

/**
 * A node's claim to be alive. It owns the tables whose journals name it for as long as this lasts,
 * so renewing costs the same however many they are. Safety rests on the journal's fence alone.
 */
export class Lease {
  /** Counts the times that the lease has run out. */
  term = 0;
  /** Called when it runs out. */
  onLapse?: () => void;

  #until = 0;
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

  /** Notices if it has run out. */
  check(): void {
    if (this.#until === 0 || this.held) return;
    this.#until = 0;
    this.term++;
    this.onLapse?.();
  }

  /** Extends it, from the time of asking, which is no later than the time that NATS counts from. */
  async renew(): Promise<void> {
    this.nats.assertConnected();
    const asked = performance.now();
    await this.bucket.put(this.node, "");
    this.check();
    if (!this.#resigned) this.#until = Math.max(this.#until, asked + this.ttlMs);
  }

  /** Gives it up for good, so that other nodes need not wait for it to run out. */
  async resign(): Promise<void> {
    this.#resigned = true;
    this.#until = 0;
    this.term++;
    if (this.nats.connected) await this.bucket.delete(this.node).catch(() => {});
  }

  /** Whether another node holds its lease. */
  async isAlive(node: string): Promise<boolean> {
    return (await this.bucket.get(node))?.operation === "PUT";
  }

  /** The nodes that hold a lease or have only just resigned, in order. */
  async nodes(): Promise<string[]> {
    const prefix = `$KV.${LEASE_BUCKET}.`;
    const subjects = await this.nats.subjects(`KV_${LEASE_BUCKET}`, `${prefix}*`);
    return subjects.map((subject) => subject.slice(prefix.length)).sort();
  }
}

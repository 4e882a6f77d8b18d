import { getLogger } from "@logtape/logtape";
import { setImmediate } from "node:timers";
import type { Nats } from "../store/nats_connection.ts";
import type { Packet } from "./packets.ts";

const log = getLogger(["bigtwo", "cluster"]);

/** A batch is cut here, which at three bytes a character is well within NATS's 1 MB. */
const BATCH_CHARACTERS = 200_000;

/** The packets of one turn of the event loop, chained to the batch before. */
interface Batch {
  readonly from: string;
  readonly number: number;
  readonly previous: number;
  readonly packets: Packet[];
}

/** The state of an exchange with one other node. */
interface Channel {
  sent: number;
  received: number;
  readonly openedAt: number;
  heardAt?: number;
}

/** Whom packets are delivered to. */
export interface Receiver {
  receive(from: string, packet: Packet): void;
  /** Some packets from a node were lost, or it has fallen `silent`. */
  broken(node: string, silent: boolean): void;
}

const subjectOf = (node: string): string => `bigtwo.mail.${node}`;

function contained(action: () => void): void {
  try {
    action();
  } catch (error) {
    log.error("A packet met a fault: {error}", { error });
  }
}

/**
 * Packets between nodes, this one included. Core NATS keeps their order but may lose them, so each
 * loss is noticed: by a break in the chain of batches, or by the silence of heartbeats.
 */
export class Bus {
  /** Counts deliveries. A packet may be amended until this changes. */
  round = 0;

  readonly #channels = new Map<string, Channel>();
  #outbox = new Map<string, Packet[]>();
  #batches = 0;

  constructor(
    private readonly nats: Nats,
    readonly node: string,
    private readonly receiver: Receiver,
  ) {
    nats.core.subscribe(subjectOf(node), {
      // An error that reached the NATS client would stop it reading.
      callback: (error, message) => void (error || contained(() => this.#open(message.json()))),
    });
  }

  /** Sends a packet at the end of this turn of the event loop. */
  post(to: string, packet: Packet): void {
    if (this.#outbox.size === 0) setImmediate(() => this.flush());
    const packets = this.#outbox.get(to);
    if (packets) packets.push(packet);
    else this.#outbox.set(to, [packet]);
  }

  /** Sends what is waiting. */
  flush(): void {
    const outbox = this.#outbox;
    this.#outbox = new Map();
    this.round++;
    for (const [to, packets] of outbox) if (to !== this.node) this.#send(to, packets);
    this.#deliver(this.node, outbox.get(this.node) ?? []);
  }

  /** Whether a node has been heard from within some time. */
  heard(node: string, withinMs: number): boolean {
    const at = this.#channels.get(node)?.heardAt ?? -Infinity;
    return node === this.node || performance.now() - at < withinMs;
  }

  /** Sends heartbeats, and gives up on the nodes that have been silent for too long. */
  beat(silenceMs: number): void {
    for (const [node, { heardAt, openedAt }] of this.#channels) {
      if (performance.now() - (heardAt ?? openedAt) < silenceMs) this.#send(node, []);
      else {
        this.#channels.delete(node);
        this.receiver.broken(node, true);
      }
    }
  }

  #channel(node: string): Channel {
    const channel = this.#channels.get(node) ??
      { sent: 0, received: 0, openedAt: performance.now() };
    this.#channels.set(node, channel);
    return channel;
  }

  #send(to: string, packets: Packet[]): void {
    const channel = this.#channel(to);
    const number = ++this.#batches;
    const batch: Batch = { from: this.node, number, previous: channel.sent, packets };
    const json = JSON.stringify(batch);
    if (json.length > BATCH_CHARACTERS && packets.length > 1) {
      this.#send(to, packets.slice(0, packets.length >> 1));
      return this.#send(to, packets.slice(packets.length >> 1));
    }
    channel.sent = number;
    try {
      if (this.nats.connected) this.nats.core.publish(subjectOf(to), json);
    } catch {
      // The other node will notice the gap, as it would any other loss.
    }
  }

  #open({ from, number, previous, packets }: Batch): void {
    const channel = this.#channel(from);
    const whole = previous === channel.received;
    channel.received = number;
    channel.heardAt = performance.now();
    if (!whole) this.receiver.broken(from, false);
    this.#deliver(from, packets);
  }

  #deliver(from: string, packets: readonly Packet[]): void {
    for (const packet of packets) contained(() => this.receiver.receive(from, packet));
  }
}

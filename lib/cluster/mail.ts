import { setImmediate } from "node:timers";
import type { Nats } from "../store/nats_connection.ts";
import type { Letter } from "./letters.ts";

/** A batch is cut here, which at three bytes a character is well within NATS's 1 MB. */
const BATCH_CHARACTERS = 200_000;

/** The letters of one turn of the event loop, chained to the batch before. */
interface Batch {
  readonly from: string;
  readonly number: number;
  readonly previous: number;
  readonly letters: Letter[];
}

/** The state of an exchange with one other node. */
interface Channel {
  sent: number;
  received: number;
  readonly openedAt: number;
  heardAt?: number;
}

/** Whom mail is delivered to. */
export interface Recipient {
  receive(from: string, letter: Letter): void;
  /** Some letters from a node were lost, or it has fallen `silent`. */
  broken(node: string, silent: boolean): void;
}

const subjectOf = (node: string): string => `bigtwo.mail.${node}`;

/**
 * Letters between nodes, this one included. Core NATS keeps their order but may lose them, so each
 * loss is noticed: by a break in the chain of batches, or by the silence of heartbeats.
 */
export class Mail {
  /** Counts deliveries. A letter may be amended until this changes. */
  round = 0;

  readonly #channels = new Map<string, Channel>();
  #outbox = new Map<string, Letter[]>();
  #batches = 0;

  constructor(
    private readonly nats: Nats,
    readonly node: string,
    private readonly recipient: Recipient,
  ) {
    nats.core.subscribe(subjectOf(node), {
      callback: (error, message) => void (error || this.#open(message.json<Batch>())),
    });
  }

  /** Sends a letter at the end of this turn of the event loop. */
  post(to: string, letter: Letter): void {
    if (this.#outbox.size === 0) setImmediate(() => this.flush());
    const letters = this.#outbox.get(to);
    if (letters) letters.push(letter);
    else this.#outbox.set(to, [letter]);
  }

  /** Sends what is waiting. */
  flush(): void {
    const outbox = this.#outbox;
    this.#outbox = new Map();
    this.round++;
    for (const [to, letters] of outbox) if (to !== this.node) this.#send(to, letters);
    for (const letter of outbox.get(this.node) ?? []) this.recipient.receive(this.node, letter);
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
        this.recipient.broken(node, true);
      }
    }
  }

  #channel(node: string): Channel {
    const channel = this.#channels.get(node) ??
      { sent: 0, received: 0, openedAt: performance.now() };
    this.#channels.set(node, channel);
    return channel;
  }

  #send(to: string, letters: Letter[]): void {
    const channel = this.#channel(to);
    const number = ++this.#batches;
    const batch: Batch = { from: this.node, number, previous: channel.sent, letters };
    const json = JSON.stringify(batch);
    if (json.length > BATCH_CHARACTERS && letters.length > 1) {
      this.#send(to, letters.slice(0, letters.length >> 1));
      return this.#send(to, letters.slice(letters.length >> 1));
    }
    channel.sent = number;
    try {
      if (this.nats.connected) this.nats.core.publish(subjectOf(to), json);
    } catch {
      // The other node will notice the gap, as it would any other loss.
    }
  }

  #open({ from, number, previous, letters }: Batch): void {
    const channel = this.#channel(from);
    const whole = previous === channel.received;
    channel.received = number;
    channel.heardAt = performance.now();
    if (!whole) this.recipient.broken(from, false);
    for (const letter of letters) this.recipient.receive(from, letter);
  }
}

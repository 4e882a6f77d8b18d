import type { Arrival } from "../table/joining.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import {
  type Admission,
  MAX_WAITING,
  type Member,
  type Parting,
  type Peer,
} from "../table/ports.ts";
import { refuse } from "../protocol/refusal.ts";
import type { TableRequest } from "../table/requests.ts";
import type { Delivery, Destination } from "./packets.ts";
import type { Bus } from "./bus.ts";

/** How long a connection waits for its table before it is told that something is wrong. */
const STALL_MS = 12_000;

/** A request that the table has not yet been heard to serve. */
interface Pending {
  readonly n: number;
  readonly request: TableRequest;
  /** The turn that the connection knew of when it asked. */
  readonly turn?: number;
  /** The attempt that was in force then, if the member was admitted. */
  readonly madeIn?: number;
  /** The attempt in which it was last sent. It may then have been carried out. */
  sentIn?: number;
}

/** What a member is made from. */
export interface RemoteMemberParts {
  readonly id: string;
  readonly bus: Bus;
  readonly destination: Destination;
  readonly arrival: Arrival;
  /** It never leaves this node. */
  readonly token: string | null;
  readonly peer: Peer;
  /** Whether NATS is answering. */
  connected(): boolean;
  /** The first join has been answered. */
  onAnswer(answer: Admission | "taken"): void;
  onEnd(): void;
}

/**
 * A connection on this node, and its way to its table's owner. When that changes or packets are
 * lost it joins again unseen: the connection gets each message once, and each request counts once.
 */
export class RemoteMember implements Member {
  readonly table: string;
  /** The node that was last asked to be the owner. */
  owner: string;

  readonly #parts: RemoteMemberParts;
  /** The nodes that may have a peer of this member. */
  readonly #asked = new Set<string>();
  #state: "joining" | "admitted" | "resting" | "ended" = "joining";
  #attempt = 0;
  #told?: number;
  #turn?: number;
  #requests = 0;
  #pending: Pending[] = [];
  /** Since when the member has been waiting for an answer. */
  #waitingSince?: number;
  #warned = false;
  #dropped = false;

  constructor(parts: RemoteMemberParts) {
    this.#parts = parts;
    this.table = parts.destination.code;
    this.owner = parts.bus.node;
    this.rejoin(this.owner);
  }

  request(request: TableRequest): void {
    if (this.#state === "ended") return;
    if (this.#pending.length >= MAX_WAITING) return this.#tell(refuse("rate_limited"));
    const madeIn = this.#state === "admitted" ? this.#attempt : undefined;
    this.#pending.push({ n: ++this.#requests, request, turn: this.#turn, madeIn });
    this.#advance();
  }

  drop(): void {
    this.#dropped = true;
    this.#advance();
  }

  /** Asks a node for the table. One that does not own it names the owner, or becomes it. */
  rejoin(node: string): void {
    const { id: member, bus, destination, arrival } = this.#parts;
    const told = this.#told;
    const join = {
      type: "join",
      member,
      attempt: ++this.#attempt,
      arrival,
      ...destination,
    } as const;
    const command = arrival.hash === null
      ? undefined
      : { type: "return", token: arrival.hash } as const;
    const again = { told, fresh: undefined, arrival: { ...arrival, command } };
    this.owner = node;
    this.#asked.add(node);
    this.#state = "joining";
    this.#waitingSince ??= performance.now();
    bus.post(node, told === undefined ? join : { ...join, ...again });
  }

  /** Takes delivery from an owner. */
  receive(delivery: Delivery): void {
    if (delivery.attempt !== this.#attempt) return;
    if (delivery.served !== undefined) {
      this.#pending = this.#pending.filter(({ n }) => n > delivery.served!);
    }
    if (delivery.told !== undefined) {
      if (this.#told === undefined) this.#parts.onAnswer(this);
      this.#told = delivery.told;
    }
    const wasAdmitted = this.#state === "admitted";
    if (delivery.admitted) {
      this.#state = "admitted";
      this.#asked.clear();
      this.#asked.add(this.owner);
    }
    if (delivery.admitted || delivery.served !== undefined) this.#waitingSince = undefined;
    for (const message of delivery.messages) this.#tell(message);

    if (this.#state === "ended") return;
    if (delivery.owner) this.rejoin(delivery.owner);
    else if (delivery.refused) this.#refused(delivery.refused);
    else if (delivery.parted && delivery.parted !== "released") this.end(delivery.parted);
    else if (delivery.parted && wasAdmitted) this.rejoin(this.#parts.bus.node);
    else if (delivery.parted) this.#state = "resting";
    else this.#advance();
  }

  /** Called at each beat: tries again what has failed, and tells the connection if it is stuck. */
  beat(beatMs: number, down: boolean): void {
    const { bus } = this.#parts;
    // The wait begins afresh when NATS returns.
    if (down && this.#waitingSince !== undefined) this.#waitingSince = performance.now();
    const waited = performance.now() - (this.#waitingSince ?? Infinity);
    const stuck = down || waited > STALL_MS;
    if (stuck && this.#told === undefined) return this.#refused(refuse("unavailable"));
    if (stuck && this.#dropped) return this.end();
    if (stuck) this.#reportStall();
    else this.#warned = false;
    const unheard = this.#state === "joining" && !bus.heard(this.owner, 2 * beatMs);
    if (this.#state === "resting" || unheard) this.rejoin(bus.node);
    else this.#advance();
  }

  /** Leaves the table, and lets go of the connection if there is a reason to give. */
  end(why?: Parting): void {
    if (this.#state === "ended") return;
    const { id: member, bus, peer, onEnd, onAnswer } = this.#parts;
    this.#state = "ended";
    for (const node of this.#asked) bus.post(node, { type: "drop", member });
    onEnd();
    if (this.#told === undefined) onAnswer(refuse("unavailable"));
    else if (why && !this.#dropped) peer.part(why);
  }

  /** Sends the next request once the last is served, so that at most one is ever in doubt. */
  #advance(): void {
    const { id: member, bus, connected } = this.#parts;
    const [next] = this.#pending;
    if (!next) return this.#dropped ? this.end() : undefined;
    this.#waitingSince ??= performance.now();
    if (this.#state !== "admitted" || next.sentIn === this.#attempt || !connected()) return;
    next.sentIn = this.#attempt;
    const { n, turn } = next;
    // While the table was out of reach a clock or a stand-in may have taken the turn.
    const request = next.request.type === "move" && this.#attempt !== next.madeIn
      ? { ...next.request, turn: next.request.turn ?? turn }
      : next.request;
    bus.post(this.owner, { type: "request", member, attempt: this.#attempt, n, request });
  }

  #reportStall(): void {
    const unsent = this.#pending.filter(({ sentIn }) => sentIn === undefined);
    this.#pending = this.#pending.filter(({ sentIn }) => sentIn !== undefined);
    if (this.#state === "admitted" && this.#pending.length === 0) this.#waitingSince = undefined;
    if (!this.#warned && (unsent.length === 0 || this.#pending.length > 0)) {
      this.#tell(refuse("delayed"));
    }
    this.#warned = true;
    for (const _ of unsent) this.#tell(refuse("unavailable"));
  }

  #refused(answer: NonNullable<Delivery["refused"]>): void {
    if (this.#told === undefined) {
      this.#parts.onAnswer(answer);
      return this.end();
    }
    if (this.#pending[0]?.request.type === "quit") return this.end("quit");
    const crowded = answer !== "taken" && answer.code === "too_many_watchers";
    this.#tell(crowded ? answer : refuse("table_closed"));
    this.end("dismissed");
  }

  #tell(message: ServerMessage): void {
    const { peer, token } = this.#parts;
    if (this.#dropped) return;
    const { type } = message;
    if (type === "move" || type === "start" || type === "state") this.#turn = message.turn;
    const own = type === "player_list" ? { ...message, token } : message;
    peer.send(own, JSON.stringify(own));
  }
}

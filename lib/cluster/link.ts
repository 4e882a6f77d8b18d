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
import type { Destination, News } from "./letters.ts";
import type { Mail } from "./mail.ts";

/** How long a connection waits for its table before it is told that something is wrong. */
const PATIENCE_MS = 12_000;

/** A request that the table has not yet been heard to serve. */
interface Pending {
  readonly n: number;
  readonly request: TableRequest;
  /** The turn that the connection knew of when it asked. */
  readonly turn?: number;
  /** The attempt that was in force then, if the link was admitted. */
  readonly madeIn?: number;
  /** The attempt in which it was last sent. It may then have been carried out. */
  sentIn?: number;
}

/** What a link is made from. */
export interface LinkParts {
  readonly id: string;
  readonly mail: Mail;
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
 * A connection on this node, and its way to its table's owner. When that changes or letters are
 * lost it joins again unseen: the connection gets each message once, and each request counts once.
 */
export class Link implements Member {
  readonly table: string;
  /** The node that was last asked to be the owner. */
  owner: string;

  readonly #parts: LinkParts;
  /** The nodes that may have a visit of this link. */
  readonly #asked = new Set<string>();
  #state: "joining" | "admitted" | "resting" | "ended" = "joining";
  #attempt = 0;
  #told?: number;
  #turn?: number;
  #requests = 0;
  #pending: Pending[] = [];
  /** Since when the link has been waiting for an answer. */
  #waitingSince?: number;
  #warned = false;
  #dropped = false;

  constructor(parts: LinkParts) {
    this.#parts = parts;
    this.table = parts.destination.code;
    this.owner = parts.mail.node;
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
    const { id: link, mail, destination, arrival } = this.#parts;
    const told = this.#told;
    const join = { type: "join", link, attempt: ++this.#attempt, arrival, ...destination } as const;
    const command = arrival.id === null ? undefined : { type: "return", id: arrival.id } as const;
    const again = { told, fresh: undefined, arrival: { ...arrival, command } };
    this.owner = node;
    this.#asked.add(node);
    this.#state = "joining";
    this.#waitingSince ??= performance.now();
    mail.post(node, told === undefined ? join : { ...join, ...again });
  }

  /** Takes news from an owner. */
  receive(news: News): void {
    if (news.attempt !== this.#attempt) return;
    if (news.served !== undefined) {
      this.#pending = this.#pending.filter(({ n }) => n > news.served!);
    }
    if (news.told !== undefined) {
      if (this.#told === undefined) this.#parts.onAnswer(this);
      this.#told = news.told;
    }
    const wasAdmitted = this.#state === "admitted";
    if (news.admitted) {
      this.#state = "admitted";
      this.#asked.clear();
      this.#asked.add(this.owner);
    }
    if (news.admitted || news.served !== undefined) this.#waitingSince = undefined;
    for (const message of news.messages) this.#tell(message);

    if (this.#state === "ended") return;
    if (news.owner) this.rejoin(news.owner);
    else if (news.refused) this.#refused(news.refused);
    else if (news.parted && news.parted !== "released") this.end(news.parted);
    else if (news.parted && wasAdmitted) this.rejoin(this.#parts.mail.node);
    else if (news.parted) this.#state = "resting";
    else this.#advance();
  }

  /** Called at each beat: tries again what has failed, and tells the connection if it is stuck. */
  beat(beatMs: number, down: boolean): void {
    const { mail } = this.#parts;
    // Patience begins afresh when NATS returns.
    if (down && this.#waitingSince !== undefined) this.#waitingSince = performance.now();
    const waited = performance.now() - (this.#waitingSince ?? Infinity);
    const stuck = down || waited > PATIENCE_MS;
    if (stuck && this.#told === undefined) return this.#refused(refuse("unavailable"));
    if (stuck && this.#dropped) return this.end();
    if (stuck) this.#apologise();
    else this.#warned = false;
    const unheard = this.#state === "joining" && !mail.heard(this.owner, 2 * beatMs);
    if (this.#state === "resting" || unheard) this.rejoin(mail.node);
    else this.#advance();
  }

  /** Leaves the table, and lets go of the connection if there is a reason to give. */
  end(why?: Parting): void {
    if (this.#state === "ended") return;
    const { id: link, mail, peer, onEnd, onAnswer } = this.#parts;
    this.#state = "ended";
    for (const node of this.#asked) mail.post(node, { type: "drop", link });
    onEnd();
    if (this.#told === undefined) onAnswer(refuse("unavailable"));
    else if (why && !this.#dropped) peer.part(why);
  }

  /** Sends the next request once the last is served, so that at most one is ever in doubt. */
  #advance(): void {
    const { id: link, mail, connected } = this.#parts;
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
    mail.post(this.owner, { type: "request", link, attempt: this.#attempt, n, request });
  }

  #apologise(): void {
    const unsent = this.#pending.filter(({ sentIn }) => sentIn === undefined);
    this.#pending = this.#pending.filter(({ sentIn }) => sentIn !== undefined);
    if (this.#state === "admitted" && this.#pending.length === 0) this.#waitingSince = undefined;
    if (!this.#warned && (unsent.length === 0 || this.#pending.length > 0)) {
      this.#tell(refuse("delayed"));
    }
    this.#warned = true;
    for (const _ of unsent) this.#tell(refuse("unavailable"));
  }

  #refused(answer: NonNullable<News["refused"]>): void {
    if (this.#told === undefined) {
      this.#parts.onAnswer(answer);
      return this.end();
    }
    if (this.#pending[0]?.request.type === "quit") return this.end("quit");
    const crowded = answer !== "taken" && "code" in answer && answer.code === "too_many_watchers";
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

import { getLogger } from "@logtape/logtape";
import { MOVE_FAULTS } from "../game/record.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import {
  type Admission,
  MAX_WAITING,
  type Member,
  type Parting,
  type Peer,
  type Tables,
} from "../table/ports.ts";
import {
  isRefusal,
  type OrRefusal,
  type Refusal,
  type RefusalCode,
  refuse,
} from "../protocol/refusal.ts";
import type { JoinRequest } from "../table/requests.ts";
import type { Gate, Origin } from "./gate.ts";
import { LIMITS, TokenBucket } from "./limits.ts";
import { type CheckedMessage, parseMessage } from "../protocol/schema.ts";
import { joinRequest, opensTable, tableRequest } from "./requests.ts";

const log = getLogger(["bigtwo", "net"]);

/** The refusals that may be the answer to a `quit`. Any other is for an earlier request. */
const QUIT_REFUSALS: readonly RefusalCode[] = ["unavailable", "delayed", "rate_limited"];

/** The limits that each connection keeps for itself. */
type Budget = "chat" | "requests" | "hints" | "errors";

/** A socket of either kind. */
export interface Socket {
  /** The caller's IP address. */
  readonly address: string;
  /** The secret in a browser's cookie. */
  readonly secret?: string;
  send(json: string): void;
  close(): void;
}

/** A person, and which of their devices holds a secret. */
interface Identity {
  readonly id: string;
  readonly name: string;
  readonly device: string;
}

/** What sessions need to know of people. */
export interface Identities {
  /** Who holds a secret, if it has been seen. */
  recognize(secret: string): Promise<Identity | undefined>;
  /** Who holds a secret: a new person if it is new. A `name` becomes theirs. */
  identify(secret: string, name?: string): Promise<Identity>;
}

/** What all sessions share. */
export interface SessionServices {
  readonly tables: Tables;
  readonly gate: Gate;
  /** Without it, nobody is known as a person. */
  readonly people?: Identities;
  /** Told of each refusal that is sent, for metrics. */
  readonly onRefusal?: (code: RefusalCode) => void;
  /** Makes the function that is shown each of one connection's messages. */
  readonly trace?: (address: string) => (direction: "in" | "out", json: string) => void;
}

/** Whether a refusal counts towards closing the connection. A wrong move on turn does not. */
function isHeldAgainstSender(code: RefusalCode): boolean {
  return code === "not_your_turn" || code === "no_deal" ||
    !(code in MOVE_FAULTS || code === "unavailable" || code === "delayed");
}

const isUnknown = (found: Admission): boolean => isRefusal(found) && found.code === "unknown_table";

/** Numbers the sessions, so that one without a secret still has limits of its own. */
let sessions = 0;

/** One client that speaks JSON: checks and limits what it sends, and passes the rest to its table. */
export class Session implements Peer {
  readonly #socket: Socket;
  readonly #services: SessionServices;
  readonly #trace?: ReturnType<NonNullable<SessionServices["trace"]>>;
  readonly #buckets: { [Name in Budget]?: TokenBucket } = {};
  readonly #number = ++sessions;
  #member?: Member;
  /** Stops counting the place at a table as its device's. */
  #release?: () => void;
  /** The secret that came with the latest `join`, if any. */
  #secret?: string;
  /** Whether a `join` or a `quit` is unanswered. What follows it waits, and so stays in order. */
  #waiting = false;
  readonly #backlog: (CheckedMessage | Refusal)[] = [];
  #deadline?: ReturnType<typeof setTimeout>;
  #watching = false;
  #ended = false;

  constructor(socket: Socket, services: SessionServices) {
    this.#socket = socket;
    this.#services = services;
    this.#trace = services.trace?.(socket.address);
    this.#expectJoin();
  }

  /** Takes one line or frame. */
  receive(text: string): void {
    if (this.#ended) return;
    this.#trace?.("in", text);
    this.#accept(parseMessage(text));
  }

  /** Takes a line or frame that could not be read. */
  fault(code: "too_long" | "bad_encoding"): void {
    const limit = `A message may have at most ${LIMITS.messageBytes} bytes.`;
    if (!this.#ended) this.#accept(refuse(code, code === "too_long" ? limit : undefined));
  }

  /** The client will send nothing more. What it has sent is still carried out. */
  end(): void {
    this.#ended = true;
    clearTimeout(this.#deadline);
    if (this.#waiting) return;
    this.#member?.drop();
    this.#leave();
  }

  send(message: ServerMessage, json: string): void {
    this.#trace?.("out", json);
    this.#socket.send(json);
    // A hint on each turn and the `ready` after each deal are free, however quick the play is.
    if (message.type === "move") this.#buckets.hints?.refund();
    if (message.type === "end") this.#buckets.requests?.refund();
    if (message.type !== "error") return;
    this.#services.onRefusal?.(message.code);
    if (this.#member && this.#waiting && QUIT_REFUSALS.includes(message.code)) this.#resume();
    if (!this.#ended && isHeldAgainstSender(message.code) && !this.#take("errors")) {
      this.#close("too_many_errors");
    }
  }

  part(why: Parting): void {
    this.#leave();
    if (why !== "quit") return this.#close();
    this.#expectJoin();
    this.#resume();
  }

  #leave(): void {
    this.#release?.();
    this.#member = this.#release = undefined;
  }

  #reply(message: ServerMessage): void {
    this.send(message, JSON.stringify(message));
  }

  #take(name: Budget): boolean {
    return (this.#buckets[name] ??= new TokenBucket(LIMITS[name])).take();
  }

  #close(code?: RefusalCode): void {
    this.#backlog.length = 0;
    this.end();
    if (code) this.#reply(refuse(code));
    this.#socket.close();
  }

  #expectJoin(): void {
    if (!this.#ended) this.#deadline = setTimeout(() => this.#close("join_timeout"), LIMITS.joinMs);
  }

  #resume(): void {
    this.#waiting = false;
    while (!this.#waiting && this.#backlog.length > 0) this.#handle(this.#backlog.shift()!);
    if (this.#ended) this.end();
  }

  #accept(message: CheckedMessage | Refusal): void {
    if (!this.#waiting) this.#handle(message);
    else if (this.#backlog.push(message) > MAX_WAITING) this.#close("rate_limited");
  }

  #handle(message: CheckedMessage | Refusal): void {
    const { type } = message;
    if (type === "error") return this.#reply(message);
    if (type !== "move") {
      const bucket = type === "msg" || type === "react" || type === "rename"
        ? "chat"
        : type === "hint"
        ? "hints"
        : "requests";
      if (!this.#take(bucket)) return this.#reply(refuse("rate_limited"));
    }
    if (type === "ping") return this.#reply({ type: "pong" });
    if (type === "join") return void this.#join(message);
    if (!this.#member) return this.#reply(refuse("not_joined"));
    const request = tableRequest(message);
    if (request.type === "error") return this.#reply(request);
    this.#waiting = type === "quit";
    this.#member.request(request);
    if (request.type === "rename" && !this.#watching) this.#rename(request.name);
  }

  /** A name is the person's, at every table. */
  async #rename(name: string): Promise<void> {
    try {
      const person = await this.#identify(name);
      if (!person) return;
      if (isRefusal(person)) return this.#reply(person);
      if (person.name !== name) return this.#reply(refuse("rate_limited"));
      await this.#services.tables.update({ type: "renamed", person: person.id, name });
    } catch {
      this.#reply(refuse("unavailable"));
    }
  }

  /** Who holds the secret, if there is one. They get the name unless they change it too often. */
  async #identify(name?: string): Promise<OrRefusal<Identity> | undefined> {
    const { people, gate } = this.#services;
    const secret = this.#secret;
    if (!people || !secret) return undefined;
    const known = await people.recognize(secret);
    if (!known) return gate.addPerson(this.#socket.address) ?? people.identify(secret, name);
    const renames = name && name !== known.name && gate.mayChange(secret);
    return renames ? people.identify(secret, name) : known;
  }

  /** Joins a table, having added to a request for a new place who is asking. */
  async #enter(request: JoinRequest, placeholder = false): Promise<Admission> {
    const { tables } = this.#services;
    const given = placeholder ? undefined : request.name;
    const person = request.token || request.watch ? undefined : await this.#identify(given);
    if (!person) return tables.join(request, this);
    if (isRefusal(person)) return person;
    const { id, device } = person;
    const name = given ?? (person.name || request.name);
    return tables.join({ ...request, name, person: { id, device } }, this);
  }

  async #join(message: CheckedMessage & { type: "join" }): Promise<void> {
    const request = this.#member ? refuse("already_joined") : joinRequest(message);
    if (isRefusal(request)) return this.#reply(request);
    this.#waiting = true;
    this.#watching = request.watch ?? false;
    this.#secret = message.player ?? this.#socket.secret;
    const admission = await this.#admit(request, message.placeholder).catch((error): Refusal => {
      log.error("A join failed: {error}", { error });
      return refuse("unavailable");
    });
    if (isRefusal(admission)) this.#leave();
    if (isRefusal(admission) && admission.code === "full") {
      this.#reply({ type: "full", message: admission.message });
      this.#close();
    } else if (isRefusal(admission)) {
      this.#reply(admission);
    } else {
      log.debug("{address} joined a table.", { address: this.#socket.address });
      this.#member = admission;
      this.#deadline = void clearTimeout(this.#deadline);
    }
    this.#resume();
  }

  async #admit(request: JoinRequest, placeholder?: boolean): Promise<Admission> {
    const { gate } = this.#services;
    const origin: Origin = { address: this.#socket.address, device: this.#secret ?? this.#number };
    const release = gate.claim(origin);
    if (isRefusal(release)) return release;
    this.#release = release;
    const enter = (): Promise<Admission> => this.#enter(request, placeholder);
    if (opensTable(request.table)) return gate.open(origin, enter);
    if (!request.token) return gate.guessTable(origin, request.table, enter, isUnknown);
    // A token's answer does not show whether its table exists, so it is no guess at a code.
    const admission = await enter();
    const isWrong = isRefusal(admission) && admission.code === "bad_token";
    return isWrong && gate.missed(origin, request.token) || admission;
  }
}

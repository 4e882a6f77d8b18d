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
import { isRefusal, type Refusal, type RefusalCode, refuse } from "../protocol/refusal.ts";
import type { JoinRequest } from "../table/requests.ts";
import type { Gate } from "./gate.ts";
import { LIMITS, TokenBucket } from "./limits.ts";
import { type CheckedMessage, parseMessage } from "../protocol/schema.ts";
import { joinRequest, tableRequest } from "./requests.ts";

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

/** What sessions need to know of people. */
export interface Identities {
  /** The person whose device holds a secret. A `name` becomes theirs. */
  identify(secret: string, name?: string): Promise<{ id: string; name: string; device: string }>;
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

/** One client that speaks JSON: checks and limits what it sends, and passes the rest to its table. */
export class Session implements Peer {
  readonly #socket: Socket;
  readonly #services: SessionServices;
  readonly #trace?: ReturnType<NonNullable<SessionServices["trace"]>>;
  readonly #buckets: { [Name in Budget]?: TokenBucket } = {};
  #member?: Member;
  /** The secret that came with the latest `join`, if any. */
  #secret?: string;
  /** Whether a `join` or a `quit` is unanswered. What follows it waits, and so stays in order. */
  #waiting = false;
  readonly #backlog: (CheckedMessage | Refusal)[] = [];
  #deadline?: ReturnType<typeof setTimeout>;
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
    this.#member = undefined;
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
    this.#member = undefined;
    if (why !== "quit") return this.#close();
    this.#expectJoin();
    this.#resume();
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
    if (request.type === "rename") this.#rename(request.name);
  }

  /** A name is the person's, at every table. */
  async #rename(name: string): Promise<void> {
    const { people, tables } = this.#services;
    if (!people || !this.#secret) return;
    try {
      const { id } = await people.identify(this.#secret, name);
      await tables.update({ type: "renamed", person: id, name });
    } catch {
      this.#reply(refuse("unavailable"));
    }
  }

  /** Adds to a request for a new place who is asking. */
  async #identified(request: JoinRequest, placeholder = false): Promise<JoinRequest> {
    const { people } = this.#services;
    if (!people || !this.#secret || request.token || request.watch) return request;
    const given = placeholder ? undefined : request.name;
    const { id, device, name } = await people.identify(this.#secret, given);
    return { ...request, name: given ?? (name || request.name), person: { id, device } };
  }

  async #join(message: CheckedMessage & { type: "join" }): Promise<void> {
    const request = this.#member ? refuse("already_joined") : joinRequest(message);
    if (isRefusal(request)) return this.#reply(request);
    this.#waiting = true;
    this.#secret = message.player ?? this.#socket.secret;
    const admission = await this.#admit(request, message.placeholder).catch((error): Refusal => {
      log.error("A join failed: {error}", { error });
      return refuse("unavailable");
    });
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
    const { gate, tables } = this.#services;
    const { address } = this.#socket;
    const join = async (): Promise<Admission> =>
      tables.join(await this.#identified(request, placeholder), this);
    if (request.table === "new") {
      const admission = await gate.checkOpening(address) ?? await join();
      if (!isRefusal(admission)) gate.opened(address, admission.table);
      return admission;
    }
    // A token is too long to guess, and its answer does not show whether its table exists. So a
    // neighbour's wrong guesses never keep a player from their seat.
    const admission = request.token || request.table === "main" ? await join() : undefined;
    const isWrong = (found: Admission): boolean =>
      isRefusal(found) && (found.code === "unknown_table" || found.code === "bad_token");
    if (admission && !isWrong(admission)) return admission;
    const found = await gate.guess(address, async () => admission ?? await join(), isWrong);
    return found === "throttled" ? refuse("too_many_guesses") : found;
  }
}

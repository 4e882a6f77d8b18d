import type { CardSet } from "../game/cards.ts";
import { cardNames } from "../game/notation.ts";
import { secureRandom } from "../game/random.ts";
import { newEntropy } from "../protocol/codes.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import type { Refusal, RefusalCode } from "../protocol/refusal.ts";
import type { ClientMessage } from "../protocol/schema.ts";
import type { Connect, Transport } from "./transport.ts";
import { EMPTY_VIEW, type TableView, updateView } from "../protocol/view.ts";

/** The `join` message, without its type. */
export type JoinOptions = Omit<Extract<ClientMessage, { type: "join" }>, "type">;

/** `live` once the view is current; `closed` for good. */
export type ClientStatus = "connecting" | "live" | "reconnecting" | "closed";

/** What a client added to a shuffle, and the commitment that the server had made by then. */
export interface Pledge {
  /** The hash of the server's seed. */
  readonly commit: string;
  /** What the client sent in `ready`. */
  readonly entropy: string;
}

/** How to reach a table, and whom to tell what happens there. */
export interface ClientOptions {
  /** Opens each connection. */
  readonly connect: Connect;
  /** What is sent first. After a reconnection, the table and the token are added. */
  readonly join: JoinOptions;
  /** Called for each message, once `view` reflects it. */
  readonly onMessage?: (message: ServerMessage, client: Client) => void;
  /** Called when `status` changes. */
  readonly onStatus?: (status: ClientStatus, client: Client) => void;
  /** Pings after this many silent milliseconds, and reconnects after as many again. */
  readonly heartbeatMs?: number;
}

/** Refusals of a `join` that a later try may not meet, besides those that say when to `retry`. */
const PASSING: readonly RefusalCode[] = ["unavailable", "too_many_connections", "rate_limited"];

/** Refusals after which coming back would be wrong. */
const FINAL: readonly RefusalCode[] = ["replaced", "removed", "table_closed"];

const FIRST_RETRY_MS = 200;
const LONGEST_RETRY_MS = 3000;
const WELCOME_MS = 10_000;

/**
 * One player's connection to a table. It keeps a view, reconnects with back-off, takes its seat back
 * by token, and repeats a move that may have been lost, which the server plays at most once.
 */
export class Client {
  /** The table, as of the latest message. */
  view: TableView = EMPTY_VIEW;
  /** Whether it is connected. */
  status: ClientStatus = "connecting";
  /** Once closed: `quit`, `full`, `closed` by {@link close}, or a refusal's code. */
  closedBy?: RefusalCode | "quit" | "full" | "closed";
  /** Why the latest `join` was refused, until one succeeds. It may be trying again meanwhile. */
  refusal?: Refusal;
  /** This client's part in the coming or running deal. It lasts until `onMessage` has had `end`. */
  pledge?: Pledge;

  readonly #options: ClientOptions;
  #transport?: Transport;
  /** Counts connections, so that nothing from an abandoned one is heard. */
  #epoch = 0;
  #failures = 0;
  /** The server's latest commitment to a shuffle. */
  #commit?: string;
  #timer?: ReturnType<typeof setTimeout>;
  #unconfirmed?: ClientMessage & { type: "move" };

  /** Connects at once. */
  constructor(options: ClientOptions) {
    this.#options = options;
    this.#open();
  }

  /** Sends a message; a `ready` gets entropy. Returns false, having sent nothing, unless live. */
  send(message: ClientMessage): boolean {
    if (this.status !== "live") return false;
    const isReady = message.type === "ready" && message.ready !== false;
    this.#transport?.send(
      isReady ? { ...message, entropy: this.#entropy(message.entropy) } : message,
    );
    return true;
  }

  /** Plays some cards this turn; 0 passes. */
  move(cards: CardSet): void {
    const { rules, turn } = this.view;
    this.#unconfirmed = { type: "move", cards: cardNames(rules, cards), turn };
    this.send(this.#unconfirmed);
  }

  /** Gives up the seat, and closes when the server agrees, or at once if it cannot be told. */
  quit(): void {
    if (!this.send({ type: "quit" }) || this.view.seat === null) this.#finish("quit");
  }

  /** Disconnects for good, leaving the seat to its token. */
  close(): void {
    this.#finish("closed");
  }

  /** Tries again, or tests the connection, now: for when a device wakes or its network changes. */
  wake(): void {
    if (this.status === "live") this.#ping();
    else if (this.status !== "closed") this.#open();
  }

  /** One deal gets one entropy, however often its `ready` is sent. */
  #entropy(given?: string | null): string {
    const commit = this.#commit;
    const kept = this.pledge?.commit === commit ? this.pledge?.entropy : undefined;
    const entropy = given ?? kept ?? newEntropy(secureRandom);
    if (commit && (!this.view.deal || this.view.result)) this.pledge = { commit, entropy };
    return entropy;
  }

  #setStatus(status: ClientStatus): void {
    if (status === this.status) return;
    this.status = status;
    this.#options.onStatus?.(status, this);
  }

  #after(ms: number, action: () => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(action, ms);
  }

  #hangUp(): void {
    this.#epoch++;
    clearTimeout(this.#timer);
    this.#transport?.close();
    this.#transport = undefined;
  }

  #finish(why: Client["closedBy"]): void {
    if (this.status === "closed") return;
    this.#hangUp();
    this.closedBy = why;
    this.#setStatus("closed");
  }

  async #open(): Promise<void> {
    this.#hangUp();
    const epoch = this.#epoch;
    this.#after(WELCOME_MS, () => this.#retry());
    try {
      const transport = await this.#options.connect({
        message: (message) => epoch === this.#epoch && this.#receive(message),
        close: () => epoch === this.#epoch && this.#retry(),
      });
      if (epoch !== this.#epoch) return transport.close();
      this.#transport = transport;
      const { table, token } = this.view;
      const again = table === null ? {} : { table, token: token ?? undefined };
      transport.send({ type: "join", ...this.#options.join, ...again, details: true });
    } catch {
      if (epoch === this.#epoch) this.#retry();
    }
  }

  #retry(leastMs = 0): void {
    this.#hangUp();
    const longest = Math.min(LONGEST_RETRY_MS, FIRST_RETRY_MS * 2 ** this.#failures++);
    this.#after(leastMs + longest * (1 + Math.random()) / 2, () => this.#open());
    this.#setStatus("reconnecting");
  }

  #ping(): void {
    const { heartbeatMs } = this.#options;
    if (heartbeatMs && this.send({ type: "ping" })) this.#after(heartbeatMs, () => this.#retry());
  }

  #receive(message: ServerMessage): void {
    const { onMessage, heartbeatMs } = this.#options;
    const joining = this.status !== "live";
    const { pledge } = this;
    this.view = updateView(this.view, message);
    if ("commit" in message) this.#commit = message.commit;
    if (!joining || message.type === "table") {
      clearTimeout(this.#timer);
      if (heartbeatMs) this.#after(heartbeatMs, () => this.#ping());
    }
    if (joining && message.type === "table") this.#arrive();
    if (joining && message.type === "error") this.refusal = message;
    onMessage?.(message, this);

    // A `ready` that came after its deal had begun had no part in the shuffle.
    const isLate = message.type === "error" && message.code === "deal_running";
    if ((message.type === "end" || isLate) && this.pledge === pledge) this.pledge = undefined;
    if (message.type === "full") this.#finish("full");
    if (message.type === "quit" && message.reason === "quit" && message.seat === this.view.seat) {
      this.#finish("quit");
    }
    if (message.type !== "error") return;
    const mayPass = message.retry !== undefined || PASSING.includes(message.code);
    if (joining && mayPass) this.#retry(message.retry);
    else if (joining || FINAL.includes(message.code)) this.#finish(message.code);
    else this.#unconfirmed = undefined;
  }

  #arrive(): void {
    this.#failures = 0;
    this.refusal = undefined;
    const lost = this.#unconfirmed;
    if (lost?.turn === this.view.turn && this.view.deal) this.#transport?.send(lost);
    this.#setStatus("live");
    // A quick table deals unasked, so this is the only time to add to its first shuffle.
    const { details, turn, seat } = this.view;
    if (details?.kind === "quick" && turn === 0 && seat !== null) this.send({ type: "ready" });
  }
}

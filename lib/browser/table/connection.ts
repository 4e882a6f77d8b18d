import { batch, computed, type ReadonlySignal, signal } from "@preact/signals";
import type { CardSet } from "../../game/cards.ts";
import { observeMove } from "../../game/deal.ts";
import { Client, type ClientStatus, type JoinOptions, type Pledge } from "../../net/client.ts";
import type { Connect } from "../../net/transport.ts";
import type { Chat, ServerMessage } from "../../protocol/messages.ts";
import type { Refusal } from "../../protocol/refusal.ts";
import type { ClientMessage } from "../../protocol/schema.ts";
import { EMPTY_VIEW, isMyTurn, type TableView } from "../../protocol/view.ts";
import { logEntries, type LogEntry, moveEntry } from "./log.ts";
import { inLine, isRunning } from "./seating.ts";
import { readyAtOnce } from "./transports.ts";
import type { Target } from "./target.ts";

const HEARTBEAT_MS = 4000;

/** The most lines kept in the game message area, and in the chat. */
const KEPT_LINES = 150;

/** Something with a number that no earlier line had. */
export type Line<T> = T & { readonly id: number };

/** Told of each message that is news, as opposed to catching up, and of the view after it. */
export type Listener = (message: ServerMessage, view: TableView) => void;

/** A countdown: when it runs out, by `performance.now()`, and its whole length. */
export interface Countdown {
  readonly deadline: number;
  readonly ms: number;
}

/** How long the table has waited for those whom it now waits for, and their clock if it has one. */
export interface Wait {
  /** By `performance.now()`. */
  readonly since: number;
  readonly clock: Countdown | null;
  /** At a table that deals unasked, the time until it does. */
  readonly start?: Countdown;
}

/** A page's connection to a table, and everything on screen that comes from it. */
export class TableConnection {
  readonly #connect: Connect;
  readonly #listeners: Listener[] = [];
  readonly #confirmed = signal(EMPTY_VIEW);
  readonly #status = signal<ClientStatus | "idle">("idle");
  readonly #log = signal<readonly Line<LogEntry>[]>([]);
  readonly #chat = signal<readonly Line<Chat>[]>([]);
  readonly #wait = signal<Wait>({ since: 0, clock: null });
  readonly #refusal = signal<Refusal | null>(null);
  /** The view as a deal ended, until that has been played out on the felt. */
  readonly #ended = signal<TableView | null>(null);
  /** The move that has been sent and not yet answered. */
  readonly #pending = signal<{ turn: number; cards: CardSet } | null>(null);
  #target: Target;
  #client?: Client;
  /** The view after the latest message, even if it is not complete. */
  #latest = EMPTY_VIEW;
  #lines = 0;
  #pastChat: Chat[] = [];
  /** Set until the server has confirmed it, so that it outlives a lost connection. */
  #wantsReady = false;

  readonly status: ReadonlySignal<ClientStatus | "idle"> = this.#status;
  readonly log: ReadonlySignal<readonly Line<LogEntry>[]> = this.#log;
  readonly chat: ReadonlySignal<readonly Line<Chat>[]> = this.#chat;
  readonly wait: ReadonlySignal<Wait> = this.#wait;
  /** The refusal that closed the connection or keeps it from opening, if one does. */
  readonly refusal: ReadonlySignal<Refusal | null> = this.#refusal;

  /** Whether the end of a deal is being played out. */
  readonly ending = computed((): boolean => this.#ended.value !== null);

  /** Whether a move is on its way to the server. */
  readonly moving = computed((): boolean =>
    this.#pending.value?.turn === this.#confirmed.value.turn
  );

  /**
   * The latest complete view, with the player's move already made while it is on its way. It stands
   * still while the connection is being restored, and nobody changes seats during an ending.
   */
  readonly view = computed((): TableView => {
    const view = this.#confirmed.value;
    const [pending, ended] = [this.#pending.value, this.#ended.value];
    if (ended && ended.players !== view.players) return ended;
    if (pending?.turn !== view.turn || !isMyTurn(view)) return view;
    return { ...view, deal: observeMove(view.deal, pending.cards) };
  });

  constructor(target: Target, connect: Connect) {
    this.#target = target;
    this.#connect = connect;
  }

  /** Where the page is. A new table's code is here once it is known. */
  get target(): Target {
    return this.#target;
  }

  /** Why the connection has closed for good, if it has. */
  get closedBy(): Client["closedBy"] {
    return this.status.value === "closed" ? this.#client?.closedBy : undefined;
  }

  /** The player's part in the shuffle of the running deal, if they had one. */
  get pledge(): Pledge | undefined {
    return this.#client?.pledge;
  }

  /** Adds a listener, for as long as the page is open. */
  listen(listener: Listener): void {
    this.#listeners.push(listener);
  }

  /** Connects, in place of any earlier connection. With `ready`, the player is ready on arrival. */
  enter(join: JoinOptions, ready = false): void {
    const { table, settings, bots, wish } = this.target;
    const earlier = this.#client;
    this.#client = undefined;
    earlier?.close();
    this.#wantsReady = ready;
    this.#pending.value = this.#refusal.value = this.#ended.value = null;
    this.#status.value = "connecting";
    this.#client = new Client({
      connect: bots && ready ? readyAtOnce(this.#connect) : this.#connect,
      join: { ...settings, ...wish, bots, table, ...join },
      heartbeatMs: HEARTBEAT_MS,
      onMessage: (message, client) => batch(() => this.#receive(message, client)),
      onStatus: (status, client) =>
        client === this.#client && batch(() => this.#change(status, client)),
    });
  }

  /** Sends a message, if the table can be reached. */
  send(message: ClientMessage): boolean {
    return this.#client?.send(message) ?? false;
  }

  /** Says that the player is ready, now or as soon as the table can be reached; or that they are not. */
  ready(ready = true): void {
    this.#wantsReady = ready;
    this.send(ready ? { type: "ready" } : { type: "ready", ready });
  }

  /** Leaves the felt as it is once an ending has been played out. */
  finishEnding(): void {
    this.#ended.value = null;
  }

  /** Plays some legal cards; 0 passes. */
  move(cards: CardSet): void {
    this.#pending.value = { turn: this.#confirmed.value.turn, cards };
    this.#client?.move(cards);
  }

  /** Gives up the seat. */
  quit(): void {
    this.#client?.quit();
  }

  /** Disconnects for good, leaving the seat to its token. */
  close(): void {
    this.#client?.close();
  }

  /** Tests the connection, or tries again, now. */
  wake(): void {
    this.#client?.wake();
  }

  #numbered<T>(kept: readonly Line<T>[], added: readonly T[]): Line<T>[] {
    return [...kept, ...added.map((line) => ({ ...line, id: ++this.#lines }))].slice(-KEPT_LINES);
  }

  #addToLog(entries: readonly LogEntry[]): void {
    if (entries.length > 0) this.#log.value = this.#numbered(this.log.value, entries);
  }

  #change(status: ClientStatus, { view, closedBy }: Client): void {
    this.#status.value = status;
    if (status === "live") this.#arrive(view);
    if (closedBy === "full") this.#addToLog([{ say: "full" }]);
  }

  #arrive(view: TableView): void {
    const { table, upstream, deal, bots } = this.target;
    this.#target = { table: view.table ?? table, watch: view.token === null, upstream, deal };

    const missed = view.turn - this.#confirmed.value.turn;
    if (view.deal && missed > 0) {
      this.#addToLog(view.deal.moves.slice(-missed).map((move) => moveEntry(view, move)));
    }
    this.#chat.value = this.#numbered([], this.#pastChat);
    this.#refusal.value = this.#ended.value = null;
    this.#confirmed.value = this.#latest = view;
    this.#wantsReady &&= view.seat !== null && !isRunning(view) && !view.details?.sheet.over;
    if (this.#wantsReady && !bots) this.ready();
  }

  #startWait(waited: number, left: number | null): void {
    const now = performance.now();
    const clock = left === null ? null : { deadline: now + left, ms: waited + left };
    this.#wait.value = { since: now - waited, clock };
  }

  #countDown(left: number): void {
    const since = performance.now();
    const ms = Math.max(left, this.wait.value.start?.ms ?? 1);
    this.#wait.value = { since, clock: null, start: { deadline: since + left, ms } };
  }

  #receive(message: ServerMessage, { view, status }: Client): void {
    if (message.type === "state") this.#startWait(message.waited ?? 0, message.clock);
    if (message.type === "error" && (status !== "live" || message.cause)) {
      this.#refusal.value = message;
    }
    if (status !== "live") {
      if (message.type === "player_list") this.#pastChat = [];
      if (message.type === "msg") this.#pastChat.push(message);
      return;
    }
    this.#addToLog(logEntries(message, this.#latest, view));
    this.#latest = view;
    // A change of seats is shown once its details have come too.
    if (view.details) this.#confirmed.value = view;
    this.#react(message, view);
    for (const listener of this.#listeners) listener(message, view);
  }

  #react(message: ServerMessage, view: TableView): void {
    switch (message.type) {
      case "start":
      case "move": {
        const seconds = view.details?.settings.clock;
        this.#startWait(0, seconds ? seconds * 1000 : null);
        this.#wantsReady = false;
        this.#pending.value = this.#ended.value = null;
        return;
      }
      case "state":
        this.#pending.value = this.#ended.value = null;
        return;
      case "end":
        this.#ended.value = view;
        return;
      case "player_list":
        // Whoever has waited in line, and is watching, need not be asked.
        if (inLine(this.#confirmed.value) && view.seat !== null && !document.hidden) this.ready();
        return;
      case "table":
        if (isRunning(view)) return;
        if (message.startsIn !== undefined) return this.#countDown(message.startsIn);
        return this.#startWait(message.awaited?.waited ?? 0, message.awaited?.clock ?? null);
      case "ready":
        if (message.seat === view.seat) this.#wantsReady = false;
        return;
      case "quit":
        if (!message.stopped || !view.details?.course) return;
        if (view.seat !== null && view.seat !== message.seat) this.ready();
        return;
      case "msg":
        this.#chat.value = this.#numbered(this.chat.value, [message]);
        return;
      case "error":
        if (message.code !== "delayed") this.#pending.value = null;
    }
  }
}

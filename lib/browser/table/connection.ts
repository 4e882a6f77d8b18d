import { batch, signal } from "@preact/signals";
import { type CardSet, intersect } from "../../game/cards.ts";
import { cardSet } from "../../game/notation.ts";
import { Client, type ClientStatus } from "../../net/client.ts";
import type { ClientMessage } from "../../protocol/schema.ts";
import { overWebSocket } from "../../net/transport.ts";
import { EMPTY_VIEW, type TableView } from "../../protocol/view.ts";
import type { Chat, ServerMessage } from "../../protocol/messages.ts";
import type { RefusalCode } from "../../protocol/refusal.ts";
import { logEntries, type LogEntry, moveEntry } from "./log.ts";
import { serverQuery, tablePath, type Target } from "./target.ts";
import { forgetToken, storedToken, storeToken } from "./tokens.ts";
import { sitePath, socketUrl } from "../site_path.ts";

const HEARTBEAT_MS = 4000;

/** The most lines kept in the game message area, and in the chat. */
const KEPT_LINES = 150;

/** Something with a number that no earlier line had. */
export type Line<T> = T & { readonly id: number };

/** Something to tell the player until the table or the selection next changes. */
export type Notice =
  | { readonly refusal: RefusalCode }
  | { readonly hint: string }
  | { readonly news: "rules" | "stopped" };

/** How to enter a table. Without a token or `watch`, this asks for a new seat. */
export interface Arrival {
  readonly name: string;
  readonly token?: string;
  readonly watch?: boolean;
}

/** A page's stay at a table: its connection, and everything on screen that comes from it. */
export class TableConnection {
  /** The latest complete view. It stands still while the connection is being restored. */
  readonly view = signal<TableView>(EMPTY_VIEW);
  readonly status = signal<ClientStatus | "idle">("idle");
  readonly log = signal<readonly Line<LogEntry>[]>([]);
  readonly chat = signal<readonly Line<Chat>[]>([]);
  readonly selection = signal<CardSet>(0);
  readonly notice = signal<Notice | null>(null);
  /** When the turn clock runs out, by `performance.now()`. */
  readonly deadline = signal<number | null>(null);
  /** The turn for which a move has been sent and not yet answered. */
  readonly sentTurn = signal(-1);
  /** Told of each message that is news, as opposed to catching up. */
  onMessage?: (message: ServerMessage, view: TableView) => void;

  #client?: Client;
  #lines = 0;
  #pastChat: Chat[] = [];
  /** Set until the server has confirmed it, so that it outlives a lost connection. */
  #wantsReady = false;

  constructor(public target: Target) {}

  /** Why the connection has closed for good, if it has. */
  get closedBy(): Client["closedBy"] {
    return this.status.value === "closed" ? this.#client?.closedBy : undefined;
  }

  /** The token of the seat that this browser holds here, if any. */
  get token(): string | undefined {
    return storedToken(this.#place);
  }

  get #place(): string {
    return [this.target.upstream ?? [], this.target.table].flat().join("/");
  }

  /** Connects, in place of any earlier connection. */
  enter(entry: Arrival): void {
    const { table, settings, bots, upstream } = this.target;
    const earlier = this.#client;
    this.#client = undefined;
    earlier?.close();
    // At the course's table a newcomer is ready at once, as the course's own clients are.
    this.#wantsReady = !entry.token && Boolean(bots || upstream || table.startsWith("main"));
    this.status.value = "connecting";
    this.sentTurn.value = -1;
    this.#client = new Client({
      connect: overWebSocket(socketUrl(`/ws${serverQuery(this.target)}`)),
      join: { ...settings, bots, table, ...entry },
      heartbeatMs: HEARTBEAT_MS,
      onMessage: (message, client) => batch(() => this.#receive(message, client)),
      onStatus: (status, client) =>
        client === this.#client && batch(() => this.#change(status, client, entry)),
    });
  }

  /** Sends a message, if the table can be reached. */
  send(message: ClientMessage): boolean {
    return this.#client?.send(message) ?? false;
  }

  /** Says that the player is ready, now or as soon as the table can be reached. */
  ready(): void {
    this.#wantsReady = true;
    this.send({ type: "ready" });
  }

  /** Plays some cards; 0 passes. */
  move(cards: CardSet): void {
    this.sentTurn.value = this.view.value.turn;
    this.#client?.move(cards);
  }

  /** Changes the selection. */
  select(cards: CardSet): void {
    this.selection.value = cards;
    this.notice.value = null;
  }

  /** Shows a notice. */
  notify(notice: Notice): void {
    this.notice.value = notice;
  }

  /** Gives up the seat. */
  quit(): void {
    this.#client?.quit();
  }

  /** Tests the connection, or tries again, now. */
  wake(): void {
    this.#client?.wake();
  }

  #numbered<T>(kept: readonly Line<T>[], added: readonly T[]): Line<T>[] {
    return [...kept, ...added.map((line) => ({ ...line, id: ++this.#lines }))].slice(-KEPT_LINES);
  }

  #addToLog(news: readonly LogEntry[]): void {
    if (news.length > 0) this.log.value = this.#numbered(this.log.value, news);
  }

  #show(view: TableView): void {
    this.view.value = view;
    this.selection.value = intersect(this.selection.value, view.deal?.hand ?? 0);
  }

  #change(status: ClientStatus, client: Client, entry: Arrival): void {
    this.status.value = status;
    if (status === "live") this.#arrive(client.view);
    if (status !== "closed") return;
    const { closedBy, view } = client;
    const token = view.token ?? entry.token;
    if (token && ["quit", "bad_token", "removed", "table_closed"].includes(closedBy!)) {
      forgetToken(this.#place, token);
    }
    if (closedBy === "full") this.#addToLog([{ say: "full" }]);
  }

  #arrive(view: TableView): void {
    const { upstream, deal } = this.target;
    this.target = { table: view.table!, watch: view.seat === null, upstream, deal };
    history.replaceState(null, "", sitePath(tablePath(this.target)));
    if (view.token) storeToken(this.#place, view.token);

    const missed = view.turn - this.view.value.turn;
    if (view.deal && missed > 0) {
      this.#addToLog(view.deal.moves.slice(-missed).map((move) => moveEntry(view, move)));
    }
    this.chat.value = this.#numbered([], this.#pastChat);
    this.notice.value = null;
    this.#show(view);
    this.#wantsReady &&= view.seat !== null && (view.deal === null || view.result !== null);
    if (this.#wantsReady) this.ready();
  }

  #startClock(ms: number | null): void {
    this.deadline.value = ms === null ? null : performance.now() + ms;
  }

  #receive(message: ServerMessage, { view, status }: Client): void {
    if (message.type === "state") this.#startClock(message.clock);
    if (status !== "live") {
      if (message.type === "player_list") this.#pastChat = [];
      if (message.type === "msg") this.#pastChat.push(message);
      return;
    }
    const before = this.view.value;
    this.#addToLog(logEntries(message, before, view));
    // A change in the number of seats is shown once its details have come too.
    if (view.details) this.#show(view);
    this.#react(message, view);
    this.onMessage?.(message, view);
  }

  #react(message: ServerMessage, view: TableView): void {
    switch (message.type) {
      case "start":
        this.#wantsReady = false;
        this.selection.value = 0;
        return this.#nextTurn(view);
      case "move":
        return this.#nextTurn(view);
      case "ready":
        if (message.seat === view.seat) this.#wantsReady = false;
        return;
      case "quit":
        if (!message.stopped) return;
        this.notice.value = { news: "stopped" };
        if (view.details?.course && view.seat !== null && view.seat !== message.seat) this.ready();
        return;
      case "settings":
        if (message.unready) this.notice.value = { news: "rules" };
        return;
      case "msg":
        this.chat.value = this.#numbered(this.chat.value, [message]);
        return;
      case "hint":
        if (message.turn !== view.turn) return;
        this.selection.value = cardSet(message.cards);
        this.notice.value = { hint: message.reason };
        return;
      case "error":
        this.sentTurn.value = -1;
        this.notice.value = { refusal: message.code };
    }
  }

  #nextTurn({ details }: TableView): void {
    this.notice.value = null;
    this.sentTurn.value = -1;
    this.#startClock(details?.settings.clock ? details.settings.clock * 1000 : null);
  }
}

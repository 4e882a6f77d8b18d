import { batch, computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import { type CardSet, intersect } from "../../game/cards.ts";
import { cardSet } from "../../game/notation.ts";
import { legalPlays, moveFault } from "../../game/position.ts";
import type { ServerMessage } from "../../protocol/messages.ts";
import type { RefusalCode } from "../../protocol/refusal.ts";
import { isIdle, isMyTurn, type TableView } from "../../protocol/view.ts";
import type { TableText } from "../../i18n/table/en.ts";
import type { Countdown, TableConnection } from "./connection.ts";
import { awaitedSeats, hasCompany, isRunning, mayUndo } from "./seating.ts";
import { isPlainlyStuck, type QueuedMove, queuedMove, queueFault } from "./trick.ts";

/** Something for the status line to say in place of the usual. */
export type Notice =
  | { readonly refusal: RefusalCode }
  | { readonly hint: string; readonly line?: readonly (readonly string[])[] }
  | { readonly say: keyof TableText["notices"]; readonly values?: Record<string, number> };

const NOTICE_MS = 5000;

/** Long enough to see the play that an automatic or a queued move answers. */
const GLANCE_MS = 350;

/** How long people take to pass by choice, until this player's own times replace these. */
const TYPICAL_PASS_MS = [900, 1200, 1500, 1900, 2400, 3200];
const KEPT_PASS_TIMES = 12;
const LONGEST_PASS_MS = 6000;

/** Runs an action after a time, unless the function that this returns is called first. */
export function after(ms: number, action: () => void): () => void {
  const timer = setTimeout(action, ms);
  return () => clearTimeout(timer);
}

/**
 * How long to wait before passing for a player who has no choice. Among people it is one of the
 * times that the player took to pass when they had one, so that the wait tells nothing.
 */
export function forcedPassDelay(
  view: TableView,
  times: readonly number[],
  random: () => number,
): number {
  if (!view.deal || !hasCompany(view) || isPlainlyStuck(view.deal)) return 2 * GLANCE_MS;
  const clock = (view.details?.settings.clock || Infinity) * 1000;
  const time = times[Math.floor(random() * times.length)] * (0.85 + 0.3 * random());
  return Math.min(time, LONGEST_PASS_MS, clock / 2);
}

/** The player's side of a deal: the selection, and moves made now, queued, or made for them. */
export class Turn {
  readonly #connection: TableConnection;
  readonly #autoPass: ReadonlySignal<boolean>;
  readonly #selection = signal<CardSet>(0);
  readonly #notice = signal<Notice | null>(null);
  readonly #queued = signal<QueuedMove | null>(null);
  /** Set by a time-out, until the player next moves: passing for them would hide that they have gone. */
  readonly #paused = signal(false);
  #passTimes = TYPICAL_PASS_MS;
  #since = 0;

  readonly notice: ReadonlySignal<Notice | null> = this.#notice;
  readonly queued: ReadonlySignal<QueuedMove | null> = this.#queued;

  /** The raised cards. Those of a refused play come back raised. */
  readonly selection = computed((): CardSet =>
    intersect(this.#selection.value, this.#connection.view.value.deal?.hand ?? 0)
  );

  /** Whether the player is to move and has not yet done so. */
  readonly canMove = computed((): boolean => {
    const { view, status, moving } = this.#connection;
    return status.value === "live" && isMyTurn(view.value) && !moving.value;
  });

  /** The plays open to the player: none out of turn. */
  readonly plays = computed(() => {
    const view = this.#connection.view.value;
    return isMyTurn(view) ? legalPlays(view.deal.position, view.deal.hand) : [];
  });

  /** Whether the player must pass. */
  readonly stuck = computed((): boolean => this.canMove.value && this.plays.value.length === 0);

  /** Whether the page is about to pass for the player. */
  readonly passing = computed((): boolean =>
    this.stuck.value && this.#autoPass.value && !this.#paused.value &&
    !isIdle(this.#connection.view.value)
  );

  /** Whether the table waits for the player's decision. */
  readonly awaited = computed((): boolean =>
    this.canMove.value && !this.queued.value && !this.passing.value &&
    !isIdle(this.#connection.view.value)
  );

  /** The clock that runs against the player, to move or to be ready, if one does. */
  readonly clock = computed((): Countdown | null => {
    const { view: { value: view }, wait, status } = this.#connection;
    const own = isRunning(view)
      ? this.awaited.value
      : awaitedSeats(view).some((at) => at === view.seat);
    return own && status.value === "live" ? wait.value.clock : null;
  });

  constructor(connection: TableConnection, autoPass: ReadonlySignal<boolean>) {
    this.#connection = connection;
    this.#autoPass = autoPass;
    connection.listen((message, view) => this.#receive(message, view));
    effect(() => {
      if (this.canMove.value) this.#since = performance.now();
    });
    effect(() => {
      const queued = this.#queued.value;
      if (queued && this.canMove.value) return after(GLANCE_MS, () => this.#move(queued.cards));
      if (!this.passing.value) return;
      const delay = forcedPassDelay(connection.view.peek(), this.#passTimes, Math.random);
      return after(delay, () => this.#move(0));
    });
    effect(() => {
      const notice = this.#notice.value;
      if (notice && !("hint" in notice)) return after(NOTICE_MS, () => this.#notice.value = null);
    });
    effect(() => {
      if (connection.status.value !== "live") this.#drop("dropped");
    });
  }

  /** Changes the selection, which takes back a queued play. */
  select(cards: CardSet): void {
    batch(() => {
      if (this.#queued.value?.cards) this.#queued.value = null;
      this.#selection.value = cards;
      this.#notice.value = null;
    });
  }

  /** Lowers every card, and takes back whatever is queued. */
  clear(): void {
    this.#queued.value = null;
    this.select(0);
  }

  /** Puts something on the status line for a few seconds. */
  notify(notice: Notice): void {
    this.#notice.value = notice;
  }

  /** Whether these cards (0 passes) can be played now, or queued, or neither. */
  allows(cards: CardSet): "now" | "later" | undefined {
    const { view: { value: { deal, seat } }, status } = this.#connection;
    if (!deal || seat === null || status.value !== "live") return undefined;
    if (deal.position.next !== seat) {
      return queueFault(deal, queuedMove(deal, cards)) ? undefined : "later";
    }
    return this.canMove.value && !moveFault(deal.position, seat, deal.hand, cards)
      ? "now"
      : undefined;
  }

  /** Plays the selection, or queues it. If it cannot, the status line is already saying why. */
  play(): void {
    if (this.selection.value !== 0) this.#act(this.selection.value);
  }

  /** Passes, or queues a pass, or says why not. Raised cards stay raised. */
  pass(): void {
    const { deal } = this.#connection.view.value;
    const refusal = deal && this.canMove.value && moveFault(deal.position, deal.seat, deal.hand, 0);
    if (refusal === "must_play_highest") this.notify({ say: "mustStop" });
    else if (refusal) this.notify({ refusal });
    else this.#act(0);
  }

  /** Asks for a hint. */
  hint(): void {
    if (this.canMove.value) this.#connection.send({ type: "hint" });
  }

  /** Takes back the player's latest choice. */
  undo(): void {
    if (mayUndo(this.#connection.view.value)) this.#connection.send({ type: "undo" });
  }

  #act(cards: CardSet): void {
    const { deal } = this.#connection.view.value;
    const when = this.allows(cards);
    if (when === "now") this.#move(cards);
    if (when !== "later" || !deal) return;
    this.#notice.value = null;
    this.#queued.value = this.#queued.value?.cards === cards ? null : queuedMove(deal, cards);
  }

  #move(cards: CardSet): void {
    if (cards === 0 && !this.stuck.value) {
      this.#passTimes = [...this.#passTimes, performance.now() - this.#since].slice(
        -KEPT_PASS_TIMES,
      );
    }
    batch(() => {
      this.#queued.value = this.#notice.value = null;
      this.#paused.value = false;
      this.#connection.move(cards);
    });
  }

  #drop(say: keyof TableText["notices"]): void {
    if (!this.#queued.peek()) return;
    this.#queued.value = null;
    this.notify({ say });
  }

  #checkQueue({ deal }: TableView): void {
    const fault = deal && this.#queued.value && queueFault(deal, this.#queued.value);
    if (fault === "no_deal") this.#queued.value = null;
    else if (fault === "new_trick") this.#drop("droppedTrick");
    else if (fault === "last_card") this.#drop("droppedLastCard");
    else if (fault) this.#drop("dropped");
  }

  #receive(message: ServerMessage, view: TableView): void {
    switch (message.type) {
      case "start":
      case "state":
        this.clear();
        if (message.type === "state" && message.undone) this.notify({ say: "undone" });
        return;
      case "move":
        if (message.seat === view.seat && message.auto) this.#paused.value = true;
        if (this.#notice.value && "hint" in this.#notice.value) this.#notice.value = null;
        return this.#checkQueue(view);
      case "end":
        return this.clear();
      case "hint":
        if (message.turn !== view.turn || !this.canMove.value) return;
        this.select(cardSet(message.cards));
        return this.notify({ hint: message.reason, line: message.line });
      case "quit":
        if (!message.stopped) return;
        this.clear();
        return this.notify({ say: "stopped" });
      case "settings":
        if (message.unready) this.notify({ say: "rules" });
        return;
      case "error":
        return this.notify({ refusal: message.code });
    }
  }
}

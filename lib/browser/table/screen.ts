import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { CardSet } from "../../game/cards.ts";
import { legalPlays, moveFault } from "../../game/position.ts";
import { isMyTurn } from "../../protocol/view.ts";
import type { BotLevel } from "../../protocol/settings.ts";
import { cleanName } from "../../protocol/text.ts";
import type { GameWords } from "../../i18n/game/words.ts";
import type { Locale } from "../../i18n/locales.ts";
import type { RulesText } from "../../i18n/rules/mod.ts";
import type { SiteText } from "../../i18n/site/en.ts";
import type { TableText } from "../../i18n/table/en.ts";
import { DEFAULT_PREFS, loadPrefs, type Prefs, savePrefs } from "../prefs.ts";
import { type Arrival, TableConnection } from "./connection.ts";
import { tablePath, type Target } from "./target.ts";

/** What the route hands to the table's island. */
export interface TableProps {
  readonly target: Target;
  /** The site's address as others can reach it. */
  readonly origin: string;
  readonly upstreams: readonly string[];
  readonly locale: Locale;
  readonly t: TableText;
  readonly g: GameWords;
  readonly rulesText: RulesText;
  /** The site's words for its language and theme switches. */
  readonly display: Pick<SiteText["nav"], "language" | "theme"> & Pick<SiteText, "themes">;
}

/** The dialogs, of which one is open at a time. */
export type DialogName =
  | "name"
  | "menu"
  | "chat"
  | "invite"
  | "results"
  | "scores"
  | "tracker"
  | "rules"
  | "players"
  | "prefs"
  | "connect"
  | "walkthrough"
  | "keys"
  | "quit";

/** The state of the table page, and what its buttons and keys do. */
export class Screen {
  readonly connection: TableConnection;
  readonly #prefs = signal(DEFAULT_PREFS);
  readonly #dialog = signal<DialogName | null>(null);
  readonly #level = signal<BotLevel>("normal");
  readonly #queued = signal(false);
  readonly prefs: ReadonlySignal<Prefs> = this.#prefs;
  readonly dialog: ReadonlySignal<DialogName | null> = this.#dialog;
  /** The level of the bots that the player adds. */
  readonly level: ReadonlySignal<BotLevel> = this.#level;
  /** Whether a spectator is to be seated as soon as there is a vacancy. */
  readonly queued: ReadonlySignal<boolean> = this.#queued;

  /** Whether the player is to move and has not yet done so. */
  readonly canMove = computed((): boolean => {
    const { view, status, sentTurn } = this.connection;
    return status.value === "live" && isMyTurn(view.value) && sentTurn.value !== view.value.turn;
  });

  /** The plays open to the player: none out of turn. */
  readonly plays = computed(() => {
    const view = this.connection.view.value;
    return isMyTurn(view) ? legalPlays(view.deal.position, view.deal.hand) : [];
  });

  /** Whether the player may add and remove bots. */
  readonly manages = computed((): boolean => {
    const { seat, details } = this.connection.view.value;
    if (seat === null || !details) return false;
    return details.host === seat || details.course;
  });

  /** Whether a newcomer could sit down now. Between deals a bot gives way, but not at a course table. */
  readonly vacancy = computed((): boolean => {
    const { details, deal, result } = this.connection.view.value;
    const botsYield = !details?.course && (!deal || result !== null);
    return details?.seats.some((seat) => !seat || (botsYield && seat.kind === "bot")) ?? false;
  });

  constructor(readonly props: TableProps) {
    this.connection = new TableConnection(props.target);
  }

  /** The address to share. */
  get link(): string {
    return this.props.origin + tablePath({ ...this.connection.target, watch: false });
  }

  /** In the browser: goes to the table by the way that its address asks for. */
  begin(): void {
    const { connection } = this;
    this.#prefs.value = loadPrefs();
    const given = new URLSearchParams(location.hash.slice(1)).get("seat");
    if (given) history.replaceState(null, "", location.pathname + location.search);
    if (connection.target.watch && !given) return this.watch();
    const token = given || connection.token;
    if (!token) return this.sit();
    this.#enter({ token });
    if (given || !connection.target.table.startsWith("main")) return;
    // A course table lets a seat go within seconds, so an old token there is nothing to report.
    const stop = effect(() => {
      if (connection.status.value === "connecting" || connection.status.value === "reconnecting") {
        return;
      }
      stop();
      if (connection.closedBy === "bad_token") this.sit();
    });
  }

  #enter(entry: Omit<Arrival, "name">): void {
    this.#dialog.value = null;
    this.connection.enter({ name: this.#name ?? this.props.t.guest, ...entry });
  }

  get #name(): string | undefined {
    return cleanName(this.prefs.value.name);
  }

  /** Asks for a new seat, after asking for a name if one is needed. A spectator waits for one. */
  sit(): void {
    const { target, status } = this.connection;
    const named = Boolean(this.#name || target.bots);
    const mustWait = status.value === "live" && !this.vacancy.value;
    this.#dialog.value = named ? null : "name";
    this.#queued.value = named && mustWait;
    if (named && !mustWait) this.#enter({});
  }

  /** Takes back the seat that this browser holds, or else asks for a new one. */
  rejoin(): void {
    const { token } = this.connection;
    if (token) this.#enter({ token });
    else this.sit();
  }

  /** Becomes a spectator. */
  watch(): void {
    this.#enter({ watch: true });
  }

  /** Opens a dialog, in place of any other. */
  open(dialog: DialogName): void {
    this.#dialog.value = dialog;
  }

  /** Closes the dialog that is open. */
  close(): void {
    this.#dialog.value = null;
  }

  /** Stops waiting for a seat. */
  leaveQueue(): void {
    this.#queued.value = false;
  }

  /** Sets the level of the bots to add. */
  chooseLevel(level: BotLevel): void {
    this.#level.value = level;
  }

  /** Puts a bot in one free seat, or in all of them. */
  addBot(seat?: number): void {
    this.connection.send({ type: "add_bot", level: this.level.value, seat });
  }

  /** Changes and stores some preferences. */
  prefer(changes: Partial<Prefs>): void {
    this.#prefs.value = { ...this.prefs.value, ...changes };
    savePrefs(changes);
  }

  /** Whether the player may play these cards now; 0 passes. */
  allows(cards: CardSet): boolean {
    const { deal } = this.connection.view.value;
    return this.canMove.value && !moveFault(deal!.position, deal!.seat, deal!.hand, cards);
  }

  /** Plays the selection, if it is legal. The status line is already saying why it is not. */
  play(): void {
    const cards = this.connection.selection.value;
    if (cards !== 0 && this.allows(cards)) this.connection.move(cards);
  }

  /** Passes, or says why that is not allowed. */
  pass(): void {
    const { connection } = this;
    const { deal } = connection.view.value;
    if (!deal || !this.canMove.value) return;
    const refusal = moveFault(deal.position, deal.seat, deal.hand, 0);
    if (refusal) connection.notify({ refusal });
    else {
      connection.select(0);
      connection.move(0);
    }
  }

  /** Asks the server for a hint. */
  hint(): void {
    if (this.canMove.value) this.connection.send({ type: "hint" });
  }

  /** Switches between holding the hand by rank and by suit. */
  sort(): void {
    this.prefer({ sort: this.prefs.value.sort === "rank" ? "suit" : "rank" });
  }
}
